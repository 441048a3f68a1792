/** Patterns, from `as` down to the ones in brackets. Extractors and predicates are in computed-patterns.ts. */

import { richPatterns } from "../../diagnostics/rich-patterns.ts";
import { syntax } from "../../diagnostics/syntax.ts";
import { numberValue } from "../characters.ts";
import { currentSpan, describeCurrent, excerpt, expected, type Failure, failure, misplacedToken } from "../failure.ts";
import { $, choice, failsWith, ifMissing } from "../parser.ts";
import type {
  ComparisonPattern,
  ElementPattern,
  FieldPattern,
  ListPattern,
  ObjectPattern,
  Pattern,
  RestPattern,
} from "../pattern-tree.ts";
import { missingPattern, report, startsNextStatement } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Inside, state } from "../state.ts";
import { Category, K, Precedence, T, type TokenKind } from "../tokens.ts";
import type { Expression, Identifier } from "../tree.ts";
import { calleeHead, link, linkAhead, makeChain } from "./chains.ts";
import { continuesPattern } from "./checks.ts";
import { computedPattern, continuesAsExpression, readAgainAsExpression } from "./computed-patterns.ts";
import { assignment, awaitAhead, startsOperand, tighterThan } from "./expressions.ts";
import { anyName, identifier, memberName, onSameLine, propertyKey } from "./names.ts";
import { capture, namesVariant, patternOfName } from "./pattern-names.ts";
import { regex } from "./primaries.ts";
import { templatePattern } from "./template-patterns.ts";

/** A pattern after which `||` or `&&` can only be a slip for `|` or `&`. */
export const pattern = $.RULE("pattern", (): Pattern => {
  const first = $.SUBRULE(openPattern);
  return scanner.kind === T.Or || scanner.kind === T.And ? joinedByMistake(first) : first;
});

function joinedByMistake(first: Pattern): Pattern {
  const kind = scanner.kind === T.Or ? "Or" : "And";
  report(failure(syntax.logicalInPattern, currentSpan(), scanner.text(), kind === "Or" ? "|" : "&"));
  const patterns = [first];
  while (scanner.kind === T.Or || scanner.kind === T.And) {
    scanner.advance();
    patterns.push($.SUBRULE(openPattern));
  }
  return { kind, start: first.start, end: scanner.previousEnd, patterns };
}

// p as name
export const openPattern = $.RULE("openPattern", (): Pattern => {
  const outerDepth = state.depth;
  let result = $.SUBRULE(orPattern);
  $.MANY({
    GATE: continuesPattern,
    DEF: () => {
      state.descend();
      $.CONSUME(K.as);
      const name = $.SUBRULE(identifier);
      result = { kind: "As", start: result.start, end: name.end, pattern: result, name };
      const { kind } = scanner;
      // The expression round the check would take the operator for its own.
      if (kind === T.Bar || kind === T.Ampersand || kind.precedence > Precedence.Relational) {
        $.report(failure(syntax.patternNeedsParentheses, result, excerpt(result), scanner.text()));
      }
    },
  });
  state.ascend(state.depth - outerDepth);
  return result;
});

function listRule(name: string, kind: ListPattern["kind"], separator: TokenKind, item: () => Pattern) {
  return $.RULE(name, (): Pattern => {
    const first = $.SUBRULE(item);
    const patterns = [first];
    $.MANY(() => {
      const operator = scanner.text();
      $.CONSUME(separator);
      const next = $.SUBRULE1(item);
      if (next.kind === "Extractor") $.report(failure(syntax.patternNeedsParentheses, next, excerpt(next), operator));
      patterns.push(next);
    });
    return patterns.length === 1 ? first : { kind, start: first.start, end: scanner.previousEnd, patterns };
  });
}

/**
 * `Some(x)` and `String(_).trim() => ""` start alike. The pattern is read first, and the text is read again as an
 * expression only if that fails, so nested patterns are read once.
 */
const patternOperand = $.RULE("patternOperand", (): Pattern => $.firstThatReads(unaryPattern, computedPattern));
const andPattern = listRule("andPattern", "And", T.Ampersand, patternOperand);
const orPattern = listRule("orPattern", "Or", T.Bar, andPattern);

// !p[]
const unaryPattern = $.RULE("unaryPattern", (): Pattern => {
  state.countPattern();
  const negations = $.list(0, negation);
  const result = $.SUBRULE(everySuffixes, { ARGS: [$.SUBRULE(primaryPattern)] });
  if (!state.recovers && continuesAsExpression()) $.fail(readAgainAsExpression());
  state.ascend(negations.length);
  return negate(negations, result);
});

const negation = $.RULE("negation", (): number => {
  state.descend();
  return $.CONSUME(T.Bang).startOffset;
});

/** Puts a `!` that starts at each offset before the pattern. */
export function negate(starts: number[], innermost: Pattern): Pattern {
  return starts.reduceRight(
    (inner: Pattern, start) => ({ kind: "Not", start, end: inner.end, pattern: inner }),
    innermost,
  );
}

function emptyBracketsAhead(): boolean {
  return onSameLine() && scanner.isFollowedBy("]");
}

