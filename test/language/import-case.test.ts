/** What `import case` reads, what it comes out as, and the line that is offered for it. `cases/imports.txt` has programs. */
import { basename } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findImportCase } from "../../src/analyze/imports/suggestions.ts";
import { compile } from "../../src/index.ts";
import { buildProject, VERSIONS, writeSources } from "../support/programs.ts";

const MODEL = `export type Shape = { type: "Circle"; radius: number } | { type: "Dot" };
export interface Box { kind: "Box"; shape: Shape; tool: import("./tool").Tool }
export enum State { Idle, Busy }
export const draw = (): Shape => ({ type: "Dot" });
export default class Pen {}`;

const readerOf = (files) => (path) => (path in files ? { path, text: files[path] } : undefined);
const build = (source, files = { m: MODEL }) =>
  compile(source, { filename: "a.tsx-case", readModule: readerOf(files) });
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test.for([
  'import case { Shape, type Box as B } from "m";',
  'import case type { Shape } from "m"',
  'import case Pen, { State } from "m" with { a: "b" };',
  'import case type Pen from "m";',
  'import case * as model from "m";',
  'import case model = require("m");',
  'import /* a */ case /* b */\n{\n  Shape,\n} from "m";',
])("%s comes out without `case`", (source) => {
  expect(build(source)).toMatchObject({ code: source.replace("case ", ""), diagnostics: [], dependencies: ["m"] });
});

test.for([
  'import case "m";',
  "import case a = b.c;",
  'namespace N { import case { Shape } from "m"; }',
  "import case",
])("%s is a syntax error", (source) => {
  expect(codesOf(build(source)).at(-1)).toMatch(/^tsx-case1/);
});

test("a file with errors still lists what it read", () => {
  const result = build('import case { Nope } from "m";\nlet a = ;');
  expect(codesOf(result)).toEqual(["tsx-case2203", "tsx-case1001"]);
  expect(result.dependencies).toEqual(["m"]);
});

test("a module is read only when a name leads into it", () => {
  const files = {
    index: 'export * as other from "other";\nexport * from "m";\nexport * from "other";',
    m: MODEL,
    other: "",
  };
  expect(build('import case { Shape } from "index";\nx case Dot;', files).dependencies).toEqual(["index", "m"]);
});

test("one namespace of a large package takes few of its files", () => {
  const { readModule, remove } = writeSources({});
  onTestFinished(remove);
  const source = 'import case { Option } from "effect";\nx case Some(n) && n;';
  const { dependencies, diagnostics } = compile(source, { filename: "a.tsx-case", readModule });
  expect(diagnostics).toEqual([]);
  expect(dependencies.map((path) => basename(path))).toContain("Option.d.ts");
  expect(dependencies.length).toBeLessThan(10);
});

test("a union of a thousand interfaces is read whole", () => {
  const names = Array.from({ length: 1000 }, (_, index) => `A${index}`);
  const parts = names.map((name) => `interface ${name} { type: "${name}" }`);
  const m = `${parts.join("\n")}\nexport type All = (${names.join(" | ")}) & { id: number };`;
  expect(build('import case { All } from "m";\n(a: All) => a case A999;', { m }).code).toContain('a?.type === "A999"');
});

test.for([
  ["{ type Shape }", "(s: Shape) => match (s) { case Circle(r): r; case Dot: 0; }"],
  ["{ type Box, type Shape }", "(b: Box) => b.shape case Circle(r) && r"],
  ["* as m", "(s: m.Shape | null) => s case m.Shape.Dot"],
  ["{ State as S }", "(s: S) => match (s) { case Idle: 0; case S.Busy: 1; }"],
])("with %s, tsc is asked to verify nothing of %s", ([names, code]) => {
  const result = build(`import case ${names} from "m";\nexport const f = ${code};`);
  expect(result.diagnostics).toEqual([]);
  expect(result.code).not.toMatch(/\$(?:tagged|Tag|DeclaredKey|Layout|NotVariant|NotMember|Walk)\b/);
});

test("an enum whose members are compared needs no other mention", () => {
  expect(build('import case { State } from "m";\nx case Idle | State.Busy;').code).not.toContain("$matched");
});

test("an import that only patterns use counts as used, and one that nothing uses does not", async () => {
  const project = buildProject({
    "m.ts": MODEL.replace(/; tool.*/, " }").replace(/export enum.*/, ""),
    "op.tsx-case": "export enum Op<T> { neg(T) }",
    "used.tsx-case": `import case { draw, type Shape } from "./m.js";
import case * as model from "./m.js";
import case { Op } from "./op.tsx-case";
console.log(draw() case Dot, (1 as unknown) case model.Box | Op.neg(_));`,
    "unused.tsx-case": 'import case { draw, type Box } from "./m.js";\nconsole.log(draw() case { type: "Dot" });',
  });
  onTestFinished(project.remove);
  for (const version of VERSIONS) {
    expect(await project.typeCheck(version)).toMatchObject([
      { file: "unused", message: expect.stringContaining("'Box'") },
    ]);
  }
  expect((await project.run("used")).stdout).toBe("true false\n");
});

test.for([
  ['import type { Box, Shape as S } from "m";', "Dot", 'import case type { Shape as S } from "m";'],
  ['import type { State } from "m";', "Idle", 'import case { State } from "m";'],
  ['import * as model from "m";', "Dot", 'import case * as model from "m";'],
  ['import "gone";\nimport { draw } from "m";', "Circle", 'import case type { Shape } from "m";'],
  ['import { draw } from "m";', "Square", null],
])("after %s, the line for %s is %s", ([source, variant, line]) => {
  const settings = { filename: "a.tsx-case", tag: "kind", readModule: readerOf({ m: MODEL }) };
  expect(findImportCase(source, variant, settings)).toBe(line);
});
