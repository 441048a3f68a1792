import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { expect } from "vitest";

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;
const NAME = /^[$_\p{ID_Start}][$\p{ID_Continue}]*/u;

/** The output's lines, without the helpers at its end. */
export function ownLines(code) {
  const lines = code.split(LINE_BREAK);
  const helpers = lines.lastIndexOf("// Helpers written by tsx-case.");
  return helpers < 0 ? lines : lines.slice(0, helpers);
}

export function expectLinesToStay(source, { code }) {
  const count = (lines) => lines.length - (lines.at(-1) === "" && lines.at(-2) !== undefined ? 1 : 0);
  expect(count(ownLines(code))).toBe(count(source.split(LINE_BREAK)));
}

/** Each name that the map traces from the output to the source, as `line:column name`. */
export function mappedNames(source, { code, map }) {
  const [sourceLines, outputLines] = [source.split(LINE_BREAK), code.split(LINE_BREAK)];
  const names = new Set();
  eachMapping(new TraceMap(map), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const [written] = NAME.exec(outputLines[generatedLine - 1].slice(generatedColumn)) ?? [];
    const [original] = NAME.exec(sourceLines[originalLine - 1].slice(originalColumn)) ?? [];
    if (original !== undefined && written?.replace(/(?<=.)\$\w*$/, "") === original.replace(/(?<=.)\$\w*$/, "")) {
      names.add(`${originalLine}:${originalColumn + 1} ${original}`);
    }
  });
  return names;
}
