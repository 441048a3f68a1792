import { describe, expect, test } from "vitest";
import { parse } from "../../src/parser/index.ts";
import { firstStatement, programOf, sketch, textOf } from "./sketch.ts";

function readsAs(cases: [source: string, tree: string][]): void {
  test.each(cases)("%j", (source, tree) => {
    expect(sketch(source)).toBe(tree);
    expect(programOf(source).hasNewSyntax).toBe(false);
  });
}

describe("code that looks like the new syntax", () => {
  readsAs([
    ["switch (y) { case 1: a = y\ncase 2: }", "Switch(y, SwitchClause(1, Assignment(a, y)), SwitchClause(2))"],
    ["switch (y) { case 0: do {} while (a) case 1: }", "Switch(y, SwitchClause(0, Loop(Block(), a)), SwitchClause(1))"],
    ["switch (y) { case 0: let\ncase 1: }", "Switch(y, SwitchClause(0, let), SwitchClause(1))"],
    [
      "class A { n = 1\ncase(x) {} match(x) {} }",
      "Class(Member(1), Member(Function(x, Block())), Member(Function(x, Block())))",
    ],
    ["class A extends match(1) { case(x) {} }", "Class(Chain(match, 1), Member(Function(x, Block())))"],
    ["match(x)\n{ a }", "Chain(match, x); Block(a)"],
    ["o.case / 2 / 1", "Operation(Chain(o), 2, 1)"],
    ["if (a) /x case [(']/.test(b)", "If(a, Chain(/x case [(']/, b))"],
    ["<p case='x'>it's case 1 // {a}</p>", "Jsx(a)"],
    ["`a case ${`b case ${c}`}`", "Operation(Operation(c))"],
  ]);
});

describe("ambiguities", () => {
  readsAs([
    ["a ? (b) : c => d", "Conditional(a, Parenthesized(b), Arrow(c, d))"],
    ["a ? (b) : c => d : e", "Conditional(a, Arrow(b, d), e)"],
    ["a ? b : c ? d : e = f", "Conditional(a, b, c, d, Assignment(e, f))"],
    ["a < b > c", "Operation(a, b, c)"],
    ["a<b>(c)", "Chain(a, c)"],
    ["a<<T>() => b>(c)", "Chain(a, c)"],
    ["a < b >> c", "Operation(a, Operation(b, c))"],
    ["(a = new B<C>())", "Parenthesized(Assignment(a, Operation(Chain(B))))"],
    ["let a: B<C<D>>= e", "Variables(a = e)"],
    ["async(a)", "Chain(async, a)"],
    ["async (a) => await (b)", "Arrow(a, Await(Parenthesized(b)))"],
    ["function f() { await (a); yield * b }", "Function(Block(Chain(await, a), Operation(yield, b)))"],
    ["function* f() { yield /a/; yield\nb }", "Function(Block(Yield(/a/), Yield(), b))"],
    ["await\na", "Await(a)"],
    ["await()", "Chain(await)"],
    ["a\n++b", "a; Update(b)"],
    ["a\n!b", "a; Not(b)"],
    ["a /*\n*/ b", "a; b"],
    ["type\nA", "type; A"],
    ["declare\nlet a", "declare; Variables(a)"],
    ["for (using of xs);", "ForEach(using, xs, OtherStatement())"],
    ["for (var a = (b in c) in d);", "ForEach(Variables(a = Parenthesized(Operation(b, c))), d, OtherStatement())"],
    ["[, a, , b,]", "ArrayLiteral(Hole(), a, Hole(), b)"],
    ["const { a, b: [, c = d], [e]: f, ...g } = h", "Variables(a c f g = d = e = h)"],
    ["<A.b c={d} {...e}><f-g /><H:i /></A.b>", "Jsx(A, d, Spread(e), Jsx(), Jsx(), A)"],
    ["a?.5:1", "Conditional(a, .5, 1)"],
  ]);
});

