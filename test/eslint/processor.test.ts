import js from "@eslint/js";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import tsxCase from "../../src/integrations/plugins/eslint.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { eslintWith, lint, marked, only, STRICT, tseslint, UNUSED } from "./lint.ts";

const EVERY_FORM = `export enum Shape { Circle(radius: number), Rect { w: number; h: number }, Dot }
export enum Single { Only(number) }
enum Local { A(number), B }
export function area(shape: Shape, json: unknown, next: () => Local): unknown {
  const case { size: [number & > 0 as first, ...rest] } = json else return null;
  if (json case Some(n) && n > first) return rest;
  if (json case [q] | { q }) return () => q;
  while (next() case A(step) if step > 0) next();
  for (const case [item] of [json]) {
    if (item case !"a") next();
  }
  match (shape) {
    case Circle(r) if r > 1: {
      next();
    }
    default: next();
  }
  if (next() case B) return json case Some(n) ? n : [json].filter(case null);
  return 1 + match (shape) {
    case Circle(r): r ** 2;
    case Rect { w, h }: w * h;
    case Dot: 0;
  };
}
`;

describe("generated code", () => {
  test("gets no report, whatever core rules are on", async () => {
    const brokenByTheSource = ["curly", "func-style", "id-length", "no-magic-numbers", "no-ternary"];
    const rules = Object.fromEntries(brokenByTheSource.map((rule) => [rule, "off"]));
    expect(await marked(EVERY_FORM, [js.configs.all, ...STRICT.slice(1), { rules }])).toEqual([]);
  });

  test("gets no report from layout rules, which still apply to plain lines", async () => {
    const rules = {
      indent: [2, 2],
      "max-len": [2, 90],
      semi: 2,
      "no-extra-parens": 2,
      "brace-style": 2,
      "no-multi-spaces": 2,
      "no-trailing-spaces": 2,
      "eol-last": 2,
      "max-statements-per-line": 2,
      "operator-linebreak": 2,
      "keyword-spacing": 2,
      "padded-blocks": [2, "never"],
    };
    expect(await marked(`${EVERY_FORM}   area();\n`, only(rules))).toEqual(["25 indent"]);
  });

  test("gets no report for a capture that is declared after its statement", async () => {
    const text = "/** Documented. */\nexport const first = [[1]][0] case [only] ? only : 0;\n";
    expect(await marked(text, only({ "no-use-before-define": 2, "no-var": 2, "block-scoped-var": 2 }))).toEqual([]);
  });

  test("leaves the examples clean", async () => {
    const jsxFactory = { languageOptions: { parserOptions: { jsxPragma: "h" } } };
    const configs = [js.configs.recommended, ...tseslint.configs.strict, jsxFactory];
    const results = await eslintWith(configs).lintFiles("examples/**/*.tsx-case");
    expect(results.length).toBeGreaterThan(3);
    expect(results.flatMap(({ messages }) => messages)).toEqual([]);
  });
});

