import { firstIndex } from "../collections.ts";
import type { Diagnostic, Position, Problem } from "./problem.ts";

/** What ends a line, for JavaScript and for tsc. */
export const LINE_BREAK: RegExp = /\r\n?|[\n\u2028\u2029]/;

export function withoutByteOrderMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

/** Steps back out of the middle of a surrogate pair, or from beyond the end. */
export function characterStart(text: string, offset: number): number {
  const inside = Math.min(offset, text.length);
  return (text.codePointAt(inside - 1) ?? 0) > 0xffff ? inside - 1 : inside;
}

/** Turns offsets into lines and columns. Like tsc and editors, it counts no byte-order mark. */
export class Lines {
  readonly #text: string;
  #starts: number[] | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  get starts(): readonly number[] {
    this.#starts ??= lineStarts(this.#text);
    return this.#starts;
  }

  positionOf(offset: number): Position {
    const { starts } = this;
    const line = firstIndex(starts, (start) => start > offset);
    return line === 0 ? { line: 1, column: 1 } : { line, column: offset - (starts[line - 1] as number) + 1 };
  }
}

function lineStarts(text: string): number[] {
  const starts = [text.startsWith("\uFEFF") ? 1 : 0];
  if (/\r(?!\n)/.test(text) || text.includes("\u2028") || text.includes("\u2029")) {
    for (const lineBreak = new RegExp(LINE_BREAK, "g"); lineBreak.test(text); ) starts.push(lineBreak.lastIndex);
  } else {
    // Several times as fast.
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  }
  return starts;
}

/** The problems in source order, with their lines and columns. Of too many, the warnings are dropped first. */
export function locate(problems: readonly Problem[], lines: Lines, most = problems.length): Diagnostic[] {
  const rank = ({ severity }: Problem): number => (severity === "error" ? 0 : 1);
  return problems
    .toSorted((a, b) => rank(a) - rank(b) || a.start - b.start)
    .slice(0, most)
    .sort((a, b) => a.start - b.start)
    .map(({ related, ...rest }) => ({
      ...rest,
      ...lines.positionOf(rest.start),
      ...(related && { related: related.map((note) => ({ ...note, ...lines.positionOf(note.start) })) }),
    }));
}
