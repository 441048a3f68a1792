import { expect, test } from "vitest";
import { rule, rules } from "../../src/parser/engine.ts";
import { analyseGrammar } from "../../src/parser/recorder.ts";
import { T } from "../../src/parser/tokens.ts";
import "../../src/parser/index.ts";

test("Chevrotain finds no ambiguity, left recursion or endless repetition", () => {
  expect(() => analyseGrammar(true)).not.toThrow();
});

test("the validation does catch an ambiguous rule", () => {
  rule("ambiguous", ($) => () => $.OR(0, "a comma", [() => $.CONSUME(T.Comma), () => $.CONSUME(T.Comma)]));
  try {
    expect(() => analyseGrammar(true)).toThrow(/Ambiguous/);
  } finally {
    rules.pop();
  }
});
