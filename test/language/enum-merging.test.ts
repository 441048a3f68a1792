/** A namespace merges with a payload enum as it does with TypeScript's own. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { transformWithOxc } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { expectLinesToStay } from "../support/invariants.ts";
import { buildProject, VERSIONS } from "../support/programs.ts";

const circle = { kind: "Circle", value: 1 };

/** Each program, and what it hands to `report`. */
const PROGRAMS = {
  after: [
    `enum Shape { Circle(number), Dot }
namespace Shape { export const unit = Shape.Circle(1); }
report(Shape.unit, Object.keys(Shape));`,
    [circle, ["Circle", "Dot", "unit"]],
  ],
  several: [
    `export namespace Shape { export const unit = () => Shape.Circle(1); }
export enum Shape { Circle(number), Dot }
export namespace Shape { export type Size = number }
export namespace Shape {
  export function size(shape: Shape): Size { return match (shape) { case Shape.Circle(r): r; case Shape.Dot: 0; }; }
  export let count = 0;
  export const Origin = Shape.Dot;
}
export namespace Shape.Inner { export const dot = Shape.Dot; }
Shape.count++;
report(Shape.size(Shape.unit()), Shape.count, Shape.Inner.dot case Shape.Dot, Shape.Dot case Shape.Origin);`,
    [1, 1, true, true],
  ],
  generic: [
    `/** Maybe. */
export enum Option<T> {
  /** There. */
  Some(T),
  None,
}
export namespace Option {
  export const map = <T, U>(o: Option<T>, f: (t: T) => U): Option<U> => o case Some(t) ? Option.Some(f(t)) : Option.None;
}
// @ts-expect-error the payload has a type
Option.Some("a") satisfies Option<number>;
// @ts-expect-error builders are read-only
export const change = () => { Option.None = Option.None; };
report(Option.map(Option.Some(1), (n) => n + 1));`,
    [{ kind: "Some", value: 2 }],
  ],
  nested: [
    `export namespace A {
  export enum Shape { Circle(number), Dot }
  export namespace Shape { export const near = Shape.Circle(1); }
  type Size = number;
  /** Local. */
  enum Own {
    /** One. */
    One(Size),
  }
  namespace Own { export const one = Own.One(1); }
  export const own = Own.one;
}
export namespace A { export namespace Shape { export const far = Shape.Circle(1); } }
export namespace A.Shape { export const dotted = Shape.Circle(1); }
export namespace B { export enum Shape { Circle(number) } }
export namespace B.Shape { export const only = Shape.Circle(1); }
report(A.Shape.near, A.Shape.far, A.Shape.dotted, B.Shape.only, A.own.value);`,
    [circle, circle, circle, circle, 1],
  ],
  declared: [
    `export enum Shape { Circle(number) }
export declare namespace Shape { const later: number; }
Object.assign(Shape, { later: 2 });
declare enum Far { Away(number) }
declare namespace Far { const home: Far; }
declare namespace Outer { enum In { Side(number) } enum Alone { One(number) } namespace In { const side: In; } }
export const unused = () => [Far.Away(1), Far.home, Outer.In.Side(1), Outer.In.side, Outer.Alone.One(1)];
report(Shape.Circle(1), Shape.later);`,
    [circle, 2],
  ],
  oddNames: [
    `export enum Op { "not-found"(string), default, delete(number), __proto__(number), name, Op(number) }
export namespace Op { export const all = [Op["not-found"]("a"), Op.default, Op.delete(1), Op.__proto__(1), Op.name, Op.Op(1)]; }
report(Op.all.map(({ kind }) => kind), Object.keys(Op).length);`,
    [["not-found", "default", "delete", "__proto__", "name", "Op"], 7],
  ],
  outerNames: [
    `class Circle { r = 1; }
let Count = 0;
interface Options { outer: true }
export namespace Json { export const early = new Circle().r; }
export enum Json { String(string), Array(Json[]), Object, Circle(Circle), Count(number), With(Options) }
export namespace Json {
  export type Options = { inner: true };
  export const of = (v: unknown): Json => match (v) {
    case instanceof Circle as c: Json.Circle(c);
    case [...items]: Json.Array(items.map(of));
    default: Json.String(String(v));
  };
  export const make: typeof Circle = Circle;
  export const next = () => ({ old: Count++, Count });
  export const isText = (json: Json) => json case String(_);
  export const own = (String: number) => String;
}
report(Json.early, Json.of([1, new Json.make()]), Json.next(), Count, Json.isText(Json.With({ outer: true })), Json.own(3));`,
    [
      1,
      {
        kind: "Array",
        value: [
          { kind: "String", value: "1" },
          { kind: "Circle", value: { r: 1 } },
        ],
      },
      { old: 0, Count: 1 },
      1,
      false,
      3,
    ],
  ],
};
const NAMES = Object.keys(PROGRAMS);

