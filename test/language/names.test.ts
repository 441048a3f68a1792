import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { buildProject, compileCleanly, evaluate, VERSIONS } from "../support/programs.ts";

const diagnosticsOf = (source) => compile(source, { filename: "a.tsx-case" }).diagnostics;

describe("a class of the file", () => {
  const KEEPER = "class Base { constructor(readonly kind: string) {} }";

  test.each([
    ['class A { readonly kind = "A"; }'],
    ['class A { kind = "A" as const; }'],
    ['class A { get kind() { return "A"; } }'],
    ['class A { constructor(readonly kind = "A") {} }'],
    ['class A { kind: string; constructor() { this.kind = "A"; } }'],
    [`${KEEPER} class A extends Base { constructor() { super("A"); } }`],
    [`${KEEPER} class Mid extends Base {} class A extends Mid { constructor() { super("A"); } }`],
    [
      'class B { kind; constructor(n: number, k: string) { this.kind = k; } } class A extends B { constructor() { super(1, "A"); } }',
    ],
    ['const Base = (tag: string) => class { kind = tag; }; class A extends Base("A") {}'],
    ['const A = class { kind = "A"; };'],
  ])("is a variant with a real tag: %s", (declarations) => {
    expect(evaluate(`${declarations} return [new A() case A, ({}) case A];`)).toEqual([true, false]);
  });

  test.each([
    ['class A extends Error { constructor() { super("A"); } }'],
    ['class A extends Error { constructor() { super(); this.name = "A"; this.kindly = "A"; } }'],
    ['class A { static kind = "A"; }'],
    ['class A { kind() { return "A"; } }'],
    ['class A { kind = "B"; /* "A" */ }'],
    ['class A { constructor() { const kind = "A"; } }'],
    ['class B { constructor(readonly name: string) {} } class A extends B { constructor() { super("A"); } }'],
    [`${KEEPER} class A extends Base { constructor() { super("other", "A"); } }`],
    ['class B extends Error { kind = "B"; } class A extends B { constructor() { super("A"); } }'],
    ['function Base(name: string) { return class { name = name; }; } class A extends Base("A") {}'],
    ["class B {} const A = B;"],
    ["class A extends Imported {}"],
  ])("is refused without one: %s", (declarations) => {
    expect(diagnosticsOf(`${declarations}\nx case A;`)).toMatchObject([
      { code: "tsx-case2013", message: expect.stringContaining("instanceof A") },
    ]);
  });

  test.each([
    ['class A { kind = "A"; constructor(readonly v = 1) {} }', 1],
    ['class A { kind = "A"; v = 1; #w = 2; private x = 3; static y = 4; m() {} }', 1],
    ['class B { v = 1; } class A extends B { kind = "A"; }', 1],
    ['class A { kind = "A"; v = 1; value = 2; }', 2],
    ['class A { kind = "A"; v = 1; get value() { return 2; } }', 2],
    ['class A { kind = "A"; v = 1; w = 2; }', { kind: "A", v: 1, w: 2 }],
  ])("decides what one argument matches: %s", (declarations, expected) => {
    expect(evaluate(`${declarations} return new A() case A(n) && n;`)).toEqual(expected);
  });
});

