/** JSX. Its text is skipped as part of the `>` or `}` before it. */

import { problem } from "../../diagnostics/problem.ts";
import { syntax } from "../../diagnostics/syntax.ts";
import { endOfJsxName, endOfJsxText } from "../characters.ts";
import { currentSpan, describeCurrent, excerpt, expected, type Failure, failure, unclosed } from "../failure.ts";
import { $, choice, ifMissing } from "../parser.ts";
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

export const jsxExpression = $.RULE("jsxExpression", (): Expression => {
  if (!state.readsJsx) $.fail(expected("an expression"));
  state.triedJsx = true;
  state.features |= Feature.Jsx;
  return $.SUBRULE(element, { ARGS: [null] });
});

const AFTER_ATTRIBUTES = "an attribute, `>` or `/>`";

// <a b="c">d</a>, <a />, <>b</>
const element = $.RULE("element", (parentName: string | null): Expression => {
  const parts: Expression[] = [];
  state.descend(state.context & INHERITED);
  const start = $.CONSUME(T.Less).startOffset;
  const name = $.OPTION(() => $.SUBRULE(tagName, { ARGS: [parts] })) ?? "";
  const opening = { start, end: scanner.previousEnd };
  $.OPTION1(() => $.SUBRULE(typeArguments));
  for (const value of $.list(0, jsxAttribute)) if (value) parts.push(value);
  const isCutShort = state.recovers && scanner.kind !== T.Slash && !scanner.at(Category.AngleClose);
  if (isCutShort) reportMissing(expected(AFTER_ATTRIBUTES));
  const isClosed =
    !isCutShort &&
    $.OR<unknown>({
      ERR_MSG: AFTER_ATTRIBUTES,
      DEF: [
        { ALT: () => $.CONSUME(T.Slash) },
        { ALT: () => $.SUBRULE(content, { ARGS: [name, parentName, opening, parts] }) },
      ],
    });
  state.ascend();
  const end = isClosed ? $.SUBRULE(tagEnd, { ARGS: [parentName !== null] }) : scanner.previousEnd;
  return { kind: "Jsx", start, end, parts };
});

/** `>children</name`. Adds to `parts`, and returns whether the closing tag was there. */
const content = $.RULE(
  "content",
  (name: string, parentName: string | null, opening: Span, parts: Expression[] = []): boolean => {
    $.SUBRULE(tagEnd, { ARGS: [true] });
    const children = [{ ALT: () => $.SUBRULE(element, { ARGS: [name] }) }, { ALT: () => $.SUBRULE(childExpression) }];
    $.MANY({
      GATE: beforeClosingTag,
      DEF: () => {
        const value = $.OR<Expression | null>(children);
        if (value) parts.push(value);
      },
    });
    if (scanner.kind !== T.Less) $.ACTION(() => report(unclosedTag(name, opening, currentSpan(), describeCurrent())));
    if (state.recovers && scanner.kind !== T.Less) return false;
    const cursor = scanner.save();
    const partCount = parts.length;
    $.CONSUME(T.Less);
    $.CONSUME(T.Slash);
    const closingName = $.OPTION(() => $.SUBRULE(tagName, { ARGS: [parts] })) ?? "";
    if (closingName === name || $.RECORDING_PHASE) return true;
    const closing = {
      start: cursor.start,
      end: scanner.at(Category.AngleClose) ? scanner.start + 1 : scanner.previousEnd,
    };
    report(unclosedTag(name, opening, closing, `\`${excerpt(closing)}\``));
    if (closingName !== parentName) return true;
    scanner.restore(cursor);
    parts.length = partCount;
    return false;
  },
);

function unclosedTag(name: string, opening: Span, span: Span, found: string): Failure {
  return unclosed(opening, span, (line) => problem(syntax.unclosedTag, span, name, line, found));
}

function beforeClosingTag(): boolean {
  return scanner.kind !== T.Less || scanner.peek() !== T.Slash;
}

/** Returns where the `>` ends. */
const tagEnd = $.RULE("tagEnd", (textFollows: boolean): number => {
  if (scanner.at(Category.AngleClose)) {
    scanner.splitAngle();
    if (textFollows) takeInText();
  }
  return $.CONSUME(Category.AngleClose).startOffset + 1;
});

// a-b
const jsxWord = $.RULE("jsxWord", (): string => {
  if (scanner.source[scanner.end] === "-") scanner.end = endOfJsxName(scanner.source, scanner.end);
  const word = scanner.value();
  $.CONSUME(Category.Name);
  return word;
});

// :b
const localName = $.RULE("localName", (): string => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(jsxWord);
});

/** Adds the name to `parts` if it is a variable. */
const tagName = $.RULE("tagName", (parts: Expression[]): string => {
  const isThis = scanner.kind === K.this;
  const first = currentName();
  let name = $.SUBRULE(jsxWord);
  const isVariable = scanner.kind === T.Dot || (scanner.kind !== T.Colon && !/^[a-z]/.test(first.name));
  if (isVariable && name === first.name)
    parts.push(isThis ? { kind: "This", start: first.start, end: first.end } : first);
  $.OPTION(() => {
    name += `:${$.SUBRULE(localName)}`;
  });
  $.MANY(() => {
    $.CONSUME(T.Dot);
    name += `.${$.SUBRULE1(jsxWord)}`;
  });
  return name;
});

const jsxAttribute = choice<Expression | null>("jsxAttribute", "an attribute", [
  { ALT: () => $.SUBRULE(namedAttribute) },
  { ALT: () => $.SUBRULE(attributeExpression) },
]);

// a, a:b="c", a={b}, a=<b />
const namedAttribute = $.RULE("namedAttribute", (): Expression | null => {
  $.SUBRULE(jsxWord);
  $.OPTION(() => $.SUBRULE(localName));
  return $.OPTION1(() => $.SUBRULE(attributeValue)) ?? null;
});

const attributeValue = $.RULE("attributeValue", (): Expression | null => {
  $.CONSUME(T.Assign);
  scanner.rescanJsxString();
  return $.SUBRULE(afterAttributeEquals);
});

const afterAttributeEquals = choice<Expression | null>(
  "afterAttributeEquals",
  "a string or `{`",
  [
    { ALT: () => $.SUBRULE(attributeString) },
    { ALT: () => $.SUBRULE(attributeExpression) },
    { ALT: () => $.SUBRULE(jsxExpression) },
  ],
  ifMissing(nothing),
);

const attributeString = $.RULE("attributeString", (): null => {
  $.CONSUME(T.String);
  return null;
});

const embedded = choice<Expression>("embedded", "an expression", [
  { ALT: () => $.SUBRULE(spread) },
  { ALT: () => $.SUBRULE(expression) },
]);

// {a}, {...a}, {}
function containerRule(name: string, textFollows: boolean) {
  return $.RULE(name, (): Expression | null => {
    $.open(T.OpenBrace);
    const value = $.OPTION(() => $.SUBRULE(embedded)) ?? null;
    if (textFollows && scanner.kind === T.CloseBrace) takeInText();
    $.close(T.CloseBrace);
    return value;
  });
}

const attributeExpression = containerRule("attributeExpression", false);
const childExpression = containerRule("childExpression", true);
