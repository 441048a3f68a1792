/** JSX. Its text is skipped as part of the `>` or `}` before it. */
import { problem } from "../../diagnostics/problem.ts";
import { syntax } from "../../diagnostics/syntax.ts";
import { endOfJsxName, endOfJsxText } from "../characters.ts";
import { choice, rule } from "../engine.ts";
import { currentSpan, describeCurrent, excerpt, expected, type Failure, failure, unclosed } from "../failure.ts";
import { scanner } from "../scanner.ts";
import { Feature, INHERITED, state } from "../state.ts";
import { Category, K, T } from "../tokens.ts";
import type { Expression, Span } from "../tree.ts";
import { spread } from "./chains.ts";
import { expression } from "./expressions.ts";
import { currentName } from "./names.ts";
import { typeArguments } from "./types.ts";

/** Makes the current `>` or `}` reach to the next tag or `{`. */
function takeInText(): void {
  const end = endOfJsxText(scanner.source, scanner.end);
  const stop = scanner.source.charAt(end);
  scanner.end = end;
  if (stop !== ">" && stop !== "}") return;
  scanner.advance();
  throw failure(syntax.bracketInJsxText, { start: end, end: end + 1 }, stop);
}

export const jsxExpression = rule("jsxExpression", ($) => (): Expression => {
  if (!state.readsJsx) $.FAIL(expected("an expression"));
  state.triedJsx = true;
  state.features |= Feature.Jsx;
  return $.SUBRULE(element)(false);
});

// <a b="c">d</a>, <a />, <>b</>
const element = rule("element", ($) => (isChild: boolean): Expression => {
  const parts: Expression[] = [];
  state.descend(state.context & INHERITED);
  const start = $.CONSUME(T.Less);
  const name = $.OPTIONAL(0, tagName)?.(parts) ?? "";
  const opening = { start, end: scanner.previousEnd };
  $.OPTIONAL(1, typeArguments)?.();
  for (const value of $.LIST(2, jsxAttribute)) if (value) parts.push(value);
  $.OR<unknown>(3, "an attribute, `>` or `/>`", [
    () => $.CONSUME(T.Slash),
    () => {
      $.SUBRULE(tagEnd)(true);
      for (const value of $.LIST(4, child, beforeClosingTag)) if (value) parts.push(value);
      if (scanner.kind !== T.Less) $.FAIL(unclosedTag(name, opening, currentSpan(), describeCurrent()));
      const closingStart = $.CONSUME(T.Less);
      $.CONSUME(T.Slash);
      const closingName = $.OPTIONAL(5, tagName)?.(parts) ?? "";
      if (closingName === name) return;
      const closing = {
        start: closingStart,
        end: scanner.at(Category.AngleClose) ? scanner.start + 1 : scanner.previousEnd,
      };
      $.FAIL(unclosedTag(name, opening, closing, `\`${excerpt(closing)}\``));
    },
  ]);
  state.ascend();
  return { kind: "Jsx", start, end: $.SUBRULE(tagEnd)(isChild), parts };
});

function unclosedTag(name: string, opening: Span, span: Span, found: string): Failure {
  return unclosed(opening, span, (line) => problem(syntax.unclosedTag, span, name, line, found));
}

function beforeClosingTag(): boolean {
  return scanner.kind !== T.Less || scanner.peek() !== T.Slash;
}

/** Returns where the `>` ends. */
const tagEnd = rule("tagEnd", ($) => (textFollows: boolean): number => {
  if (scanner.at(Category.AngleClose)) {
    scanner.splitAngle();
    if (textFollows) takeInText();
  }
  return $.CONSUME(Category.AngleClose) + 1;
});

// a-b
const jsxWord = rule("jsxWord", ($) => (): string => {
  if (scanner.source[scanner.end] === "-") scanner.end = endOfJsxName(scanner.source, scanner.end);
  const word = scanner.value();
  $.CONSUME(Category.Name);
  return word;
});

// :b
const localName = rule("localName", ($) => (): string => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(jsxWord)();
});

/** Adds the name to `parts` if it is a variable. */
const tagName = rule("tagName", ($) => (parts: Expression[]): string => {
  const isThis = scanner.kind === K.this;
  const first = currentName();
  let name = $.SUBRULE(jsxWord)();
  const isVariable = scanner.kind === T.Dot || (scanner.kind !== T.Colon && !/^[a-z]/.test(first.name));
  if (isVariable && name === first.name)
    parts.push(isThis ? { kind: "This", start: first.start, end: first.end } : first);
  $.OPTION(0, () => {
    name += `:${$.SUBRULE(localName)()}`;
  });
  $.MANY(1, () => {
    $.CONSUME(T.Dot);
    name += `.${$.SUBRULE(jsxWord)()}`;
  });
  return name;
});

const jsxAttribute = choice<() => Expression | null>("jsxAttribute", "an attribute", () => [
  namedAttribute,
  attributeExpression,
]);

// a, a:b="c", a={b}, a=<b />
const namedAttribute = rule("namedAttribute", ($) => (): Expression | null => {
  $.SUBRULE(jsxWord)();
  $.OPTIONAL(0, localName)?.();
  return $.OPTIONAL(1, attributeValue)?.() ?? null;
});

const attributeValue = rule("attributeValue", ($) => (): Expression | null => {
  $.CONSUME(T.Assign);
  scanner.rescanJsxString();
  return $.SUBRULE(afterAttributeEquals)();
});

const afterAttributeEquals = choice<() => Expression | null>("afterAttributeEquals", "a string or `{`", () => [
  attributeString,
  attributeExpression,
  jsxExpression,
]);

const attributeString = rule("attributeString", ($) => (): null => {
  $.CONSUME(T.String);
  return null;
});

const embedded = choice<() => Expression>("embedded", "an expression", () => [spread, expression]);

// {a}, {...a}, {}
function containerRule(name: string, textFollows: boolean) {
  return rule(name, ($) => (): Expression | null => {
    $.OPEN(T.OpenBrace);
    const value = $.OPTIONAL(0, embedded)?.() ?? null;
    if (textFollows && scanner.kind === T.CloseBrace) takeInText();
    $.CLOSE(T.CloseBrace);
    return value;
  });
}

const attributeExpression = containerRule("attributeExpression", false);
const childExpression = containerRule("childExpression", true);
const childElement = rule("childElement", ($) => (): Expression => $.SUBRULE(element)(true));
const child = choice<() => Expression | null>("child", "a child", () => [childElement, childExpression]);
