/** Types. They make no nodes: tsc reads them from the text. */

import { $, choice, ifMissing } from "../parser.ts";
import { nothing } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { backtrack, INHERITED, Inside, Probe, state } from "../state.ts";
import { Category, K, matches, matchesAny, T, type TokenKind } from "../tokens.ts";
import type { Span } from "../tree.ts";
import type { NamedType, TupleElement } from "../type-tree.ts";
import { bindingTarget, emptyBinding, parameterList } from "./bindings.ts";
import { assignment } from "./expressions.ts";
import { typeArguments, typeParameters } from "./generics.ts";
import { anyName, currentName, memberName, moduleSpecifier, onSameLine } from "./names.ts";
import { templateTail } from "./primaries.ts";
import { objectType } from "./type-members.ts";
import { intersect, literalOf, type Outline, outlineOf, unite } from "./type-outline.ts";

export const type = choice<Outline>(
  "type",
  "a type",
  [
    { GATE: functionTypeAhead, ALT: () => $.SUBRULE(functionType) },
    { GATE: () => scanner.kind === K.this && predicateAhead(), ALT: () => $.SUBRULE(typePredicate) },
    { ALT: conditionalType },
  ],
  ifMissing(nothing),
);

export const typeSpan = $.RULE("typeSpan", (): Span => {
  const { start } = scanner;
  $.SUBRULE(type);
  // A missing type ends before the token that it would have started at.
  return { start: Math.min(start, scanner.previousEnd), end: scanner.previousEnd };
});

// : T
export const annotation = $.RULE("annotation", (): Span => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(typeSpan);
});

// : a is T
export const returnAnnotation = $.RULE("returnAnnotation", (): void => {
  $.CONSUME(T.Colon);
  $.SUBRULE(returnType);
});

const returnType = choice<unknown>(
  "returnType",
  "a type",
  [{ GATE: predicateAhead, ALT: () => $.SUBRULE(typePredicate) }, { ALT: () => $.SUBRULE(type) }],
  ifMissing(nothing),
);

function predicateAhead(): boolean {
  const next = scanner.peekOnLine();
  return next === K.is || (scanner.kind === K.asserts && (next === K.this || matches(next, Category.Identifier)));
}

function assertsAhead(): boolean {
  return scanner.peek() !== K.is || scanner.peek(2) === K.is || !startsType(scanner.peekOnLine(2));
}

// a is T, asserts a, asserts this is T
const typePredicate = $.RULE("typePredicate", (): Outline => {
  $.accept(K.asserts, assertsAhead);
  $.OR({
    ERR_MSG: "a parameter",
    DEF: [{ ALT: () => $.CONSUME(Category.Identifier) }, { ALT: () => $.CONSUME(K.this) }],
  });
  $.OPTION({
    GATE: onSameLine,
    DEF: () => {
      $.CONSUME(K.is);
      $.SUBRULE(type);
    },
  });
  return null;
});

const TYPE_STARTS = new Set([
  T.OpenParen,
  T.OpenBracket,
  T.OpenBrace,
  T.TemplateHead,
  T.Minus,
  K.typeof,
  K.this,
  K.void,
  K.import,
]);

function startsType(kind: TokenKind): boolean {
  return matchesAny(kind, Category.Identifier, Category.Literal) || TYPE_STARTS.has(kind);
}

function functionTypeAhead(): boolean {
  if (scanner.kind === K.abstract) return scanner.peek() === K.new;
  if (scanner.kind !== T.OpenParen) return true;
  const first = scanner.peek();
  if (first === T.CloseParen || first === T.Ellipsis) return true;
  if (first === T.OpenBrace || first === T.OpenBracket) return backtrack(Probe.FunctionType, readDestructuredParameter);
  if (first !== K.this && !matches(first, Category.Identifier)) return false;
  return endsParameter(scanner.peek(2), scanner.peek(3));
}

function readDestructuredParameter(): boolean {
  scanner.advance();
  $.SUBRULE(bindingTarget, { ARGS: [emptyBinding()] });
  return endsParameter(scanner.kind, scanner.peek());
}

function endsParameter(next: TokenKind, afterNext: TokenKind): boolean {
  if (next === T.CloseParen) return afterNext === T.Arrow;
  return next === T.Colon || next === T.Comma || next === T.Question || next === T.Assign;
}

// abstract new <T>(a: T) => U
const functionType = $.RULE("functionType", (): Outline => {
  state.descend(state.context & INHERITED);
  $.accept(K.abstract);
  $.accept(K.new);
  $.OPTION(() => $.SUBRULE(typeParameters));
  $.SUBRULE(parameterList);
  $.CONSUME(T.Arrow);
  $.SUBRULE(returnType);
  state.ascend();
  return null;
});

function conditionAhead(): boolean {
  return scanner.kind === K.extends && onSameLine() && !state.has(Inside.NoConditionalType);
}

// A extends B ? C : D extends E ? F : G
function conditionalType(): Outline {
  const outline = $.SUBRULE(unionType);
  return $.list(0, typeCondition, conditionAhead).length > 0 ? outlineOf({ form: "computed" }) : outline;
}

