/** Makes each pattern that would find `a.test.ts` or `a.test.tsx` find `a.test.tsx-case` too. */
export function withSourcePatterns(patterns: readonly string[]): string[] {
  const twins = patterns.map((pattern) => pattern.replace(TYPESCRIPT_ENDING, ".tsx-case"));
  return [...new Set([...patterns, ...twins])];
}

/** `.ts`, `.tsx`, `.ts?(x)`, `.{ts,tsx}` and the like, and Vitest's own `.?(c|m)[jt]s?(x)`. */
const TYPESCRIPT_ENDING = /\.[^./]*(ts|\[jt\]s|\[tj\]s)[^./]*$/;
