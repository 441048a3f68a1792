import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT } from "../docs/pages.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const GRAMMARS = {
  "source.tsx": "node_modules/tm-grammars/grammars/tsx.json",
  "source.tsx-case": "editors/vscode/tsx-case.tmLanguage.json",
};

await oniguruma.loadWASM(readFileSync(join(ROOT, "node_modules/vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(read(GRAMMARS[scope])),
});
const ours = await registry.loadGrammar("source.tsx-case");
const tsx = await registry.loadGrammar("source.tsx");

function tokenize(grammar, text) {
  let stack = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex).trim(),
        scopes: scopes.slice(1),
      }))
      .filter(({ text }) => text !== "");
  });
}

const CASE = "keyword.control.case";
const GUARD = "keyword.control.conditional";
const MATCH = "keyword.control.match";
const VARIANT = "entity.name.type.variant";
const CAPTURE = "variable.other.constant.capture";
const WILDCARD = "variable.language.wildcard";
const VARIABLE = "variable.other.readwrite";
const LOOP = "keyword.control.loop";
const USING = "keyword.control.using";
const TAG = "entity.name.tag";

test.for([
  ["if (x case Some(n) if n > 0) go();", { case: CASE, Some: VARIANT, n: CAPTURE, go: "entity.name.function" }],
  [
    "f(x case [_, ...rest] if ok)",
    { _: "variable.language.wildcard", rest: CAPTURE, if: GUARD, ok: "variable.other.readwrite" },
  ],
  [
    "x case { id: number as n } | null",
    { id: "variable.object.property", number: "support.type", as: "keyword", null: "constant" },
  ],
  [
    "x case === id | LIMIT | Key.Up",
    { id: "variable.other.readwrite", LIMIT: "variable.other.constant.tsx", Key: "variable.other.object" },
  ],
  ['x case /["}]/ && y', { '/["}]/': "string.regexp", "&&": "keyword.operator.logical" }],
  ["x case instanceof Date & isOld(_)", { Date: "entity.name.type.tsx", isOld: "entity.name.function" }],
  [
    'import case type {\n  A as B,\n} from "./a.js"\ngo(x);',
    {
      case: CASE,
      type: "keyword.control.type",
      B: "variable.other.readwrite.alias",
      from: "keyword.control.from",
      go: "entity.name.function",
    },
  ],
  [
    'import case * as M from "m"; go();',
    { import: "keyword.control.import", case: CASE, M: "alias", go: "entity.name.function" },
  ],
  ["xs.filter(case Some(_))", { case: CASE, Some: VARIANT }],
  ["xs.filter(\n  case Some(_),\n)", { case: CASE, Some: VARIANT }],
  [
    "export const case Ok(n) = r else return;",
    { const: "storage.type", case: CASE, n: CAPTURE, else: "keyword.control" },
  ],
  ["for (const case Some(n) of xs) {}", { case: CASE, n: CAPTURE, of: "keyword.operator" }],
  [
    "return match (x) {\n  case A if ok: <b>hi</b>;\n  default: 2;\n};",
    { match: MATCH, case: CASE, A: VARIANT, if: GUARD, b: "entity.name.tag", default: CASE },
  ],
  ["match (x) {\n  case\n    A |\n    B: { go(); }\n}", { match: MATCH, B: VARIANT, go: "entity.name.function" }],
  ["const a = match(f(x)) { case 1: match (y) { case B: 2; }; };", { match: MATCH, B: VARIANT }],
  ["`a ${x case Some(n) ? n : 0}`", { case: CASE, Some: VARIANT }],
  ["<p>{xs.map((x) => <b>{x case Some(n) && n}</b>)}</p>", { case: CASE, n: CAPTURE }],
  [
    "enum E<T> { Line(from: T, Point), Rect { w: number }, Dot }",
    {
      T: "entity.name.type",
      Line: "variable.other.enummember",
      from: "variable.parameter",
      Point: "entity.name.type",
      number: "support.type",
      Dot: "variable.other.enummember",
    },
  ],
  [
    "const a = match (x) {\n  case A: do { const sum = f(); <b>it's {sum}</b> }\n  case B: do {\n    if (ok) 1; else 2;\n  };\n  default: 0;\n};",
    { do: LOOP, const: "storage.type", b: TAG, B: VARIANT, else: "keyword.control", default: CASE },
  ],
  ["match (x) { case { pet: isCat(_) as cat }: go(); }", { isCat: "entity.name.function", cat: CAPTURE }],
  [
    'x case ["sum", ...number[] as ns] | [...string] | [..._, Dot]',
    { number: "support.type", ns: CAPTURE, string: CAPTURE, _: WILDCARD },
  ],
  ["x case { id: number as ids }[] && go()", { ids: CAPTURE, go: "entity.name.function" }],
  [
    "const case { ttl = base * f(1, 2), mode: Fast = fallback, last } = o else return;",
    { ttl: CAPTURE, "=": "assignment", base: VARIABLE, Fast: VARIANT, fallback: VARIABLE, last: CAPTURE },
  ],
  [
    'match (x) { case `/a:${id}/${number | "}"}\\n${_}`: go(); }',
    { "/a:": "string.template", id: CAPTURE, number: "support.type", "\\n": "escape", _: WILDCARD, go: "function" },
  ],
  ["x case === `a${outer}` | `b${inner}`", { outer: VARIABLE, inner: CAPTURE }],
  [
    "const a = [for (const row of rows) for (const case Some(n) of row) if (ok) n * 2];",
    { for: LOOP, const: "storage.type", of: "keyword.operator", Some: VARIANT, if: GUARD, ok: VARIABLE },
  ],
  [
    "const a = (\n  for await (const line of lines) // why\n  if (line case [id])\n    go(id)\n);",
    { for: LOOP, await: LOOP, const: "storage.type", if: GUARD, id: CAPTURE, go: "entity.name.function" },
  ],
  ["<ul>{[for (const x of xs) if (x) <li key={x}>it's</li>]}</ul>", { for: LOOP, if: GUARD, li: TAG }],
  ["f([for (const x of xs) /'/.test(x)])", { "'": "string.regexp", test: "entity.name.function" }],
  ["const a = (b * c) using Money.exact, d = 1;", { using: USING, "Money.exact": "variable.other.object" }],
  ["(a + b) using Decimal;", { using: USING, Decimal: "variable.other.object" }],
])("%s", ([source, expected]) => {
  const tokens = tokenize(ours, source);
  for (const [word, scope] of Object.entries(expected)) {
    expect(tokens.find(({ text }) => text === word)?.scopes.at(-1), word).toContain(scope);
  }
  expect(tokenize(ours, `${source}\n;debugger`).at(-1).scopes).toEqual(["keyword.other.debugger.tsx"]);
});

