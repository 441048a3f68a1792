import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { LINE_BREAK, withoutByteOrderMark } from "../diagnostics/lines.ts";
import type { Position } from "../diagnostics/problem.ts";
import type { SourceMap } from "../index.ts";

/** All three count from 0. */
type Segment = readonly [column: number, source: number, sourceLine: number, sourceColumn: number];

const TOKEN = /^(?:[$\p{ID_Continue}]+|.)/u;

/** Takes the places of errors in generated code to its source. */
export class Positions {
  readonly #lines: readonly string[];
  readonly #sourceLines: readonly string[];
  readonly #segments: readonly (readonly Segment[])[];

  constructor(code: string, map: SourceMap) {
    this.#lines = withoutByteOrderMark(code).split(LINE_BREAK);
    this.#sourceLines = withoutByteOrderMark(map.sourcesContent[0] ?? "").split(LINE_BREAK);
    this.#segments = decodedMappings(new TraceMap(map)) as readonly Segment[][];
  }

  sourceLine(line: number): string {
    return this.#sourceLines[line - 1] ?? "";
  }

  /** Undefined in the helpers at the end of a file. */
  inSource({ line, column }: Position): Position | undefined {
    const segments = this.#segments[line - 1] ?? [];
    const covering = segments.findLast(([start]) => start < column) ?? segments[0];
    if (covering === undefined) return undefined;
    if (covering[2] === line - 1) {
      return { line, column: this.#copiedColumn(line, covering, column) ?? covering[3] + 1 };
    }
    // Lines keep their numbers, so this is a copy, as of a match's subject in an arm. The error is the arm's.
    const distance = ([start]: Segment): number => Math.abs(start + 1 - column);
    const [nearest = covering] = segments.filter((s) => s[2] === line - 1).sort((a, b) => distance(a) - distance(b));
    return { line: nearest[2] + 1, column: nearest[3] + 1 };
  }

  /** The column at which a range stops that starts at `start` in the source and stops at `end` in generated code. */
  endInSource(start: Position, end: Position): number {
    const last = this.#segments[end.line - 1]?.findLast(([column]) => column + 1 < end.column);
    const copied = last?.[2] === start.line - 1 ? this.#copiedColumn(end.line, last, end.column) : undefined;
    if (copied !== undefined && copied > start.column) return copied;
    return start.column + (TOKEN.exec(this.sourceLine(start.line).slice(start.column - 1))?.[0].length ?? 1);
  }

  /** A column inside a segment has a counterpart only if the text up to it is the source's own. */
  #copiedColumn(line: number, [start, , sourceLine, sourceColumn]: Segment, column: number): number | undefined {
    const text = this.#lines[line - 1]?.slice(start, column - 1) ?? "";
    return this.#sourceLines[sourceLine]?.startsWith(text, sourceColumn) ? sourceColumn + text.length + 1 : undefined;
  }
}
