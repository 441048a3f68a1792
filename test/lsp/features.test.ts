import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../docs/pages.ts";
import { startEditor } from "./editor.ts";

// Each § is a use of the variant `Circle` of `Shape`.
const MARKED = {
  "shape.tsx-case": `export enum Shape {
  /** Round. */
  §(radius: number),
  Rect { w: number; h: number },
  Dot,
}
export const isRound = (s: Shape) => s case §;
`,
  "closed.tsx-case": `import case { Shape } from "./shape.js";
export const a = (s: Shape) => match (s) { case Dot: 0; case Shape.§(r): r; case Rect { w }: w; };
export const b = (p: { s: Shape }) => p case { s: §(1) } || p.s case { kind: "§" };
export const c = (u: unknown) => u case §(_);
`,
  "plain.ts": `import { Shape } from "./shape.js";
export const made = [Shape.§(1), Shape.Rect({ w: 1, h: 2 })];
export const literal: Shape = { kind: "§", value: 1 };
export function f(s: Shape) { switch (s.kind) { case "§": return "Circle"; } return s.kind !== "Dot"; }
export type Round = Extract<Shape, { kind: "§" }>;
`,
};
const spelt = (name) =>
  Object.fromEntries(Object.entries(MARKED).map(([file, text]) => [file, text.replaceAll("§", name)]));
const FILES = {
  ...spelt("Circle"),
  "package.json": '{ "type": "module" }',
  "tsconfig.json":
    '// Mine.\n{ "compilerOptions": { "strict": true, "types": [], "module": "nodenext", "lib": ["es2022"] } }',
  "other.tsx-case": "export enum Other { Circle(string), None }\nexport const o = (x: Other) => x case Circle(_);\n",
  "util.ts": `export const unit = 1, spare = 2;
export const twice = (first: number, second?: boolean) => first * 2;
export type Job = { state: "Done"; output: string } | { state: "Failed"; code: number; log: string };
export type Option<T> = { kind: "Some"; value: T } | { kind: "None" };
export enum State { Idle, Busy }
`,
  "a.tsx-case": "",
};
const HEAD = 'import type { Shape } from "./shape.tsx-case";\ndeclare const s: Shape, x: any;\n';
const ALL = { enabled: true };

let editor;
beforeAll(async () => {
  const textDocument = {
    diagnostic: {},
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  };
  const workspace = {
    configuration: true,
    diagnostics: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  };
  const inlayHints = { parameterNames: { enabled: "all" }, variableTypes: ALL, functionLikeReturnTypes: ALL };
  editor = await startEditor(FILES, { textDocument, workspace }, { settings: { inlayHints } });
});
afterAll(() => editor?.stop());

async function at(code, head = HEAD) {
  await editor.open("a.tsx-case", head + code);
  return editor;
}

describe("diagnostics", () => {
  test("are ours, warnings too, and tsc's in the words of check", async () => {
    await at("export const a = match (s) { case Dot: 1; case Circle(r): r.length; };\nexport const b = s case y;");
    expect(await editor.messages()).toEqual([
      "This match is not exhaustive: it is missing `Rect`.\nAdd an arm for it, or `default:`.",
      "Property 'length' does not exist on type 'number'.",
      expect.stringContaining("This always matches"),
    ]);
  });

  test.each(["plain.ts", "closed.tsx-case"])("are none in %s, which imports ./shape.js", async (name) => {
    await editor.open(name);
    expect(await editor.messages()).toEqual([]);
  });

  test("grey out only the shorthand captures that are unused", async () => {
    await at("export const a = [x, s case Rect { w, h } && w];");
    expect((await editor.diagnostics()).map(({ message }) => message)).toEqual([expect.stringContaining("'h'")]);
  });

  test("follow an unsaved declaration through import case", async () => {
    const use = () =>
      at(
        "export const a = (j: Job) => j case Done(text) && text.length;",
        'import case { type Job } from "./util.js";\n',
      );
    expect(await (await use()).messages()).toEqual([]);
    editor.asked.length = 0;
    await editor.open("util.ts", FILES["util.ts"].replace("output: string", "result: number"));
    expect(await (await use()).messages()).toEqual(["Property 'length' does not exist on type 'number'."]);
    await expect.poll(() => editor.asked, { timeout: 30_000 }).toContain("workspace/diagnostic/refresh");
    await editor.open("util.ts");
  });
});

