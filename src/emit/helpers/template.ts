/** A helper's text, in which the names of helpers and of globals may need replacing. */
import { remember } from "../../collections.ts";

const HELPER_OR_GLOBAL =
  /(\$[A-Za-z]+|\b(?:Array|ArrayLike|Error|Exclude|Extract|Iterable|JSON|Object|Omit|Pick|PropertyKey|Record|Required|ReturnType|String)\b)/;

class Template {
  readonly isType: boolean;
  readonly #text: string;
  /** Every odd part is a name. */
  readonly #parts: string[];
  readonly #names: string[];

  constructor(text: string) {
    this.#text = `${text.trimStart()}\n`;
    this.isType = this.#text.startsWith("type");
    this.#parts = splitOutsideStrings(this.#text);
    this.#names = [...new Set(this.#parts.filter((_, index) => index % 2 === 1))];
  }

  fill(rename: (name: string) => string): string {
    if (this.#names.every((name) => rename(name) === name)) return this.#text;
    return this.#parts.map((part, index) => (index % 2 === 1 ? rename(part) : part)).join("");
  }
}

const templates = new Map<string, Template>();

export function templateOf(text: string): Template {
  return remember(templates, text, () => new Template(text));
}

/** The user's keys stand in quotes, and stay as they are whatever they spell. */
function splitOutsideStrings(text: string): string[] {
  const parts = [""];
  for (const [index, stretch] of text.split(/("(?:[^"\\\n]|\\.)*")/).entries()) {
    const [first = "", ...others] = index % 2 === 1 ? [stretch] : stretch.split(HELPER_OR_GLOBAL);
    parts[parts.length - 1] += first;
    parts.push(...others);
  }
  return parts;
}
