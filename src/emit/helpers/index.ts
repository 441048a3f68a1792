/** Keeps track of the helpers that a file uses, and writes them, with those that they use, for its end. */
import type { Facts } from "../../analyze/index.ts";
import { DEFAULT_KEYS } from "../../analyze/keys.ts";
import { someTest } from "../../analyze/traits.ts";
import { remember } from "../../collections.ts";
import type { Names } from "../names.ts";
import { type Code, forEachString, quote } from "../output/code.ts";
import type { Stretch } from "../output/layout.ts";
import { type HelperName, helperText, isHelperName } from "./catalogue.ts";
import { type HelperNeeds, itemArguments } from "./narrowing.ts";
import { NAMESPACE, type SharedHelper, sharedHelper } from "./shared.ts";
import { templateOf } from "./template.ts";

export type { HelperName };

const HEADING = "// Helpers written by tsx-case.\n";

interface HelperOptions {
  helpersFrom: string | undefined;
  isForEditor: boolean;
}

export class Helpers {
  readonly needs: HelperNeeds;
  readonly #names: Names;
  readonly #facts: Facts;
  /** Where the shared types come from, and what this file calls their namespace. */
  readonly #shared: { specifier: string; name: string; mayBeGeneric: boolean } | undefined;
  readonly #ownNames = new Map<HelperName, string>();
  readonly #references = new Map<HelperName, string>();
  readonly #aliases = new Map<string, string>();
  readonly #items = new Map<number, { name: string; indexes: Set<number> }>();
  readonly #appendix: Code[] = [];

  constructor(facts: Facts, names: Names, { helpersFrom, isForEditor }: HelperOptions) {
    this.#facts = facts;
    this.#names = names;
    this.needs = { tag: facts.keys.tag, payloadKeys: new Set([quote(facts.keys.payload)]) };
    // An import would make a module of a script.
    if (helpersFrom !== undefined && facts.program.isModule) {
      // An editor would put the user's new imports beside an import of ours, where the source has no place for them.
      const name = isForEditor ? `import(${quote(helpersFrom)}).${NAMESPACE}` : names.fresh(NAMESPACE, true);
      // `this` has a type parameter for its type, and `satisfies` can give a function those of another.
      const mayBeGeneric = facts.program.hasTypeParameters || /\b(?:this|super|satisfies)\b/.test(facts.source);
      this.#shared = { specifier: helpersFrom, name, mayBeGeneric };
    }
  }

  get isShared(): boolean {
    return this.#shared !== undefined;
  }

  /** What to write for the helper in this file: a type's name, or an expression to call. */
  use(helper: HelperName): string {
    return remember(this.#references, helper, () => {
      const shared = this.#sharing(helper);
      if (shared === undefined) return this.#ownName(helper);
      const type = this.#member(shared);
      if (helper === "$tagged") {
        // No falsy value has a tag, so the commonest guard needs no function of ours.
        const isTruthy = this.#facts.variables.has("Boolean") ? "globalThis.Boolean" : "Boolean";
        return `(${isTruthy} as ${type}${this.#payloadArgument()})`;
      }
      if (shared.form === "type") return type;
      if (shared.form === "assertion") return `${this.#ownName(helper)}.call`;
      return `(${shared.body === undefined ? "null!" : this.#ownName(helper)} as ${type})`;
    });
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
    const entry = remember(this.#items, least, () => ({
      name: this.#names.fresh(`$atLeast${least}`, true),
      indexes: new Set(),
    }));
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
      if (text.includes("$")) for (const word of text.match(/\$\w*\.(?=[A-Z])|\$\w+/g) ?? []) named.add(word);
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

    const used = [...this.#ownNames].filter(([, name]) => named.has(name)).map(([helper]) => helper);
    const { functions, types } = this.#definitions(used);
    note(functions);
    const [shared, own] = [this.#import(named), functions + items + types + aliases];
    if (own !== "" || this.#appendix.length > 0) return [HEADING, this.#appendix, shared + own];
    return shared === "" ? [] : [shared];
  }

  /** A type that the file defines may reach its declarations, and so names no shared one. */
  #definitions(used: readonly HelperName[]): { functions: string; types: string } {
    const needed = new Set(used);
    const { root, types: declared } = this.#facts;
    const topLevelTypes = new Set(declared.filter(({ scope }) => scope === root).map(({ node }) => node.name.name));
    const rename = (word: string): string => {
      if (!isHelperName(word)) {
        return root.own(word) !== undefined || topLevelTypes.has(word) ? `globalThis.${word}` : word;
      }
      needed.add(word);
      return this.#ownName(word);
    };
    let functions = "";
    let types = "";
    // The set grows as each helper names the ones that it needs.
    for (const name of needed) {
      const shared = this.#sharing(name);
      const template = templateOf(shared?.body ?? helperText(name, this.needs));
      if (template.isType) types += template.fill(rename);
      else functions += template.fill(rename);
      // An assertion must be called by a declared name. Its body is empty, so the call's `this` does not matter.
      if (shared?.form === "assertion") {
        functions += `declare namespace ${this.#ownName(name)} { const call: ${this.#member(shared)}; }\n`;
      }
    }
    return { functions, types };
  }

  #import(named: ReadonlySet<string>): string {
    if (this.#shared === undefined || !named.has(`${this.#shared.name}.`)) return "";
    const { specifier, name } = this.#shared;
    return `import type { ${name === NAMESPACE ? name : `${NAMESPACE} as ${name}`} } from ${quote(specifier)};\n`;
  }

  #ownName(helper: HelperName): string {
    return remember(this.#ownNames, helper, () => this.#names.fresh(helper, true));
  }

  #sharing(helper: HelperName): SharedHelper | undefined {
    return this.#shared && sharedHelper(helper, this.#shared.mayBeGeneric);
  }

  #member({ member }: SharedHelper): string {
    return `${this.#shared?.name}.${member}`;
  }

  /** A guard is written before the patterns behind it, so this looks ahead at all of them. */
  #payloadArgument(): string {
    const keys = new Set([this.#facts.keys.payload]);
    for (const test of this.#facts.tests.values()) {
      someTest(test, (part) => {
        if (part.kind === "object") for (const { role, key } of part.fields) if (role === "payload") keys.add(key);
        return false;
      });
    }
    return keys.size === 1 && keys.has(DEFAULT_KEYS.payload) ? "" : `<${[...keys].map(quote).join(" | ")}>`;
  }
}
