/** Patterns as they are written. What a name means is decided later, from the file's declarations. */
import type { Expression, Identifier, Span } from "./tree.ts";

export interface WildcardPattern extends Span {
  kind: "Wildcard";
}

export interface CapturePattern extends Span {
  kind: "Capture";
  name: Identifier;
}

/** `1`, `-1`, `1n`, `"a"`, `` `a` ``, `true`, `null`, `undefined`, `NaN`, `Infinity`, `-Infinity` */
export interface LiteralPattern extends Span {
  kind: "Literal";
  value: string | number | bigint | boolean | null | undefined;
}

export type TypeWord = "string" | "number" | "boolean" | "bigint" | "symbol" | "function" | "object";

export interface TypeWordPattern extends Span {
  kind: "TypeWord";
  word: TypeWord;
}

/**
 * A dotted or capitalised name: a constant or a variant. With `( )` or `{ }`, its last name is
 * capitalised. A path may start with `this` and may hold `#private` names.
 */
export interface NamePattern extends Span {
  kind: "Name";
  path: Identifier[];
  arguments: ElementPattern[] | null;
  fields: ObjectPattern | null;
}

export interface ComparisonPattern extends Span {
  kind: "Comparison";
  operator: "===" | "!==" | "<" | "<=" | ">" | ">=";
  operand: Expression;
}

export interface InstanceofPattern extends Span {
  kind: "Instanceof";
  /** A name, with any member accesses and calls, or an expression in parentheses. */
  operand: Expression;
}

export interface RegexPattern extends Span {
  kind: "Regex";
  body: string;
  flags: string;
}

export interface ObjectPattern extends Span {
  kind: "Object";
  /** Rests may stand anywhere and repeat; the analysis refuses what is wrong. */
  members: (FieldPattern | RestPattern)[];
}

export interface FieldPattern extends Span {
  kind: "Field";
  /** Unquoted, a number in its canonical spelling; empty if the key is computed. */
  key: string;
  /** The key as written, with any quotes or brackets. */
  keySpan: Span;
  computedKey: Expression | null;
  optional: boolean;
  /** For the shorthands `{ a }` and `{ a? }`, a capture with the key's span. */
  pattern: Pattern;
  /** The default, after `=`. */
  initializer: Expression | null;
}

/** `...name` or `...pattern`; `...` and `..._` have neither. */
export interface RestPattern extends Span {
  kind: "Rest";
  name: Identifier | null;
  pattern: Pattern | null;
}

/** `` `/users/${id}` ``, which has one text more than it has holes. */
export interface TemplatePattern extends Span {
  kind: "Template";
  texts: TemplateText[];
  holes: Pattern[];
}

/** Its span takes in the `` ` ``, `}` and `${` on either side. */
export interface TemplateText extends Span {
  value: string;
}

/** `p?` */
export interface OptionalPattern extends Span {
  kind: "Optional";
  pattern: Pattern;
}

/** What stands between the commas of an array pattern or of a variant's arguments. */
export type ElementPattern = Pattern | RestPattern | OptionalPattern;

export interface ArrayPattern extends Span {
  kind: "Array";
  elements: ElementPattern[];
}

/** `p[]`, `!p`, `(p)` */
export interface UnaryPattern extends Span {
  kind: "Every" | "Not" | "Group";
  pattern: Pattern;
}

/** `p | q | r`, `p & q & r` */
export interface ListPattern extends Span {
  kind: "Or" | "And";
  patterns: Pattern[];
}

export interface AsPattern extends Span {
  kind: "As";
  pattern: Pattern;
  name: Identifier;
}

/** `expression => pattern`. The `_` in the expression is an ordinary `Identifier`. */
export interface ExtractorPattern extends Span {
  kind: "Extractor";
  expression: Expression;
  pattern: Pattern;
}

/** `isEmail(_)` */
export interface PredicatePattern extends Span {
  kind: "Predicate";
  expression: Expression;
}

export type Pattern =
  | WildcardPattern
  | CapturePattern
  | LiteralPattern
  | TypeWordPattern
  | NamePattern
  | ComparisonPattern
  | InstanceofPattern
  | RegexPattern
  | TemplatePattern
  | ObjectPattern
  | ArrayPattern
  | UnaryPattern
  | ListPattern
  | AsPattern
  | ExtractorPattern
  | PredicatePattern;
