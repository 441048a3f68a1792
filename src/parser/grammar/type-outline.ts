/** The little that is kept of a declared type: enough to find the variants in it, and to follow a pattern into it. */
import { Inside, state } from "../state.ts";
import type { OtherType, TypeOutline } from "../type-tree.ts";

/** Null for a type of which nothing is known, and for every type outside `Inside.Outlining`. */
export type Outline = TypeOutline | null;

const OPAQUE: OtherType = { form: "opaque" };

export function outlineOf(type: OtherType): Outline {
  return state.has(Inside.Outlining) ? { shapes: [], literals: [], others: [type] } : null;
}

/** May reuse its arguments. */
export function unite(left: Outline, right: Outline): Outline {
  const united = left ?? right;
  if (united === null) return null;
  if (left && right) for (const shape of right.shapes) left.shapes.push(shape);
  for (const other of left && right ? right.others : [OPAQUE]) united.others.push(other);
  if (left?.literals.length && right?.literals.length) for (const value of right.literals) left.literals.push(value);
  else united.literals = [];
  return united;
}

export function intersect(left: Outline, right: Outline): Outline {
  const [leftShapes, rightShapes] = [left?.shapes ?? [], right?.shapes ?? []];
  if (leftShapes.length + rightShapes.length === 0) {
    const [first, ...rest] = left?.others ?? [];
    // A long chain is kept flat, to spare the stack.
    if (first?.form !== "intersection" || rest.length > 0)
      return outlineOf({ form: "intersection", parts: [left, right] });
    first.parts.push(right);
    return left;
  }
  const others = [left, right].some((side) => side?.shapes.length && side.others.length) ? [OPAQUE] : [];
  const shapes = [...leftShapes, ...rightShapes];
  if (leftShapes.length === 0 || rightShapes.length === 0) {
    const base = leftShapes.length === 0 ? left : right;
    const extended = shapes.map((shape) => ({ ...shape, partial: true, bases: [...(shape.bases ?? []), base] }));
    return { shapes: extended, literals: [], others };
  }
  // Multiplying out two unions could grow exponentially, so their shapes are kept apart.
  if (Math.min(leftShapes.length, rightShapes.length) !== 1) {
    return { shapes: shapes.map(({ fields }) => ({ fields, partial: true })), literals: [], others };
  }
  const products = leftShapes.flatMap((first) =>
    rightShapes.map((second) => ({
      fields: [...first.fields, ...second.fields],
      partial: first.partial || second.partial,
      isOpen: Boolean(first.isOpen || second.isOpen),
      bases: [...(first.bases ?? []), ...(second.bases ?? [])],
    })),
  );
  return { shapes: products, literals: [], others };
}

/** Of a literal type that is no string. */
export function literalOf(text: string): OtherType {
  const [, sign = "", digits = "", suffix] = /^(-?)\s*([\d.][\w.+-]*?)(n?)$/.exec(text.replaceAll("_", "")) ?? [];
  if (suffix === undefined) return /^(?:null|true|false)$/.test(text) ? { form: "literal", name: text } : OPAQUE;
  if (suffix === "n") return /^\d+$/.test(digits) ? { form: "literal", name: `${sign}${digits}n` } : OPAQUE;
  return { form: "literal", name: String(sign ? -Number(digits) : Number(digits)) };
}
