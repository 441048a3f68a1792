/** Expressions that need no operator: names, literals and brackets. */

import { syntax } from "../../diagnostics/syntax.ts";
import { endOfRegex, UNCLOSED } from "../characters.ts";
import { currentSpan, expected, failure } from "../failure.ts";
import { $, choice, ifMissing } from "../parser.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Feature, INHERITED, state } from "../state.ts";
import { Category, K, T, type TokenKind } from "../tokens.ts";
import type { Expression, FunctionNode, Identifier, Literal, Member, Span } from "../tree.ts";
import { initializer } from "./bindings.ts";
import { argument, newExpression, spread } from "./chains.ts";
import { classExpression, makeMember } from "./classes.ts";
import { comprehension, comprehensionAhead, refuseStrayFor } from "./comprehensions.ts";
import { assignment, composite, expression, operationOf, wrapper } from "./expressions.ts";
import { asyncFunctionAhead, functionContext, functionExpression, method } from "./functions.ts";
import { jsxExpression } from "./jsx.ts";
import { matchAhead, matchExpression } from "./match.ts";
import { type Key, modifierAhead, nameOf, propertyKey } from "./names.ts";

function literalOf(form: Literal["form"], start: number): Literal {
  const end = scanner.previousEnd;
  return { kind: "Literal", start, end, form, raw: scanner.source.slice(start, end) };
}

function currentForm(): Literal["form"] {
  if (scanner.kind === T.Number) return scanner.source[scanner.end - 1] === "n" ? "bigint" : "number";
  return scanner.kind === T.String || scanner.kind === T.Template ? "string" : "word";
}

function literal(token: TokenKind): Expression {
  return literalOf(currentForm(), $.CONSUME(token).startOffset);
}

export const primary = choice<Expression>(
  "primary",
  "an expression",
  [
    { GATE: () => scanner.kind === K.function || asyncFunctionAhead(), ALT: () => $.SUBRULE(functionExpression) },
    { GATE: matchAhead, ALT: () => $.SUBRULE(matchExpression) },
    {
      GATE: () => scanner.kind !== K.abstract || scanner.peekOnLine() === K.class,
      ALT: () => $.SUBRULE(classExpression),
    },
    { ALT: () => nameOf(Category.Identifier) },
    { ALT: () => literal(Category.Literal) },
    { ALT: () => ({ kind: "This", start: $.CONSUME(K.this).startOffset, end: scanner.previousEnd }) },
    { ALT: () => literal(K.super) },
    // #name in object
    { ALT: () => literal(T.PrivateName) },
    { ALT: () => $.SUBRULE(parenthesized) },
    { ALT: () => $.SUBRULE(arrayLiteral) },
    { ALT: () => $.SUBRULE(objectLiteral) },
    { ALT: () => operationOf("`", scanner.start, $.SUBRULE(substitutions)) },
    { ALT: () => literalOf("regex", $.SUBRULE(regex).start) },
    { GATE: () => scanner.isFollowedBy("."), ALT: () => $.SUBRULE(metaProperty) },
    { ALT: () => $.SUBRULE(newExpression) },
    { ALT: () => $.SUBRULE(importCallee) },
    { ALT: () => $.SUBRULE(jsxExpression) },
  ],
  ifMissing(missingExpression),
);

// new.target, import.meta, import.defer
const metaProperty = $.RULE("metaProperty", (): Expression => {
  const isImport = scanner.kind === K.import;
  const start = $.OR([{ ALT: () => $.CONSUME(K.new) }, { ALT: () => $.CONSUME(K.import) }]).startOffset;
  $.CONSUME(T.Dot);
  if (isImport && scanner.text() === "meta") state.features |= Feature.Module;
  $.CONSUME(Category.Name);
  if (isImport) noteImportedModule();
  return literalOf("word", start);
});

// The `import` of import("a")
const importCallee = $.RULE("importCallee", (): Expression => {
  const start = $.CONSUME(K.import).startOffset;
  if (scanner.kind !== T.OpenParen) $.fail(expected("`(`"));
  noteImportedModule();
  return literalOf("word", start);
});

/** Records the first argument of the call ahead, if it is nothing but a string. */
function noteImportedModule(): void {
  if (scanner.kind !== T.OpenParen) return;
  const cursor = scanner.save();
  scanner.advance();
  const isString = scanner.kind === T.String || scanner.kind === T.Template;
  if (isString && (scanner.isFollowedBy(")") || scanner.isFollowedBy(","))) state.specifiers.push(currentSpan());
  scanner.restore(cursor);
}

