import { parse } from "../../../parser/index.ts";
import type { NamePattern } from "../../../parser/pattern-tree.ts";
import type { Span } from "../../../parser/tree.ts";
import type { Edit, File } from "../file.ts";

export interface Fix {
  title: string;
  edits: Edit[];
}

export function replace({ start, end }: Span, text: string, title = `Write \`${text}\``): Fix {
  return { title, edits: [{ start, end, text }] };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function wrap({ start, end }: Span, open: string, close: string, title: string): Fix {
  return { title, edits: [insert(start, open), insert(end, close)] };
}

/** With its line, if it has that to itself, or else with the spaces before it. */
export function removal(file: File, { start, end }: Span): Edit {
  const [rest] = /^[ \t]*\r?\n/.exec(file.text.slice(end, end + 200)) ?? [];
  if (rest !== undefined && file.startsLine(start))
    return { start: file.lineStart(start), end: end + rest.length, text: "" };
  const spaces = file.startsLine(start)
    ? 0
    : (/[ \t]*$/.exec(file.text.slice(file.lineStart(start), start))?.[0].length ?? 0);
  return { start: start - spaces, end, text: "" };
}

export function isPattern(text: string): boolean {
  return parse(`match (x) { case ${text}: {} }`).problems.length === 0;
}

/** For a class that is written as a variant. Its fields are still tested, and a lone capture takes the instance. */
export function instanceFix(file: File, pattern: NamePattern): Fix {
  const test = `instanceof ${pattern.path.map(({ name }) => name).join(".")}`;
  const [only] = pattern.arguments ?? [];
  const rest = pattern.fields ?? (only?.kind === "Capture" ? only : null);
  return replace(pattern, rest ? `${test} & ${file.textOf(rest)}` : test);
}

/** A name that the file does not hold. */
export function freshName({ text }: File, stem: string): string {
  const taken = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = stem + count;
  return name;
}

/** In parentheses, unless it binds as tightly as a name. */
export function asOperand(text: string): string {
  return /^(?:[\p{ID_Continue}$.]+|"[^"]*"|'[^']*')$/u.test(text) ? text : `(${text})`;
}
