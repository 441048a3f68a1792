/** Types. They make no nodes: tsc reads them from the text. */

import { bodyOf, choice, rule, when } from "../engine.ts";
import { nothing } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { backtrack, Context, INHERITED, Probe, state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { Span } from "../tree.ts";
import type { NamedType, TupleElement } from "../type-tree.ts";
import { bindingTarget, emptyBinding, parameterList } from "./bindings.ts";
import { assignment } from "./expressions.ts";
import { typeArguments, typeParameters } from "./generics.ts";
import { anyName, currentName, memberName, moduleSpecifier, onSameLine } from "./names.ts";
import { templateTail } from "./primaries.ts";
import { objectType } from "./type-members.ts";
import { intersect, type Outline, outlineOf, unite } from "./type-outline.ts";

export const type = choice<() => Outline>(
  "type",
  "a type",
  () => [
    when(functionTypeAhead, functionType),
    when(() => scanner.kind === K.this && predicateAhead(), typePredicate),
    conditionalType,
  ],
  nothing,
);

export const typeSpan = rule("typeSpan", ($) => (): Span => {
  const { start } = scanner;
  $.SUBRULE(type)();
  // A missing type ends before the token that it would have started at.
  return { start: Math.min(start, scanner.previousEnd), end: scanner.previousEnd };
});

// : T
export const annotation = rule("annotation", ($) => (): Span => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(typeSpan)();
});

// : a is T
export const returnAnnotation = rule("returnAnnotation", ($) => (): void => {
  $.CONSUME(T.Colon);
  $.SUBRULE(returnType)();
});

const returnType = choice<() => unknown>(
  "returnType",
  "a type",
  () => [when(predicateAhead, typePredicate), type],
  nothing,
);

function predicateAhead(): boolean {
  const next = scanner.peekOnLine();
  return next === K.is || (scanner.kind === K.asserts && (next === K.this || matches(next, Category.Identifier)));
}

function assertsAhead(): boolean {
  return scanner.peek() !== K.is || scanner.peek(2) === K.is || !startsType(scanner.peekOnLine(2));
}