describe("quick fixes", () => {
  const TODO = 'throw new Error("Not implemented");';
  const many = Array.from({ length: 30 }, (_, index) => `Variant${index}`);
  test.each([
    [
      "export const a = match (s) {\n  case Dot: 1; // One.\n};",
      `// One.\n  case Circle(radius): ${TODO}\n  case Rect { w, h }: ${TODO}\n};`,
    ],
    ["match (s) { case Dot: {} case Rect: {} }", `{} case Circle(radius): ${TODO} }`],
    [
      "export const a = (b: boolean, c: boolean) => match ([b, c]) { case [true, _]: 1; case [_, true]: 2; };",
      "case [false, false]:",
    ],
    ['export const a = (b: "x" | "y" | null) => match (b) { case "x": 1; };', "case null:"],
    [`enum Big { A(number), ${many} }\nexport const a = (b: Big) => match (b) { case A: 1; };`, "case Variant29:"],
  ])("add the missing arms to %j", async (code, added) => {
    const fixed = (await (await at(code)).actions())["Add the missing arms"];
    expect(fixed).toContain(added);
    expect(await (await at(fixed, "")).messages()).toEqual([]);
  });

  test("add import case", async () => {
    await at("export const a = (j: Job) => j case Done(text) && text;", 'import type { Job } from "./util.js";\n');
    const fixed = (await editor.actions())["Add `import case` for `Job`"];
    expect(fixed).toMatch(/^import case type { Job } from ".\/util.js";\nexport/);
    expect(await (await at(fixed, "")).messages()).toEqual([]);
  });

  test("do what a hint says", async () => {
    expect(await (await at("!x case None;")).actions(["quickfix"])).toEqual({
      "Negate the check": `${HEAD}!(x case None);`,
      "Negate the pattern": `${HEAD}x case !None;`,
    });
  });
});

describe("a variant", () => {
  test.each([
    "s case ‸Circle(r) && r;",
    "match (s) { case Dot: {} case ‸Circle(1): {} default: {} }",
    "() => match (s) { case Dot: 0; case Rect: 1; case ‸Circle: 2; };",
    "(p: { q: Shape[] }) => p case { q: [Dot | ‸Circle] };",
    "[s].filter(case ‸Circle);",
    "for (const case ‸Circle(r) of [s]) r;",
  ])("has a hover and a definition in %s", async (code) => {
    expect((await (await at(code)).ask("hover")).contents.value).toBe(
      "(variant) Shape.Circle(radius: number)\n\nRound.",
    );
    expect(await editor.places("definition")).toEqual(["shape.tsx-case:3 Circle"]);
  });

  test("of a plain union or enum is found too", async () => {
    const head = 'import case { type Option, State } from "./util.js";\n';
    await at("(o: Option<Option<1>>) => o case Some(‸None);", head);
    expect(await editor.places("definition")).toEqual(["util.ts:4 None"]);
    expect((await editor.rename("Nothing"))["util.ts"]).toContain('{ kind: "Nothing" }');
    await at("(o: State) => o case ‸Idle;", head);
    expect(await editor.places("definition")).toEqual(["util.ts:5 Idle"]);
    expect((await editor.rename("Calm"))["a.tsx-case"]).toContain("o case Calm;");
  });

  test("is renamed everywhere from any use, and its namesake nowhere", async () => {
    await at("s case Circle;");
    const renamed = { ...spelt("Disc"), "a.tsx-case": `${HEAD}s case Disc;` };
    for (const [name, text] of Object.entries(MARKED)) {
      for (const { index } of text.matchAll(/§/g)) {
        await editor.open(name, `${text.slice(0, index)}‸${text.slice(index)}`.replaceAll("§", "Circle"));
        expect(await editor.rename("Disc"), text.slice(index - 20, index + 9)).toEqual(renamed);
      }
    }
    expect(await editor.places("references")).toHaveLength(11);
    await expect(editor.rename("disc")).rejects.toThrow("capital letter");
    await expect(editor.rename("Dot")).rejects.toThrow("already has");
  });

  test.each([
    "enum E {\n  /** Told. */\n  ‸§(number),\n}\nnamespace E { export const a = E.§(1); }\nE.a case E.§(_);",
    'class A { readonly kind = "§"; }\nclass B { readonly kind = "B"; }\n(v: A | B) => v case ‸§;',
    "enum E<T> { §(T), B, C, D, F, G }\n<T extends E<1>>(e: T, f: E<E<1>>) => [e case ‸§, match (f) { case B: 1; case C: 1; case D: 1; case F: 1; case §(§(_)): 1; case §(_) | G: 1; }];",
    'enum E { ‸§(1), B }\n(e: E) => [match ([e, e]) { case [§, B]: 1; case [B, §]: 2; default: 3; }, match (e) { case { kind: "B" }: 1; case { kind: "§" }: 2; }];',
    'enum E { ‸§(1), B }\n({ kind }: E) => kind === "§";\nconst { §: a } = E, c = [E["§"]];',
  ])("is renamed in %j", async (code) => {
    const renamed = await (await at(code.replaceAll("§", "Old"))).rename("New");
    expect(renamed).toEqual({ "a.tsx-case": HEAD + code.replace("‸", "").replaceAll("§", "New") });
  });

  test("has its enum and its fields renamed everywhere", async () => {
    await at("");
    await editor.open("shape.tsx-case", FILES["shape.tsx-case"].replace("Shape", "‸Shape"));
    const renamed = await editor.rename("Form");
    for (const name of Object.keys(MARKED)) expect(renamed[name]).toBe(FILES[name].replaceAll("Shape", "Form"));
    await editor.open("plain.ts", FILES["plain.ts"].replace("w: 1", "‸w: 1"));
    expect(await editor.rename("width")).toEqual({
      "plain.ts": FILES["plain.ts"].replace("w: 1", "width: 1"),
      "shape.tsx-case": FILES["shape.tsx-case"].replace("w:", "width:"),
      "closed.tsx-case": FILES["closed.tsx-case"].replace("{ w }", "{ width: w }"),
    });
  });

  test.each([
    ["match (s) {\n  case Dot: {}\n  case ‸\n}", ["Circle(#{1:radius})", "Rect { #{1:w}, #{2:h} }"]],
    ["x(match (s) {\n  case Circle(1): 1;\n  case Rect { w }: w;\n  case ‸\n});", ["Circle(#{1:radius})", "Dot"]],
    ["x(match (s) { case ‸ });", ["Circle(#{1:radius})", "Rect { #{1:w}, #{2:h} }", "Dot"]],
    ["s case Dot | R‸;", ["Circle(#{1:radius})", "Rect { #{1:w}, #{2:h} }"]],
    ["s case Ci‸(r);", ["Circle", "Rect", "Dot"]],
  ])("is completed in %j", async (code, texts) => {
    const { items } = await (await at(code)).ask("completion");
    expect(items.map((item) => (item.textEdit?.newText ?? item.label).replaceAll("$", "#"))).toEqual(texts);
  });
});

