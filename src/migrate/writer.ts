/** Copies stretches of the source with the edits that lie in them. Marks in the text say what became of its parts. */
import MagicString from "magic-string";
import { isTight, type Path, type Span, spanOf } from "./syntax.ts";

export interface Edit extends Span {
  /** Undefined leaves the stretch to the edits inside it. */
  text(writer: Writer): string | undefined;
}

// Noncharacters, which Unicode keeps for a program's own use.
export const RESERVED: RegExp = /[\uFDD0-\uFDD2]/;
const MARK = /\uFDD0([^\uFDD1]*)\uFDD1/g;
/** Stands for a line break that is part of a string, so that nothing is indented after it. */
export const KEPT_BREAK = "\uFDD2";

export function mark(label: string): string {
  return `\uFDD0${label}\uFDD1`;
}

export function unmarked(text: string): string {
  return text.replace(MARK, "").replaceAll(KEPT_BREAK, "\n");
}

/** Where each mark lies once all are taken out. */
export function marksIn(text: string): Map<string, number> {
  const places = new Map<string, number>();
  let removed = 0;
  for (const { 0: whole, 1: label = "", index } of text.matchAll(MARK)) {
    places.set(label, index - removed);
    removed += whole.length;
  }
  return places;
}

export class Writer {
  readonly source: string;
  readonly lineBreak: string;
  readonly #edits: readonly Edit[];

  constructor(source: string, edits: readonly Edit[]) {
    this.source = source;
    this.lineBreak = source[source.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
    this.#edits = edits.toSorted((a, b) => a.start - b.start || b.end - a.end);
  }

  /** Of two edits of one stretch, the newer wins. */
  with(edits: readonly Edit[]): Writer {
    return edits.length === 0 ? this : new Writer(this.source, [...edits, ...this.#edits]);
  }

  copy({ start, end }: Span): string {
    const result = new MagicString(this.source.slice(start, end));
    let reached = start;
    for (const edit of this.#edits) {
      if (edit.start < reached || edit.end > end) continue;
      const text = edit.text(this);
      if (text === undefined) continue;
      result.update(edit.start - start, edit.end - start, text);
      reached = edit.end;
    }
    return result.toString();
  }

  text(path: Path): string {
    const text = this.copy(spanOf(path));
    return path.isSequenceExpression() ? `(${text})` : text;
  }

  operand(path: Path): string {
    return isTight(path) ? this.text(path) : `(${this.copy(spanOf(path))})`;
  }

  indentAt(offset: number): string {
    const lineStart = this.source.lastIndexOf("\n", offset) + 1;
    return /^[ \t]*/.exec(this.source.slice(lineStart, offset))?.[0] ?? "";
  }

  /** Moves the later lines of a text that began at `offset`, for it to begin on a line with another indent. */
  moved(text: string, offset: number, indent: string): string {
    const old = this.indentAt(offset);
    return text.replace(/\n([ \t]*)(?![ \t\r\n])/g, (_, own: string) => `\n${indent}${own.slice(old.length)}`);
  }
}

export function replacing(span: Span, text: string): Edit {
  return { ...span, text: () => text };
}
