/** What the later phases ask of a test. A new kind must answer each question here before the compiler type-checks. */

import type { Expression } from "../parser/tree.ts";
import { hasEffects } from "./expressions.ts";
import type {
  ArrayTest,
  CaptureTest,
  EveryTest,
  Field,
  LiteralTest,
  ObjectTest,
  Operand,
  Test,
} from "./intermediate.ts";

interface Traits {
  /** It hands its own value to the tests inside it. */
  joins: boolean;
  /** It tests the value's fields or elements. */
  looksInside: boolean;
  /** What it reads first, on every path: its value, whatever its first part reads, or perhaps neither. */
  firstRead: "own" | "part" | "none";
  /** Only running it tells whether it passes, so neither a formula nor a type says what it matches. */
  isOpaque: boolean;
  /** Whatever stands beside it, it matches some value, and its formula says exactly which. */
  isSimple: boolean;
  /** As a part of a value, it can tell the members of a union apart in a way that tsc does not follow. */
  isDeep: boolean;
}

// biome-ignore format: a table
export const TRAITS: Record<Test["kind"], Traits> = {
  any:      { joins: false, looksInside: false, firstRead: "none", isOpaque: false, isSimple: true,  isDeep: false },
  invalid:  { joins: false, looksInside: false, firstRead: "own",  isOpaque: true,  isSimple: false, isDeep: false },
  capture:  { joins: false, looksInside: false, firstRead: "none", isOpaque: false, isSimple: true,  isDeep: false },
  literal:  { joins: false, looksInside: false, firstRead: "own",  isOpaque: false, isSimple: true,  isDeep: false },
  type:     { joins: false, looksInside: false, firstRead: "own",  isOpaque: false, isSimple: true,  isDeep: true },
  equal:    { joins: false, looksInside: false, firstRead: "own",  isOpaque: false, isSimple: false, isDeep: false },
  order:    { joins: false, looksInside: false, firstRead: "own",  isOpaque: true,  isSimple: false, isDeep: false },
  instance: { joins: false, looksInside: false, firstRead: "own",  isOpaque: false, isSimple: false, isDeep: true },
  regex:    { joins: false, looksInside: false, firstRead: "own",  isOpaque: true,  isSimple: false, isDeep: false },
  object:   { joins: false, looksInside: true,  firstRead: "own",  isOpaque: false, isSimple: true,  isDeep: true },
  array:    { joins: false, looksInside: true,  firstRead: "own",  isOpaque: false, isSimple: true,  isDeep: true },
  every:    { joins: false, looksInside: true,  firstRead: "own",  isOpaque: false, isSimple: false, isDeep: true },
  optional: { joins: true,  looksInside: false, firstRead: "own",  isOpaque: false, isSimple: true,  isDeep: false },
  not:      { joins: true,  looksInside: false, firstRead: "part", isOpaque: false, isSimple: false, isDeep: false },
  or:       { joins: true,  looksInside: false, firstRead: "part", isOpaque: false, isSimple: true,  isDeep: false },
  and:      { joins: true,  looksInside: false, firstRead: "part", isOpaque: false, isSimple: false, isDeep: false },
  rest:     { joins: false, looksInside: false, firstRead: "none", isOpaque: true,  isSimple: false, isDeep: true },
  default:  { joins: false, looksInside: false, firstRead: "own",  isOpaque: true,  isSimple: false, isDeep: false },
  template: { joins: false, looksInside: false, firstRead: "own",  isOpaque: true,  isSimple: false, isDeep: true },
  numeral:  { joins: false, looksInside: false, firstRead: "own",  isOpaque: true,  isSimple: false, isDeep: false },
  call:     { joins: false, looksInside: false, firstRead: "none", isOpaque: true,  isSimple: false, isDeep: false },
};

const NO_PARTS: readonly Test[] = [];

/** The tests directly inside one, in source order. */
export function partsOf(test: Test): readonly Test[] {
  switch (test.kind) {
    case "regex":
      return test.groups.map((group) => group.capture);
    case "object": {
      const parts = test.fields.map((field) => field.test);
      if (test.rest !== null) parts.push(test.rest);
      return parts;
    }
    case "array":
      return test.rest === null ? test.before : test.before.concat(test.rest, test.after);
    case "or":
    case "and":
      return test.tests;
    case "template":
      return test.holes;
    case "rest":
    case "default":
    case "optional":
    case "every":
    case "not":
    case "call":
      return test.test ? [test.test] : NO_PARTS;
    case "any":
    case "invalid":
    case "capture":
    case "literal":
    case "type":
    case "equal":
    case "order":
    case "instance":
    case "numeral":
      return NO_PARTS;
  }
}

