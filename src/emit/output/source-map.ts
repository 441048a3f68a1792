/** magic-string maps the text that stays in its place. This adds what it has no way to say. */
import { SourceMap, type SourceMapSegment } from "magic-string";
import { LINE_BREAK, type Lines } from "../../diagnostics/lines.ts";
import { isAsciiWordPart } from "../../parser/characters.ts";
import type { Span } from "../../parser/tree.ts";
import { isLineBreak, isWhitespace } from "../../parser/trivia.ts";
import { edit } from "./edits.ts";
import type { Stretch } from "./layout.ts";

/** A decoded segment takes some 90 bytes, so a long source is mapped this many characters at a time. */
const PART_LENGTH = 500_000;

const [SPACE, WORD, SYMBOL] = [0, 1, 2];
const CLASSES = Uint8Array.from({ length: 0x80 }, (_, code) =>
  code <= 0x20 ? SPACE : isAsciiWordPart(code) ? WORD : SYMBOL,
);

/** Each word and symbol of the source gets a segment. Between the `statements` lie only comments, which get one a line. */
export function generateMappings(
  source: string,
  lines: Lines,
  stretches: readonly Stretch[],
  statements: readonly Span[],
): string {
  let encoded = "";
  let previous: SourceMapSegment | undefined;
  for (const part of partsOf(source, stretches)) {
    const { text, skipped } = edit(source, part.stretches);
    // `hires: "boundary"` would also map each space and each word of a comment, which doubles the map.
    const addLocation = (offset: number): void => text.addSourcemapLocation(offset - skipped);
    for (const { start, end } of statements) {
      forEachToken(source, Math.max(start, part.start), Math.min(end, part.end), addLocation);
    }
    for (const { role, start } of part.stretches) if (role === "kept" && start > 0) addLocation(start);
    const map = text.generateDecodedMap();
    const endColumn = addMissingSegments(map.mappings, source, lines, part.stretches);

    // A segment is encoded relative to the one before, so that one leads the part and is cut off again.
    if (previous) map.mappings[0]?.unshift(previous);
    const { mappings } = new SourceMap(map);
    encoded += previous ? mappings.slice(mappings.indexOf(",") + (previous[0] === 0 ? 1 : 0)) : mappings;
    previous = map.mappings.findLast((segments) => segments.length > 0)?.at(-1);
    if (previous) previous[0] = endColumn === 0 ? 0 : previous[0] - endColumn;
  }
  return encoded;
}

/** Cuts only inside text that stays, and never inside a CRLF. */
function* partsOf(source: string, all: readonly Stretch[]): Generator<Span & { stretches: Stretch[] }> {
  let start = 0;
  let stretches: Stretch[] = [];
  for (let stretch of all) {
    while (stretch.role === "kept") {
      let end = Math.max(start + PART_LENGTH, stretch.start + 1);
      if (source[end] === "\n") end++;
      if (end >= stretch.end) break;
      yield { start, end, stretches: [...stretches, { ...stretch, end }] };
      [start, stretches, stretch] = [end, [], { ...stretch, start: end }];
    }
    stretches.push(stretch);
  }
  yield { start, end: source.length, stretches };
}

/** For generated text, source text that is moved or written twice, and empty lines. Returns the column where it ends. */
function addMissingSegments(
  mappings: SourceMapSegment[][],
  source: string,
  lines: Lines,
  stretches: readonly Stretch[],
): number {
  const unsorted = new Set<SourceMapSegment[]>();
  let line = 0;
  let column = 0;
  const push = (segment: SourceMapSegment): void => {
    const segments = mappings[line] ?? [];
    mappings[line] = segments;
    if (segments.push(segment) > 1) unsorted.add(segments);
  };
  const add = (distance: number, sourceLine: number, sourceColumn: number): void =>
    push([column + distance, 0, sourceLine, sourceColumn]);

  const { starts } = lines;
  const last = stretches.findLastIndex(({ role }) => role !== "helper");
  for (const { text, role, start, end, blame } of stretches.slice(0, last + 1)) {
    if (text === "") continue;
    if (role === "helper") {
      const parts = text.split(LINE_BREAK);
      line += parts.length - 1;
      column = (parts.length > 1 ? 0 : column) + (parts.at(-1) as string).length;
      continue;
    }
    const position = lines.positionOf(start);
    if (role !== "kept" && role !== "moved") {
      if (blame.isUnmapped) push([column]);
      else add(0, position.line - 1, position.column - 1);
      column += text.length;
      continue;
    }
    for (let sourceLine = position.line - 1; ; sourceLine++, line++, column = 0) {
      const lineStart = starts[sourceLine] as number;
      const nextLine = starts[sourceLine + 1] ?? end + 1;
      const from = Math.max(start, lineStart);
      if (from >= end) break;
      if (role === "moved" || isLineBreak(source.charCodeAt(from))) add(0, sourceLine, from - lineStart);
      if (role === "moved") {
        forEachToken(source, from, Math.min(nextLine, end), (offset) => {
          if (offset > from) add(offset - from, sourceLine, offset - lineStart);
        });
      }
      column += end - from;
      if (nextLine > end) break;
    }
  }
  for (const segments of unsorted) segments.sort((a, b) => a[0] - b[0]);
  return column;
}

function forEachToken(source: string, start: number, end: number, visit: (offset: number) => void): void {
  for (let offset = start, previous = SPACE; offset < end; offset++) {
    const code = source.charCodeAt(offset);
    const current = code < 0x80 ? (CLASSES[code] as number) : isWhitespace(code) ? SPACE : WORD;
    if (current === SYMBOL || (current === WORD && previous !== WORD)) visit(offset);
    previous = current;
  }
}
