/** The one place that hands out names, so that none collides with the user's or with another file's. */
import type { Facts } from "../analyze/index.ts";
import { isAsciiWordPart } from "../parser/characters.ts";

export class Names {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();
  /** Top-level names in a file without imports or exports are global, so there they carry a hash of the file. */
  readonly #globalSuffix: string;

  constructor({ source, program, references }: Facts, fileName: string) {
    this.#taken = wordsWithDollars(source);
    if (source.includes("\\u")) for (const name of references.keys()) this.#taken.add(name);
    this.#globalSuffix = program.isModule ? "" : `_${hash(`${fileName}\n${source}`)}`;
  }

  /** `$value`, then `$value2`. */
  fresh(stem: string, isTopLevel: boolean): string {
    const suffix = isTopLevel ? this.#globalSuffix : "";
    for (let count = (this.#counts.get(stem) ?? 0) + 1; ; count++) {
      const name = `${stem}${count > 1 ? count : ""}${suffix}`;
      if (this.#taken.has(name)) continue;
      this.#counts.set(stem, count);
      this.#taken.add(name);
      return name;
    }
  }

  /** For a name that only shadows: a parameter of a generated function, inside which no other is needed. */
  unused(stem: string): string {
    let name = stem;
    while (this.#taken.has(name)) name += "_";
    return name;
  }
}

/** Every name that is handed out has a `$`, so only such words can collide with one. */
function wordsWithDollars(source: string): Set<string> {
  const words = new Set<string>();
  for (let end = source.indexOf("$"); end >= 0; end = source.indexOf("$", end)) {
    let start = end;
    while (isAsciiWordPart(source.charCodeAt(start - 1))) start--;
    while (isAsciiWordPart(source.charCodeAt(end))) end++;
    words.add(source.slice(start, end));
  }
  return words;
}

/** FNV-1a, over the text without its line ends and byte-order mark, which differ between checkouts. */
function hash(text: string): string {
  const plain = text.replace(/[\r\n\uFEFF]/g, "");
  let value = 0x811c9dc5;
  for (let index = 0; index < plain.length; index++) value = Math.imul(value ^ plain.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(36);
}
