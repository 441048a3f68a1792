import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { mappedProject, startServer } from "../support/language-server.ts";

const SHAPE = `export enum Shape {
  /** Round. */
  Circle(radius: number),
  Rect { width: number; height: number },
  Dot,
}
export const unit = 1;`;
const USER = 'import { Shape, unit } from "./shape.tsx-case";\nexport const made = Shape.Circle(unit);';
const HEAD =
  'import { Shape } from "./shape.tsx-case";\ndeclare const s: Shape, t: Shape, user: { name: string; age: number };\n';

let project;
let server;
beforeAll(async () => {
  project = mappedProject({
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, types: [] },
      contentMappers: [{ package: "tsx-case" }],
    }),
    "shape.tsx-case": SHAPE,
    "user.ts": USER,
    "a.tsx-case": "",
  });
  server = await startServer(project.path);
  await server.open("user.ts", USER);
  await server.open("shape.tsx-case", SHAPE);
});
afterAll(() => {
  server?.stop();
  project?.remove();
});

/** The code starts on line 3. */
async function at(code) {
  await server.open("a.tsx-case", HEAD + code);
  return server;
}

test("diagnostics: ours and TypeScript's, each once and in its place", async () => {
  await at(`export const a = s case Circle(r) && r.length;
export const b = match (s) { case Circle(_): 1; case Dot: 2; };
export const c = match (s) {
  case Smoe: 1;
  default: 2;
};
export const d = user case { nmae } && nmae;
export const e = s case [x, x] && x;`);
  expect((await server.diagnostics()).sort((a, b) => parseInt(a, 10) - parseInt(b, 10))).toEqual([
    expect.stringMatching(/^3:40 2339 Property 'length' does not exist on type 'number'/),
    expect.stringMatching(/^4:18 1360 .*missing case: Rect/),
    expect.stringMatching(/^6:8 2367 .*Smoe/),
    expect.stringMatching(/^9:30 \d+ Property 'nmae'/),
    expect.stringMatching(/^10:29 \D*2005 `x` is captured twice/),
  ]);
});

test.each([
  ["if (s case Circle(‸r)) r;", "const r: number"],
  ["s case Circle(‸r) && r;", "r: number"],
  ["s case Circle(r) if ‸r > 0;", "r: number"],
  ["user case { ‸name } && name;", "name: string"],
  ["[1] case [‸first] && first;", "first: number"],
  ["(r: string) => s case Circle(‸r) ? r : 0;", ": number"],
  ["s case Circle(r) && (() => ‸r);", "r: number"],
  ["const case Rect { width: ‸w } = s; w;", "const w: number"],
  ["match (‸s) { case Dot: {} default: {} }", "const s: Shape"],
  ["Shape.‸Circle(1);", "Round."],
  ["{}\n/** Told. */\nenum E { A(number) }\n‸E.A(1);", "Told."],
  ["{}\n/** Told. */\nenum E {\n  A(number),\n}\nlet e: ‸E;", "Told."],
  ["enum E {\n  /** Told. */\n  A(number),\n}\nnamespace E { export const a = E.‸A(1); }", "Told."],
  ["{}\n/** Told. */\nexport const case Rect { width, height } = s;\n‸height;", "Told."],
  ["{}\n/** Told. */\nexport const case Rect { ‸width, height } = s;", "width: number"],
  ["{}\n/** Told. */\nfunction f() { return s case Dot; }\n‸f();", "Told."],
])("hover in %s", async (code, shown) => {
  const hover = await (await at(code)).hover();
  expect(hover).toContain(shown);
  expect(hover).not.toContain("any");
});

test.each([
  ["s case Circle(r) && ‸r;", "a.tsx-case:3:15"],
  ["if (s case Rect { width }) ‸width;", "a.tsx-case:3:19"],
  ["‸s case Dot;", "a.tsx-case:2:15"],
  ["Shape.‸Circle(1);", "shape.tsx-case:3:3"],
  ["enum E { A(number) } namespace E { export const a = E.‸A(1); }", "a.tsx-case:3:10"],
])("definition in %s", async (code, place) => expect(await (await at(code)).definition()).toContain(place));

test("references of a capture and of a subject", async () => {
  expect(await (await at("s case Circle(‸r) if r > 0 ? r : 0;")).references()).toEqual([
    "a.tsx-case:3:15",
    "a.tsx-case:3:21",
    "a.tsx-case:3:29",
  ]);
  expect(await (await at("match (‸t) { case Dot: {} case Circle(1): {} default: {} }")).references()).toEqual([
    "a.tsx-case:2:25",
    "a.tsx-case:3:8",
  ]);
});

