import { expect, test } from "vitest";
import { commentsBetween, skipTrivia } from "../../src/parser/trivia.ts";

test.each([
  [" \t/* a */\u00a0// b\r\nc", "c"],
  ["/ 2", "/ 2"],
  [" /* never closed", "/* never closed"],
  ["// to the end", ""],
])("skipTrivia(%j) stops at %j", (source, rest) => {
  expect(source.slice(skipTrivia(source, 0))).toBe(rest);
});

test("commentsBetween finds the comments that start in the range", () => {
  const source = "/* a */ case /* // b */ ( // c\n) /* d */";
  const comments = commentsBetween(source, 7, source.indexOf(")"));
  expect(comments.map(({ start, end }) => source.slice(start, end))).toEqual(["/* // b */", "// c"]);
});
