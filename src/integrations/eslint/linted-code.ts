/** The code that ESLint reads, and the way back from it to the source. */
import { firstIndex } from "../../collections.ts";
import type { Compilation } from "../../compile.ts";
import { Lines } from "../../diagnostics/lines.ts";
import { isVerbatim, type Stretch } from "../../emit/output/layout.ts";
import { Origins } from "../../emit/output/origins.ts";
import type { Span } from "../../parser/tree.ts";
import type { LintOutline } from "./outline.ts";

export interface Piece extends Stretch {
  /** Where it starts in the linted code. */
  offset: number;
}

export class LintedCode {
  readonly source: string;
  readonly sourceLines: Lines;
  readonly outline: LintOutline;
  readonly extension: string;
  readonly text: string;
  readonly origins: Origins;
  readonly #lines: Lines;
  readonly #pieces: Piece[] = [];
  /** For each place in the source that is echoed, the one echo that speaks for it. */
  readonly #mainEchoes = new Map<number, Piece>();

  constructor(source: string, { stretches, lines, extension }: Compilation, outline: LintOutline) {
    this.source = source;
    this.sourceLines = lines;
    this.outline = outline;
    this.extension = extension;
    for (const stretch of withoutHelpers(stretches)) for (const part of this.#exposed(stretch)) this.#add(part);
    this.text = this.#pieces.map(({ text }) => text).join("");
    this.origins = new Origins(this.#pieces);
    this.#lines = new Lines(this.text);
  }

  offsetOf(line: number, column: number): number {
    return Math.min((this.#lines.starts[line - 1] ?? this.text.length) + Math.max(column - 1, 0), this.text.length);
  }

  pieceAt(offset: number): Piece | undefined {
    return this.#pieces[firstIndex(this.#pieces, (piece) => piece.offset + piece.text.length > offset)];
  }

  isMainEcho(piece: Piece): boolean {
    return this.#mainEchoes.get(piece.start) === piece;
  }

  /** The source of a range that is one unbroken copy of it, or null. An empty range may touch the copy's edge. */
  verbatimSource({ start, end }: Span): Span | null {
    for (const piece of start === end ? [this.pieceAt(start - 1), this.pieceAt(start)] : [this.pieceAt(start)]) {
      if (piece === undefined || !isVerbatim(piece) || end > piece.offset + piece.text.length) continue;
      return { start: piece.start + start - piece.offset, end: piece.start + end - piece.offset };
    }
    return null;
  }

  /** Whether a span of the source reached the output with nothing added or taken away. */
  isUntouched({ start, end }: Span): boolean {
    return this.#pieces.some((piece) => isVerbatim(piece) && piece.start <= start && end <= piece.end);
  }

  /** The whole source lines that a span is on, with the break at their end. */
  linesAround({ start, end }: Span): Span {
    const lines = this.sourceLines;
    return {
      start: lines.starts[lines.positionOf(start).line - 1] ?? 0,
      end: lines.starts[lines.positionOf(end).line] ?? this.source.length,
    };
  }

  /** Captures of one name may share a `let`, so an unread one gets a declaration of its own for ESLint to find. */
  #exposed(stretch: Stretch): Stretch[] {
    if (stretch.role !== "assigned" || !this.outline.unreadCaptures.has(stretch.start)) return [stretch];
    return [
      { ...stretch, role: "generated", text: "(() => { const " },
      { ...stretch, role: "link", text: this.source.slice(stretch.start, stretch.end) },
      { ...stretch, role: "generated", text: " = 0; }).unread" },
    ];
  }

  #add(stretch: Stretch): void {
    const last = this.#pieces.at(-1);
    if (last !== undefined && isVerbatim(last) && isVerbatim(stretch) && last.end === stretch.start) {
      last.text += stretch.text;
      last.end = stretch.end;
      return;
    }
    const piece = { ...stretch, offset: last === undefined ? 0 : last.offset + last.text.length };
    this.#pieces.push(piece);
    const main = this.#mainEchoes.get(piece.start);
    const isBetter = piece.role === "name" ? main?.role !== "name" : piece.role === "copy" && main === undefined;
    if (isBetter) this.#mainEchoes.set(piece.start, piece);
  }
}

/** They would cost time, and count towards `max-lines`. Only they start a new line without standing for anything. */
function withoutHelpers(stretches: readonly Stretch[]): readonly Stretch[] {
  const first = stretches.findIndex(({ role, text }) => role === "helper" && /^[\r\n]/.test(text));
  return first === -1 ? stretches : stretches.slice(0, first);
}
