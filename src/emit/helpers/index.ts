/** Keeps track of the helpers that a file uses, and writes them, with those that they use, for its end. */
import type { Facts } from "../../analyze/index.ts";
import type { Names } from "../names.ts";
import { type Code, forEachString, quote } from "../output/code.ts";
import type { Stretch } from "../output/layout.ts";
import { AGREEMENT } from "./agreement.ts";
import { COVERAGE } from "./coverage.ts";
import { FAILING } from "./failing.ts";
import { type Helper, type HelperNeeds, itemArguments, NARROWING } from "./narrowing.ts";
import { templateOf } from "./template.ts";

const HELPERS = { ...NARROWING, ...FAILING, ...COVERAGE, ...AGREEMENT } satisfies Record<string, Helper>;

export type HelperName = keyof typeof HELPERS;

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
  write(program: readonly Stretch[]): Code[] {
    const named = new Set<string>();
    const note = (text: string): void => {
      if (text.includes("$")) for (const word of text.match(/\$\w+/g) ?? []) named.add(word);
    };
    for (const { role, text } of program) if (role === "generated") note(text);
    forEachString(this.#appendix, note);

    let aliases = "";
    for (const [definition, name] of this.#aliases) if (named.has(name)) aliases += `type ${name}${definition};\n`;
    let items = "";
    for (const [least, { name, indexes }] of this.#items) {
      if (!named.has(name)) continue;
      const members = [...indexes].map(
        (index) =>
          `"${index}": ${this.use("$At")}<A, ${itemArguments(index, least)}>${index < least ? "" : " | undefined"}`,
      );
      items += `function ${name}<A>(array: A): { ${members.join("; ")} } { return array as never; }\n`;
    }
    note(aliases + items);

    const needed = new Set<HelperName>();
    for (const [helper, name] of this.#used) if (named.has(name)) needed.add(helper);
    const { root, types } = this.#facts;
    const topLevelTypes = new Set(types.filter(({ scope }) => scope === root).map(({ node }) => node.name.name));
    const rename = (word: string): string => {
      if (!isHelperName(word)) {
        return root.own(word) !== undefined || topLevelTypes.has(word) ? `globalThis.${word}` : word;
      }
      needed.add(word);
      return this.use(word);
    };
    let functions = "";
    let typeAliases = "";
    // The set grows as each helper names the ones that it needs.
    for (const name of needed) {
      const helper: Helper = HELPERS[name];
      const template = templateOf(typeof helper === "string" ? helper : helper(this.needs));
      if (template.isType) typeAliases += template.fill(rename);
      else functions += template.fill(rename);
    }
    const text = functions + items + typeAliases + aliases;
    return text === "" ? this.#appendix : [this.#appendix, text];
  }
}

function isHelperName(word: string): word is HelperName {
  return word[0] === "$" && Object.hasOwn(HELPERS, word);
}