// [][]
export const everySuffixes = $.RULE("everySuffixes", (element: Pattern): Pattern => {
  const outerDepth = state.depth;
  let result = element;
  $.MANY({
    GATE: emptyBracketsAhead,
    DEF: () => {
      state.descend();
      $.CONSUME(T.OpenBracket);
      $.CONSUME(T.CloseBracket);
      result = $.ACTION(() => ({ kind: "Every", start: element.start, end: scanner.previousEnd, pattern: result }));
    },
  });
  state.ascend(state.depth - outerDepth);
  return result;
});

function noPattern(): Failure {
  const before = scanner.source.slice(Math.max(0, scanner.previousEnd - 4), scanner.previousEnd);
  const previous = /case$|=>$|.$/.exec(before)?.[0] ?? "case";
  return misplacedToken() ?? failure(syntax.expectedPattern, currentSpan(), previous, describeCurrent());
}

const primaryPattern = choice<Pattern>(
  "primaryPattern",
  "a pattern",
  [
    { GATE: wordPatternAhead, ALT: () => $.SUBRULE(wordPattern) },
    { ALT: () => $.SUBRULE(literalPattern) },
    { ALT: () => $.SUBRULE(objectPattern) },
    { ALT: () => $.SUBRULE(arrayPattern) },
    { ALT: () => $.SUBRULE(groupPattern) },
    { ALT: () => $.SUBRULE(comparisonPattern) },
    { IGNORE_AMBIGUITIES: true, ALT: () => $.SUBRULE(instanceofPattern) },
    { ALT: () => $.SUBRULE(regexPattern) },
    { ALT: () => $.SUBRULE(templatePattern) },
  ],
  ifMissing(missingPattern, noPattern),
);

const RESERVED_PATTERNS = new Set([K.true, K.false, K.null, K.function]);

function wordPatternAhead(): boolean {
  const { kind } = scanner;
  if (startsNextStatement()) return false;
  if (kind === K.await) return !awaitAhead();
  if (kind === K.this) return scanner.isFollowedBy(".");
  // A bare `void` is read as a capture, so that the analysis can say to write `_`.
  if (kind === K.void) return !startsOperand(scanner.peekOnLine());
  return scanner.at(Category.Identifier) || RESERVED_PATTERNS.has(kind);
}

// _, name, string, Color.Red, Some(p), Rect { w }
const wordPattern = $.RULE("wordPattern", (): Pattern => {
  const first = $.SUBRULE(anyName);
  const path = [first, ...$.list(0, pathSegment, () => first.name !== "_")];
  const takesPayload = () => onSameLine() && namesVariant(path);
  const payload = $.OPTION({ GATE: takesPayload, DEF: () => $.SUBRULE(variantArguments) }) ?? null;
  const fields =
    $.OPTION1({ GATE: () => payload === null && takesPayload(), DEF: () => $.SUBRULE(objectPattern) }) ?? null;
  if (scanner.previousEnd === first.end) return patternOfName(first);
  return { kind: "Name", start: first.start, end: scanner.previousEnd, path, arguments: payload, fields };
});

const pathSegment = $.RULE("pathSegment", (): Identifier => {
  $.CONSUME(T.Dot);
  return $.SUBRULE(memberName);
});

const variantArguments = $.RULE("variantArguments", (): ElementPattern[] => {
  $.open(T.OpenParen);
  const patterns = $.commaList(0, arrayElement);
  if (state.recovers && patterns.length === 0 && scanner.kind !== T.CloseParen) patterns.push(missingPattern());
  $.close(T.CloseParen);
  return patterns;
});

// "a", `a`, -1n, -Infinity
const literalPattern = $.RULE("literalPattern", (): Pattern => {
  const { start } = scanner;
  const isNegative = $.accept(T.Minus);
  const text = scanner.text();
  const isNumber = scanner.kind === T.Number;
  if (isNegative && !isNumber && text !== "Infinity") $.fail(readAgainAsExpression());
  const magnitude = isNumber || isNegative ? numberValue(text) : scanner.value();
  $.OR({
    ERR_MSG: "a literal",
    DEF: [
      { ALT: () => $.CONSUME(Category.Constant) },
      { ALT: () => $.CONSUME(T.Template) },
      { GATE: () => isNegative, ALT: () => $.CONSUME(T.Word) },
    ],
  });
  const value = isNegative && typeof magnitude !== "string" ? -magnitude : magnitude;
  return { kind: "Literal", start, end: scanner.previousEnd, value };
});

// >= 0, === limit
const comparisonPattern = $.RULE("comparisonPattern", (): Pattern => {
  const operator = scanner.text() as ComparisonPattern["operator"];
  const start = $.CONSUME(Category.Comparison).startOffset;
  const operand = $.SUBRULE(tighterThan, { ARGS: [Precedence.Relational] });
  return { kind: "Comparison", start, end: operand.end, operator, operand };
});

/** As after a variant's name, a bracket on the next line starts a statement. */
function classLinkAhead(): boolean {
  return (continuesPattern() || scanner.kind === T.Dot || scanner.kind === T.QuestionDot) && linkAhead();
}

