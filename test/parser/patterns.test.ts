import { describe, expect, test } from "vitest";
import { sketch } from "./sketch.ts";

function readsAs(cases: [written: string, tree: string][]): void {
  test.each(cases)("%s", (written, tree) => {
    expect(sketch(`x case ${written}`)).toBe(`Check(x, <${tree}>)`);
  });
}

describe("names", () => {
  readsAs([
    ["_", "_"],
    ["name", "$name"],
    ["_name", "$_name"],
    ["of", "$of"],
    ["any", "$any"],
    ["void", "$void"],
    ["\\u0061b", "$ab"],
    ["string", "is string"],
    ["function", "is function"],
    ["None", "None"],
    ["Été", "Été"],
    ["config.default", "config.default"],
    ["this.#limit", "this.#limit"],
  ]);
});

describe("literals", () => {
  readsAs([
    ["1_000", "number 1000"],
    ["-0x10", "number -16"],
    ["-1n", "bigint -1"],
    ["-Infinity", "number -Infinity"],
    ["NaN", "number NaN"],
    ['"a\\x41\\u{1F600}\\\nb"', "string aA😀b"],
    ["`a\r\nb`", "string a\nb"],
    ["true", "boolean true"],
    ["null", "object null"],
    ["undefined", "undefined undefined"],
    ["/[/]a\\//giu", "regex [/]a\\/ giu"],
    ["/=/", "regex = "],
  ]);
});

describe("structure", () => {
  readsAs([
    ["None()", "None()"],
    ["Option.Some(Pair(a, _,))", "Option.Some(Pair($a, _))"],
    ["Rect { w, h: 1 }", "Rect{w: $w, h: number 1}"],
    ['{ Name, object, "c-d": _, 0x10: _, if: _ }', "{Name: $Name, object: $object, c-d: _, 16: _, if: _}"],
    ["{ [key]: p, e?, f?: string, ...rest }", "{[key]: $p, e?: $e, f?: is string, ...rest}"],
    ["[a, ..., ..._, ...b]", "[$a, ..., ..., ...b]"],
    ["string[][ ]", "Every(Every(is string))"],
    ["[][]", "Every([])"],
  ]);
});

describe("operators", () => {
  readsAs([
    ["> 5", "> 5"],
    ["=== a + b", "=== Operation(a, b)"],
    [">= 0 & < max | !== y", "Or(And(>= 0, < max), !== y)"],
    ["instanceof a.B & { message }", "And(instanceof Chain(a), {message: $message})"],
    ["instanceof Error[]", "Every(instanceof Error)"],
    ["!string[] & !!A", "And(Not(Every(is string)), Not(Not(A)))"],
    ["A | B as either", "As(Or(A, B), either)"],
    ["(A as a) | (B as a)", "Or(Group(As(A, a)), Group(As(B, a)))"],
  ]);
});

describe("extractors", () => {
  readsAs([
    ['"a" + _ => "abc"', 'Extractor("a" + _, string abc)'],
    ["_ % 2 => 1", "Extractor(_ % 2, number 1)"],
    ["_ => n", "Extractor(_, $n)"],
    ["(_) => n", "Extractor((_), $n)"],
    ["!_.ok => true", "Extractor(!_.ok, boolean true)"],
    ["-_ => 1", "Extractor(-_, number 1)"],
    ["typeof _ => t", "Extractor(typeof _, $t)"],
    ["await _ => v", "Extractor(await _, $v)"],
    ["_[0] => a", "Extractor(_[0], $a)"],
    ["[_, 1] => [a, b]", "Extractor([_, 1], [$a, $b])"],
    ["Number(_) => > 0 as n", "Extractor(Number(_), As(> 0, n))"],
    ["(_ || y) => 1 | 2", "Extractor((_ || y), Or(number 1, number 2))"],
    ["f(_) => g(_) => 1", "Extractor(f(_), Extractor(g(_), number 1))"],
    ['null | (_.trim() => "")', "Or(object null, Group(Extractor(_.trim(), string )))"],
    ["Some(_.length => 1)", "Some(Extractor(_.length, number 1))"],
    ["{ a: parse<T>(_) => Ok(v), b }", "{a: Extractor(parse<T>(_), Ok($v)), b: $b}"],
  ]);
});

describe("predicates", () => {
  readsAs([
    ["Number.isInteger(_)", "Predicate(Number.isInteger(_))"],
    ["Some(_)", "Some(_)"],
    ["Some(isEmail(_))", "Some(Predicate(isEmail(_)))"],
    ['_?.startsWith("a")', 'Predicate(_?.startsWith("a"))'],
    ['String(_).startsWith("a")', 'Predicate(String(_).startsWith("a"))'],
    ["/a/.test(_)", "Predicate(/a/.test(_))"],
    ["[1, 2].includes(_)", "Predicate([1, 2].includes(_))"],
    ["is<Cat>(_)", "Predicate(is<Cat>(_))"],
    ["string & !isBlank(_)", "And(is string, Not(Predicate(isBlank(_))))"],
    ["!isEmail(_)[]", "Not(Every(Predicate(isEmail(_))))"],
  ]);
});
