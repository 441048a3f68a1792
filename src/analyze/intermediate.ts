/** The intermediate form: what a pattern means, as a tree of tests. Variants, `as`, shorthands and parentheses are gone, so every later phase sees one form. */

import type { LiteralPattern, Pattern, TypeWord } from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Span } from "../parser/tree.ts";
import type { DeclaredName, Layout } from "./declared-variants.ts";
import type { Variable } from "./scopes.ts";

export interface AnyTest extends Span {
  kind: "any";
  /** Set where it stands for a `!p` that earlier tests have settled: the `p`. */
  excluded?: Test;
}

/** A pattern with a mistake in it. Nothing is known of what it matches, so one mistake causes no others. */
export interface InvalidTest extends Span {
  kind: "invalid";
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
  rest: CaptureTest | RestTest | null;
  /** Set for a variant, whose first field is its tag. */
  variant: Variant | null;
}

export interface Variant {
  name: Identifier;
  /** The value that the name means, where only tsc can tell whether that is a class, or one with this tag. */
  namesake: Namesake | null;
  /** The declarations that it was read by. */
  declarations: readonly DeclaredName[];
  /** Set where a declaration made the arguments match something other than the usual payload key. */
  binding: { key: string | null; layout: Layout } | null;
  /** The variants that are tried on the same value, itself included. Empty if the subject's type is known to have it. */
  peers: ObjectTest[];
  /** It stands in `p & q`, whose other side may narrow the value to a type with more fields. */
  isConjoined?: true;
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
  rest: AnyTest | CaptureTest | RestTest | null;
  after: Test[];
  /** It is written as a variant's arguments, without brackets. */
  isArguments: boolean;
}

/** `p?`: `undefined`, which the captures then are too, or a value that passes the test. */
export interface OptionalTest extends Span {
  kind: "optional";
  test: Test;
}

/** `...p`: a test of a new array or object, which holds what the other parts leave. */
export interface RestTest extends Span {
  kind: "rest";
  test: Test;
}

/** A field's `p = value`. */
export interface DefaultTest extends Span {
  kind: "default";
  test: Test;
  operand: Operand;
  /** Whether the default passes the test; null if only running it tells. */
  passes: boolean | null;
}

/** A string with these texts in it, and a hole between each two. */
export interface TemplateTest extends Span {
  kind: "template";
  texts: string[];
  holes: Test[];
}

/** `number` or `bigint` in a hole: a string that spells one. */
export interface NumeralTest extends Span {
  kind: "numeral";
  word: "number" | "bigint";
}

/** Each capture in it collects an array. */
export interface EveryTest extends Span {
  kind: "every";
  pattern: Pattern;
  test: Test;
}

export interface NotTest extends Span {
  kind: "not";
  /** Given the types, earlier tests may have taken all that it negates, and tsc would then refuse the test. */
  mayBeSettled?: true;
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
  | InvalidTest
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
  | RestTest
  | DefaultTest
  | TemplateTest
  | NumeralTest
  | EveryTest
  | NotTest
  | ListTest
  | CallTest;
