/** What a name on its own means in a pattern. */
import type { Pattern, TypeWord } from "../pattern-tree.ts";
import { state } from "../state.ts";
import type { Identifier } from "../tree.ts";

const TYPE_WORDS = new Set<string>(["string", "number", "boolean", "bigint", "symbol", "function", "object"]);

const NAMED_VALUES = new Map<string, boolean | number | null | undefined>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
]);

export function isCapitalised(name: string): boolean {
  return /^[\p{Lu}\p{Lt}]/u.test(name);
}

/** Whether brackets after these names hold patterns, and not the arguments of a predicate. */
export function namesVariant(path: readonly Identifier[]): boolean {
  const name = path.at(-1)?.name ?? "";
  if (isCapitalised(name) || state.lowerCaseVariants.has(`${path.at(-2)?.name}.${name}`)) return true;
  if (path.length < 2) return false;
  const dotted = path.map((part) => part.name).join(".");
  state.lowerCasePaths.add(dotted);
  return state.importedVariants.has(dotted);
}

export function capture(name: Identifier): Pattern {
  return { kind: "Capture", start: name.start, end: name.end, name };
}

export function patternOfName(identifier: Identifier): Pattern {
  const { start, end, name } = identifier;
  if (name === "_") return { kind: "Wildcard", start, end };
  if (NAMED_VALUES.has(name)) return { kind: "Literal", start, end, value: NAMED_VALUES.get(name) };
  if (TYPE_WORDS.has(name)) return { kind: "TypeWord", start, end, word: name as TypeWord };
  if (isCapitalised(name)) return { kind: "Name", start, end, path: [identifier], arguments: null, fields: null };
  return capture(identifier);
}
