import { isAbsolute, relative } from "node:path";
import { isDeepStrictEqual, stripVTControlCharacters } from "node:util";
import { withForwardSlashes } from "../project/paths.ts";
import { COLOURS } from "./colours.ts";
import { FrameRemapper } from "./frames.ts";
import { type GeneratedFile, readGeneratedFile } from "./generated-file.ts";
import { Positions } from "./positions.ts";

const ERROR = /^(?:\S.*?(?:\(\d+,\d+\):|:\d+:\d+ -) )?error TS\d+:/;

// Each place has six groups: what comes before, the file, a separator, the line, a separator and the column.
const PLAIN_PLACE = /^()(\S.*?)(\()(\d+)(,)(\d+)(?=\): \w+ TS\d+:)/;
const COLON = `(${COLOURS}:${COLOURS})`;
const PRETTY_PLACE = new RegExp(
  String.raw`^((?:  )?${COLOURS})([^\s\x1b][^\x1b]*?)${COLON}(\d+)${COLON}(\d+)(?=${COLOURS}(?: - |\r?$))`,
  "m",
);
/** "Found 2 errors in the same file, starting at: a.ts:3" and its like, or a row of the closing table. */
const SUMMARY = new RegExp(
  String.raw`^(Found 1 error in |Found \d+ errors in the same file, starting at: | *\d+  )([^\x1b]+?)${COLON}(\d+)(?=${COLOURS}\r?$)`,
  "m",
);

/** Rewrites tsc's messages, plain or pretty, a line at a time. */
export class MessageRemapper {
  sawError = false;
  #frame: FrameRemapper | undefined;
  #latest: { generated: GeneratedFile; positions: Positions } | undefined;
  /** Where the errors went, by the `file:line` that a summary would give. */
  readonly #moved = new Map<string, { file: string; line: number }>();

  /** What to print for a line. Both include their line ends. */
  next(text: string): string {
    const framed = this.#frame?.next(text);
    if (framed !== undefined) return framed;
    if (ERROR.test(stripVTControlCharacters(text))) this.sawError = true;
    const plain = PLAIN_PLACE.exec(text);
    const place = plain ?? PRETTY_PLACE.exec(text);
    return place ? this.#movePlace(place, { hasFrame: !plain }) : this.#moveSummary(text);
  }

  #movePlace(place: RegExpExecArray, { hasFrame }: { hasFrame: boolean }): string {
    const [whole, before, name = "", beforeLine, line, beforeColumn, column] = place;
    this.#frame = undefined;
    // Read for every message, because files change between the builds of a watch.
    const generated = readGeneratedFile(name);
    if (generated === undefined) return place.input;
    const positions = this.#positionsIn(generated);
    const reported = { line: Number(line), column: Number(column) };
    const original = positions.inSource(reported);
    if (original === undefined) return place.input;

    const file = withForwardSlashes(isAbsolute(name) ? generated.sourcePath : relative(".", generated.sourcePath));
    this.#moved.set(`${name}:${line}`, { file, line: original.line });
    if (hasFrame) this.#frame = new FrameRemapper(positions, reported, original);
    const rest = place.input.slice(whole.length);
    return `${before}${file}${beforeLine}${original.line}${beforeColumn}${original.column}${rest}`;
  }

  #moveSummary(text: string): string {
    return text.replace(SUMMARY, (whole, before, name, beforeLine, line) => {
      const moved = this.#moved.get(`${name}:${line}`);
      return moved ? `${before}${moved.file}${beforeLine}${moved.line}` : whole;
    });
  }

  #positionsIn(generated: GeneratedFile): Positions {
    if (this.#latest === undefined || !isDeepStrictEqual(this.#latest.generated, generated)) {
      this.#latest = { generated, positions: new Positions(generated.code, generated.map) };
    }
    return this.#latest.positions;
  }
}
