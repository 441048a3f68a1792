/** The compiler sees one file at a time. These tests check that the files still fit together. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildProject, VERSIONS } from "../support/programs.ts";

const ENUMS = `
/** A value, or the lack of one. */
export enum Option<T> { Some(T), None }

/** A binary tree. */
export enum Tree<T> {
  /** Holds nothing. */
  Empty,
  /** Holds one item. */
  Leaf(item: T),
  /** Joins two trees. */
  Fork(left: Tree<T>, right: Tree<T>),
  /** Names a tree. */
  Named {
    /** Shown to the user. */
    label: string;
    tree: Tree<T>;
  },
}
`;

/** Builds the files once for the enclosing `describe`, and keeps what each TypeScript said and wrote. */
function checkedProject(files, compilerOptions, keep = []) {
  const checked = { project: undefined, errors: {}, written: {} };
  beforeAll(async () => {
    checked.project = buildProject(files, compilerOptions);
    const read = (name) => [name, readFileSync(join(checked.project.path, "js", name), "utf8")];
    for (const version of VERSIONS) {
      checked.errors[version] = await checked.project.typeCheck(version);
      checked.written[version] = Object.fromEntries(keep.map(read));
    }
  });
  afterAll(() => checked.project?.remove());
  return checked;
}

describe("an enum in another file", () => {
  const files = {
    "enums.tsx-case": ENUMS,
    "items.tsx-case": `
import type { Tree } from "./enums.tsx-case";
export const items = <T,>(tree: Tree<T>): T[] => match (tree) {
  case Empty: [];
  case Leaf(item): [item];
  case Fork(left, right): [...items(left), ...items(right)];
  case Named { tree: inner }: items(inner);
};`,
    "main.ts": `
import { Option, Tree } from "./enums.js";
import { items } from "./items.js";
const tree: Tree<number> = Tree.Fork(Tree.Leaf(1), Tree.Named({ label: "rest", tree: Tree.Fork(Tree.Empty, Tree.Leaf(2)) }));
const copy: Tree<number> = JSON.parse(JSON.stringify(tree));
const orZero = (option: Option<number>): number => (option.kind === "Some" ? option.value : 0);
console.log(JSON.stringify({ tree, items: items(tree), copied: items(copy), options: [Option.Some(3), Option.None].map(orZero) }));

export function rejected(some: Extract<Option<number>, { kind: "Some" }>): void {
  // @ts-expect-error variants are read-only
  some.value = 1;
  // @ts-expect-error the payload has a type
  Tree.Leaf("one") satisfies Tree<number>;
  // @ts-expect-error a fork has two sides
  Tree.Fork(Tree.Empty);
}`,
  };
  const declarations = { declaration: true, isolatedDeclarations: true };
  const checked = checkedProject(files, declarations, ["enums.d.ts", "items.js"]);

  test.each(VERSIONS)("satisfies TypeScript %s with isolatedDeclarations", (version) => {
    expect(checked.errors[version]).toEqual([]);
  });

  test("is plain data, which matches after a trip through JSON", async () => {
    const { stdout, stderr } = await checked.project.run("main");
    const rest = { kind: "Fork", value: [{ kind: "Empty" }, { kind: "Leaf", value: 2 }] };
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({
      tree: {
        kind: "Fork",
        value: [
          { kind: "Leaf", value: 1 },
          { kind: "Named", label: "rest", tree: rest },
        ],
      },
      items: [1, 2],
      copied: [1, 2],
      options: [3, 0],
    });
  });

  test("is matched without being loaded", () => {
    expect(checked.written["7.1"]["items.js"]).not.toContain("import");
  });

  test.each(VERSIONS)("keeps its doc comments in the declarations of TypeScript %s", (version) => {
    const text = checked.written[version]["enums.d.ts"];
    expect(text).toMatch(/\/\*\* A binary tree\. \*\/\s*export type Tree</);
    expect(text).toMatch(/\/\*\* Shown to the user\. \*\/\s*(readonly )?label:/);
    // An editor shows the comment of `Tree.Leaf` only if it is on that property of the object.
    expect(text).toMatch(/\/\*\* Holds nothing\. \*\/\s*(readonly )?Empty\b/);
    expect(text).toMatch(/\/\*\* Holds one item\. \*\/\s*(readonly )?Leaf\b/);
    expect(text).toMatch(/\/\*\* Joins two trees\. \*\/\s*(readonly )?Fork\b/);
    expect(text).toMatch(/\/\*\* Names a tree\. \*\/\s*(readonly )?Named\b/);
  });
});

describe("exports whose types are inferred", () => {
  const files = {
    "enums.tsx-case": ENUMS,
    "inferred.tsx-case": `