describe("rename", () => {
  // Each § is the name, which must change everywhere, whichever one the cursor is on.
  test.each([
    "if (s case Circle(§)) § + §;",
    "s case Circle(§) if § > 0 ? § : 0;",
    "s case Circle(§) | Rect { width: § } && §;",
    "s case Circle(§) && [1].map(() => §);",
    "s case Circle(§) if § > 0 && [1].map(() => §);",
    "if (s case Circle(§) if § > 0) { [1].map(() => §); }",
    "const a = s case Circle(§) && §, b = t case Circle(old) && old;",
    "const a = s case Circle(old) && old; const b = t case Circle(§) && §;",
    "(old: string) => [old, s case Circle(§) ? § : 0];",
    "(§: Shape) => § case Circle(r) && r && match (§) { case Dot: §; case Circle(_): 1; default: 2; };",
    "() => match (s) { case Circle(§) if § > 0: §; case Rect { width: old }: old; default: 0; };",
    "match (s) { case Circle(§) if § > 0: §; case Rect { width: old } if old > 0: old; default: {} }",
    "() => { const case Circle(§) = s if § > 0 else return; return §; };",
    "for (const case Circle(§) if § > 0 of [s]) §;",
  ])("in %s", async (code) => {
    const parts = code.split("§");
    for (let cursor = 1; cursor < parts.length; cursor++) {
      const marked = `${parts.slice(0, cursor).join("old")}‸old${parts.slice(cursor).join("old")}`;
      expect(await (await at(marked)).rename("fresh"), marked).toEqual({ "a.tsx-case": HEAD + parts.join("fresh") });
    }
  });

  test.each(["if (user case { name }) ‸name;", "user case { name } && ‸name;", "user case { ‸name } && name;"])(
    "keeps the key in %s",
    async (code) => {
      const renamed = code.replace("‸", "").replace("{ name }", "{ name: who }").replace("name;", "who;");
      expect(await (await at(code)).rename("who")).toEqual({ "a.tsx-case": HEAD + renamed });
    },
  );

  test("of a field, in patterns of both forms", async () => {
    const code = "user case { name } && name; if (user case { name: n }) n; user.‸name;";
    expect((await (await at(code)).rename("label"))["a.tsx-case"]).toContain(
      "user case { label: name } && name; if (user case { label: n }) n; user.label;",
    );
  });

  test("across files", async () => {
    await at('import { unit } from "./shape.tsx-case";\ns case Circle(=== unit);');
    await server.open("shape.tsx-case", SHAPE.replace("unit", "‸unit"));
    const renamed = await server.rename("one");
    expect(Object.keys(renamed).sort()).toEqual(["a.tsx-case", "shape.tsx-case", "user.ts"]);
    expect(Object.values(renamed).join()).not.toContain("unit");
    expect(renamed["a.tsx-case"]).toContain("Circle(=== one)");
  });
});

test.each([
  ["s case C‸;", "Circle"],
  ["s case Ci‸;", "Circle"],
  ["s case ‸;", "Rect"],
  ["() => match (s) { case Dot: 1; case Re‸: 2; };", "Rect"],
  ["match (s) {\n  case Dot: {}\n  case ‸\n}", "Circle"],
  ["user case { na‸ };", "name"],
  ["user case { ‸ };", "age"],
  ["user case {‸};", "age"],
  ["s case { wi‸ };", "width"],
  ["s case Rect { width, ‸ };", "height"],
  ["s case Rect { w‸: 1 };", "width"],
  ["s case Circle(r) && r.‸", "toFixed"],
  ["if (s case Circle(r) && r.‸) {}", "toFixed"],
  ["() => match (s) {\n  case Circle(r): r.‸\n  case Dot: 0;\n};", "toFixed"],
])("completion in %j", async (code, label) => expect(await (await at(code)).completions()).toContain(label));

test.each([
  "const a = s case Circle(r) && r.",
  "const a = s case Circle(r",
  "const a = f(s case Circle(r), [1",
  "function f() { if (s case Dot) {",
  "const a = match (s) {\n  case Circle(r)\n};",
  "const a = match (s) {\n  case Circle(r):\n};",
  "const a = s case { @ # };",
])("the rest of a file still answers after %j", async (broken) => {
  const rest = "\nconst b = t case Circle(size) && ";
  expect(await (await at(`${broken}${rest}‸size;`)).hover()).toContain("size: number");
  expect(await server.diagnostics()).not.toEqual([]);
  expect(await (await at(`${broken}${rest}size.‸;`)).completions()).toContain("toFixed");
});
