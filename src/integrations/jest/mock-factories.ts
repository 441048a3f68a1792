import MagicString from "magic-string";
import type { Source } from "../../project/read-source.ts";
import type { Transformed } from "./host.ts";
import { chain } from "./maps.ts";

const GENERATED_NAME = /(?<![\w$])\$[\w$]+/g;

/**
 * Babel lets a `jest.mock` factory use an outer name only if it starts with `mock`. Our helpers are hoisted
 * functions, and so safe there, and are renamed to say so.
 */
export function withHelpersOpenToFactories(compiled: Transformed, source: Source): Transformed {
  const { code } = compiled;
  if (!/\bmock\b/.test(source.text)) return compiled;
  const own = new Set(source.text.match(GENERATED_NAME));
  const helpers = new Set(Array.from(code.matchAll(/\bfunction (\$[\w$]+)/g), ([, name]) => name));
  const edited = new MagicString(code);
  for (const { 0: name, index } of code.matchAll(GENERATED_NAME)) {
    if (helpers.has(name) && !own.has(name)) edited.update(index, index + name.length, `mock${name}`);
  }
  if (!edited.hasChanged()) return compiled;
  const map = edited.generateMap({ hires: true, source: source.path }).toString();
  return chain({ code: edited.toString(), map }, compiled, source.path);
}
