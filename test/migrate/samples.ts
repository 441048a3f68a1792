/** Functions of one argument that use ts-pattern. Those in KEPT must stay, for a reason that has the given words. */

export const PRELUDE = `import { isMatching, match, P, match as when } from "ts-pattern";
import * as tp from "ts-pattern";
type Shape = { type: "dot" } | { type: "box"; w: number; label?: string } | { type: "ring"; r: number };
enum Level { Low = "low", High = "high" }
export const log: unknown[] = [];
const note = <T,>(value: T): T => (log.push(value), value);
const isShort = (value: unknown) => String(value).length < 3;
const isText = (value: unknown): value is string => typeof value === "string";
const Small = (value: unknown) => value === 1;
const none = () => "none";
const one = (a: unknown) => [a];
const two = (a: unknown, b?: unknown) => [a, b];
const origin = { a: 1 };
const word: string = "a";
const amount: number = Number.NaN;
const LIMIT = 7;
const h = (...parts: unknown[]) => parts;
declare global { namespace JSX { interface IntrinsicElements { b: object } } }
`;

const PATTERNS = [
  ...["0", "-0", "-1", "NaN", "1n", "null", "undefined", "word", "amount", "LIMIT", "Level.Low", "{}", "[]"],
  ...["{ a: undefined }", "{ a: P.nullish }", "{ a: P.not(1) }", "{ a: P._ }", "{ a: P.optional(P.string) }"],
  ...["{ a: P.string.optional() }", "{ a: P.when(isShort) }", "{ length: 0 }", '{ "a-b": 1 }', "[P.optional(1)]"],
  ...["P.array()", "P.array(1)", "[1, ...P.array()]", "[...P.array(P.number), P.string]", "P.nonNullable"],
  ...['P.union(1, "a")', "P.intersection({ a: 1 }, { b: 2 })", "P.not(P.union(P.string, P.number))", "P.when(Small)"],
  ...["P.instanceOf(Error)", "P.number.between(1, 5)", "P.number.int().positive()", "P.bigint.gt(1n)"],
  ...['P.string.startsWith("a").endsWith("a")', "P.string.includes(word)", "P.string.minLength(2)", "P.set(P.number)"],
  ...["P.string.regex(/(?<x>b)$/)", "P.string.regex(/^a/i)", "P.map(P.string, P.number)", "P.string.or(P.number)"],
  ...["P.not(P.when((v) => v === 1))", "{ a: P.when((v) => v !== 1) }", "P.when(Boolean)", "P.shape({ a: 1 })"],
];