describe("the user's code", () => {
  const source = `export const f = (o: unknown) => match (o) {
  case Some(n) if n == 1: n as any;
  case [_]: missing case { a: 1, b: 2 };
  default: 0;
};
export enum E { A(any) }
`;
  const configs = only({ eqeqeq: 2, "no-undef": 2, "@typescript-eslint/no-explicit-any": 2 });

  test.for([
    ["LF", source],
    ["CRLF", source.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\uFEFF${source}`],
  ])("is reported once, at its place, with %s", async ([, text]) => {
    expect(await marked(text, configs)).toEqual([
      "2 eqeqeq ==",
      "2 @typescript-eslint/no-explicit-any any",
      "3 no-undef missing",
      "6 @typescript-eslint/no-explicit-any any",
    ]);
  });

  test("is reported when the node holds a form", async () => {
    expect(await marked("export const a = 1;\n[a case 1];\n")).toEqual([
      "2 @typescript-eslint/no-unused-expressions [a case 1];",
    ]);
  });

  test("no-shadow names the other place in the source", async () => {
    const text = "export function f(o) { if (o case [a]) return (b) => [a, (b) => b]; }";
    const { messages } = await lint(text, only({ "no-shadow": 2 }));
    expect(messages.map(({ message }) => message)).toEqual([
      `'b' is already declared in the upper scope on line 1 column ${text.indexOf("(b)") + 2}.`,
    ]);
  });

  test("an enum is reported only if nothing uses it", async () => {
    const text = "enum Idle { A(number) }\nenum Typed { A(number) }\nexport type T = Typed;\n";
    expect(await marked(text)).toEqual([`1 ${UNUSED} Idle`]);
  });
});

describe("an unused capture", () => {
  test("is reported at the capture and by its name, in every form", async () => {
    const text = `export function f(o: unknown, list: unknown[]) {
  const case [a, _b] = o else return;
  if (o case Some(c)) return;
  for (const case [d] of list) f(o, list);
  list.filter(case [e]);
  match (o) { case Some(g): return; default: f(o, list); }
  return 1 + match (o) {
    case Some(h): 0;
    case Ok(h): h;
    case Err(h): 0;
  };
}
`;
    const expected = ["2 a", "3 c", "4 d", "5 e", "6 g", "8 h", "10 h"];
    expect(await marked(text)).toEqual(expected.map((item) => item.replace(" ", ` ${UNUSED} `)));
    const { messages } = await lint(text);
    expect(messages.map(({ line, message }) => `${line} ${/^'(.*?)'/.exec(message)[1]}`)).toEqual(expected);
  });
});

describe("fixes", () => {
  const fixed = async (text: string, rules) => (await lint(text, only(rules), { fix: true })).output ?? text;

  test.for(["", "\uFEFF"])("apply to the user's text, after %j", async (mark) => {
    const text = `${mark}export const f = (o) => match (o) {\r\n  case [a] if !!a: a["b"];\r\n  default: 0;\r\n};\r\n`;
    expect(await fixed(text, { "dot-notation": 2 })).toBe(text.replace('a["b"]', "a.b"));
  });

  test("are left out if they cover generated text, and the report stays", async () => {
    const text = "export const f = (o) => { return [o case [1]]; };\n";
    const { messages } = await lint(text, only({ "arrow-body-style": 2 }));
    expect(messages.map(({ ruleId, fix }) => ({ ruleId, fix }))).toEqual([{ ruleId: "arrow-body-style" }]);
  });

  test("never break a form", async () => {
    const text = "export function f(o) {\n  match (o) {\n    case 1: return;\n    default: f(1);\n  }\n}\n";
    expect(compile(await fixed(text, { "no-useless-return": 2 }), { filename: "a" }).diagnostics).toEqual([]);
  });

  test("leave the label that a `break` in an arm needs", async () => {
    const text = "scan: for (const v of [1]) {\n  match (v) {\n    case 1: break scan;\n    default: f();\n  }\n}\n";
    expect(await marked(text, only({ "no-extra-label": 2 }))).toEqual([]);
  });

  test("a suggestion edits the source", async () => {
    const text = "export const f = (o) => o case [a] && a == o;\n";
    const [{ suggestions }] = (await lint(text, only({ eqeqeq: 2 }))).messages;
    const start = text.indexOf("==");
    expect(suggestions.map(({ fix }) => fix)).toEqual([{ range: [start, start + 2], text: "===" }]);
  });
});

describe("disable comments", () => {
  test("silence arms, and captures that are declared on a later line", async () => {
    const text = `export function f(o: unknown) {
  const case {
    // eslint-disable-next-line ${UNUSED} -- for later
    a,
    b, // eslint-disable-line
    c,
  } = o else return;
  return match (o) {
    // eslint-disable-next-line ${UNUSED}
    case Some(n): 0;
    default: 0 as any; // eslint-disable-line @typescript-eslint/no-explicit-any
  };
}
`;
    expect(await marked(text)).toEqual([`6 ${UNUSED} c`]);
    expect((await lint(text)).suppressedMessages.map(({ line }) => line)).toEqual([4, 5, 10, 11]);
  });

  test("an unused one is reported at its place, and can be removed", async () => {
    const text = "export const f = (o: unknown) => o case [1]; // eslint-disable-line no-debugger\n";
    expect((await lint(text)).messages).toMatchObject([{ ruleId: null, line: 1, column: text.indexOf("//") + 1 }]);
    expect((await lint(text, STRICT, { fix: true })).output.trim()).toBe(text.slice(0, text.indexOf(" //")));
  });
});

describe("the compiler's diagnostics", () => {
  test("a syntax error stands alone", async () => {
    const text = "debugger;\nconst a = match (b) { case 1 2; };\n";
    const [{ code, line, column }] = compile(text, { filename: "a" }).diagnostics;
    expect((await lint(text)).messages).toMatchObject([{ ruleId: code, fatal: true, line, column }]);
  });

  test("others come with their hints, beside the rules' reports", async () => {
    const text = "export const f = (o: unknown) => o case n;\ndebugger;\n";
    const [{ code, message, hint, column }] = compile(text, { filename: "a" }).diagnostics;
    const { messages } = await lint(text, only({ "no-debugger": 2 }));
    expect(messages).toMatchObject([
      { ruleId: code, message: `${message} ${hint}`, column },
      { ruleId: "no-debugger" },
    ]);
  });
});

describe("configuration", () => {
  const inPackage = (tsxCase) => ({ cwd: tempFolder({ "package.json": JSON.stringify({ tsxCase }) }).path });

  test("options come from package.json", async () => {
    const configs = only({ "no-debugger": 2 });
    const text = "export enum E { A { type: string } }\n";
    expect((await lint(text, configs, inPackage({}))).messages).toEqual([]);
    expect((await lint(text, configs, inPackage({ tag: "type" }))).messages).toMatchObject([
      { ruleId: expect.stringMatching(/^tsx-case2/) },
    ]);
  });

  test("a bad option is a message", async () => {
    expect((await lint("", STRICT, inPackage({ tga: "type" }))).messages).toMatchObject([
      { fatal: true, line: 1, message: expect.stringMatching(/^Unknown option "tga".* The options are/) },
    ]);
  });

  test("without a TypeScript parser the file does not pass as clean", async () => {
    expect((await lint("export enum E { A(number) }\n", [])).messages).toMatchObject([{ fatal: true, line: 1 }]);
  });

  test.for([{ processor: tsxCase }, { plugins: { own: tsxCase }, processor: "own/tsx-case" }])(
    "the processor can be named directly (%#)",
    async (entry) => {
      const overrideConfig = [...STRICT, { files: ["**/*.tsx-case"], ...entry }];
      const { messages } = await lint("if (1 case 1) debugger;\n", [], { overrideConfig });
      expect(messages).toMatchObject([{ ruleId: "no-debugger", column: 15 }]);
    },
  );
});
