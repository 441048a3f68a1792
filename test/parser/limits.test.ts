import { describe, expect, test } from "vitest";
import { DEPTH_LIMIT } from "../../src/limits.ts";
import { parse } from "../../src/parser/index.ts";

function nest([before, open, middle, close]: string[], depth: number): string {
  return `${before}${open?.repeat(depth)}${middle}${close?.repeat(depth)}`;
}

const codesOf = (source: string) => parse(source).problems.map(({ code }) => code);

// Those that backtrack would never finish at this depth if they were exponential.
describe.each([
  ["callbacks", "", "f(() => {", "", "});"],
  ["awaited callbacks", "", "p.then(async (x) => { const y = await ", "1", "; })"],
  ["arrays", "", "[", "1", "]"],
  ["objects", "x = ", "{ a: ", "1", "}"],
  ["elements", "", "<a>", "", "</a>"],
  ["type arguments", "type A = ", "B<", "C", ">"],
  ["arrow heads", "", "(a = ", "1", ") => 1"],
  ["parentheses like arrow heads", "", "(a = ", "1", ")"],
  ["conditionals like return types", "", "a ? (b) : c => ", "1", ""],
  ["variants", "x case ", "A(", "_", ")"],
  ["groups", "x case ", "(", "_.a => 1", ")"],
  ["checks in extractors", "x case ", "f(_ case ", "1", ") => 1"],
  ["matches in subjects", "x = ", "match (", "y", ") { default: 1 }"],
  ["matches in arms", "x = ", "match (y) { case A: ", "1", "}"],
  ["negations", "", "!", "a", ""],
])("nested %s", (_name, ...parts) => {
  test("parse 300 deep", () => {
    expect(codesOf(nest(parts, 300))).toEqual([]);
  });

  test("get an error past the limit", () => {
    expect(codesOf(nest(parts, 20 * DEPTH_LIMIT))).toEqual(["tsx-case1005"]);
  });
});

test("400 nested callbacks parse", () => {
  expect(codesOf(nest(["", "f(function () { return g.h((a) => {", "", "}) });"], 200))).toEqual([]);
});

test("a mistake deep in a pattern is reported as it is", () => {
  expect(codesOf(nest(["x case ", "A(", "b(c)", ")"], 200))).toEqual(["tsx-case1103"]);
});

test.each([
  ["operators", "a", " + b * c", ""],
  ["logical operators", "a", " && b || c", ""],
  ["comparisons", "a", " < b", ""],
  ["calls", "a", ".b(c)", ""],
  ["casts", "a", " as B", ""],
  ["conditionals", "", "a ? b : ", "c"],
  ["else if", "", "if (a) b; else ", "c"],
  ["conditional types", "type A = ", "B extends C ? D : ", "E"],
  ["alternatives", "x case 0", " | 1", ""],
])("a chain of %s is not depth", { tags: "long" }, (_name, before, link, after) => {
  expect(codesOf(before + link.repeat(20 * DEPTH_LIMIT) + after)).toEqual([]);
});