export const CONVERTED = [
  ...PATTERNS.map((pattern) => `(x: unknown) => match(x).with(${pattern}, () => 1).otherwise(() => 2)`),
  '(x: unknown) => when(x).with(tp.P.string, 1, () => "a").otherwise((v) => v)',
  "(x: unknown) => tp.match(note(x)).with(P.string, (s) => s.length).with(P.number, two).otherwise(two)",
  "(x: unknown) => match(x).with(1, none).with(7, one).with({ a: P.select() }, two).run()",
  '(x: unknown) => match(x).with({ a: P.select("n"), b: P.select("m", P.number) }, ({ n, m: k }) => [n, k]).run()',
  '(x: unknown) => match(x).with({ a: P.select("n") }, (all, input) => [all, input]).otherwise(none)',
  "(x: unknown) => match(x).with(P.array(P.number.select()), (ns) => ns).otherwise(none)",
  "(x: unknown) => match(x).with([1, ...P.array(P.select())], (rest) => rest).otherwise(none)",
  "(x: unknown) => match(x).with(P.string, ({ length }) => length).otherwise(none)",
  "(x: unknown) => match(x).with(P.number, (amount) => amount > 1, (LIMIT) => [amount, LIMIT]).otherwise(none)",
  "(x: unknown) => match(note(x)).with(P.number, (n) => n < LIMIT, (string) => ({ string })).otherwise((_) => _)",
  "(x: unknown) => match(x).when(isText, (s) => s.trim()).when((v) => v === 1, () => 1).with(P._, isShort, one).run()",
  "(x: unknown) => match(note(x)).with(P.array(), (_) => match(_[0]).with(1, (value) => [_, value]).run()).run()",
  "(x: unknown) => match(x).with(1, async (n) => await n).with(7, async () => { throw 7; }).otherwise(async () => 0)",
  "(x: unknown) => [match(x).with(P.number, (n) => { if (n > 1) return 1; note(n); return 2; }).otherwise(none)]",
  "(x: unknown) => match(x).with(P.number, (n) => { if (n > 1) return 1; note(n); return 2; }).otherwise(none)",
  "(x: unknown) => [match(x).with(P.number, (n) => {\n note(n)\n return { n }\n }).otherwise(() => { note(0); })]",
  "(x: unknown) => match(x).with(P.number, (n) => { if (n > 1) { return 1; } else return; }).otherwise(() => {})",
  "(x: unknown) => { match(x).with(1, () => { note(1); return; }).with(7, () => ({})).otherwise(() => {}); return 3; }",
  "(x: unknown) => { note(1)\n match(x).with(1, () => [1]).otherwise(() => [2]).forEach(note)\n}",
  "(x: unknown) => match(x).with(1, function (_a, _b?) { return arguments.length; }).otherwise(function (v) { return v; })",
  "(x: unknown) => match(x).with(P.number, (n) => { n = n + 1; var m = n; return m; }).otherwise(none)",
  "(x: unknown) => { let y = x; return match(y).with(P.number, (y2) => { y = 0; return y2; }).otherwise(none); }",
  "(x: unknown) => match([x, 1] as const).with([P.string, P._], ([s, n]) => s + n).otherwise(([a]) => a)",
  '(x: unknown) => match(x).returnType<{ k: "a" | "b" }>().with(1, () => ({ k: "a" })).otherwise(() => ({ k: "b" }))',
  "(x: unknown) => match(x).with(1, () => `a\n      b`).otherwise((v) => (\n  <b>\n    {String(v)}\n  </b>\n))",
  "(x: unknown) => [isMatching({ a: P.number }, x), !isMatching(P.string, x ?? 1), [x].filter(isMatching(P.string))]",
  "(x: unknown) => match(x) // c1\n // c2\n .with(/* c3 */ 1, /* c4 */ () => /* c5 */ 1 // c6\n) /* c7 */ .run(/* c8 */)",
  "(x: unknown) => match(x).with(1, (n) => { note(n); return { n }; }).otherwise((): string => 'z')",
  "(x: unknown) => [match(x).with(P.number, (n) => { note(n); return match(n).with(1, () => ({ n })).otherwise(() => { if (n > 2) return 1; return 2; }); }).otherwise(none), 0]",
  "(x: unknown) => match(x).with({ a: P.number }, ({ a: k }) => k > 0, ({ a }) => a).otherwise(none)",
  '(x: Shape) => match(x).with({ type: "box" }, ({ w, label }) => [w, label]).with({ type: "ring" }, ({ r: size }) => size).with({ type: "dot" }, () => 0).exhaustive()',
  '(x: Shape) => match(x).with({ type: "box" }, ({ label = "l", ...rest }) => [label, rest]).otherwise(({ type }) => type)',
  '(x: Shape) => match(x).with({ type: "box", w: P.when((w) => w > 1) }, (box) => box.w).otherwise((x) => x.type)',
  '(x: Shape) => match(x.type.length > 3 ? 0 : 1 as 0 | 1).with(0, () => "a").with(1, () => "b").exhaustive()',
  "(x: Shape) => match(x.type === 'dot' ? [1] : 'a').with(P.array(P.number), (ns) => ns[0]).with(P.string, one).exhaustive()",
];

export const KEPT = {
  "(x: unknown) => match(x).with(origin, () => 1).otherwise(() => 2)": "is used as a pattern",
  "(x: unknown) => match(x).with(1, () => 1).with(note(7), () => 1).otherwise(() => 2)": "may have effects",
  "(x: unknown) => match(x).with(1, () => 1).with(1, () => 3).otherwise(() => 2)": "never runs",
  "(x: unknown) => match(x).with(P.record(P.number), () => 1).otherwise(() => 2)": "P.record",
  "(x: unknown) => match(x).with(P.union({ a: P.select() }, 1), (a) => a).otherwise(() => 2)": "under an alternative",
  "(x: unknown) => { const open = match(x).with(1, () => 1); return open.otherwise(() => 2); }": "does not end in",
};

/** Not ts-pattern's at all. */
export const SHADOWED = "(x: unknown) => { const match = (v: unknown) => ({ run: () => v }); return match(x).run(); }";
