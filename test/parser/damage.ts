import { inspect } from "node:util";
import type { Span } from "../../src/parser/tree.ts";

const INSERTIONS = [...'(){}[]<>.,;:?"`/=|!@#\\\n', "case ", " if ", "match (x) {", "=>", "const ", "/*", "${", "&&"];

/** `count` copies of a source, each cut short or with a little deleted or inserted. The same for the same seed. */
export function* damaged(source: string, count: number, seed: number): Generator<string> {
  let current = seed;
  const below = (limit: number) => {
    current = (Math.imul(current, 1664525) + 1013904223) >>> 0;
    return Math.floor((current / 2 ** 32) * limit);
  };
  for (let index = 0; index < count; index++) {
    const at = below(source.length);
    const [before, after] = [source.slice(0, at), source.slice(at)];
    if (index % 4 === 0) yield before;
    else if (index % 4 === 1) yield before + after.replace(/.*/, "");
    else if (index % 4 === 2) yield before + after.slice(1 + below(12));
    else yield before + INSERTIONS[below(INSERTIONS.length)] + after;
  }
}

const POSITIONS = ["colon", "brace", "of", "closeParenthesis", "keyword", "declaration"];

function isSpan(value: object): value is Span {
  return "start" in value && "end" in value;
}

/** Describes the first span in a tree that is backwards, outside its parent's or before its elder sibling's end. */
export function misplacedSpan(value: unknown, parent: Span): string | null {
  if (typeof value !== "object" || value === null) return null;
  const span = isSpan(value) ? value : parent;
  const describe = (fault: string) => `${fault}: ${inspect(value, { depth: 1 })}`;
  if (!(parent.start <= span.start && span.start <= span.end && span.end <= parent.end)) return describe("outside");
  let previousEnd = 0;
  for (const [key, child] of Object.entries(value)) {
    const isPosition = typeof child === "number" && POSITIONS.includes(key);
    if (isPosition && (child < span.start || child >= span.end)) return describe(key);
    if (Array.isArray(value) && typeof child === "object" && isSpan(child)) {
      if (child.start < previousEnd) return describe("out of order");
      previousEnd = child.end;
    }
    const fault = misplacedSpan(child, span);
    if (fault) return fault;
  }
  return null;
}