test.for([
  "switch (x) {\n  case A.B: case 2: break;\n  case 3: { break; }\n  default:\n}",
  'const s = "x case A", t = `x case A`; // x case A',
  "<p case>in that case A {`x case A`}</p>",
  "const o = { a: 1, case: 2, match(x) { return x.case + s.match(/a/); } };",
  "class A {\n  match(x) {}\n  static match (x) {}\n  case() {}\n}\nfunction match (x) {}",
  "enum E { A = f(1), B = A << 1 }",
  "function f() {\n  type A = B\n  for (const [a] of b) if (a) /x/.test(a); else go()\n  for await (let c of d) {\n    if (c) break;\n  }\n}",
  "const o = { for(x) {}, if(x) {} }, s = [Symbol.for(x)];\nusing file = open();\nif (a) using in b;",
  read("node_modules/rxjs/src/internal/testing/TestScheduler.ts"),
])("plain code looks as it does in TSX (%#)", (source) => {
  expect(tokenize(ours, source)).toEqual(tokenize(tsx, source));
});

test.for(globSync(["examples/*/src/*.tsx-case", "test/libraries/**/*.tsx-case"], { cwd: ROOT }))(
  "%s leaves no construct open",
  (file) => {
    expect(tokenize(ours, `${read(file)}\ndebugger`).at(-1).scopes).toEqual(["keyword.other.debugger.tsx"]);
  },
);
