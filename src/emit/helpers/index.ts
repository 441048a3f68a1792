/** Keeps track of the helpers that a file uses, and writes them, with those that they use, for its end. */
import type { Facts } from "../../analyze/index.ts";
import type { Names } from "../names.ts";
import { quote } from "../output/code.ts";
import { COVERAGE } from "./coverage.ts";
import { FAILING } from "./failing.ts";
import { type Helper, type HelperNeeds, NARROWING } from "./narrowing.ts";

const HELPERS = { ...NARROWING, ...FAILING, ...COVERAGE } satisfies Record<string, Helper>;

export type HelperName = keyof typeof HELPERS;

const HELPER_OR_GLOBAL =
  /(\$[A-Za-z]+|\b(?:Array|ArrayLike|Error|Exclude|Extract|Iterable|JSON|Object|Omit|Pick|PropertyKey|Record|Required|String)\b)/;

/** Each helper's text, split so that every odd part is a name that may need replacing. */
const splitTexts = new Map<string, string[]>();

export class Helpers {
  readonly needs: HelperNeeds;
  readonly #names: Names;
  readonly #facts: Facts;
  readonly #used = new Map<HelperName, string>();
  readonly #aliases = new Map<string, string>();

  constructor(facts: Facts, names: Names) {
    this.#facts = facts;
    this.#names = names;
    this.needs = { tag: facts.keys.tag, payloadKeys: new Set([quote(facts.keys.payload)]), indexes: new Set() };
  }

  /** The name that the helper has in this file. */
  use(helper: HelperName): string {
    let name = this.#used.get(helper);
    if (name === undefined) {
      name = this.#names.fresh(helper, true);
      this.#used.set(helper, name);
    }
    return name;
  }

  /** Names a type that would crowd its line. `definition` is all that follows the name. */
  alias(stem: string, definition: string): string {
    let name = this.#aliases.get(definition);
    if (name === undefined) {
      name = this.#names.fresh(stem, true);
      this.#aliases.set(definition, name);
    }
    return name;
  }

  /** The lines to append. */
  write(): string {
    const { root, types } = this.#facts;
    const topLevelTypes = new Set(types.filter(({ scope }) => scope === root).map(({ node }) => node.name.name));
    const rename = (word: string): string => {
      if (Object.hasOwn(HELPERS, word)) return this.use(word as HelperName);
      return root.own(word) !== undefined || topLevelTypes.has(word) ? `globalThis.${word}` : word;
    };

    const functions: string[] = [];
    const typeAliases: string[] = [];
    // The map grows as each helper names the ones that it needs.
    for (const name of this.#used.keys()) {
      const text = partsOf(HELPERS[name], this.needs)
        .map((part, index) => (index % 2 === 1 ? rename(part) : part))
        .join("");
      (text.startsWith("type") ? typeAliases : functions).push(text);
    }
    for (const [definition, name] of this.#aliases) typeAliases.push(`type ${name}${definition};`);
    return [...functions, ...typeAliases].join("\n");
  }
}

function partsOf(helper: Helper, needs: HelperNeeds): string[] {
  if (typeof helper !== "string") return splitOutsideStrings(helper(needs));
  let parts = splitTexts.get(helper);
  if (parts === undefined) {
    parts = splitOutsideStrings(helper);
    splitTexts.set(helper, parts);
  }
  return parts;
}

/** The user's keys stand in quotes, and stay as they are whatever they spell. */
function splitOutsideStrings(text: string): string[] {
  const parts = [""];
  for (const [index, stretch] of text
    .trimStart()
    .split(/("(?:[^"\\\n]|\\.)*")/)
    .entries()) {
    const [first = "", ...others] = index % 2 === 1 ? [stretch] : stretch.split(HELPER_OR_GLOBAL);
    parts[parts.length - 1] += first;
    parts.push(...others);
  }
  return parts;
}