const typeCondition = $.RULE("typeCondition", (): void => {
  $.SUBRULE(extendsClause);
  $.CONSUME(T.Question);
  state.descend();
  $.SUBRULE(type);
  state.ascend();
  $.CONSUME(T.Colon);
  $.OR({
    ERR_MSG: "a type",
    DEF: [{ GATE: functionTypeAhead, ALT: () => $.SUBRULE(functionType) }, { ALT: () => $.SUBRULE(unionType) }],
  });
});

const extendsClause = $.RULE("extendsClause", (): void => {
  $.CONSUME(K.extends);
  state.descend(state.context | Inside.NoConditionalType);
  $.SUBRULE(type);
  state.ascend();
});

// | A | B & C
const unionType = $.RULE("unionType", (): Outline => {
  $.accept(T.Bar);
  let outline = $.SUBRULE(intersectionType);
  $.MANY(() => {
    $.CONSUME(T.Bar);
    const next = $.SUBRULE1(intersectionType);
    outline = $.ACTION(() => unite(outline, next));
  });
  return outline;
});

const intersectionType = $.RULE("intersectionType", (): Outline => {
  $.accept(T.Ampersand);
  let outline = $.SUBRULE(typeOperand);
  $.MANY(() => {
    $.CONSUME(T.Ampersand);
    const next = $.SUBRULE1(typeOperand);
    outline = $.ACTION(() => intersect(outline, next));
  });
  return outline;
});

function typeOperatorAhead(): boolean {
  return scanner.at(Category.TypeOperator) && startsType(scanner.peek());
}

// keyof A[B][]
const typeOperand = $.RULE("typeOperand", (): Outline => {
  const isReadonly = scanner.kind === K.readonly;
  const operators = $.list(0, typeOperator, typeOperatorAhead);
  let outline = $.SUBRULE(primaryType);
  for (const isEmpty of $.list(1, typeIndex, onSameLine)) {
    outline = outlineOf(isEmpty ? { form: "array", element: outline } : { form: "computed" });
  }
  return operators.length > (isReadonly && !outline?.shapes.length ? 1 : 0) ? outlineOf({ form: "computed" }) : outline;
});

const typeOperator = $.RULE("typeOperator", (): number => $.CONSUME(Category.TypeOperator).startOffset);

/** Returns whether the brackets are empty. */
const typeIndex = $.RULE("typeIndex", (): boolean => {
  $.open(T.OpenBracket);
  const isEmpty = scanner.kind === T.CloseBracket;
  $.OPTION(() => $.SUBRULE(type));
  $.close(T.CloseBracket);
  return isEmpty;
});

const primaryType = choice<Outline>(
  "primaryType",
  "a type",
  [
    { GATE: () => matches(scanner.peek(), Category.Identifier), ALT: () => $.SUBRULE(inferType) },
    { ALT: () => $.SUBRULE(typeReference) },
    { ALT: () => $.SUBRULE(literalType) },
    { ALT: () => $.SUBRULE(keywordType) },
    { ALT: () => $.SUBRULE(objectType) },
    { ALT: () => $.SUBRULE(tupleType) },
    { ALT: () => $.SUBRULE(parenthesizedType) },
    { ALT: () => $.SUBRULE(typeQuery) },
    { ALT: () => $.SUBRULE(importType) },
    { ALT: () => $.SUBRULE(templateType) },
  ],
  ifMissing(nothing),
);

// infer A extends B
const inferType = $.RULE("inferType", (): Outline => {
  $.CONSUME(K.infer);
  $.CONSUME(Category.Identifier);
  $.OPTION({ GATE: inferConstraintAhead, DEF: () => $.SUBRULE(extendsClause) });
  return null;
});

/** Where a conditional type may stand, `infer A extends B ?` starts one. */
function inferConstraintAhead(): boolean {
  if (scanner.kind !== K.extends) return false;
  if (state.has(Inside.NoConditionalType)) return true;
  return backtrack(Probe.InferConstraint, () => {
    $.SUBRULE(extendsClause);
    return scanner.kind !== T.Question;
  });
}

// A.B<C>
const typeReference = $.RULE("typeReference", (): Outline => {
  const name = $.SUBRULE(typeName);
  const outlines = $.OPTION({ GATE: onSameLine, DEF: () => $.SUBRULE(typeArguments) }) ?? [];
  return name === "Readonly" ? (outlines[0] ?? null) : outlineOf({ form: "named", name, arguments: outlines });
});

// A.B
const typeName = $.RULE("typeName", (): string => {
  const first = scanner.text();
  const start = $.CONSUME(Category.Identifier).startOffset;
  state.typeNames.push({ kind: "Identifier", start, end: scanner.previousEnd, name: first });
  const isQualified = scanner.kind === T.Dot;
  $.OPTION(() => $.SUBRULE(qualifiers));
  return isQualified ? scanner.source.slice(start, scanner.previousEnd) : first;
});

// .a.b
const qualifiers = $.RULE("qualifiers", (): void => {
  $.AT_LEAST_ONE(() => {
    $.CONSUME(T.Dot);
    $.SUBRULE(memberName);
  });
});

