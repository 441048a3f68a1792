import { expect, test } from "vitest";
import { fencesOf } from "../docs/pages.ts";
import { format, formatStably, meaningOf, STYLES } from "./format.ts";

const long = (letter) => letter.repeat(30);

test.each([
  ["import case {A,type B} from 'm'", 'import case { A, type B } from "m";'],
  [
    "import case * as M from 'm';x case M.add(a,1|2 as b)",
    'import case * as M from "m";\nx case M.add(a, 1 | 2 as b);',
  ],
  ["export enum E<T>{A(a:T,b?:1),B{w:1},C}", "export enum E<T> {\n  A(a: T, b?: 1),\n  B { w: 1 },\n  C,\n}"],
  ["a=match(s){case R{w,h}if w>0:w*h}", "a = match (s) {\n  case R { w, h } if w > 0: w * h;\n};"],
  ["a.map(s=>match(s){default:do{'x'}})", 'a.map((s) => match (s) {\n  default: do {\n    "x";\n  }\n});'],
  [
    "match(s){case A:;case B:f();g()\n\ndefault:h()}",
    "match (s) {\n  case A: {}\n  case B:\n    f();\n    g();\n\n  default: h();\n}",
  ],
  ["const case{'a':0XF=1,b?,...c}=d if e else throw f", "const case { a: 0xf = 1, b?, ...c } = d if e else throw f;"],
  ["for(let case`/${a}`if a of b);", "for (let case `/${a}` if a of b);"],
  ["a=[for(const b of c)if(b)(b+1)using T]", "a = [for (const b of c) if (b) (b + 1) using T];"],
  ["a=b&&c case D if e||f", "a = b && (c case D if e || f);"],
  [
    `a case "${long("a")}"|"${long("b")}"|"${long("c")}"`,
    `a case "${long("a")}"\n  | "${long("b")}"\n  | "${long("c")}";`,
  ],
  [
    `if(${long("a")} case ${long("B")} if ${long("c")});`,
    `if (\n  ${long("a")} case ${long("B")}\n    if ${long("c")}\n);`,
  ],
  [
    "a=match(s){\n// prettier-ignore\ncase  A:  1;\ncase  B:  2}",
    "a = match (s) {\n  // prettier-ignore\n  case  A:  1;\n  case B: 2;\n};",
  ],
  ["a=match(s){case  A: // prettier-ignore\n[1,2]}", "a = match (s) {\n  case A: // prettier-ignore\n    [1,2];\n};"],
  ["// prettier-ignore\nconst  case  A = b;\nf( )", "// prettier-ignore\nconst  case  A = b;\nf();"],
  ["a=<T>(b:T)=>b", "a = <T>(b: T) => b;"],
  ["a=<T,>(b:T)=>b", "a = <T,>(b: T) => b;"],
])("%s is laid out", async (source, expected) => {
  expect(await formatStably(source)).toBe(`${expected}\n`);
});

test.each([
  [
    { semi: false },
    "const case A=b;(c+d)using T;[for(e of f)e].g()",
    "const case A = b\n;(c + d) using T\n;[for (e of f) e].g()\n",
  ],
  [{ singleQuote: true, bracketSpacing: false }, 'a case B{c:"d"}', "a case B {c: 'd'};\n"],
  [{ quoteProps: "consistent" }, 'a case {b:1,"c-d":2,e}', 'a case { "b": 1, "c-d": 2, e };\n'],
  [{ quoteProps: "preserve" }, 'a case {"b":1}', 'a case { "b": 1 };\n'],
  [{ useTabs: true, endOfLine: "crlf", trailingComma: "none" }, "enum A{B(C)}", "enum A {\r\n\tB(C)\r\n}\r\n"],
  [{ trailingComma: "es5", printWidth: 10 }, "a case B([cccccc],d)", "a case B(\n  [\n    cccccc,\n  ],\n  d\n);\n"],
  [{ insertPragma: true }, "a case B", "/** @format */\n\na case B;\n"],
])("%j applies to the forms", async (options, source, expected) => {
  expect(await formatStably(source, options)).toBe(expected);
});

test.each([
  "a = (b case C if d) && e;",
  "a = b case C if (d ? e : f);",
  "a = (b || c) case D;",
  "a = (b case C) as boolean;",
  "a = (b case C) | d;",
  "a = (!b) case true;",
  "a = b case === (c | d);",
  "a = b case ((_ > 1) => true);",
  "a = b case instanceof (c || d);",
  "a = b case (Boolean)(_) & (c.D)(_);",
  "a = (-(1) * b) using T;",
  "a = (case B) ? c : d;",
  "a = match (b) { default: (case C); };",
  "a = match ((b, c)) { default: 1; };",
  "a = new (match (b) { default: C; })();",
  "a = () => ({}) case B;",
  "a = b case C\n;(d)",
  "a = (b case C // why\n if d);",
  "a = /* prettier-ignore */ (b case C\n if d);",
  "a = (b /* one\n two */) case C;",
  "a = `${b case C if d}${match (e) { default: 1; }}`;",
  "a = (for (const b of c) await (b));",
  "(match (a) { default: b; }).c;",
  "(case A)(b);",
  "({}) case A;",
  "class A extends (match (b) { default: C; }) { d = e case F; [g] = 1; }",
  "const case true = (a case B) if c;",
  "const case true = (a && b case C) if d;",
  "export default (function () {}) case function;",
  "function f() { return (// why\n a) case B; }",
  "function* f() { return match (a) { case B: do { yield* c; 1 } default: yield; }; }",
])("%s means the same in every style", async (source) => {
  const meaning = meaningOf(source);
  expect(meaning.code).toBeDefined();
  for (const style of STYLES) expect(meaningOf(await formatStably(source, style))).toEqual(meaning);
});

test("a comment of two lines does not come between a subject and its `case`", async () => {
  const source = "a = b + (c /* one\n two */) case D;";
  expect(meaningOf(await format(source))).toEqual(meaningOf(source));
});

test("a syntax error that only TypeScript sees is reported at its place in the source", async () => {
  await expect(format("a case B;\nc = (-d ** 2) using T;")).rejects.toThrow(/exponentiation.* \(2:6\)/);
});

test("the sample on the page is formatted", async () => {
  const { text } = fencesOf("docs/formatting.md").find(({ info }) => info === "tsx-case");
  expect(await format(text)).toBe(text);
});
