/** How large an input may be. docs/limits.md states these for users. */

/** In UTF-16 code units. */
export const MOST_CHARACTERS = 20_000_000;
/** For open brackets, and again for other nesting: tags, templates, `a => b => c`, `!!a`. */
export const DEPTH_LIMIT = 1000;
export const MOST_ARMS = 10_000;
/** In one array pattern of a match, where the work grows with its square. */
export const MOST_ELEMENTS = 250;
export const MOST_DIAGNOSTICS = 500;

/** The heap that a whole compilation is allowed for each token. */
const BYTES_PER_TOKEN = 230;
/** A pattern or a variant becomes so much code that it counts as this many tokens. */
export const TOKENS_PER_PATTERN = 32;

/** A shorter source fits any heap that Node is likely to have. */
const LEAST_TO_MEASURE = 50_000;

/** How many tokens there is memory for. Running out would end the process with no word on the cause. */
export function mostTokens(source: string): number {
  const v8 = source.length < LEAST_TO_MEASURE ? undefined : globalThis.process?.getBuiltinModule?.("node:v8");
  return Math.min(2 ** 30 - 1, Math.floor((v8?.getHeapStatistics().heap_size_limit ?? Infinity) / BYTES_PER_TOKEN));
}