/** Each line that ends in a comment must get an error that holds the comment's words, and no other line any. */
describe("tsc verifies how a name was read", () => {
  const files = {
    "lib.tsx-case": `export enum Result<T, E> { Ok(T), Err(E) }
export const load = (): Result<number, string> => Result.Err("offline");
export type Event = { type: "Click"; kind: string } | { type: "Key"; kind: string };
export type Mixed = { type: "Click" } | { kind: string };
export type Wide = { kind: string; value: number };
export type Task = { kind: "Done"; state: string } | { kind: "Idle"; state: string };
export type Lone = { kind: "Err"; error: string } | { kind: "Got"; item: number; value: string };
export class Box { readonly kind = "Box"; constructor(readonly item: number) {} open() {} }
export class Cell { kind = "Cell"; value = 1; }
export class Circle { readonly kind = "circle"; }
export class Failure extends Error {}
export class Keeper<K extends string> { readonly kind: K; constructor(kind: K) { this.kind = kind; } }
export const Named = (name: string) => class { name = name; };`.replace(
      "constructor(readonly item: number) {}",
      "item = 1;",
    ),
    "layouts.tsx-case": `import { load, type Lone, type Result } from "./lib.tsx-case";
export type Job = { kind: "Err"; code: number; log: string } | { kind: "Got"; item: number } | { kind: "Ok" };
type R = Result<number, string>;
export const a = load() case Err(e) && e; // write Err { value }
export const b = [load()].filter(case Err(e) if e); // write Err { value }
export function c(r: R) { const case Err(e) = r else return 0; return e; } // write Err { value }
export function d(rs: R[]) { for (const case Err(e) of rs) return e; return 0; } // write Err { value }
export const e = (r: R) => match (r) { case Ok: 0; case Err(x): x; }; // write Err { value }
export const f = (r: R) => [match (r) { case Ok: 0; case Err(x): x; }]; // write Err { value }
export function g(r: R) { match (r) { case Ok: return 0; case Err(x): return x; } } // write Err { value }
export const h = (o: { r: R }) => o case { r: Err(x) } && x; // write Err { value }
export const i = (rs: R[]) => rs case [Err({ kind: "Err" })]; // write Err { value }
export const j = (o?: { r: R }) => o?.r case Err(x) && x; // write Err { value }
export const k = (l: Lone) => l case Err(x) && x; // write Err { error }
export const l = (l: Lone) => l case Got(x) && x; // write Got { value }
export const m = (r: R | Job) => r case Err(x) && x; // write Err { value }
export const n = (r: R, s: R) => [r, s] case [_, Err(x)] && x; // write Err { value }
export const o = (r: R) => [r case Err(_), r case Err];
export const p = (u: unknown, y: any, o: object) => [u case Err(x) && x, y case Got(x) && x, o case Got(x) && x];
export const q = <T extends Job>(t: T) => t case Got(x) && x;
export const r = <T,>(t: T) => t case Got(x) && x;
export const s = (get: () => (Job & { id: number }) | null) => get() case Got(x) && x;
export const t = <T,>(get: () => { kind: "Got"; item: T }) => get() case Got(x) && x;
export class U { #job: Job = { kind: "Ok" }; get item() { return this.#job case Got(x) && x; } }
export function v(next: (n: number) => Job) { let job = next(0); while (job case Got(x)) job = next(x); }`,
    "keys.tsx-case": `import type { Event, Mixed, Result, Task, Wide } from "./lib.tsx-case";
export type Job = { state: "Done" } | { state: "Failed" };
export const a = (e: Event) => e case Click; // write { type: 'Click' }
export const b = (e: Mixed) => e case Click; // write { type: 'Click' }
export const c = (e: Event) => match (e) { case Tap, Press: 0; case Key, Other: 1; default: 2; }; // write { type: 'Key' }
export const d = (e: Event[]) => e case [_, Key]; // write { type: 'Key' }
export const e = (e: Event[]) => e case Key[]; // write { type: 'Key' }
export const f = (e: Event | null) => e case !Key; // write { type: 'Key' }
export const g = (t: Task) => t case Done; // write { kind: 'Done' }
export const h = (e: Event) => [match ([e, e]) { case [A, _]: 0; case [B, _]: 0; case [C, _]: 0; case [D, _]: 0; case [Key, _]: 1; default: 2; }]; // write { type: 'Key' }
export const i = (e: Event, w: Wide) => e case Mouse || w case Click(1);
export const j = <T, E>(r: Result<T, E>) => match (r) { case Ok(v): v; case Err(e): e; };
export const k = (u: unknown) => u case { type: "Click" } && u case Click;
export const l = (get: () => Job) => get() case Done;
export const m = <T,>(w: { kind: string; data: T }) => w case Click;`,
    "classes.tsx-case": `import { Box, Cell, Cell as Room, Circle, Circle as Round, Failure, Keeper, Named } from "./lib.tsx-case";
import * as Lib from "./lib.tsx-case";
export class Late extends Failure { constructor() { super("Late"); } }
export class Lost extends Named("Lost") {}
export class Kept extends Keeper<"Kept"> { n = 1; constructor() { super("Kept"); } }
export class Dot { readonly kind = "Dot"; }
export const Made = Named("Made");
export const all = [new Box(), new Cell(), new Room(), new Circle(), new Round()];
export const a = (u: unknown) => u case Late; // write instanceof Late
export const b = (u: unknown) => u case Lost; // write instanceof Lost
export const c = (u: unknown) => u case Made; // write instanceof Made
export const d = (u: unknown) => u case Circle; // write instanceof Circle
export const e = (u: unknown) => u case Round; // write instanceof Round
export const f = (u: unknown) => u case Lib.Failure(); // write instanceof Lib.Failure
export const g = (u: unknown) => u case Box(n) && n; // write Box { item }
export const h = (u: unknown) => u case Kept(n) && n; // write Kept { n }
export const i = (u: unknown) => u case Dot(n) && n; // write Dot
export const j = (u: unknown) => u case Kept || u case Box { item: 1 } || u case Box(_) || u case Cell(1);`,
    "members.tsx-case": `import type { Task } from "./lib.tsx-case";
export enum State { Idle, Busy }
export const a = (t: Task) => t case Idle; // write { kind: 'Idle' }
export const b = (t: () => Task | State) => match (t()) { case Busy: 0; case Idle: 1; default: 2; }; // write { kind: 'Idle' }
export const c = (t: (Task | number)[]) => t case [..., Idle]; // write { kind: 'Idle' }
export const d = (s: () => State) => match (s()) { case Idle: 0; case Busy: 1; };
export const e = <T extends State>(u: unknown, t: T, both: Task | State) => [u case Idle, t case Idle, both case State.Idle];
export function f(next: (s: State.Idle) => State) { let s = next(State.Idle); while (s case Idle) s = next(s); return s; }`,
    "effect.tsx-case": `// @tsx-case tag=_tag
import { Data } from "effect";
export class Missing extends Data.TaggedError("Missing")<{ id: string }> {}
export class Gone extends Data.TaggedError("Left")<{ was: "Gone" }> {}
export const a = (u: unknown) => u case Missing { id } && id;
export const b = (u: unknown) => u case Missing(id) && id; // write Missing { id }
export const c = (u: unknown) => u case Gone; // write instanceof Gone`,
  };
  let project;
  beforeAll(() => {
    project = buildProject(files, { erasableSyntaxOnly: false });
  });
  afterAll(() => project.remove());

  test.each(VERSIONS)("in TypeScript %s", { timeout: 120_000 }, async (version) => {
    const errors = await project.typeCheck(version);
    const wrong = Object.entries(files).flatMap(([name, source]) =>
      source.split("\n").flatMap((text, index) => {
        const words = /; (?:} )*\/\/ (.*)/.exec(text)?.[1];
        const found = errors.filter(({ file, line }) => `${file}.tsx-case` === name && line === index + 1);
        const isRight = words ? found.some(({ message }) => message.includes(words)) : found.length === 0;
        return isRight ? [] : [{ text, found }];
      }),
    );
    expect(wrong).toEqual([]);
    expect(errors.filter(({ file, line }) => line > files[`${file}.tsx-case`].split("\n").length)).toEqual([]);
  });

  test.each([
    "(job: Job) => job case Done(text) && text",
    "(job: Job | null) => match (job) { case Done(text): text; case Failed: 0; case null: 1; }",
    "(jobs: Job[]) => jobs case [Done(text)] && text",
    "(o: Option<Job>) => o case Some(job) && job case Done(text) && text",
  ])("but not where the subject has the declared type: %s", (use) => {
    const types = 'type Job = { state: "Done"; out: string } | { state: "Failed" }; enum Option<T> { Some(T), None }';
    expect(compileCleanly(`${types}\nexport const f = ${use};`).code).not.toContain("$Unless");
  });
});

