/** The little that is kept of a declared type: enough to find the variants in it. */
import type { TypeShape } from "../type-tree.ts";

export interface TypeOutline {
  /** The object types in its union. */
  shapes: TypeShape[];
  /** Its values, if it is nothing but string literals. */
  literals: string[];
}

/** Null for a type of which nothing is known, and for every type outside `Context.Outlining`. */
export type Outline = TypeOutline | null;

/** May reuse its arguments. */
export function unite(left: Outline, right: Outline): Outline {
  const united = left ?? right;
  if (united === null) return null;
  if (left && right) for (const shape of right.shapes) left.shapes.push(shape);
  if (left?.literals.length && right?.literals.length) for (const value of right.literals) left.literals.push(value);
  else united.literals = [];
  return united;
}

export function intersect(left: Outline, right: Outline): Outline {
  const [leftShapes, rightShapes] = [left?.shapes ?? [], right?.shapes ?? []];
  if (leftShapes.length + rightShapes.length === 0) return null;
  // Multiplying out two unions could grow exponentially, so their shapes are kept apart.
  if (Math.min(leftShapes.length, rightShapes.length) !== 1) {
    return { shapes: [...leftShapes, ...rightShapes].map(({ fields }) => ({ fields, partial: true })), literals: [] };
  }
  const shapes = leftShapes.flatMap((first) =>
    rightShapes.map((second) => ({
      fields: [...first.fields, ...second.fields],
      partial: first.partial || second.partial,
    })),
  );
  return { shapes, literals: [] };
}