// A<T>, B.C
export const heritageTypes = $.RULE("heritageTypes", (): NamedType[] => $.commaList(0, heritageType));

const heritageType = $.RULE("heritageType", (): NamedType => {
  const name = $.SUBRULE(typeName);
  return { form: "named", name, arguments: $.OPTION(() => $.SUBRULE(typeArguments)) ?? [] };
});

// "a", -1, null
const literalType = $.RULE("literalType", (): Outline => {
  const isString = scanner.kind === T.String || scanner.kind === T.Template;
  const { start } = scanner;
  const isKept = state.has(Inside.Outlining);
  const value = isKept && isString ? scanner.value() : null;
  $.accept(T.Minus);
  $.CONSUME(Category.Literal);
  if (value !== null)
    return { shapes: [], literals: [value], others: [{ form: "literal", name: JSON.stringify(value) }] };
  return isKept ? outlineOf(literalOf(scanner.source.slice(start, scanner.previousEnd))) : null;
});

// void, this, and the `const` of `as const`
const keywordType = $.RULE("keywordType", (): Outline => {
  $.OR([{ ALT: () => $.CONSUME(K.void) }, { ALT: () => $.CONSUME(K.this) }, { ALT: () => $.CONSUME(K.const) }]);
  return null;
});

const parenthesizedType = $.RULE("parenthesizedType", (): Outline => {
  $.open(T.OpenParen);
  const outline = $.SUBRULE(type);
  $.close(T.CloseParen);
  return outline;
});

// [a: A, B?, ...C[]]
const tupleType = $.RULE("tupleType", (): Outline => {
  $.open(T.OpenBracket);
  const written = $.commaList(0, tupleElement);
  $.close(T.CloseBracket);
  if (!state.has(Inside.Outlining)) return null;
  const elements = written.map(({ optional, rest, type: { start, end } }) => ({
    optional,
    rest,
    text: scanner.source.slice(start, end),
  }));
  return outlineOf({ form: "tuple", elements });
});

function labelAhead(): boolean {
  return scanner.isFollowedBy(":") || (scanner.isFollowedBy("?") && scanner.peek(2) === T.Colon);
}

export const tupleElement = $.RULE("tupleElement", (): TupleElement => {
  const { start } = scanner;
  const rest = $.accept(T.Ellipsis);
  let optional = false;
  const label = $.OPTION({
    GATE: labelAhead,
    DEF: () => {
      const name = $.SUBRULE(anyName);
      optional = $.OPTION1(() => $.CONSUME(T.Question)) !== undefined;
      $.CONSUME(T.Colon);
      return name;
    },
  });
  const span = $.SUBRULE(typeSpan);
  optional = $.accept(T.Question) || optional;
  return { start, end: scanner.previousEnd, label: label ?? null, optional, rest, type: span };
});

// typeof a.b<C>, typeof import("a")
const typeQuery = $.RULE("typeQuery", (): Outline => {
  $.CONSUME(K.typeof);
  return $.OR({
    ERR_MSG: "a name",
    DEF: [
      { IGNORE_AMBIGUITIES: true, ALT: () => $.SUBRULE(importType) && outlineOf({ form: "computed" }) },
      {
        ALT: () => {
          const { start } = scanner;
          if (scanner.at(Category.Identifier)) state.typeQueries.push(currentName());
          $.CONSUME(Category.Name);
          $.OPTION(() => $.SUBRULE(qualifiers));
          $.OPTION1({ GATE: onSameLine, DEF: () => $.SUBRULE(typeArguments) });
          return outlineOf({ form: "query", name: scanner.source.slice(start, scanner.previousEnd) });
        },
      },
    ],
  });
});

// import("a", { with: { … } }).B<C>
const importType = $.RULE("importType", (): Outline => {
  $.CONSUME(K.import);
  $.open(T.OpenParen);
  const from = $.OR<unknown>({
    ERR_MSG: "a string",
    DEF: [{ IGNORE_AMBIGUITIES: true, ALT: () => $.SUBRULE(moduleSpecifier) }, { ALT: () => $.SUBRULE(type) }],
  });
  $.OPTION(() => {
    $.CONSUME(T.Comma);
    $.commaList(0, assignment);
  });
  $.close(T.CloseParen);
  const dot = scanner.start;
  $.OPTION1(() => $.SUBRULE(qualifiers));
  const name = scanner.source.slice(dot + 1, scanner.previousEnd);
  const outlines = $.OPTION2({ GATE: onSameLine, DEF: () => $.SUBRULE(typeArguments) }) ?? [];
  return outlineOf(
    typeof from === "string" ? { form: "named", name, from, arguments: outlines } : { form: "computed" },
  );
});

// `a${B}c`
const templateType = $.RULE("templateType", (): Outline => {
  state.descend(state.context & INHERITED);
  $.CONSUME(T.TemplateHead);
  $.SUBRULE(type);
  scanner.rescanTemplate();
  $.MANY(() => {
    $.CONSUME(T.TemplateMiddle);
    $.SUBRULE1(type);
    scanner.rescanTemplate();
  });
  $.SUBRULE(templateTail);
  state.ascend();
  return null;
});
