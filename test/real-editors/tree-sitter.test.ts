import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { beforeAll, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { fencesOf, PAGES, ROOT } from "../docs/pages.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { builtParser, GRAMMAR, program } from "./support/programs.ts";

let parser;
beforeAll(() => {
  parser = builtParser();
});

/** Runs a command of tree-sitter's on each text. */
function treeSitter([command, ...args], texts) {
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.tsx-case`, text]));
  const { path } = tempFolder(files);
  const { stdout, stderr } = spawnSync(
    program("TREE_SITTER"),
    [command, "--lib-path", parser, "--lang-name", "tsx_case", ...args, ...Object.keys(files)],
    { cwd: path, encoding: "utf8", maxBuffer: 2 ** 28, env: { ...process.env, NO_COLOR: "1" } },
  );
  expect(stdout, stderr).not.toBe("");
  return stdout;
}

/** Each text's tree, on one line with no positions or field names. */
function treesOf(texts) {
  const printed = treeSitter(["parse", "--no-ranges"], texts).replace(/^\d+\.tsx-case.*\n/gm, "");
  const trees = printed.split(/^(?=\()/m).map((tree) => tree.replace(/\w+: /g, "").replace(/\s+/g, " "));
  expect(trees).toHaveLength(texts.length);
  return trees;
}

const unparsed = (texts) => treesOf(texts).flatMap((tree, index) => (/ERROR|MISSING/.test(tree) ? texts[index] : []));
const read = (pattern) =>
  globSync(pattern, { cwd: ROOT, absolute: true, ignore: "**/node_modules" }).map((file) => readFileSync(file, "utf8"));

const compiles = (text) =>
  compile(text, { filename: "a.tsx-case" }).diagnostics.every(({ severity }) => severity !== "error");

test("it parses every example, and every sample in the docs that compiles", () => {
  const samples = PAGES.flatMap(fencesOf)
    .filter(({ info }) => info.split(" ")[0] === "tsx-case")
    .map(({ text }) => text)
    .filter(compiles);
  const examples = read("examples/**/*.tsx-case");
  expect(samples.length).toBeGreaterThan(20);
  expect(examples.length).toBeGreaterThan(10);
  expect(unparsed([...samples, ...examples])).toEqual([]);
});

test("it parses the small programs that test the language", () => {
  const programs = read("test/language/cases/*.txt")
    .flatMap((text) => text.split(/^(?:===|---) .*\n/m).slice(1))
    .filter((text) => /\b(case|for|using|enum)\b/.test(text) && compiles(text));
  expect(programs.length).toBeGreaterThan(100);
  expect(unparsed(programs)).toEqual([]);
});

const FORMS = {
  "a + b case 3": "(check_expression (binary_expression (identifier) (identifier)) (literal_pattern (number)))",
  "await p case Ok(v)": "(check_expression (await_expression",
  "x case A && y": "(binary_expression (check_expression",
  "x case A if g && h": "(guard (binary_expression",
  "x case A if g ?? h": "(guard (binary_expression",
  "x case A if g ? 1 : 2": "(ternary_expression (check_expression",
  "x case A ? (y) => 1 : f(_)": "(ternary_expression (check_expression (identifier) (name_pattern",
  "(x case A\n if g)": "(guard",
  "x case A\nif (g) f(_)": "(if_statement",
  "x case 1 | 2 as n": "(as_pattern (or_pattern",
  "x case !null[]": "(not_pattern (every_pattern",
  "x case >= a + 1 & < 10 | -Infinity": "(or_pattern (and_pattern (comparison_pattern (binary_expression",
  "x case instanceof a.B & { message }": "(and_pattern (instanceof_pattern",
  "x case /^[/)](?<a>b)/u": "(regex",
  "x case /a/.test(_)": "(predicate_pattern",
  "x case `a${Number(_) => > 0}b${c}`": "(template_hole (extractor_pattern",
  "x case `${_}` => 'a'": "(extractor_pattern (template_string",
  "x case /* why */ _?.trim() => '' as s": "(as_pattern (literal_pattern",
  "x case !isCat(_)[]": "(not_pattern (every_pattern (predicate_pattern",
  "x case is<A | B>(_)": "(predicate_pattern",
  "x case new Set(a).has(_)": "(predicate_pattern",
  "x case Some(_)": "(variant_pattern (identifier) (arguments_pattern (wildcard_pattern)))",
  "x case Op.add(a, b)": "(variant_pattern (dotted_name",
  "x case Op.add(> 0, _)": "(variant_pattern (dotted_name",
  "x case object.KEY | this.#a": "(or_pattern (name_pattern (dotted_name",
  "x case To(a, b?, ...)": "(optional_pattern (name_pattern (identifier))) (remainder_pattern)",
  "x case { a?, b?: function, c = 1, 'd': e = 2, [f]: _, default: g, ...isEmpty(_) }": "(remainder_pattern (predicate",
  "xs.filter(case string if a)": "(arguments (case_function (type_pattern) (guard",
  "export const case > a = b if c else return;":
    "(case_declaration (comparison_pattern (identifier)) (identifier) (guard",
  "let case A = b\n  else throw c": "(else_clause (throw_statement",
  "for await (const case A(b) if c of d) e;": "(for_in_statement (variant_pattern",
  "match (a) { case 1, 2 if b: c(); d case E; default: {} }": "(match_statement",
  "match (a) { case 1: do {} while (b); case 2: {} case 3: c }": "(do_statement",
  "y = match (a) { case 1: { b: 1, c }; default: throw d; } + 1": "(binary_expression (match_expression",
  "y = match (')') { case 1: do { a; b } case 2: do { c }; }": "(do_block",
  "y = <p>{match (a) { case 1: <b>it's</b>; }}</p>": "(jsx_expression (match_expression",
  "match(a); b.match(c); class D { match(e) {} }": "(program (expression_statement (call_expression (identifier)",
  "switch (a) { case 1: b\ncase 2: case 3: {} default: }":
    "(switch_case (number)) (switch_case (number) (statement_block))",
  "enum A<T> { B(T), C(d: T, e?: 1, ...f: T[]), G { h: T }, I }": "(enum_variant (property_identifier) (object_type",
  "import case type { A } from 'a'; import case * as B from 'b'": "(namespace_import",
  "[for (const a of b) for (const case C of a) if (d) (e)]": "(array_comprehension (for_clause",
  "f((for await (const [a] of b) <c />))": "(generator_comprehension",
  "using a = b; await using c = using + 1": "(await_expression (assignment_expression",
  "y = (a * b) using c.D": "(using_expression",
};

test("it reads each form as grammar.md says", () => {
  const sources = Object.keys(FORMS);
  expect.soft(unparsed(sources)).toEqual([]);
  for (const [index, tree] of treesOf(sources).entries()) {
    expect.soft(tree, sources[index]).toContain(FORMS[sources[index]]);
  }
});

test("the highlight query tells the parts of a pattern apart", () => {
  const source =
    "y = match (s) { case Rect { w, h: tall } | Shape.Dot | MAX | [_, string, ...more] if ok: (a) using V; }";
  const printed = treeSitter(["query", join(GRAMMAR, "queries/highlights.scm")], [source]);
  const captures = printed
    .split(/^\s*pattern: /m)
    .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10))
    .flatMap((match) => [...match.matchAll(/capture: \d+ - ([\w.]+),.*text: `(.*)`/g)]);
  expect(Object.fromEntries(captures.map(([, name, text]) => [text, name]))).toMatchObject({
    match: "keyword",
    case: "keyword",
    if: "keyword",
    using: "keyword",
    Rect: "constructor",
    Dot: "constructor",
    Shape: "type",
    MAX: "constant",
    w: "variable.parameter",
    h: "variable.member",
    tall: "variable.parameter",
    more: "variable.parameter",
    _: "variable.builtin",
    string: "type.builtin",
    ok: "variable",
  });
});
