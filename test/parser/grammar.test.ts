import { expect, test } from "vitest";
import { $, Parser } from "../../src/parser/parser.ts";
import { T } from "../../src/parser/tokens.ts";
import "../../src/parser/index.ts";

test("Chevrotain finds no ambiguity, left recursion, endless repetition or number used twice", () => {
  expect(() => $.analyse(true)).not.toThrow();
});

test("the validation does catch an ambiguous rule", () => {
  const parser = new Parser();
  parser.RULE("ambiguous", () =>
    parser.OR([{ ALT: () => parser.CONSUME(T.Comma) }, { ALT: () => parser.CONSUME1(T.Comma) }]),
  );
  expect(() => parser.analyse(true)).toThrow(/Ambiguous/);
});