// instanceof errors.NotFound
const instanceofPattern = $.RULE("instanceofPattern", (): Pattern => {
  const start = $.CONSUME(K.instanceof).startOffset;
  const operand = makeChain($.SUBRULE(calleeHead), $.list(0, link, classLinkAhead));
  return { kind: "Instanceof", start, end: operand.end, operand };
});

const regexPattern = $.RULE("regexPattern", (): Pattern => {
  const { start, end } = $.SUBRULE(regex);
  const close = scanner.source.lastIndexOf("/", end - 1);
  const body = scanner.source.slice(start + 1, close);
  return { kind: "Regex", start, end, body, flags: scanner.source.slice(close + 1, end) };
});

const groupPattern = $.RULE("groupPattern", (): Pattern => {
  const start = $.open(T.OpenParen);
  const inner = $.SUBRULE(pattern);
  return { kind: "Group", start, end: $.close(T.CloseParen), pattern: inner };
});

// [first, ...middle, last]
const arrayPattern = $.RULE("arrayPattern", (): Pattern => {
  const start = $.open(T.OpenBracket);
  const elements = $.commaList(0, arrayElement);
  if (scanner.kind === T.Comma) $.report(noPattern());
  return { kind: "Array", start, end: $.close(T.CloseBracket), elements };
});

const arrayElement = choice<ElementPattern>(
  "arrayElement",
  "a pattern",
  [{ ALT: () => $.SUBRULE(restPattern) }, { ALT: () => $.SUBRULE(singleElement) }],
  failsWith(noPattern),
);

const ELEMENT_ENDS = new Set([T.Comma, T.CloseParen, T.CloseBracket]);

// p, p?
const singleElement = $.RULE("singleElement", (): ElementPattern => {
  const inner = $.SUBRULE(pattern);
  if (scanner.kind === T.Assign && ELEMENT_ENDS.has(scanner.peek(2)))
    $.fail(failure(richPatterns.elementDefault, currentSpan(), excerpt(inner)));
  if (!$.accept(T.Question, endsElement)) return inner;
  return { kind: "Optional", start: inner.start, end: scanner.previousEnd, pattern: inner };
});

/** Any other `?` belongs to a conditional: one in an extractor's call, or one after a bracket that was left open. */
function endsElement(): boolean {
  return scanner.isFollowedBy(",") || scanner.isFollowedBy(")") || scanner.isFollowedBy("]");
}

/** A name on its own after `...` is a capture, however it is spelt. */
function loneNameAhead(): boolean {
  return scanner.at(Category.Identifier) && (endsElement() || scanner.isFollowedBy("}"));
}

// ..., ...name, ...p
const restPattern = $.RULE("restPattern", (): RestPattern => {
  const start = $.CONSUME(T.Ellipsis).startOffset;
  const name = $.OPTION({ GATE: loneNameAhead, DEF: () => $.SUBRULE(identifier) }) ?? null;
  const inner = $.OPTION1({ GATE: () => name === null && !startsNextStatement(), DEF: () => $.SUBRULE(pattern) });
  return {
    kind: "Rest",
    start,
    end: scanner.previousEnd,
    name: name?.name === "_" ? null : name,
    pattern: inner ?? null,
  };
});

// { a, b?: p, [key]: q, c = 1, ...rest }
const objectPattern = $.RULE("objectPattern", (): ObjectPattern => {
  const start = $.open(T.OpenBrace);
  state.context |= Inside.Enclosed;
  const members = $.commaList(0, objectPatternMember);
  return { kind: "Object", start, end: $.close(T.CloseBrace), members };
});

const objectPatternMember = choice<FieldPattern | RestPattern>("objectPatternMember", "a field", [
  { ALT: () => $.SUBRULE(restPattern) },
  { ALT: () => $.SUBRULE(fieldPattern) },
]);

const fieldPattern = $.RULE("fieldPattern", (): FieldPattern => {
  if (scanner.kind === T.PrivateName) $.fail(expected("a field that is not private"));
  const canStandAlone = scanner.at(Category.Identifier);
  const key = $.SUBRULE(propertyKey);
  const optional = $.accept(T.Question);
  if (!canStandAlone && scanner.kind !== T.Colon) $.fail(expected("`:` and a pattern"));
  const value = $.OPTION(() => $.SUBRULE(fieldValue)) ?? capture(key as Identifier);
  const initializer = $.OPTION1(() => $.SUBRULE(fieldDefault)) ?? null;
  state.countPattern();
  return {
    kind: "Field",
    start: key.start,
    end: scanner.previousEnd,
    key: key.kind === "Identifier" ? key.name : "",
    keySpan: { start: key.start, end: key.end },
    computedKey: key.kind === "ComputedKey" ? key.expression : null,
    optional,
    pattern: value,
    initializer,
  };
});

const fieldValue = $.RULE("fieldValue", (): Pattern => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(pattern);
});

const fieldDefault = $.RULE("fieldDefault", (): Expression => {
  $.CONSUME(T.Assign);
  return $.SUBRULE(assignment);
});
