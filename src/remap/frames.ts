import type { Position } from "../diagnostics/problem.ts";
import { COLOURS } from "./colours.ts";
import type { Positions } from "./positions.ts";

/** Five groups: what comes before the gutter, the gutter, what follows it, the row's text, and its end. */
const ROW = new RegExp(String.raw`^( *\x1b\[7m)([ \d.]+)(\x1b\[0m ${COLOURS})(.*?)(${COLOURS}\r?\n?)$`, "s");

/** Redraws the code frame of one place in `--pretty` output. Its rows come in pairs: a line, then its underline. */
export class FrameRemapper {
  readonly #positions: Positions;
  readonly #reported: Position;
  readonly #original: Position;
  #line = 0;
  #lineLength = 0;

  constructor(positions: Positions, reported: Position, original: Position) {
    this.#positions = positions;
    this.#reported = reported;
    this.#original = original;
  }

  /** Undefined if this is no row of a frame. */
  next(text: string): string | undefined {
    const [, before, gutter, after, content = "", end] = ROW.exec(text) ?? [];
    if (gutter === undefined) return undefined;
    const isElision = gutter.includes(".");
    const isUnderline = gutter.trim() === "";
    if (!isElision && !isUnderline) {
      this.#line = Number(gutter);
      this.#lineLength = content.length;
    }
    const isFirst = this.#line === this.#reported.line && !isElision;
    // If the place moved to another line, the lines after it have nothing to do with it.
    if (!isFirst && this.#original.line !== this.#reported.line) return "";
    if (isElision) return text;

    const start = isFirst ? this.#original : { line: this.#line, column: 1 };
    const shown = this.#positions.sourceLine(start.line).trimEnd().replaceAll("\t", " ");
    const number = String(start.line).padStart(gutter.length);
    return isUnderline
      ? `${before}${" ".repeat(number.length)}${after}${this.#underline(content, start, shown.length)}${end}`
      : `${before}${number}${after}${shown}${end}`;
  }

  #underline(reported: string, start: Position, lineLength: number): string {
    if (!reported.includes("~")) return " ".repeat(start.column - 1);
    const reachesLineEnd = reported.length >= this.#lineLength && start.line === this.#line;
    const end = reachesLineEnd
      ? lineLength + 1
      : this.#positions.endInSource(start, { line: this.#line, column: reported.length + 1 });
    return " ".repeat(start.column - 1) + "~".repeat(Math.max(end - start.column, 1));
  }
}
