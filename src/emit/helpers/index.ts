/** Keeps track of the helpers that a file uses, and writes them, with those that they use, for its end. */
import type { Facts } from "../../analyze/index.ts";
import type { Names } from "../names.ts";
import { type Code, forEachString, quote } from "../output/code.ts";
import { COVERAGE } from "./coverage.ts";
import { FAILING } from "./failing.ts";
import { type Helper, type HelperNeeds, itemArguments, NARROWING } from "./narrowing.ts";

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
  readonly #items = new Map<number, { name: string; indexes: Set<number> }>();
  readonly #appendix: Code[] = [];

  constructor(facts: Facts, names: Names) {
    this.#facts = facts;
    this.#names = names;
    this.needs = { tag: facts.keys.tag, payloadKeys: new Set([quote(facts.keys.payload)]) };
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

  /** An identity function whose result has the exact type at `index`, given that many elements at least. */
  items(least: number, index: number): string {
    const entry = this.#items.get(least) ?? { name: this.#names.fresh(`$atLeast${least}`, true), indexes: new Set() };
    this.#items.set(least, entry);
    entry.indexes.add(index);
    return entry.name;
  }

  /** Adds lines to the end of the file, for what needs line breaks of its own. */
  append(code: Code): void {
    this.#appendix.push(code, "\n");
  }

  /** The lines to put after `program`. A helper that was asked for, and in the end not named, is left out. */
  write(program: Code): Code[] {
    const { root, types } = this.#facts;
    const topLevelTypes = new Set(types.filter(({ scope }) => scope === root).map(({ node }) => node.name.name));
    const named = new Set<string>();
    const note = (text: string): void => {
      if (text.includes("$")) for (const word of text.match(/\$\w+/g) ?? []) named.add(word);
    };
    forEachString([program, this.#appendix], note);
    const aliases = [...this.#aliases]
      .filter(([, name]) => named.has(name))
      .map(([definition, name]) => `type ${name}${definition};\n`);
    const items = [...this.#items]
      .filter(([, { name }]) => named.has(name))
      .map(([least, { name, indexes }]) => {
        const members = [...indexes].map(
          (index) => `"${index}": ${this.use("$At")}<A, ${itemArguments(index, least)}>`,
        );
        return `function ${name}<A>(array: A): { ${members.join("; ")} } { return array as never; }\n`;
      });
    [...aliases, ...items].forEach(note);

    const needed = new Set([...this.#used].filter(([, name]) => named.has(name)).map(([helper]) => helper));
    const rename = (word: string): string => {
      if (!isHelperName(word))
        return root.own(word) !== undefined || topLevelTypes.has(word) ? `globalThis.${word}` : word;
      needed.add(word);
      return this.use(word);
    };
    const functions: string[] = [];
    const typeAliases: string[] = [];
    // The set grows as each helper names the ones that it needs.
    for (const helper of needed) {
      const text = partsOf(HELPERS[helper], this.needs)
        .map((part, index) => (index % 2 === 1 ? rename(part) : part))
        .join("");
      (text.startsWith("type") ? typeAliases : functions).push(`${text}\n`);
    }
    return [...this.#appendix, ...functions, ...items, ...typeAliases, ...aliases];
  }
}

function isHelperName(word: string): word is HelperName {
  return Object.hasOwn(HELPERS, word);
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
