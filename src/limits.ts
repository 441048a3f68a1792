/** How large an input may be. docs/limits.md states these for users. */

/** In UTF-16 code units. */
export const MOST_CHARACTERS = 20_000_000;
/** For open brackets, and again for other nesting: tags, templates, `a => b => c`, `!!a`. */
export const DEPTH_LIMIT = 1000;
export const MOST_ARMS = 10_000;
/** In one array pattern of a match, where the work grows with its square. */
export const MOST_ELEMENTS = 250;
export const MOST_DIAGNOSTICS = 500;

/** A file's size is counted in tokens, and each is allowed this much heap for the whole compilation. */
const BYTES_PER_TOKEN = 160;
/** What a statement, a function or a variable adds to the count. */
export const TOKENS_PER_STATEMENT = 3;
/** What a pattern or a variant adds, since it becomes so much code. */
export const TOKENS_PER_PATTERN = 56;
/** For Node itself, and for new objects. */
const RESERVED_BYTES = 2 ** 26;

/** A shorter source fits any heap that Node is likely to have. */
const LEAST_TO_MEASURE = 50_000;
/** Not `Infinity`, which V8 would keep in a box. */
const UNLIMITED = 2 ** 30 - 1;

/** How many tokens there is memory for. Running out would end the process with no word on the cause. */
export function mostTokens(source: string): number {
  const v8 = source.length < LEAST_TO_MEASURE ? undefined : globalThis.process?.getBuiltinModule?.("node:v8");
  return v8 ? Math.floor((v8.getHeapStatistics().heap_size_limit - RESERVED_BYTES) / BYTES_PER_TOKEN) : UNLIMITED;
}

/** How many other places a diagnostic points at. */
export const MOST_NOTES = 20;