test.each([
  "@a.b() export abstract class C<const T, in out U> extends D<T> implements E, F { @g [h]?: T; static {} }",
  "export @a class C { static accessor #a = #a in this; declare readonly b!: T; get\nc() {} static static() {} }",
  "class C { constructor(@a private readonly b?: T, ...c); [key: string]: T; async *d<T>(this: C) {} }",
  "using a = b; await using c = d; for (await using e of f);",
  "const a = { get, set: 1, async *b() {}, get c() {}, async() {} } as const satisfies T",
  'import a, * as b from "c" with { type: "json" }; import defer * as d from "e"; import type from "f"',
  'export type * as a from "b"; export { c as "d e", type f }; export import g = h.i; export as namespace J',
  "export default abstract class {}",
  "export default async function* () {}",
  'declare module "a"; declare global { var b } namespace C.D {} export = C',
  "type A<T> = T extends [infer U extends string, ...infer V] ? `a${U}b${T}` : T extends B ? -1 : unique symbol",
  "type A = { -readonly [K in keyof T as `a${K}`]+?: T[K] }",
  "type A = abstract new <T>({ a }: T, [b]?: U) => asserts a is T",
  'type A = | typeof import("a", { with: { b: "c" } }).d<E> | readonly [a?: B, ...c: D[]] | (() => void)[]',
  "interface A extends B<C> { new (): A; <T>(): T, new?: 1\nget a(): T; set a(b); readonly [c: string]: this }",
  "a: for (;;) { try { continue a } catch { break } finally { debugger } }",
  "a ??= b?.[c]?.<T>(d)!`e` ** new new F()() >>> 1_0n, new.target",
  "const a = <T,>(b: T) => <>{/* c */}<d e='\\' f=<g />>=</d></>",
])("reads %j", (source) => {
  expect(programOf(source).hasNewSyntax).toBe(false);
});

describe("files as they are saved", () => {
  test.each(["\n", "\r", "\r\n", "\u2028", "\u2029"])("%j ends a line and a comment", (lineEnd) => {
    expect(sketch(["\ufeff#!/usr/bin/env node", "a // b", "c"].join(lineEnd))).toBe("a; c");
  });

  test("names may be Unicode or escaped", () => {
    expect(sketch("é\u00a0+ \\u{61}b + 𠮷 + c\\u0061se")).toBe("Operation(é, ab, 𠮷, case)");
  });

  test("an empty file has no statements", () => {
    expect(programOf("").body).toEqual([]);
  });
});

describe("what the program records", () => {
  test.each([
    ["<T>x", false],
    ["<T>(x) => x", false],
    ["<T,>(x) => x", false],
    ["<a />", true],
    ["<T>x</T>/g", true],
  ])("%s has JSX: %s", (source, hasJsx) => {
    expect(programOf(source).hasJsx).toBe(hasJsx);
  });

  test.each([
    ["export {}", true],
    ['import "a"', true],
    ["f(import.meta)", true],
    ['import("a")', false],
    ["import a = B.c", false],
    ["namespace A { export const b = 1 }", false],
  ])("%s is a module: %s", (source, isModule) => {
    expect(programOf(source).isModule).toBe(isModule);
  });

  test("each specifier once, even where the parser backtracks", () => {
    const source = `import "a"; export * from "b"; import c = require("c"); declare module "d" {}
      (e = import(\`e\`), f = g<import("f")>(import("g" + h))) => 0`;
    const specifiers = programOf(source).specifiers.map((span) => textOf(source, span));
    expect(specifiers).toEqual(['"a"', '"b"', '"c"', '"d"', "`e`", '"f"']);
  });

  test("the variables that types name, and not those of a reading that was given up", () => {
    const { typeQueries } = programOf("f<typeof a.b, { [key]: 1 }>(); x < typeof c");
    expect(typeQueries.map(({ name }) => name)).toEqual(["a", "key"]);
  });

  test("imported names", () => {
    const { names } = firstStatement('import a, { b as c, type d, type as e, type as } from "f"', "Import");
    expect(names.map(({ local, imported, typeOnly }) => [local.name, imported, typeOnly])).toEqual([
      ["a", "default", false],
      ["c", "b", false],
      ["d", "d", true],
      ["e", "type", false],
      ["as", "as", true],
    ]);
  });

  test.each([
    ['type A = { kind: "a"; b: 1 } | ({ "kind": "b" | "c" }) | D', ["kind=a b=", "kind=b,c"]],
    ['type A = { kind: "a" | string }', ["kind="]],
    ['type A = Readonly<{ kind: "a" }>', ["kind=a"]],
    ['type A = { id: 1 } & ({ kind: "a" } | { kind: "b" })', ["id= kind=a", "id= kind=b"]],
    ['type A = Base & { kind: "a" }', ["kind=a …"]],
    ['interface A extends B { kind: "a" }', ["kind=a …"]],
    ['interface A { kind: "a"; [key: string]: 1 }', ["kind=a …"]],
    ['type A = { kind: "a" }[] | Box<{ kind: "b" }>', []],
  ])("the shapes of %s", (source, expected) => {
    const shapes = firstStatement(source, "TypeDeclaration").shapes.map(({ fields, partial }) =>
      [...fields.map(({ key, literals }) => `${key}=${literals}`), ...(partial ? ["…"] : [])].join(" "),
    );
    expect(shapes).toEqual(expected);
  });
});

test("a private or protected parameter property is hidden", () => {
  const { program } = parse("class A { constructor(private a, protected readonly b, public c, readonly d, e) {} }");
  const { parameters } = program.body[0].members[0].value;
  expect(parameters.map(({ property }) => property)).toEqual(["hidden", "hidden", "public", "public", undefined]);
});