// a is T, asserts a, asserts this is T
const typePredicate = rule("typePredicate", ($) => (): Outline => {
  $.ACCEPT(K.asserts, assertsAhead);
  $.OR(0, "a parameter", [() => $.CONSUME(Category.Identifier), () => $.CONSUME(K.this)]);
  $.OPTION_IF(1, onSameLine, () => {
    $.CONSUME(K.is);
    $.SUBRULE(type)();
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

function startsType(kind: number): boolean {
  return matches(kind, Category.Identifier | Category.Literal) || TYPE_STARTS.has(kind);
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
  bodyOf(bindingTarget)(emptyBinding());
  return endsParameter(scanner.kind, scanner.peek());
}

function endsParameter(next: number, afterNext: number): boolean {
  if (next === T.CloseParen) return afterNext === T.Arrow;
  return next === T.Colon || next === T.Comma || next === T.Question || next === T.Assign;
}

// abstract new <T>(a: T) => U
const functionType = rule("functionType", ($) => (): Outline => {
  state.descend(state.context & INHERITED);
  $.ACCEPT(K.abstract);
  $.ACCEPT(K.new);
  $.OPTIONAL(0, typeParameters)?.();
  $.SUBRULE(parameterList)();
  $.CONSUME(T.Arrow);
  $.SUBRULE(returnType)();
  state.ascend();
  return null;
});

function conditionAhead(): boolean {
  return onSameLine() && !state.has(Context.NoConditionalType);
}

// A extends B ? C : D extends E ? F : G
const conditionalType = rule("conditionalType", ($) => (): Outline => {
  const outline = $.SUBRULE(unionType)();
  return $.LIST(0, typeCondition, conditionAhead).length > 0 ? null : outline;
});

const typeCondition = rule("typeCondition", ($) => (): void => {
  $.SUBRULE(extendsClause)();
  $.CONSUME(T.Question);
  state.descend();
  $.SUBRULE(type)();
  state.ascend();
  $.CONSUME(T.Colon);
  $.OR(0, "a type", [when(functionTypeAhead, functionType), unionType]);
});

const extendsClause = rule("extendsClause", ($) => (): void => {
  $.CONSUME(K.extends);
  state.descend(state.context | Context.NoConditionalType);
  $.SUBRULE(type)();
  state.ascend();
});

// | A | B & C
const unionType = rule("unionType", ($) => (): Outline => {
  $.ACCEPT(T.Bar);
  let outline = $.SUBRULE(intersectionType)();
  $.MANY(0, () => {
    $.CONSUME(T.Bar);
    const next = $.SUBRULE(intersectionType)();
    outline = $.ACTION(() => unite(outline, next));
  });
  return outline;
});

const intersectionType = rule("intersectionType", ($) => (): Outline => {
  $.ACCEPT(T.Ampersand);
  let outline = $.SUBRULE(typeOperand)();
  $.MANY(0, () => {
    $.CONSUME(T.Ampersand);
    outline = intersect(outline, $.SUBRULE(typeOperand)());
  });
  return outline;
});

function typeOperatorAhead(): boolean {
  return startsType(scanner.peek());
}

// keyof A[B][]
const typeOperand = rule("typeOperand", ($) => (): Outline => {
  const isReadonly = scanner.kind === K.readonly;
  const operators = $.LIST(0, typeOperator, typeOperatorAhead);
  let outline = $.SUBRULE(primaryType)();
  for (const isEmpty of $.LIST(1, typeIndex, onSameLine)) {
    outline = isEmpty ? outlineOf({ form: "array", element: outline }) : null;
  }
  return operators.length > (isReadonly && !outline?.shapes.length ? 1 : 0) ? null : outline;
});

const typeOperator = rule("typeOperator", ($) => (): number => $.CONSUME(Category.TypeOperator));

/** Returns whether the brackets are empty. */
const typeIndex = rule("typeIndex", ($) => (): boolean => {
  $.OPEN(T.OpenBracket);
  const isEmpty = scanner.kind === T.CloseBracket;
  $.OPTIONAL(0, type)?.();
  $.CLOSE(T.CloseBracket);
  return isEmpty;
});

const primaryType = choice<() => Outline>(
  "primaryType",
  "a type",
  () => [
    when(() => matches(scanner.peek(), Category.Identifier), inferType),
    typeReference,
    literalType,
    keywordType,
    objectType,
    tupleType,
    parenthesizedType,
    typeQuery,
    importType,
    templateType,
  ],
  nothing,
);

// infer A extends B
const inferType = rule("inferType", ($) => (): Outline => {
  $.CONSUME(K.infer);
  $.CONSUME(Category.Identifier);
  $.OPTIONAL(0, extendsClause, inferConstraintAhead)?.();
  return null;
});

/** Where a conditional type may stand, `infer A extends B ?` starts one. */
function inferConstraintAhead(): boolean {
  if (state.has(Context.NoConditionalType)) return true;
  return backtrack(Probe.InferConstraint, () => {
    bodyOf(extendsClause)();
    return scanner.kind !== T.Question;
  });
}

// A.B<C>
const typeReference = rule("typeReference", ($) => (): Outline => {
  const name = $.SUBRULE(typeName)();
  const outlines = $.OPTIONAL(0, typeArguments, onSameLine)?.() ?? [];
  return name === "Readonly" ? (outlines[0] ?? null) : outlineOf({ form: "named", name, arguments: outlines });
});

// A.B
const typeName = rule("typeName", ($) => (): string => {
  const first = scanner.text();
  const start = $.CONSUME(Category.Identifier);
  state.typeNames.push({ kind: "Identifier", start, end: scanner.previousEnd, name: first });
  const isQualified = scanner.kind === T.Dot;
  $.OPTIONAL(0, qualifiers)?.();
  return isQualified ? scanner.source.slice(start, scanner.previousEnd) : first;
});

// .a.b
const qualifiers = rule("qualifiers", ($) => (): void => {
  $.MANY(0, () => {
    $.CONSUME(T.Dot);
    $.SUBRULE(memberName)();
  });
});

// A<T>, B.C
export const heritageTypes = rule("heritageTypes", ($) => (): NamedType[] => $.COMMA_LIST(0, heritageType));

const heritageType = rule("heritageType", ($) => (): NamedType => {
  const name = $.SUBRULE(typeName)();
  return { form: "named", name, arguments: $.OPTIONAL(0, typeArguments)?.() ?? [] };
});

// "a", -1, null
const literalType = rule("literalType", ($) => (): Outline => {
  const isString = scanner.kind === T.String || scanner.kind === T.Template;
  const isKept = state.has(Context.Outlining);
  const outline = isKept ? { shapes: [], literals: isString ? [scanner.value()] : [], others: [] } : null;
  $.ACCEPT(T.Minus);
  $.CONSUME(Category.Literal);
  return outline;
});

// void, this, and the `const` of `as const`
const keywordType = rule("keywordType", ($) => (): Outline => {
  $.OR(0, "a type", [() => $.CONSUME(K.void), () => $.CONSUME(K.this), () => $.CONSUME(K.const)]);
  return null;
});

const parenthesizedType = rule("parenthesizedType", ($) => (): Outline => {
  $.OPEN(T.OpenParen);
  const outline = $.SUBRULE(type)();
  $.CLOSE(T.CloseParen);
  return outline;
});

// [a: A, B?, ...C[]]
const tupleType = rule("tupleType", ($) => (): Outline => {
  $.OPEN(T.OpenBracket);
  const written = $.COMMA_LIST(0, tupleElement);
  $.CLOSE(T.CloseBracket);
  if (!state.has(Context.Outlining)) return null;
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

export const tupleElement = rule("tupleElement", ($) => (): TupleElement => {
  const { start } = scanner;
  const rest = $.ACCEPT(T.Ellipsis);
  let optional = false;
  const label = $.OPTION_IF(0, labelAhead, () => {
    const name = $.SUBRULE(anyName)();
    optional = $.ACCEPT(T.Question);
    $.CONSUME(T.Colon);
    return name;
  });
  const span = $.SUBRULE(typeSpan)();
  optional = $.ACCEPT(T.Question) || optional;
  return { start, end: scanner.previousEnd, label, optional, rest, type: span };
});

// typeof a.b<C>, typeof import("a")
const typeQuery = rule("typeQuery", ($) => (): Outline => {
  $.CONSUME(K.typeof);
  return $.OR(0, "a name", [
    when(() => true, importType),
    () => {
      if (scanner.at(Category.Identifier)) state.typeQueries.push(currentName());
      $.CONSUME(Category.Name);
      $.OPTIONAL(1, qualifiers)?.();
      $.OPTIONAL(2, typeArguments, onSameLine)?.();
      return null;
    },
  ]);
});

// import("a", { with: { … } }).B<C>
const importType = rule("importType", ($) => (): Outline => {
  $.CONSUME(K.import);
  $.OPEN(T.OpenParen);
  $.OR<unknown>(0, "a string", [when(() => true, moduleSpecifier), type]);
  $.OPTION(1, () => {
    $.CONSUME(T.Comma);
    $.COMMA_LIST(2, assignment);
  });
  $.CLOSE(T.CloseParen);
  $.OPTIONAL(3, qualifiers)?.();
  $.OPTIONAL(4, typeArguments, onSameLine)?.();
  return null;
});

// `a${B}c`
const templateType = rule("templateType", ($) => (): Outline => {
  state.descend(state.context & INHERITED);
  $.CONSUME(T.TemplateHead);
  $.SUBRULE(type)();
  scanner.rescanTemplate();
  $.MANY(0, () => {
    $.CONSUME(T.TemplateMiddle);
    $.SUBRULE(type)();
    scanner.rescanTemplate();
  });
  $.SUBRULE(templateTail)();
  state.ascend();
  return null;
});
