/** JSX. Its text is skipped as part of the `>` or `}` before it. */

import { problem } from "../../diagnostics/problem.ts";
import { syntax } from "../../diagnostics/syntax.ts";
import { endOfJsxName, endOfJsxText } from "../characters.ts";
import { choice, rule } from "../engine.ts";
import { currentSpan, describeCurrent, excerpt, expected, type Failure, failure, unclosed } from "../failure.ts";
import { nothing, report, reportMissing } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Feature, INHERITED, state } from "../state.ts";
import { Category, K, T } from "../tokens.ts";
import type { Expression, Span } from "../tree.ts";
import { spread } from "./chains.ts";
import { expression } from "./expressions.ts";
import { typeArguments } from "./generics.ts";
import { currentName } from "./names.ts";

/** Makes the current `>` or `}` reach to the next tag or `{`. */
function takeInText(): void {
  for (let start = scanner.end; ; start = scanner.end + 1) {
    const end = endOfJsxText(scanner.source, start);
    const stop = scanner.source.charAt(end);
    scanner.end = end;
    if (stop !== ">" && stop !== "}") return;
    if (!state.recovers) scanner.advance();
    report(failure(syntax.bracketInJsxText, { start: end, end: end + 1 }, stop));
    // A `}` that starts a line more likely ends a block in which a tag was left open.
    const text = scanner.source.slice(start, end);
    if (stop === "}" && text.includes("\n", text.trimEnd().length)) return;
  }
}

export const jsxExpression = rule("jsxExpression", ($) => (): Expression => {
  if (!state.readsJsx) $.FAIL(expected("an expression"));
  state.triedJsx = true;
  state.features |= Feature.Jsx;
  return $.SUBRULE(element)(null);
});

const AFTER_ATTRIBUTES = "an attribute, `>` or `/>`";

// <a b="c">d</a>, <a />, <>b</>
const element = rule("element", ($) => (parentName: string | null): Expression => {
  const parts: Expression[] = [];
  state.descend(state.context & INHERITED);
  const start = $.CONSUME(T.Less);
  const name = $.OPTIONAL(0, tagName)?.(parts) ?? "";
  const opening = { start, end: scanner.previousEnd };
  $.OPTIONAL(1, typeArguments)?.();
  for (const value of $.LIST(2, jsxAttribute)) if (value) parts.push(value);
  const isCutShort = state.recovers && scanner.kind !== T.Slash && !scanner.at(Category.AngleClose);
  if (isCutShort) reportMissing(expected(AFTER_ATTRIBUTES));
  const isClosed =
    !isCutShort &&
    $.OR(3, AFTER_ATTRIBUTES, [
      () => {
        $.CONSUME(T.Slash);
        return true;
      },
      () => {
        $.SUBRULE(tagEnd)(true);
        $.MANY_WHILE(4, beforeClosingTag, () => {
          const value = $.SUBRULE(child)(name);
          if (value) parts.push(value);
        });
        if (scanner.kind !== T.Less) $.REPORT(unclosedTag(name, opening, currentSpan(), describeCurrent()));
        if (state.recovers && scanner.kind !== T.Less) return false;
        const cursor = scanner.save();
        const partCount = parts.length;
        $.CONSUME(T.Less);
        $.CONSUME(T.Slash);
        const closingName = $.OPTIONAL(5, tagName)?.(parts) ?? "";
        if (closingName === name) return true;
        const closing = {
          start: cursor.start,
          end: scanner.at(Category.AngleClose) ? scanner.start + 1 : scanner.previousEnd,
        };
        $.REPORT(unclosedTag(name, opening, closing, `\`${excerpt(closing)}\``));
        if (closingName !== parentName) return true;
        scanner.restore(cursor);
        parts.length = partCount;
        return false;
      },
    ]);
  state.ascend();
  return { kind: "Jsx", start, end: isClosed ? $.SUBRULE(tagEnd)(parentName !== null) : scanner.previousEnd, parts };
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

const afterAttributeEquals = choice<() => Expression | null>(
  "afterAttributeEquals",
  "a string or `{`",
  () => [attributeString, attributeExpression, jsxExpression],
  nothing,
);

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
const childElement = rule(
  "childElement",
  ($) =>
    (parentName: string): Expression =>
      $.SUBRULE(element)(parentName),
);
const child = choice<(parentName: string) => Expression | null>("child", "a child", () => [
  childElement,
  childExpression,
]);
