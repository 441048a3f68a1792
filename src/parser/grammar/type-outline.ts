/** The little that is kept of a declared type: enough to find the variants in it, and to follow a pattern into it. */
import { Inside, state } from "../state.ts";
import type { NamedType, OtherType, TypeOutline } from "../type-tree.ts";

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
  if (leftShapes.length + rightShapes.length === 0) return null;
  const others = [left, right].some((side) => side?.shapes.length && side.others.length) ? [OPAQUE] : [];
  const base = soleName(left) ?? soleName(right);
  if (base !== null) {
    const shapes = [...leftShapes, ...rightShapes];
    const extended = shapes.map(({ fields, bases = [] }) => ({ fields, partial: true, bases: [...bases, base] }));
    return { shapes: extended, literals: [], others };
  }
  // Multiplying out two unions could grow exponentially, so their shapes are kept apart.
  if (Math.min(leftShapes.length, rightShapes.length) !== 1) {
    return {
      shapes: [...leftShapes, ...rightShapes].map(({ fields }) => ({ fields, partial: true })),
      literals: [],
      others,
    };
  }
  const shapes = leftShapes.flatMap((first) =>
    rightShapes.map((second) => ({
      fields: [...first.fields, ...second.fields],
      partial: first.partial || second.partial,
      bases: [...(first.bases ?? []), ...(second.bases ?? [])],
    })),
  );
  return { shapes, literals: [], others };
}

function soleName(outline: Outline): NamedType | null {
  const only = outline?.shapes.length === 0 && outline.others.length === 1 ? outline.others[0] : undefined;
  return only?.form === "named" ? only : null;
}
