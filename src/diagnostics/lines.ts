import { firstIndex } from "../collections.ts";
import type { Diagnostic, Position, Problem } from "./problem.ts";

/** What ends a line, for JavaScript and for tsc. */
export const LINE_BREAK: RegExp = /\r\n?|[\n\u2028\u2029]/;

/** Turns offsets into lines and columns. It reads the text only when first asked. */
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
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  if (/\r(?!\n)/.test(text) || text.includes("\u2028") || text.includes("\u2029")) {
    for (const lineBreak = new RegExp(LINE_BREAK, "g"); lineBreak.test(text); ) starts.push(lineBreak.lastIndex);
  } else {
    // Several times as fast.
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  }
  return starts;
}

/** The problems in source order, with their lines and columns. */
export function locate(problems: readonly Problem[], lines: Lines): Diagnostic[] {
  return problems
    .toSorted((a, b) => a.start - b.start)
    .map(({ related, ...rest }) => ({
      ...rest,
      ...lines.positionOf(rest.start),
      ...(related && { related: related.map((note) => ({ ...note, ...lines.positionOf(note.start) })) }),
    }));
}
