import { decodedMappings, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { ownLines } from "../support/invariants.ts";
import { compileCleanly } from "../support/programs.ts";

const LINES = [
  "export const first = (o: O) => o case Some(n) && use(n);",
  "",
  "export const second = match (box.item) {",
  "  case Left(a): a;",
  "",
  "  case Right(b): déjà + b;",
  "};",
  "for (const case [c] if keep(c,",
  "  limit) of list) show(c);",
  "export const last = 1;",
];

describe.each([
  { name: "LF", mark: "", lineEnd: "\n" },
  { name: "CRLF", mark: "", lineEnd: "\r\n" },
  { name: "CR", mark: "", lineEnd: "\r" },
  { name: "U+2028", mark: "", lineEnd: "\u2028" },
  { name: "a byte-order mark", mark: "\uFEFF", lineEnd: "\n" },
])("the map of a file with $name", ({ mark, lineEnd }) => {
  const { code, map } = compileCleanly(mark + LINES.join(lineEnd) + lineEnd);
  const output = ownLines(code.slice(mark.length));
  const trace = (line, column) => {
    const origin = originalPositionFor(new TraceMap(map), { line, column });
    return [origin.line, origin.column];
  };
  const placesOf = (lines, text) =>
    lines.flatMap((line, index) => [...line.matchAll(new RegExp(text, "g"))].map((found) => [index + 1, found.index]));
  const originsOf = (text) => placesOf(output, text).map(([line, column]) => trace(line, column));

  test.each(["first", "use", "déjà", "keep", "limit", "list", "show", "last"])("traces %s", (word) => {
    expect(originsOf(word)).toEqual(placesOf(LINES, word));
  });

  test("traces each copy of a subject to the one original", () => {
    const origins = originsOf("(?<!typeof )box\\.item");
    expect(origins.length).toBeGreaterThan(1);
    expect(origins).toEqual(origins.map(() => placesOf(LINES, "box")[0]));
  });

  test("traces a generated test to its pattern", () => {
    expect(originsOf('(?<=\\.kind )=== "Some"')).toEqual(placesOf(LINES, "Some"));
  });

  test("traces empty lines, and leaves out the helpers", () => {
    expect([trace(2, 0), trace(5, 0)]).toEqual([
      [2, 0],
      [5, 0],
    ]);
    expect(decodedMappings(new TraceMap(map)).slice(LINES.length).flat()).toEqual([]);
  });
});

test.each([
  { name: "one line", filler: "a + b; ".repeat(160_000) },
  { name: "CRLF lines", filler: "a;\r\n".repeat(280_000) },
  { name: "empty lines", filler: "\n".repeat(600_000) },
])("the map of a long file of $name is exact to its end", ({ filler }) => {
  const source = `o case Some(n) && first;${filler}o case None && last;`;
  const { code, map } = compileCleanly(source);
  const endOf = (text) => {
    const lines = text.slice(0, text.indexOf("last")).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  expect(originalPositionFor(new TraceMap(map), endOf(code))).toMatchObject(endOf(source));
});