import { Option } from "./enums.tsx-case";
export const orNull = <T,>(option: Option<T>) => match (option) { case Some(value): value; case None: null; };
export const user = (json: unknown) => json case { id: number, tags: string[] } ? json : undefined;
export const tail = <T,>(list: T[]) => list case [_, ...rest] ? rest : [];
export const somes = <T,>(options: Option<T>[]) => options.filter(case Some(_));
export const withId = <T extends { id?: number }>(row: T) => row case { id: number } ? row : undefined;
export const isPoint = case { x: number, y: number };
export const case Some([first, ...others]) = Option.Some([1, 2, 3]);
export const case { port: number as port } = JSON.parse('{ "port": 80 }') as unknown else throw new Error();`,
    // Passing an inferred type on needs a name for every part of it.
    "relay.ts": `
import { isPoint, somes, user } from "./inferred.js";
export const parsed = user({ id: 7, tags: [] });
export const points = ([{ x: 1, y: 2 }, null] as unknown[]).filter(isPoint);
export const relayed = { isPoint, somes };`,
    "main.ts": `
import { Option } from "./enums.js";
import { first, orNull, others, port, somes, tail, withId } from "./inferred.js";
import { parsed, points } from "./relay.js";
const numbers: (number | null | undefined)[] = [
  first, ...others, port, orNull(Option.Some(4)), ...tail([0, 5]), somes([Option.Some(6)])[0]?.value,
  parsed?.id, points[0]?.y, withId({ id: 8 })?.id,
];
console.log(numbers.join());
// @ts-expect-error it is a number, not any
first satisfies string;`,
  };
  const checked = checkedProject(files, { declaration: true }, ["inferred.d.ts"]);

  test.each(VERSIONS)("have declarations in TypeScript %s", (version) => {
    expect(checked.errors[version]).toEqual([]);
    const text = checked.written[version]["inferred.d.ts"];
    expect(text).toMatch(/\bfirst: number\b/);
    expect(text).toMatch(/\bothers: number\[\]/);
    expect(text).toMatch(/\bport: number\b/);
  });

  test("run", async () => {
    expect(await checked.project.run("main")).toEqual({ status: 0, stderr: "", stdout: "1,2,3,80,4,5,6,7,2,8\n" });
  });

  test("are the captures of `export const case`, and no temporaries", async () => {
    const { path } = checked.project;
    const names = Object.keys(await import(join(path, "js/inferred.js")));
    expect(names.sort().join(" ")).toBe("first isPoint orNull others port somes tail user withId");
  });
});

describe("an imported name that would be quietly false", () => {
  const files = {
    "enums.tsx-case": ENUMS,
    "classes.ts": 'export class Timeout extends Error {}\nexport class Tagged { readonly kind = "Tagged"; }',
    "class.tsx-case": `import { Timeout } from "./classes.js";
export const late = (error: unknown) => error case Timeout;
export const make = () => new Timeout();`,
    "constant.tsx-case": `import { Option } from "./enums.tsx-case";
export const isNone = (option: Option<number>) => option case Option.None;`,
    "fixed.tsx-case": `import { Tagged, Timeout } from "./classes.js";
import { Option } from "./enums.tsx-case";
const copy: Option<number> = JSON.parse(JSON.stringify(Option.None));
const [error, tagged]: unknown[] = [new Timeout(), new Tagged()];
console.log(error case instanceof Timeout, tagged case Tagged, copy case None, copy case Option.None());`,
  };
  const checked = checkedProject(files);

  test.each(VERSIONS)("is one error that shows the fix in TypeScript %s", (version) => {
    expect(checked.errors[version]).toEqual([
      { file: "class", line: 2, message: expect.stringContaining("write instanceof Timeout") },
      { file: "constant", line: 2, message: expect.stringContaining("write None") },
    ]);
  });

  test("matches once it is fixed", async () => {
    expect(await checked.project.run("fixed")).toMatchObject({ stdout: "true true true true\n" });
  });
});

describe("two scripts, which share the global scope", () => {
  const script = (name) => `
const ${name}Input = (): unknown => ({ kind: "Some", value: ["${name}", 1, 2] });
if (${name}Input() case Some([string as head, ...rest])) console.log(head, rest.length);
const case Some([${name}Head, ...]) = ${name}Input();
const ${name}Size = match (${name}Input()) { case Some([_, ..., number as last]): last; default: 0; };
console.log(${name}Head, ${name}Size, ${name}Input() case { value: [_, > 0, ...] });`;
  const files = {
    "one.tsx-case": script("one"),
    // It reads a global of the other, which compiles only while neither has become a module.
    "two.tsx-case": `${script("two")}\nconsole.log(oneHead);`,
  };
  const scripts = { module: "preserve", moduleDetection: "legacy" };
  const checked = checkedProject(files, scripts, ["one.js", "two.js"]);

  test.each(VERSIONS)("do not clash in TypeScript %s", (version) => {
    expect(checked.errors[version]).toEqual([]);
  });

  test("do not clash at run time", () => {
    const lines = [];
    const globals = { console: { log: (...values) => lines.push(values.join(" ")) } };
    for (const code of Object.values(checked.written["7.1"])) runInNewContext(code, globals);
    expect(lines).toEqual(["one 2", "one 2 true", "two 2", "two 2 true", "one"]);
  });
});
