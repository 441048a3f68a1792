/** What the snapshots show. A name is the name of its file. */

/** A sample gets those that it names: declared above it, or imported. */
export const TYPES = {
  Option: "enum Option<T> { Some(T), None }",
  Shape: "enum Shape { Dot, Line(from: number, to: number), Rect { w: number; h: number } }",
  Job: 'type Job = { kind: "Done"; value: string } | { kind: "Failed"; code: number; log: string };',
  Key: "enum Key { Up, Down }",
  Timeout: "class Timeout extends Error { seconds = 0; }",
};

export const FORMS = {
  check: `
export function twice(option: Option<number>): number {
  if (option case Some(n) if n > 0) return n * 2;
  return 0;
}

export const orZero = (read: () => Option<number>) => read() case Some(n) ? n : 0;

export const later = (option: Option<number>) => option case Some(n) && (() => n);`,

  "case-function": `
export const present = (options: Option<number>[]) => options.filter(case Some(_));

export const large = (options: Option<number>[]) => options.filter(case Some(n) if n > 9);`,

  declaration: `
export function orZero(option: Option<number>): number {
  const case Some(n) = option else return 0;
  return n;
}

export function next(option: Option<number>): number {
  let case Some(n) = option;
  return ++n;
}`,

  loop: `
export function sum(options: Option<number>[]): number {
  let total = 0;
  for (const case Some(n) if n > 0 of options) total += n;
  return total;
}`,

  "match-expression": `
export const area = (shape: Shape): number => match (shape) {
  case Dot, Line(_): 0; // These have none.
  case Rect { w } if w < 0: throw new RangeError("negative");
  case Rect { w, h }: w * h;
};`,

  "match-statement": `
export function report(job: Job, log: (text: string) => void): void {
  match (job) {
    case Done(text):
      log(text);
    case Failed { code: 0 }:
      return;
    default:
      log("failed");
  }
}`,

  "match-several": `
export const add = (a: Option<number>, b: Option<number>): number => match ([a, b]) {
  case [Some(x), Some(y)]: x + y;
  case [Some(x), None], [None, Some(x)]: x;
  case [None, None]: 0;
};`,

  "match-type-guards": `
declare function isEarly(key: Key): key is Key.Up;

export const rank = (option: Option<Key>): number => match (option) {
  case Some(isEarly(_)): 0;
  case Some(Key.Down), None: 1;
};`,

  enum: `
/** A drawing. */
export enum Figure<T> {
  Empty,
  /** Holds one value. */
  Label(T),
  Pair(left: Figure<T>, right: Figure<T>),
  Box { w: number; h: number },
}`,
};

/** Each row is the subject's type, a pattern and, if it captures, what to do with that. */
export const PATTERNS = {
  wildcard: [["Option<number>", "Some(_)"]],
  capture: [["Option<number>", "Some(n)", "n"]],
  literal: [
    ["unknown", '"on"'],
    ["number", "NaN"],
    ["Option<number>", "Some(-1)"],
  ],
  "type-word": [
    ["unknown", "object"],
    ["Option<string | number>", "Some(string)"],
  ],
  constant: [["Key", "Key.Up"]],
  equality: [
    ["Key", "=== Key.Up"],
    ["Key", "!== Key.Up"],
  ],
  order: [
    ["unknown", ">= 18"],
    ["Option<number>", "Some(< Math.PI)"],
  ],
  class: [["unknown", "instanceof Timeout"]],
  regex: [
    ["unknown", "/^v/"],
    ["Option<string>", "Some(/^v(?<major>\\d+)/)", "major"],
  ],
  variant: [
    ["Shape", "Dot"],
    ["Shape", "Line(from, to)", "to - from"],
    ["Shape", "Rect { w, h }", "w * h"],
    ["Job", "Done(text)", "text"],
  ],
  object: [
    ["unknown", "{ id: 1, name }", "name"],
    ["{ id?: number }", "{ id? }", "id"],
    ["Job", "{ code: 1, ...more }", "more"],
  ],
  array: [
    ["unknown", "[first, ..., 0]", "first"],
    ["number[]", "[_, second?]", "second"],
    ["Option<number>[]", "[None, ...more]", "more"],
  ],
  every: [
    ["unknown", "number[]"],
    ["Option<number>[]", "Some(_)[]"],
  ],
  rest: [["unknown", '["sum", ...number[] as ns]', "ns"]],
  collection: [["Option<number>[]", "Some(ns)[]", "ns"]],
  default: [
    ["{ ttl?: number }", "{ ttl = 5 }", "ttl"],
    ["unknown", '{ mode: "a" | "b" = "a" }'],
  ],
  template: [
    ["string", `\`/users/\${id}/posts/\${_}\``, "id"],
    ["unknown", `\`\${number}px\``],
    ["string", `\`#\${/^[a-f]+$/ as hex}\``, "hex"],
  ],
  or: [["Shape", "Line(n, _) | Rect { w: n }", "n"]],
  and: [["unknown", "instanceof Timeout & { seconds }", "seconds"]],
  not: [["Option<number>", "!None"]],
  as: [["Option<number>", "Some(1 | 2 as n)", "n"]],
  extractor: [["Option<number>[]", "_.at(-1) => Some(n)", "n"]],
  predicate: [["Option<number>", "Some(Number.isInteger(_))"]],
};

export const MISTAKES = [
  "const found = value case Some(;",
  "const found = pair case [a, a];",
  "const found = value case Some(a) | None;",
  "const found = !value case None;",
  "const found = value case Date;",
  "const size = match (n) {\n  case _: 0;\n  case 1: 1;\n};",
  "match (n) {\n  case 1: break;\n  default: {}\n}",
  "enum Shape { Line(number, number) }\nconst found = shape case Line(a, b, c);",
  "const limit = 10;\nconst found = value case { size: limit };",
];