function reportOf(javaScript) {
  let reported;
  runInNewContext(javaScript, { exports: {}, module: {}, report: (...values) => (reported = JSON.stringify(values)) });
  return JSON.parse(reported);
}

let project;
beforeAll(() => {
  const files = Object.fromEntries(NAMES.map((name) => [`${name}.tsx-case`, PROGRAMS[name][0]]));
  files["report.d.ts"] = "declare function report(...values: unknown[]): void;";
  const options = { erasableSyntaxOnly: false, verbatimModuleSyntax: false, declaration: true };
  project = buildProject(files, { ...options, module: "commonjs", lib: ["es2023"] });
});
afterAll(() => project?.remove());

test.each(VERSIONS)("TypeScript %s accepts them, and its CommonJS runs", async (version) => {
  expect(await project.typeCheck(version)).toEqual([]);
  for (const name of NAMES) {
    expect(reportOf(readFileSync(join(project.path, `js/${name}.js`), "utf8")), name).toEqual(PROGRAMS[name][1]);
  }
});

test("the declarations stand alone", async () => {
  await project.typeCheck();
  const read = (name) => [`${name}.d.ts`, readFileSync(join(project.path, `js/${name}.d.ts`), "utf8")];
  const user = `import { Op } from "./oddNames.js";
import { A } from "./nested.js";
import { Option } from "./generic.js";
export const all: [Op, Op, A.Shape, Option<string>] = [Op.default, Op["not-found"](""), A.Shape.far, Option.map(Option.Some(1), String)];`;
  const files = { ...Object.fromEntries(NAMES.map(read)), "user.ts": user };
  const consumer = buildProject(files, { skipLibCheck: false, lib: ["es2023"] });
  expect(await consumer.typeCheck().finally(consumer.remove)).toEqual([]);
});

describe.each(NAMES)("%s", (name) => {
  const [source, expected] = PROGRAMS[name];
  const output = () => project.outputs[`${name}.tsx-case`];
  test("keeps its lines", () => expectLinesToStay(source, output()));
  test("runs under esbuild", () => {
    expect(reportOf(transformSync(output().code, { loader: "ts", format: "cjs" }).code)).toEqual(expected);
  });
  test("runs under oxc", async () => {
    const { code } = await transformWithOxc(output().code, "a.ts");
    expect(reportOf(transformSync(code, { format: "cjs" }).code)).toEqual(expected);
  });
});

test("beside a namespace of types alone, the enum is still erasable", async () => {
  const erasable = buildProject({
    "a.tsx-case": `export enum Shape { Circle(Shape.Size) }
export namespace Shape { export type Size = number; export namespace Deep { export interface Box { size: Size } } }
export namespace Other { export type Shape = 1; }
console.log(Shape.Circle(1).value);`,
  });
  expect(await erasable.typeCheck()).toEqual([]);
  expect((await erasable.run("a").finally(erasable.remove)).stdout).toBe("1\n");
});

const codesOf = (source) => compile(source, { filename: "a.tsx-case" }).diagnostics.map(({ code }) => code);

test.each([
  "class E {}",
  "function E() {}",
  "const E = 1;",
  "var { E } = x;",
  "interface E {}",
  "type E = 1;",
  "enum E { B }",
  "enum E { B(string) }",
])("an enum does not merge with `%s`", (other) => {
  const own = "enum E { A(number) }";
  for (const source of [`${own} ${other}`, `${other} ${own}`, `function f() { ${own} ${other} }`]) {
    expect(codesOf(source)).toContain("tsx-case2090");
  }
  expect(codesOf(`namespace N { export ${own} } namespace N { export ${other} }`)).toContain("tsx-case2090");
  expect(codesOf(`namespace N { ${own} } namespace N { ${other} } { ${other} } ${own}`)).toEqual([]);
});

test("a namespace cannot export a value under a member's name", () => {
  expect(codesOf("enum E { A(number) } namespace E { export function A() {} }")).toEqual(["tsx-case2027"]);
  expect(codesOf("enum E { A(number) } namespace E { export type A = 1; const A = 1; }")).toEqual([]);
});