describe("a trap", () => {
  const DECLARATIONS = `import { notFound, Missing, join, Circle, Shape } from "./a.js";
import { Some, None } from "./option.js";
type Problem = { kind: "Bad"; hint?: string; code: number } | { kind: "Fine" };
type Either = { a: string; b?: never } | { a?: undefined; b: number };
interface Options { depth?: number; name: string; inner: { width?: number } }
interface More extends Options { extra: 1 }
enum Move { To(x: number, y?: number), Up(a: 1, b: 2, c?: 3), Run(p: string, ...args: string[]), Rect { w?: number } }
enum Box<T> { Full(T) }
const limit = 10, Nothing = Symbol(), Click = "Click", total = sum();
let shape: Shape = Circle(join("a"));
`;
  const warningsOf = (use) => diagnosticsOf(`${DECLARATIONS}export const f = ${use};`).map(({ message }) => message);

  test.each([
    ["(p: Problem) => match (p) { case Bad { hint }: hint; default: 0; }", "hint?"],
    ["(p: Problem) => match (p) { case Bad { code: 1 }: 1; case Bad { hint }: hint; default: 0; }", "hint?"],
    ["() => get() case Bad { hint: _ }", "hint?: _"],
    ["case [Bad { hint: text }] if say(text)", "hint?: text"],
    ["(m: Move) => m case Rect { w } && w", "w?"],
    ["(o: Options) => o case { depth } && depth", "depth?"],
    ["(o: More | null) => o case { inner: { width } } && width", "width?"],
    ["(o: Options) => o.inner case { width } && width", "width?"],
    ["(o: { a?: 1 }) => { const case { a } = o; return a; }", "a?"],
    ["(os: readonly Options[]) => { for (const case { depth } of os) say(depth); }", "depth?"],
    ["(b: Box<Options>) => b case Full({ depth }) && depth", "depth?"],
    ["(o: Partial<Options>, n: 1) => [n, o] case [1, { name }] && name", "name?"],
    ["(m: Move) => m case To(x, y) && x + y", "To(x, y?)"],
    ["() => get() case Some(To(0, _))", "To(0, _?)"],
    ["(m: Move) => m case Up(a, b) && a + b", "Up(a, b, ...)"],
    ["(m: Move) => match (m) { case Run(p, a): p + a; default: 0; }", "Run(p, a?, ...)"],
    ["(r) => r case { status: notFound } && notFound", "=== notFound"],
    ["(r) => match (r) { case Some(limit): limit; default: 0; }", "=== limit"],
    ["(v) => v case Missing", "=== Missing"],
    ["(v) => v case [Nothing]", "=== Nothing"],
  ])("gets a warning with the fix: %s", (use, fix) => {
    expect(warningsOf(use)).toEqual([expect.stringContaining(`\`${fix}\``)]);
  });

  test.each([
    "(p: Problem) => match (p) { case Bad { hint }: hint; case Bad: 1; case Fine: 0; }",
    "(p: Problem) => match (p) { case Bad { hint: undefined }: 1; case Bad { hint }: hint; default: 0; }",
    "(p: Problem) => p case Bad { hint } ? hint : p case Bad ? 1 : 0",
    "(p: Problem) => p case Bad { hint } if hint !== undefined",
    "(p: Problem) => p case Bad { hint?, code } && hint + code",
    "(p: Problem) => p case Bad { hint: string } || p case !Bad { hint: _ }",
    "(e: Either) => match (e) { case { a }: a; default: 0; }",
    "(o: Required<Options>) => o case { depth } && depth",
    "(o: Imported) => o case { depth } && depth",
    "(b: Box<Options>) => match (b) { case Full({ depth }): depth; case Full(_): 0; }",
    "(m: Move) => match (m) { case To(x, y): x + y; case To([x]): x; default: 0; }",
    "(m: Move) => match (m) { case To(x, y): x + y; case To(_): 0; default: 0; }",
    "(m: Move) => m case To(x, y?) ? [x, y] : m case Run(p, ...args) && [p, args]",
    "(m: Move) => m case To(_, 0)",
    "(b: Box<number[]>) => b case Full([x, y]) && x + y",
    "(xs: number[]) => match (xs) { case [x, ...xs]: x + xs.length; default: 0; }",
    "(r) => r case { limit } && limit",
    "(r) => r case [number as limit, total, join] && limit + total + join",
    "(v) => match (v) { case Some(n): n; case None: 0; }",
    "(v) => v case Circle || v case Shape || v case Click || v case Missing() || v case === Missing",
  ])("is not seen in sound code: %s", (use) => {
    expect(warningsOf(use)).toEqual([]);
  });
});
