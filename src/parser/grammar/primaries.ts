/** Expressions that need no operator: names, literals and brackets. */

import { syntax } from "../../diagnostics/syntax.ts";
import { HeapCost } from "../../limits.ts";
import { endOfRegex, UNCLOSED } from "../characters.ts";
import { choice, rule, when } from "../engine.ts";
import { currentSpan, expected, failure } from "../failure.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Feature, INHERITED, state } from "../state.ts";
import { Category, K, T, type Terminal } from "../tokens.ts";
import type { Expression, Identifier, Literal, Span } from "../tree.ts";
import { argument, newExpression, spread } from "./chains.ts";
import { classExpression, makeMember } from "./classes.ts";
import { assignment, composite, expression, operationOf, wrapper } from "./expressions.ts";
import { asyncFunctionAhead, functionContext, functionExpression, method } from "./functions.ts";
import { jsxExpression } from "./jsx.ts";
import { matchAhead, matchExpression } from "./match.ts";
import { identifier, type Key, modifierAhead, propertyKey } from "./names.ts";

function literalOf(form: Literal["form"], start: number): Literal {
  const end = scanner.previousEnd;
  return { kind: "Literal", start, end, form, raw: scanner.source.slice(start, end) };
}

function currentForm(): Literal["form"] {
  if (scanner.kind === T.Number) return scanner.source[scanner.end - 1] === "n" ? "bigint" : "number";
  return scanner.kind === T.String || scanner.kind === T.Template ? "string" : "word";
}

function literalRule(name: string, terminal: Terminal) {
  return rule(name, ($) => (): Expression => literalOf(currentForm(), $.CONSUME(terminal)));
}

export const primary = choice<() => Expression>(
  "primary",
  "an expression",
  () => [
    when(() => scanner.kind === K.function || asyncFunctionAhead(), functionExpression),
    when(matchAhead, matchExpression),
    when(() => scanner.kind !== K.abstract || scanner.peekOnLine() === K.class, classExpression),
    identifier,
    literal,
    thisExpression,
    superExpression,
    brandName,
    parenthesized,
    arrayLiteral,
    objectLiteral,
    template,
    regexLiteral,
    when(() => scanner.isFollowedBy("."), metaProperty),
    newExpression,
    importCallee,
    jsxExpression,
  ],
  missingExpression,
);

const literal = literalRule("literal", Category.Literal);
const thisExpression = rule(
  "thisExpression",
  ($) => (): Expression => ({ kind: "This", start: $.CONSUME(K.this), end: scanner.previousEnd }),
);
const superExpression = literalRule("superExpression", K.super);
// #name in object
const brandName = literalRule("brandName", T.PrivateName);

// new.target, import.meta, import.defer
const metaProperty = rule("metaProperty", ($) => (): Expression => {
  const isImport = scanner.kind === K.import;
  const start = $.OR(0, "`new` or `import`", [() => $.CONSUME(K.new), () => $.CONSUME(K.import)]);
  $.CONSUME(T.Dot);
  if (isImport && scanner.text() === "meta") state.features |= Feature.Module;
  $.CONSUME(Category.Name);
  if (isImport) noteImportedModule();
  return literalOf("word", start);
});

