/** How large an input may be. docs/limits.md states these for users. */

/** In UTF-16 code units. */
export const MOST_CHARACTERS = 20_000_000;
/** For open brackets, and again for other nesting: tags, templates, `a => b => c`, `!!a`. */
export const DEPTH_LIMIT = 1000;
export const MOST_ARMS = 10_000;
/** In one array pattern of a match, where the work grows with its square. */
export const MOST_ELEMENTS = 250;
export const MOST_DIAGNOSTICS = 500;

/** Bytes of heap that a whole compilation needs for each of these, measured on files full of each. */
export const HeapCost = {
  token: 110,
  statement: 300,
  name: 130,
  function: 500,
  form: 4500,
  pattern: 3500,
  patternLevel: 300,
} as const;

/** A shorter source fits any heap that Node is likely to have. */
const LEAST_TO_MEASURE = 50_000;

/** What compiling the source may take. Running out would end the process with no word on the cause. */
export function heapBudget(source: string): number {
  if (source.length < LEAST_TO_MEASURE) return Number.POSITIVE_INFINITY;
  const heap = globalThis.process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit;
  return heap === undefined ? Number.POSITIVE_INFINITY : 0.85 * heap - 6 * source.length;
}
