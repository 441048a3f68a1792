import { expect, test } from "vitest";
import type { Diagnostic } from "../../src/diagnostics/problem.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";

/** Renders an error on the text between « and ». */
function render(marked: string, extras: Partial<Diagnostic> = {}): string[] {
  const start = marked.indexOf("«");
  const linesBefore = marked.slice(0, start).split(/\r\n|[\n\r\u2028\u2029]/);
  const diagnostic: Diagnostic = {
    severity: "error",
    code: "tsx-case1001",
    message: "Wrong.",
    start,
    end: marked.indexOf("»") - 1,
    line: linesBefore.length,
    column: (linesBefore.at(-1)?.length ?? 0) + 1,
    ...extras,
  };
  const file = { name: "a.tsx-case", text: marked.replace(/[«»]/g, "") };
  return renderDiagnostic(diagnostic, file, { colour: false }).trimEnd().split("\n");
}

const frame = (marked: string): string[] => render(marked).slice(1);

test("shows related places, then the fix", () => {
  const related = [{ message: "First here.", start: 8, end: 9, line: 1, column: 9 }];
  expect(render("v case [x,\n  «x»]", { related, hint: "Rename one:\n[x, y]" })).toEqual([
    "a.tsx-case:2:3: error tsx-case1001: Wrong.",
    "  1 | v case [x,",
    "  2 |   x]",
    "    |   ^",
    "  a.tsx-case:1:9: note: First here.",
    "  1 | v case [x,",
    "    |         ^",
    "  fix: Rename one:",
    "       [x, y]",
  ]);
});

test.each(["\n", "\r\n", "\r", "\u2028", "\u2029"])("knows the line end %j", (end) => {
  expect(frame(`zero${end}one${end}t«wo»${end}three`)).toEqual(["  2 | one", "  3 | two", "    |  ^^"]);
});

test("lines up numbers of different widths", () => {
  expect(frame(`${"\n".repeat(8)}nine\n«ten»`)).toEqual(["   9 | nine", "  10 | ten", "     | ^^^"]);
});

test("underlines a span of several lines to the end of its first", () => {
  expect(frame("a «{ b\n}»")).toEqual(["  1 | a { b", "    |   ^^^"]);
});

test("points at the end of the file", () => {
  expect(frame("call(\n«»")).toEqual(["  1 | call(", "  2 |", "    | ^"]);
});

test("keeps the underline in place after a byte-order mark, tabs and wide characters", () => {
  expect(frame('\uFEFF\t"日本😀" «x»')).toEqual(['  1 |     "日本😀" x', "    |              ^"]);
});

test("spells out control characters", () => {
  expect(frame('"\x1b[2J" «\0»')).toEqual(['  1 | "\\x1b[2J" \\x00', "    |           ^^^^"]);
});

test("cuts very long lines round the span, between whole characters", () => {
  const filler = "😀".repeat(5000);
  expect(frame(`a${filler}\n${filler} «bad»${filler}`)).toEqual([
    `  1 | a${"😀".repeat(99)}…`,
    `  2 | …${"😀".repeat(50)} bad${"😀".repeat(48)}…`,
    `    | ${" ".repeat(102)}^^^`,
  ]);
});
