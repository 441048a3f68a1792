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
    if (this.#starts === undefined) {
      this.#starts = [0];
      const lineBreak = new RegExp(LINE_BREAK, "g");
      while (lineBreak.test(this.#text)) this.#starts.push(lineBreak.lastIndex);
    }
    return this.#starts;
  }

  positionOf(offset: number): Position {
    const { starts } = this;
    const line = firstIndex(starts, (start) => start > offset);
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  }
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
