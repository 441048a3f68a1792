import { transformSync } from "esbuild";
import * as prettier from "prettier";
import { expect } from "vitest";
import { compile } from "../../src/index.ts";
import plugin from "../../src/integrations/plugins/prettier.ts";

export const format = (source, options = {}) =>
  prettier.format(source, { filepath: "a.tsx-case", plugins: [plugin], ...options });

export const STYLES = [
  {},
  { semi: false, singleQuote: true, useTabs: true, trailingComma: "none", bracketSpacing: false, printWidth: 30 },
  { semi: false, quoteProps: "consistent", arrowParens: "avoid", endOfLine: "crlf", printWidth: 120 },
];

const MESSAGE = /"(?:a\.tsx-case:\d+:\d+|the guard `)(?:\\.|[^"\\])*"/g;
const QUOTED_PATTERN = /(\$mismatch\([^;]*?\]), "(?:\\.|[^"\\])*"\)/g;

/** The diagnostics, and the code that runs as esbuild prints it, without the places and source that MatchErrors quote. */
export function meaningOf(source) {
  // In a script, generated names hold a hash of the text.
  const { code, extension, diagnostics } = compile(`${source}\nexport {};`, { filename: "a.tsx-case", view: "run" });
  const codes = diagnostics.map((each) => each.code);
  if (diagnostics.some(({ severity }) => severity === "error")) return { codes };
  const placeless = code.replace(MESSAGE, '""').replace(QUOTED_PATTERN, "$1)");
  const options = { loader: extension.slice(1), minifyWhitespace: true, minifySyntax: true, legalComments: "none" };
  try {
    // Where Prettier breaks a line of JSX text at a space, the space becomes a child of its own.
    const joined = transformSync(placeless, options).code.replaceAll('"," "', ' "').replaceAll('" ","', '" ');
    return { codes, code: joined.split(/[;,]/) };
  } catch (error) {
    // Such as a `return` at the top of an excerpt.
    return { codes, refusals: error.errors.map(({ text }) => text) };
  }
}

/** Formats the source, and expects a second run to change nothing. */
export async function formatStably(source, options) {
  const once = await format(source, options);
  expect(await format(once, options), source).toBe(once);
  return once;
}
