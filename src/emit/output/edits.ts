/** Applies the laid-out stretches to the source, and makes the source map. */
import MagicString, { SourceMap as EncodedMap, type SourceMapSegment } from "magic-string";
import { Lines } from "../../diagnostics/lines.ts";
import type { Stretch } from "./layout.ts";

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export class Edits {
  readonly code: string;
  readonly #text: MagicString;
  readonly #stretches: readonly Stretch[];

  constructor(source: string, stretches: readonly Stretch[]) {
    const text = new MagicString(source);
    let cursor = 0;
    let inserted = "";
    const replaceUpTo = (offset: number): void => {
      if (offset > cursor) text.remove(cursor, offset);
      if (inserted !== "") text.appendRight(offset, inserted);
      inserted = "";
    };
    for (const stretch of stretches) {
      if (stretch.role !== "kept") {
        inserted += stretch.text;
        continue;
      }
      replaceUpTo(stretch.start);
      cursor = stretch.end;
    }
    replaceUpTo(source.length);
    this.code = text.toString();
    this.#text = text;
    this.#stretches = stretches;
  }

  /** magic-string maps the text that stayed; what was inserted is added from the stretches. */
  sourceMap(filename: string, sourceLines: Lines): SourceMap {
    const options = { hires: "boundary" } as const;
    const sources = { sources: [filename], sourcesContent: [this.#text.original], names: [] };
    if (this.#stretches.every(({ role }) => role === "kept")) {
      return { version: 3, ...sources, mappings: this.#text.generateMap(options).mappings };
    }

    const { mappings } = this.#text.generateDecodedMap(options);
    const outputLines = new Lines(this.code);
    const touched = new Set<SourceMapSegment[]>();
    const addSegment = (outputOffset: number, sourceOffset: number): void => {
      const output = outputLines.positionOf(outputOffset);
      const { line, column } = sourceLines.positionOf(sourceOffset);
      while (mappings.length < output.line) mappings.push([]);
      const segments = mappings[output.line - 1] as SourceMapSegment[];
      segments.push([output.column - 1, 0, line - 1, column - 1]);
      touched.add(segments);
    };

    let offset = 0;
    for (const { text, role, start } of this.#stretches) {
      if (role === "moved") for (const { index } of text.matchAll(/\w+|\S/g)) addSegment(offset + index, start + index);
      else if (role !== "kept" && role !== "helper" && text !== "") addSegment(offset, start);
      offset += text.length;
    }
    for (const segments of touched) segments.sort((a, b) => a[0] - b[0]);
    return { version: 3, ...sources, mappings: new EncodedMap({ sources: [], names: [], mappings }).mappings };
  }
}
