/** The parts of Vitest's config that choose files by pattern. */
export interface FileChoice {
  include?: string[];
  exclude?: string[];
  includeSource?: string[];
  coverage?: FileChoice;
  benchmark?: FileChoice;
}

export function chooseSourcesToo(choice: FileChoice): void {
  for (const key of ["include", "exclude", "includeSource"] as const) {
    const patterns = choice[key];
    if (Array.isArray(patterns)) choice[key] = withSourcePatterns(patterns);
  }
  for (const part of [choice.coverage, choice.benchmark]) if (part) chooseSourcesToo(part);
}

/** Makes each pattern that would find `a.test.ts` or `a.test.tsx` find `a.test.tsx-case` too. */
function withSourcePatterns(patterns: readonly string[]): string[] {
  const twins = patterns.map((pattern) => pattern.replace(TYPESCRIPT_ENDING, ".tsx-case"));
  return [...new Set([...patterns, ...twins])];
}

/** `.ts`, `.tsx`, `.ts?(x)`, `.{ts,tsx}` and the like, and Vitest's own `.?(c|m)[jt]s?(x)`. */
const TYPESCRIPT_ENDING = /\.[^./]*(ts|\[jt\]s|\[tj\]s)[^./]*$/;
