/**
 * Encodes a source map's `mappings` straight from the stretches. magic-string maps only the text that stayed, knows
 * only `\n` as a line end, and builds an array for each segment, which is slow.
 */
import { LINE_BREAK, type Lines } from "../../diagnostics/lines.ts";
import { isAsciiWordPart } from "../../parser/characters.ts";
import type { Span } from "../../parser/tree.ts";
import { isWhitespace } from "../../parser/trivia.ts";
import type { Stretch } from "./layout.ts";

const DIGITS = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [ZERO, COMMA, SEMICOLON] = [0x41, 0x2c, 0x3b];
const LONGEST_SEGMENT = 32;
const ASCII = new TextDecoder();

const [SPACE, WORD, SYMBOL] = [0, 1, 2];
const CLASSES = Uint8Array.from({ length: 0x80 }, (_, code) =>
  code <= 0x20 ? SPACE : isAsciiWordPart(code) ? WORD : SYMBOL,
);

/** Each word and symbol of the source gets a segment. Between the `statements` lie only comments, which get one a line. */
export function encodeMappings(
  source: string,
  lines: Lines,
  stretches: readonly Stretch[],
  statements: readonly Span[],
): string {
  const encoder = new Encoder(source, lines);
  let next = 0;
  const last = stretches.findLastIndex(({ role }) => role !== "helper");
  for (let index = 0; index <= last; index++) {
    const { text, role, start, end } = stretches[index] as Stretch;
    if (text === "") continue;
    if (role !== "helper") encoder.mark(start);
    if (role === "helper") encoder.skipLines(text);
    else if (role === "moved") encoder.copy(start, end, true);
    else if (role !== "kept") encoder.skip(text);
    else {
      for (let offset = start; offset < end; ) {
        while (next < statements.length && (statements[next] as Span).end <= offset) next++;
        const statement = statements[next] ?? { start: end, end };
        const isCode = statement.start <= offset;
        const stop = Math.min(isCode ? statement.end : statement.start, end);
        encoder.copy(offset, stop, isCode);
        offset = stop;
      }
    }
  }
  return encoder.finish();
}

class Encoder {
  readonly #source: string;
  readonly #lines: Lines;
  #bytes: Uint8Array;
  #length = 0;
  /** Where the output's next character stands, and where the source's does. */
  #column = 0;
  #sourceLine = 0;
  #sourceColumn = 0;
  /** The same for the last segment. The first is -1 at the start of a line. */
  #lastColumn = -1;
  #lastSourceLine = 0;
  #lastSourceColumn = 0;

  constructor(source: string, lines: Lines) {
    this.#lines = lines;
    this.#source = source;
    this.#bytes = new Uint8Array(source.length + 1024);
  }

  /** Maps what comes next to this offset in the source. */
  mark(offset: number): void {
    const { line, column } = this.#lines.positionOf(offset);
    this.#sourceLine = line - 1;
    this.#sourceColumn = column - 1;
    this.#segment(0);
  }

  /** Passes over source text that the output has too. */
  copy(start: number, end: number, isCode: boolean): void {
    const { starts } = this.#lines;
    for (let from = Math.max(start, starts[0] as number); from < end; ) {
      const nextLine = starts[this.#sourceLine + 1] ?? end + 1;
      if (this.#sourceColumn === 0) this.#segment(0);
      this.#pass(from, Math.min(nextLine, end), isCode);
      if (nextLine > end) return;
      this.#endLine();
      this.#sourceLine++;
      this.#sourceColumn = 0;
      from = nextLine;
    }
  }

  /** Within one line. */
  #pass(start: number, end: number, isCode: boolean): void {
    const source = this.#source;
    let from = start;
    for (let offset = isCode ? start : end, previous = SPACE; offset < end; offset++) {
      const code = source.charCodeAt(offset);
      const current = code < 0x80 ? (CLASSES[code] as number) : isWhitespace(code) ? SPACE : WORD;
      if (current === SYMBOL || (current === WORD && previous !== WORD)) {
        this.#segment(offset - from);
        from = offset;
      }
      previous = current;
    }
    this.#column += end - from;
    this.#sourceColumn += end - from;
  }

  /** Passes over generated text within a line. */
  skip(text: string): void {
    this.#column += text.length;
  }

  /** Passes over what is added at the end of a file, which alone holds line breaks of its own. */
  skipLines(text: string): void {
    for (const [index, line] of text.split(LINE_BREAK).entries()) {
      if (index > 0) this.#endLine();
      this.skip(line);
    }
  }

  finish(): string {
    return ASCII.decode(this.#bytes.subarray(0, this.#length));
  }

  #endLine(): void {
    this.#reserve();
    this.#bytes[this.#length++] = SEMICOLON;
    this.#column = 0;
    this.#lastColumn = -1;
  }

  /** Adds a segment that many characters further on. */
  #segment(distance: number): void {
    this.#column += distance;
    this.#sourceColumn += distance;
    if (this.#column === this.#lastColumn) return;
    this.#reserve();
    const bytes = this.#bytes;
    let length = this.#length;
    if (this.#lastColumn >= 0) bytes[length++] = COMMA;
    length = writeNumber(bytes, length, this.#column - Math.max(this.#lastColumn, 0));
    bytes[length++] = ZERO;
    length = writeNumber(bytes, length, this.#sourceLine - this.#lastSourceLine);
    this.#length = writeNumber(bytes, length, this.#sourceColumn - this.#lastSourceColumn);
    this.#lastColumn = this.#column;
    this.#lastSourceLine = this.#sourceLine;
    this.#lastSourceColumn = this.#sourceColumn;
  }

  #reserve(): void {
    if (this.#length + LONGEST_SEGMENT <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * this.#bytes.length);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

/** Base64 VLQ. Returns where it ends. */
function writeNumber(bytes: Uint8Array, start: number, value: number): number {
  let end = start;
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest >= 32; rest >>>= 5) bytes[end++] = DIGITS[(rest & 31) | 32] as number;
  bytes[end] = DIGITS[rest] as number;
  return end + 1;
}