export function someTest(test: Test, holds: (part: Test) => boolean): boolean {
  if (holds(test)) return true;
  for (const part of partsOf(test)) if (someTest(part, holds)) return true;
  return false;
}

export function capturesIn(test: Test): CaptureTest[] {
  const captures: CaptureTest[] = [];
  someTest(test, (part) => {
    if (part.kind === "capture") captures.push(part);
    return false;
  });
  return captures;
}

/** The user's expressions that one test evaluates itself. */
function expressionsOf(test: Test): Expression[] {
  return test.kind === "call" ? [test.expression] : operandsOf(test).flatMap(({ expression }) => expression ?? []);
}

/** The values that one test compares with, its computed keys, its default, and the function that it calls. */
export function operandsOf(test: Test): Operand[] {
  switch (test.kind) {
    case "equal":
    case "order":
    case "instance":
    case "default":
      return [test.operand];
    case "object":
      return test.fields.flatMap(({ computedKey }) => computedKey ?? []);
    case "call":
      return test.callee === null ? [] : [test.callee];
    case "any":
    case "invalid":
    case "capture":
    case "literal":
    case "type":
    case "regex":
    case "array":
    case "every":
    case "optional":
    case "not":
    case "or":
    case "and":
    case "rest":
    case "template":
    case "numeral":
      return [];
  }
}

/** Whether the test itself, not one inside it, runs code of the user's that could change something. */
export function runsOwnCode(test: Test): boolean {
  return expressionsOf(test).some((expression) => hasEffects(expression));
}

export function runsUserCode(test: Test): boolean {
  return someTest(test, (part) => runsOwnCode(part));
}

/** Whether such code runs before the test's last look at its subject. */
export function disturbsItself(test: Test): boolean {
  if (test.kind === "call") return false;
  const parts = partsOf(test).filter((part) => part.kind !== "any");
  const last = parts.pop();
  if (runsOwnCode(test) || parts.some((part) => runsUserCode(part))) return true;
  return last !== undefined && disturbsItself(last);
}

export function shortestLength({ before, optional, after }: ArrayTest): number {
  return before.length - optional + after.length;
}

export function allowsLength(test: ArrayTest, length: number): boolean {
  return length >= shortestLength(test) && (test.rest !== null || length <= test.before.length);
}

/** It matches every value, and runs none of the user's code. */
export function isIrrefutable(test: Test): boolean {
  if (test.kind === "rest") return isIrrefutable(test.test);
  return test.kind === "any" || test.kind === "capture" || (test.kind === "and" && test.tests.every(isIrrefutable));
}

/** Whether `undefined` matches: true, false, or null if the pattern alone does not say. */
export function matchesUndefined(test: Test): boolean | null {
  switch (test.kind) {
    case "any":
    case "capture":
    case "optional":
      return true;
    case "literal":
      return test.value === undefined;
    case "default":
      return test.passes || null;
    case "call":
    case "invalid":
      return null;
    case "not": {
      const inner = matchesUndefined(test.test);
      return inner === null ? null : !inner;
    }
    case "or":
    case "and": {
      const decisive = test.kind === "or";
      const answers = test.tests.map(matchesUndefined);
      if (answers.includes(decisive)) return decisive;
      return answers.includes(null) ? null : !decisive;
    }
    case "type":
    case "equal":
    case "order":
    case "instance":
    case "regex":
    case "object":
    case "array":
    case "every":
    case "rest":
    case "template":
    case "numeral":
      return false;
  }
}

/** A first field that tells the members of a union apart: a variant's tag, or any field with a literal. */
export function tagOf(test: Test): (Field & { test: LiteralTest }) | null {
  const first = test.kind === "object" ? test.fields[0] : undefined;
  if (first === undefined || first.computedKey !== null || first.optional) return null;
  const { test: literal } = first;
  if (literal.kind !== "literal" || literal.value === undefined || Number.isNaN(literal.value)) return null;
  return first as Field & { test: LiteralTest };
}

export function alternativesOf(test: Test): readonly Test[] {
  const inner = withoutAlias(test);
  return inner.kind === "or" ? inner.tests : [inner];
}

/** The `p` of `p as name`. */
export function withoutAlias(test: Test): Test {
  const [only, ...others] = test.kind === "and" ? test.tests.filter((part) => !isIrrefutable(part)) : [];
  return only !== undefined && others.length === 0 ? only : test;
}

/** Whether its rest has a pattern that can fail. */
export function testsRest({ rest }: ArrayTest | ObjectTest): boolean {
  return rest !== null && !isIrrefutable(rest);
}

/** The `p[]` of `...p[]` or `...p[] as name`. */
export function everyInRest(rest: Test | null): EveryTest | null {
  const inner = rest?.kind === "rest" ? withoutAlias(rest.test) : null;
  return inner?.kind === "every" ? inner : null;
}
