/** Imports of `.tsx-case` files, respelled to name what those files become. */
import type { Program } from "../parser/tree.ts";
import type { Substitution } from "./output/layout.ts";

export interface ImportOptions {
  /** What `./a.tsx-case` becomes: `./a.js`, `./a.ts` (or `.tsx`), `./a`, or by default itself. */
  importExtension?: "js" | "ts" | "none" | "keep" | undefined;
  /** For `"ts"`: the extension of the imported file's output. Without it, that is `.ts`. */
  resolveExtension?: ((specifier: string) => ".ts" | ".tsx") | undefined;
}

const EXTENSION = ".tsx-case";

export function rewriteSpecifier(
  specifier: string,
  { importExtension = "keep", resolveExtension }: ImportOptions,
): string {
  const stem = specifier.slice(0, -EXTENSION.length);
  const isOurs = specifier.slice(stem.length).toLowerCase() === EXTENSION && /[^/*]$/.test(stem);
  if (!isOurs || importExtension === "keep") return specifier;
  if (importExtension === "ts") return stem + (resolveExtension?.(specifier) ?? ".ts");
  return importExtension === "js" ? `${stem}.js` : stem;
}

export function specifierSubstitutions(
  source: string,
  { specifiers }: Program,
  options: ImportOptions,
): Substitution[] {
  return specifiers.flatMap(({ start, end }) => {
    const specifier = source.slice(start + 1, end - 1);
    const rewritten = rewriteSpecifier(specifier, options);
    if (rewritten === specifier) return [];
    const stemLength = specifier.length - EXTENSION.length;
    return { start: start + 1 + stemLength, end: end - 1, code: rewritten.slice(stemLength) };
  });
}
