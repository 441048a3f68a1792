/** What a pattern means. Variants, `as`, shorthands and parentheses are gone, so every later phase sees one form. */
import type { LiteralPattern, Pattern, TypeWord } from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Span } from "../parser/tree.ts";
import type { DeclaredName, Layout } from "./declared-variants.ts";
import { hasEffects } from "./expressions.ts";
import type { Variable } from "./scopes.ts";

export interface AnyTest extends Span {
  kind: "any";
}

/** Its span is the name's, in this alternative. */
export interface CaptureTest extends Span {
  kind: "capture";
  variable: Variable;
  /** Unused, it is no mistake: a group for a back-reference, a field left out of a rest. */
  mayGoUnused: boolean;
}

export interface LiteralTest extends Span {
  kind: "literal";
  value: LiteralPattern["value"];
}

export interface TypeTest extends Span {
  kind: "type";
  word: Exclude<TypeWord, "object">;
}

/** `===`, with a constant's path or an expression. */
export interface EqualTest extends Span {
  kind: "equal";
  operand: Operand;
  /** Earlier tests leave it no value, unless it is the same as one of their constants. */
  isSettled?: true;
}

export interface Operand {
  /** Null for a constant, which is only a path. */
  expression: Expression | null;
  /** The names in it, if it is a name or a dotted path. */
  path: Identifier[] | null;
  /** What its first name means, if the file declares that. */
  root: Variable | null;
}

export interface OrderTest extends Span {
  kind: "order";
  operator: "<" | "<=" | ">" | ">=";
  operand: Operand;
  /** The operand's `typeof`, if it is a literal. */
  word: "string" | "number" | "bigint" | null;
}

export interface InstanceTest extends Span {
  kind: "instance";
  operand: Operand;
}

export interface RegexTest extends Span {
  kind: "regex";
  groups: { capture: CaptureTest; optional: boolean }[];
}

export interface ObjectTest extends Span {
  kind: "object";
  fields: Field[];
  rest: CaptureTest | null;
  /** Set for a variant, whose first field is its tag. */
  variant: Variant | null;
}

export interface Variant {
  name: Identifier;
  /** The value that the name means, where only tsc can tell whether that is a class, or one with this tag. */
  namesake: Namesake | null;
  /** The declarations that it was read by. */
  declarations: DeclaredName[];
  /** Set where a declaration made the arguments match something other than the usual payload key. */
  binding: { key: string | null; layout: Layout } | null;
  /** The variants that are tried on the same value, itself included. Empty if the subject's type is known to have it. */
  peers: ObjectTest[];
  /** The names before the last dot, if tsc should see them: to count an import as used, or to refuse a misspelling. */
  mention: Identifier[] | null;
}

export interface Namesake {
  path: Identifier[];
  /** Set for an import, which may be only a type, so that `typeof` cannot name it. */
  imported: { from: string; name: string } | null;
  /** A class whose tag is any string will not do. */
  needsLiteral: boolean;
  /** The key that the pattern's arguments read. */
  payload: string | null;
}

export interface Field extends Span {
  key: string;
  keySpan: Span;
  computedKey: Operand | null;
  role: "tag" | "payload" | "field";
  /** Written `key?`. */
  optional: boolean;
  mustBePresent: boolean;
  test: Test;
}

export interface ArrayTest extends Span {
  kind: "array";
  before: Test[];
  /** How many of the last of those may be missing. With any, nothing comes after the rest. */
  optional: number;
  /** Null if there are no further elements. */
  rest: AnyTest | CaptureTest | null;
  after: Test[];
  /** It is written as a variant's arguments, without brackets. */
  isArguments: boolean;
}

/** `p?`: `undefined`, which the captures then are too, or a value that passes the test. */
export interface OptionalTest extends Span {
  kind: "optional";
  test: Test;
}

export interface EveryTest extends Span {
  kind: "every";
  pattern: Pattern;
  test: Test;
}

export interface NotTest extends Span {
  kind: "not";
  test: Test;
}

export interface ListTest extends Span {
  kind: "or" | "and";
  tests: Test[];
}

/** An extractor, or without a test, a predicate. */
export interface CallTest extends Span {
  kind: "call";
  expression: Expression;
  placeholder: Variable;
  test: Test | null;
  /** `f`, if this is just `f(_)`, which may be a type guard. */
  callee: Operand | null;
}

export type Test =
  | AnyTest
  | CaptureTest
  | LiteralTest
  | TypeTest
  | EqualTest
  | OrderTest
  | InstanceTest
  | RegexTest
  | ObjectTest
  | ArrayTest
  | OptionalTest
  | EveryTest
  | NotTest
  | ListTest
  | CallTest;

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
    case "optional":
    case "every":
    case "not":
    case "call":
      return test.test ? [test.test] : NO_PARTS;
    default:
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
export function expressionsOf(test: Test): Expression[] {
  if (test.kind === "call") return [test.expression];
  const expressions: Expression[] = [];
  for (const { expression } of operandsOf(test)) if (expression !== null) expressions.push(expression);
  return expressions;
}

/** The values that one test compares with, and its computed keys. */
export function operandsOf(test: Test): Operand[] {
  if (test.kind === "equal" || test.kind === "order" || test.kind === "instance") return [test.operand];
  const keys: Operand[] = [];
  if (test.kind === "object")
    for (const { computedKey } of test.fields) if (computedKey !== null) keys.push(computedKey);
  return keys;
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
    case "call":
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
    default:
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
