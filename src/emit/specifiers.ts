/** Names of `.tsx-case` files, respelled to name what those files become. */
import type { Program } from "../parser/tree.ts";
import { echo } from "./output/code.ts";
import type { Substitution } from "./output/layout.ts";

export interface ImportOptions {
  /** What `./a.tsx-case` becomes: `./a.js`, `./a.ts` (or `.tsx`), `./a`, or by default itself. */
  importExtension?: "js" | "ts" | "none" | "keep" | undefined;
  /** For `"ts"`: the extension of the imported file's output. Without it, that is `.ts`. A computed part of the name is `*`. */
  resolveExtension?: ((specifier: string) => ".ts" | ".tsx") | undefined;
}

export interface Respelling {
  /** The name to write for a whole specifier, if it is to change. */
  respell?: ((specifier: string) => string | undefined) | undefined;
}

const EXTENSION = ".tsx-case";
/** The extension ends the name, or a query or a fragment follows it. `?raw` asks a bundler for the source's own text. */
const OUR_EXTENSION = /\.tsx-case(?=$|[?#])(?!.*[?&]raw(?:[&#]|$))/i;

export function rewriteSpecifier(specifier: string, options: ImportOptions & Respelling): string {
  const respelt = options.respell?.(specifier);
  if (respelt !== undefined) return respelt;
  const edit = editOf(specifier, undefined, options);
  return edit ? specifier.slice(0, edit.at) + edit.extension + specifier.slice(edit.at + EXTENSION.length) : specifier;
}

export function specifierSubstitutions(
  source: string,
  { specifiers }: Program,
  options: ImportOptions & Respelling,
): Substitution[] {
  return specifiers.flatMap(({ start, end, pattern }): Substitution | [] => {
    const respelt = pattern === undefined ? options.respell?.(source.slice(start + 1, end - 1)) : undefined;
    if (respelt !== undefined) {
      const name = { start: start + 1, end: end - 1 };
      return { ...name, code: echo(respelt, name, "name") };
    }
    const edit = editOf(source.slice(start + 1, end - 1), pattern, options);
    if (edit === undefined) return [];
    return { start: start + 1 + edit.at, end: start + 1 + edit.at + EXTENSION.length, code: edit.extension };
  });
}

/** Where the extension stands in a literal's text, and what takes its place. */
function editOf(
  text: string,
  pattern: string | undefined,
  { importExtension = "keep", resolveExtension }: ImportOptions,
): { at: number; extension: string } | undefined {
  if (importExtension === "keep") return undefined;
  const name = pattern ?? text;
  const [at, stemLength] = [text.search(OUR_EXTENSION), name.search(OUR_EXTENSION)];
  if (at < 0 || stemLength < 0) return undefined;
  // A written `*`, as in `declare module "*.tsx-case"`, names no file.
  if (!(pattern === undefined ? /[^/*]$/ : /[^/]$/).test(name.slice(0, stemLength))) return undefined;
  if (importExtension !== "ts") return { at, extension: importExtension === "js" ? ".js" : "" };
  return { at, extension: resolveExtension?.(name.slice(0, stemLength + EXTENSION.length)) ?? ".ts" };
}