export const regex = $.RULE("regex", (): Span => {
  const end = endOfRegex(scanner.source, scanner.start);
  if (end === UNCLOSED) $.fail(failure(syntax.unclosedText, currentSpan(), "regex", "`/` on the same line"));
  scanner.end = end;
  return { start: $.CONSUME(Category.RegexStart).startOffset, end };
});

// (a)
const parenthesized = $.RULE("parenthesized", (): Expression => {
  const start = $.open(T.OpenParen);
  const lazy = $.OPTION({ GATE: comprehensionAhead, DEF: () => $.SUBRULE(comprehension, { ARGS: [start, true] }) });
  if (lazy && !$.RECORDING_PHASE) return { ...lazy, end: $.close(T.CloseParen) };
  const inner = $.SUBRULE(expression);
  refuseStrayFor();
  $.close(T.CloseParen);
  return wrapper("Parenthesized", start, inner);
});

// `a${b}c`
export const substitutions = $.RULE("substitutions", (): Expression[] => {
  state.descend(state.context & INHERITED);
  $.CONSUME(T.TemplateHead);
  const parts = [$.SUBRULE(expression)];
  scanner.rescanTemplate();
  $.MANY(() => {
    $.CONSUME(T.TemplateMiddle);
    parts.push($.SUBRULE1(expression));
    scanner.rescanTemplate();
  });
  $.SUBRULE(templateTail);
  state.ascend();
  return parts;
});

export const templateTail = $.RULE("templateTail", (): void => {
  if (scanner.kind !== T.TemplateTail) $.fail(expected("`}` to end the substitution"));
  $.CONSUME(T.TemplateTail);
});

// [a, , ...b]
const arrayLiteral = $.RULE("arrayLiteral", (): Expression => {
  const start = $.open(T.OpenBracket);
  const eager = $.OPTION({ GATE: comprehensionAhead, DEF: () => $.SUBRULE(comprehension, { ARGS: [start, false] }) });
  if (eager && !$.RECORDING_PHASE) return { ...eager, end: $.close(T.CloseBracket) };
  const parts = $.commaList(0, argument);
  $.MANY(() => {
    const comma = $.CONSUME(T.Comma).startOffset;
    parts.push({ kind: "Hole", start: comma, end: comma });
    for (const part of $.commaList(1, argument)) parts.push(part);
  });
  refuseStrayFor();
  $.close(T.CloseBracket);
  return composite("ArrayLiteral", start, parts);
});

// { a: b, c, d() {}, ...e }
const objectLiteral = $.RULE("objectLiteral", (): Expression => {
  const start = $.open(T.OpenBrace);
  const parts = $.commaList(0, objectMember);
  $.close(T.CloseBrace);
  return composite("ObjectLiteral", start, parts);
});

const objectMember = choice<Expression>("objectMember", "a property", [
  { ALT: () => $.SUBRULE(spread) },
  { ALT: () => $.SUBRULE(keyedMember) },
]);

const keyedMember = $.RULE("keyedMember", (): Expression => {
  const { start, kind } = scanner;
  const isAsync = $.accept(Category.Modifier, modifierAhead) && kind === K.async;
  const context = functionContext(isAsync, $.accept(T.Star));
  const canStandAlone = scanner.start === start && scanner.at(Category.Identifier);
  const key = $.SUBRULE(propertyKey);
  if (!canStandAlone && scanner.kind !== T.Colon && scanner.kind !== T.OpenParen && scanner.kind !== T.Less) {
    $.fail(expected("`:`"));
  }
  return $.OR<Expression>([
    { ALT: () => propertyValue(start, key) },
    { ALT: () => shorthand(key as Identifier, $.SUBRULE(initializer)) },
    { ALT: () => objectMethod(makeMember(start, key, false, []), $.SUBRULE(method, { ARGS: [context] })) },
    { ALT: () => shorthand(key as Identifier, null) },
  ]);
});

// : value
function propertyValue(start: number, key: Key): Expression {
  $.CONSUME(T.Colon);
  const value = $.SUBRULE(assignment);
  const isComputed = key.kind === "ComputedKey";
  const computedKey = isComputed ? key.expression : null;
  return { kind: "Property", start, end: value.end, key: isComputed ? null : key.name, computedKey, value };
}

function shorthand(name: Identifier, fallback: Expression | null): Expression {
  return { kind: "Shorthand", start: name.start, end: scanner.previousEnd, name, fallback };
}

function objectMethod(member: Member, value: FunctionNode): Expression {
  return Object.assign(member, { value, end: scanner.previousEnd });
}