// The `import` of import("a")
const importCallee = rule("importCallee", ($) => (): Expression => {
  const start = $.CONSUME(K.import);
  if (scanner.kind !== T.OpenParen) $.FAIL(expected("`(`"));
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

export const regex = rule("regex", ($) => (): Span => {
  const end = endOfRegex(scanner.source, scanner.start);
  if (end === UNCLOSED) $.FAIL(failure(syntax.unclosedText, currentSpan(), "regex", "`/` on the same line"));
  scanner.end = end;
  return { start: $.CONSUME(Category.RegexStart), end };
});

const regexLiteral = rule("regexLiteral", ($) => (): Expression => literalOf("regex", $.SUBRULE(regex)().start));

// (a)
export const parenthesized = rule("parenthesized", ($) => (): Expression => {
  const start = $.OPEN(T.OpenParen);
  const inner = $.SUBRULE(expression)();
  $.CLOSE(T.CloseParen);
  return wrapper("Parenthesized", start, inner);
});

// `a${b}c`
const template = rule("template", ($) => (): Expression => {
  const { start } = scanner;
  return operationOf("`", start, $.SUBRULE(substitutions)());
});

export const substitutions = rule("substitutions", ($) => (): Expression[] => {
  state.descend(state.context & INHERITED);
  $.CONSUME(T.TemplateHead);
  const parts = [$.SUBRULE(expression)()];
  scanner.rescanTemplate();
  $.MANY(0, () => {
    $.CONSUME(T.TemplateMiddle);
    parts.push($.SUBRULE(expression)());
    scanner.rescanTemplate();
  });
  $.SUBRULE(templateTail)();
  state.ascend();
  return parts;
});

export const templateTail = rule("templateTail", ($) => (): void => {
  if (scanner.kind !== T.TemplateTail) $.FAIL(expected("`}` to end the substitution"));
  $.CONSUME(T.TemplateTail);
});

// [a, , ...b]
const arrayLiteral = rule("arrayLiteral", ($) => (): Expression => {
  const start = $.OPEN(T.OpenBracket);
  const parts = $.COMMA_LIST(0, argument);
  $.MANY(1, () => {
    const comma = $.CONSUME(T.Comma);
    parts.push({ kind: "Hole", start: comma, end: comma });
    for (const part of $.COMMA_LIST(2, argument)) parts.push(part);
  });
  $.CLOSE(T.CloseBracket);
  return composite("ArrayLiteral", start, parts);
});

// { a: b, c, d() {}, ...e }
const objectLiteral = rule("objectLiteral", ($) => (): Expression => {
  const start = $.OPEN(T.OpenBrace);
  const parts = $.COMMA_LIST(0, objectMember);
  $.CLOSE(T.CloseBrace);
  return composite("ObjectLiteral", start, parts);
});

const objectMember = choice<() => Expression>("objectMember", "a property", () => [spread, keyedMember]);

const keyedMember = rule("keyedMember", ($) => (): Expression => {
  const { start, kind } = scanner;
  const isAsync = $.ACCEPT(Category.Modifier, modifierAhead) && kind === K.async;
  const context = functionContext(isAsync, $.ACCEPT(T.Star));
  const canStandAlone = scanner.start === start && scanner.at(Category.Identifier);
  const key = $.SUBRULE(propertyKey)();
  if (!canStandAlone && scanner.kind !== T.Colon && scanner.kind !== T.OpenParen && scanner.kind !== T.Less) {
    $.FAIL(expected("`:`"));
  }
  return $.OPTIONAL(0, afterKey)?.(key, start, context) ?? shorthand(key as Identifier, null);
});

function shorthand(name: Identifier, fallback: Expression | null): Expression {
  state.spend(HeapCost.name);
  return { kind: "Shorthand", start: name.start, end: scanner.previousEnd, name, fallback };
}

const afterKey = choice<(key: Key, start: number, context: number) => Expression>("afterKey", "`:`", () => [
  propertyValue,
  shorthandFallback,
  objectMethod,
]);

const propertyValue = rule("propertyValue", ($) => (key: Key, start: number): Expression => {
  $.CONSUME(T.Colon);
  const value = $.SUBRULE(assignment)();
  const computedKey = key.kind === "ComputedKey" ? key.expression : null;
  return {
    kind: "Property",
    start,
    end: value.end,
    key: key.kind === "ComputedKey" ? null : key.name,
    computedKey,
    value,
  };
});

const shorthandFallback = rule("shorthandFallback", ($) => (key: Key): Expression => {
  $.CONSUME(T.Assign);
  return shorthand(key as Identifier, $.SUBRULE(assignment)());
});

const objectMethod = rule("objectMethod", ($) => (key: Key, start: number, context: number): Expression => {
  const member = makeMember(start, key, false, []);
  member.value = $.SUBRULE(method)(context);
  member.end = scanner.previousEnd;
  return member;
});