test("no generated name shows, wherever the cursor is", async () => {
  const code = `import { twice } from "./util.js";
enum E {
  /** Told. */
  A(number),
}
export const a = (r: string) => twice(1, x() case Circle(r) && r > E.A(1).value) + match (x.y()) { case [n]: n; default: 0; };`;
  await at(code);
  const answers = [await editor.ask("documentSymbol"), await editor.ask("inlayHint", { range: editor.whole() })];
  answers.push(await editor.connection.sendRequest("workspace/symbol", { query: "" }));
  for (const { index } of code.matchAll(/(?<=[ (.[])[\w]/g)) {
    const lines = (HEAD + code.slice(0, index)).split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    answers.push(await editor.ask("hover", { position }), await editor.ask("signatureHelp", { position }));
  }
  expect(JSON.stringify(answers).match(/.{0,30}(?:\$|helpers).{0,30}/g)).toBeNull();
  const labels = (await (await at(code.replace("r > E", "‸r > E"))).ask("completion")).items.map(({ label }) => label);
  expect(labels).toContain("r");
  expect(labels.filter((label) => label.includes("$"))).toEqual([]);
  const help = await (await at(code.replace("x() case", "s‸ case"))).ask("signatureHelp", {
    context: { triggerKind: 1, triggerCharacter: null, isRetrigger: false },
  });
  expect([help.signatures[0].label, help.activeParameter]).toEqual([expect.stringMatching(/^twice\(/), 1]);
});

describe("an edit touches only what it means to:", () => {
  test.each([
    'import case { Shape } from "./shape.js";\n@export const b = Shape;',
    "// Licence.\n\n@enum E { A(number) }",
    '"use client";\n@enum E { A(number) }',
    'import { Shape } from "./shape.js";\n@enum E { A(Shape) }',
    "enum E { A(number) }",
    "export enum E { A(number) }",
    "/** Told. */\nexport enum E { A(number) }",
    "match (1) { default: {} }",
  ])("auto-import before %j", async (first) => {
    const marked = `${first.includes("@") ? "" : "@"}${first}\nexport const a = twice`;
    const text = marked.replace("@", "");
    const expected = (result) =>
      expect(result.replace(/^import { twice } from ".\/util.js";$/m, "@").replace(/\s/g, "")).toBe(
        marked.replace(/\s/g, ""),
      );
    const { items } = await (await at(`${text}‸`, "")).ask("completion");
    const item = await editor.connection.sendRequest(
      "completionItem/resolve",
      items.find(({ label }) => label === "twice"),
    );
    expected(editor.edited(item.additionalTextEdits));
    expected((await editor.actions(["quickfix"]))['Add import from "./util.js"']);
  });

  test("auto-import into an import case", async () => {
    const complete = async (code) => {
      const { items } = await (await at(code, "")).ask("completion");
      const item = items.find(({ label }) => label === "twice");
      return editor.edited((await editor.connection.sendRequest("completionItem/resolve", item)).additionalTextEdits);
    };
    const rest = ' } from "./util.js";\nState.Idle case Idle && twice';
    expect(await complete(`import case { State${rest}‸`)).toBe(`import case { State, twice${rest}`);
  });

  test("moving a file", async () => {
    await at("");
    const [oldUri, newUri] = ["shape", "form"].map((name) => `${editor.rootUri}/${name}.tsx-case`);
    const moved = editor.applied(
      await editor.connection.sendRequest("workspace/willRenameFiles", { files: [{ oldUri, newUri }] }),
    );
    expect(moved).toEqual({
      "a.tsx-case": HEAD.replace("shape", "form"),
      "closed.tsx-case": FILES["closed.tsx-case"].replace("shape.js", "form.js"),
      "plain.ts": FILES["plain.ts"].replace("shape.js", "form.js"),
    });
  });

  test("organize imports", async () => {
    const rest =
      "\n// Stays.\nexport const a = (j: Job) => j case Done(_) && twice(unit) && x case Dot;\ndeclare const x: unknown;\n";
    await at(
      rest,
      'import { unit, spare, twice } from "./util.js";\nimport case { type Job, State } from "./util.js";\nimport case { Shape } from "./shape.js";\n',
    );
    expect(Object.values(await editor.actions(["source.organizeImports"]))).toEqual([
      `import case { Shape } from "./shape.js";\nimport { twice, unit } from "./util.js";\nimport case { type Job } from "./util.js";\n${rest}`,
    ]);
  });

  test.each(["s case Rect { ‸w } && x({ w });", "s case Rect { w } && x({ ‸w });"])("rename in %s", async (code) => {
    expect(await (await at(code)).rename("n")).toEqual({ "a.tsx-case": `${HEAD}s case Rect { w: n } && x({ w: n });` });
  });
});

test("folding, outline, tokens and inlay hints know the new forms", async () => {
  await at(
    `enum E {
  A(number),
  B,
}
function f(e: E) {
  return match (e) {
    case A(n):
      g(n + 1);
    case B: 0;
  };
}
function g(size: number): number { return size; }`,
    "",
  );
  const folds = (await editor.ask("foldingRange")).map(({ startLine, endLine }) => [startLine, endLine]);
  expect(folds).toEqual([
    [0, 2],
    [4, 9],
    [5, 8],
    [6, 7],
  ]);
  const brief = ({ name, range, children }) => [
    `${name} ${range.start.line}-${range.end.line}`,
    ...children.flatMap(brief),
  ];
  expect((await editor.ask("documentSymbol")).map(brief)).toEqual([
    ["E 0-3", "A 1-1", "B 2-2"],
    ["f 4-10"],
    ["g 11-11"],
  ]);
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
  const types = (await editor.ask("semanticTokens/full")).data
    .filter((_, index) => index % 5 === 3)
    .map((type) => tokenTypes[type]);
  expect(types.slice(0, 13).join(" ")).toBe(
    "enum enumMember enumMember function parameter type keyword parameter enumMember variable function variable enumMember",
  );
  const hints = await editor.ask("inlayHint", { range: editor.whole() });
  expect(hints.map(({ label }) => label.map(({ value }) => value).join(""))).toEqual([": number", "size:"]);
});

test("a half-typed file still answers", async () => {
  await at("const a = match (s) {\n  case Circle(r)\n};\nconst b = s case ‸Rect { w } && w.");
  expect(await editor.messages()).toEqual([expect.stringContaining("Expected"), expect.stringContaining("Expected")]);
  expect(await editor.places("definition")).toEqual(["shape.tsx-case:4 Rect"]);
  expect(await editor.ask("formatting", { options: {} })).toBeNull();
});

test("formatting uses the project's Prettier, config and ignore file", async () => {
  const format = () => editor.ask("formatting", { options: { tabSize: 8, insertSpaces: true } });
  await at('const a=match(x){case A:"a";default:0;}', "");
  await expect(format()).rejects.toThrow("npm install --save-dev prettier");
  editor.write("node_modules/.keep", "");
  symlinkSync(join(ROOT, "node_modules/prettier"), join(editor.folder, "node_modules/prettier"), "junction");
  editor.write(".prettierrc", '{ "singleQuote": true, "plugins": ["tsx-case/prettier"] }');
  expect(editor.edited(await format())).toBe("const a = match (x) {\n  case A: 'a';\n  default: 0;\n};\n");
  editor.write(".prettierignore", "a.tsx-case");
  expect(await format()).toBeNull();
});
