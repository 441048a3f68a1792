/** Patterns, from `as` down to the ones in brackets. Extractors and predicates are in computed-patterns.ts. */

import { syntax } from "../../diagnostics/syntax.ts";
import { HeapCost } from "../../limits.ts";
import { numberValue } from "../characters.ts";
import { bodyOf, choice, type Rule, rule, when } from "../engine.ts";
import { currentSpan, describeCurrent, excerpt, expected, type Failure, failure, misplacedToken } from "../failure.ts";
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
import { Context, state } from "../state.ts";
import { Category, K, Precedence, precedenceOf, T, type Terminal } from "../tokens.ts";
import type { Identifier } from "../tree.ts";
import { calleeHead, link, linkAhead, makeChain } from "./chains.ts";
import { continuesPattern } from "./checks.ts";
import { computedPattern, continuesAsExpression, readAgainAsExpression } from "./computed-patterns.ts";
import { awaitAhead, startsOperand, tighterThan } from "./expressions.ts";
import { anyName, identifier, memberName, onSameLine, propertyKey } from "./names.ts";
import { capture, namesVariant, patternOfName } from "./pattern-names.ts";
import { regex } from "./primaries.ts";

/** A pattern after which `||` or `&&` can only be a slip for `|` or `&`. */
export const pattern = rule("pattern", ($) => (): Pattern => {
  const first = $.SUBRULE(openPattern)();
  return scanner.kind === T.Or || scanner.kind === T.And ? joinedByMistake(first) : first;
});

function joinedByMistake(first: Pattern): Pattern {
  const kind = scanner.kind === T.Or ? "Or" : "And";
  report(failure(syntax.logicalInPattern, currentSpan(), scanner.text(), kind === "Or" ? "|" : "&"));
  const patterns = [first];
  while (scanner.kind === T.Or || scanner.kind === T.And) {
    scanner.advance();
    patterns.push(bodyOf(openPattern)());
  }
  return { kind, start: first.start, end: scanner.previousEnd, patterns };
}

// p as name
export const openPattern = rule("openPattern", ($) => (): Pattern => {
  const outerDepth = state.depth;
  let result = $.SUBRULE(orPattern)();
  $.MANY_WHILE(0, continuesPattern, () => {
    state.descend();
    $.CONSUME(K.as);
    const name = $.SUBRULE(identifier)();
    result = { kind: "As", start: result.start, end: name.end, pattern: result, name };
    const { kind } = scanner;
    // The expression round the check would take the operator for its own.
    if (kind === T.Bar || kind === T.Ampersand || precedenceOf(kind) > Precedence.Relational) {
      $.REPORT(failure(syntax.patternNeedsParentheses, result, excerpt(result), scanner.text()));
    }
  });
  state.ascend(state.depth - outerDepth);
  return result;
});

function listRule(name: string, kind: ListPattern["kind"], separator: Terminal, item: Rule<() => Pattern>) {
  return rule(name, ($) => (): Pattern => {
    const first = $.SUBRULE(item)();
    const patterns = [first];
    $.MANY(0, () => {
      const operator = scanner.text();
      $.CONSUME(separator);
      const next = $.SUBRULE(item)();
      if (next.kind === "Extractor") $.REPORT(failure(syntax.patternNeedsParentheses, next, excerpt(next), operator));
      patterns.push(next);
    });
    return patterns.length === 1 ? first : { kind, start: first.start, end: scanner.previousEnd, patterns };
  });
}

/**
 * `Some(x)` and `String(_).trim() => ""` start alike. The pattern is read first, and the text is read again as an
 * expression only if that fails, so nested patterns are read once.
 */
const patternOperand = rule("patternOperand", ($) => (): Pattern => $.OR_ELSE(0, unaryPattern, computedPattern));
const andPattern = listRule("andPattern", "And", T.Ampersand, patternOperand);
const orPattern = listRule("orPattern", "Or", T.Bar, andPattern);

// !p[]
const unaryPattern = rule("unaryPattern", ($) => (): Pattern => {
  state.spend(HeapCost.pattern + state.depth * HeapCost.patternLevel);
  const negations = $.LIST(0, negation);
  let result = $.SUBRULE(primaryPattern)();
  result = $.OPTIONAL(1, everySuffixes)?.(result) ?? result;
  if (!state.recovers && continuesAsExpression()) $.FAIL(readAgainAsExpression());
  state.ascend(negations.length);
  return negate(negations, result);
});

const negation = rule("negation", ($) => (): number => {
  state.descend();
  return $.CONSUME(T.Bang);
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
export const everySuffixes = rule("everySuffixes", ($) => (element: Pattern): Pattern => {
  const outerDepth = state.depth;
  let result = element;
  $.MANY_WHILE(0, emptyBracketsAhead, () => {
    state.descend();
    $.CONSUME(T.OpenBracket);
    result = { kind: "Every", start: element.start, end: $.CONSUME(T.CloseBracket) + 1, pattern: result };
  });
  state.ascend(state.depth - outerDepth);
  return result;
});

function noPattern(): Failure {
  const before = scanner.source.slice(Math.max(0, scanner.previousEnd - 4), scanner.previousEnd);
  const previous = /case$|=>$|.$/.exec(before)?.[0] ?? "case";
  return misplacedToken() ?? failure(syntax.expectedPattern, currentSpan(), previous, describeCurrent());
}

const primaryPattern = choice<() => Pattern>(
  "primaryPattern",
  noPattern,
  () => [
    when(wordPatternAhead, wordPattern),
    literalPattern,
    objectPattern,
    arrayPattern,
    groupPattern,
    comparisonPattern,
    when(() => true, instanceofPattern),
    regexPattern,
  ],
  missingPattern,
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
const wordPattern = rule("wordPattern", ($) => (): Pattern => {
  const first = $.SUBRULE(anyName)();
  const path = [first, ...$.LIST(0, pathSegment, () => first.name !== "_")];
  const takesPayload = () => onSameLine() && namesVariant(path);
  const payload = $.OPTIONAL(1, variantArguments, takesPayload)?.() ?? null;
  const fields = $.OPTIONAL(2, objectPattern, () => payload === null && takesPayload())?.() ?? null;
  if (scanner.previousEnd === first.end) return patternOfName(first);
  return { kind: "Name", start: first.start, end: scanner.previousEnd, path, arguments: payload, fields };
});

const pathSegment = rule("pathSegment", ($) => (): Identifier => {
  $.CONSUME(T.Dot);
  return $.SUBRULE(memberName)();
});

const variantArguments = rule("variantArguments", ($) => (): ElementPattern[] => {
  $.OPEN(T.OpenParen);
  const patterns = $.COMMA_LIST(0, arrayElement);
  if (state.recovers && patterns.length === 0 && scanner.kind !== T.CloseParen) patterns.push(missingPattern());
  $.CLOSE(T.CloseParen);
  return patterns;
});

// "a", `a`, -1n, -Infinity
const literalPattern = rule("literalPattern", ($) => (): Pattern => {
  const { start } = scanner;
  const isNegative = $.ACCEPT(T.Minus);
  const text = scanner.text();
  const isNumber = scanner.kind === T.Number;
  if (isNegative && !isNumber && text !== "Infinity") $.FAIL(readAgainAsExpression());
  const magnitude = isNumber || isNegative ? numberValue(text) : scanner.value();
  $.OR(0, "a literal", [
    () => $.CONSUME(Category.Constant),
    () => $.CONSUME(T.Template),
    when(
      () => isNegative,
      () => $.CONSUME(T.Word),
    ),
  ]);
  const value = isNegative && typeof magnitude !== "string" ? -magnitude : magnitude;
  return { kind: "Literal", start, end: scanner.previousEnd, value };
});

// >= 0, === limit
const comparisonPattern = rule("comparisonPattern", ($) => (): Pattern => {
  const operator = scanner.text() as ComparisonPattern["operator"];
  const start = $.CONSUME(Category.Comparison);
  const operand = $.SUBRULE(tighterThan)(Precedence.Relational);
  return { kind: "Comparison", start, end: operand.end, operator, operand };
});

/** As after a variant's name, a bracket on the next line starts a statement. */
function classLinkAhead(): boolean {
  return (continuesPattern() || scanner.kind === T.Dot || scanner.kind === T.QuestionDot) && linkAhead();
}

// instanceof errors.NotFound
const instanceofPattern = rule("instanceofPattern", ($) => (): Pattern => {
  const start = $.CONSUME(K.instanceof);
  const operand = makeChain($.SUBRULE(calleeHead)(), $.LIST(0, link, classLinkAhead));
  return { kind: "Instanceof", start, end: operand.end, operand };
});

const regexPattern = rule("regexPattern", ($) => (): Pattern => {
  const { start, end } = $.SUBRULE(regex)();
  const close = scanner.source.lastIndexOf("/", end - 1);
  const body = scanner.source.slice(start + 1, close);
  return { kind: "Regex", start, end, body, flags: scanner.source.slice(close + 1, end) };
});

const groupPattern = rule("groupPattern", ($) => (): Pattern => {
  const start = $.OPEN(T.OpenParen);
  const inner = $.SUBRULE(pattern)();
  return { kind: "Group", start, end: $.CLOSE(T.CloseParen), pattern: inner };
});

// [first, ...middle, last]
const arrayPattern = rule("arrayPattern", ($) => (): Pattern => {
  const start = $.OPEN(T.OpenBracket);
  const elements = $.COMMA_LIST(0, arrayElement);
  if (scanner.kind === T.Comma) $.REPORT(noPattern());
  return { kind: "Array", start, end: $.CLOSE(T.CloseBracket), elements };
});

const arrayElement = choice<() => ElementPattern>("arrayElement", noPattern, () => [restPattern, singleElement]);

// p, p?
const singleElement = rule("singleElement", ($) => (): ElementPattern => {
  const inner = $.SUBRULE(pattern)();
  if (!$.ACCEPT(T.Question, endsElement)) return inner;
  return { kind: "Optional", start: inner.start, end: scanner.previousEnd, pattern: inner };
});

/** Any other `?` belongs to a conditional: one in an extractor's call, or one after a bracket that was left open. */
function endsElement(): boolean {
  return scanner.isFollowedBy(",") || scanner.isFollowedBy(")") || scanner.isFollowedBy("]");
}

// ..., ...name
const restPattern = rule("restPattern", ($) => (): RestPattern => {
  const start = $.CONSUME(T.Ellipsis);
  const name = $.OPTIONAL(0, identifier)?.() ?? null;
  return { kind: "Rest", start, end: scanner.previousEnd, name: name?.name === "_" ? null : name };
});

// { a, b?: p, [key]: q, ...rest }
const objectPattern = rule("objectPattern", ($) => (): ObjectPattern => {
  const start = $.OPEN(T.OpenBrace);
  state.context |= Context.Enclosed;
  const members = $.COMMA_LIST(0, objectPatternMember);
  return { kind: "Object", start, end: $.CLOSE(T.CloseBrace), members };
});

const objectPatternMember = choice<() => FieldPattern | RestPattern>("objectPatternMember", "a field", () => [
  restPattern,
  fieldPattern,
]);

const fieldPattern = rule("fieldPattern", ($) => (): FieldPattern => {
  if (scanner.kind === T.PrivateName) $.FAIL(expected("a field that is not private"));
  const canStandAlone = scanner.at(Category.Identifier);
  const key = $.SUBRULE(propertyKey)();
  const optional = $.ACCEPT(T.Question);
  if (!canStandAlone && scanner.kind !== T.Colon) $.FAIL(expected("`:` and a pattern"));
  const value = $.OPTIONAL(0, fieldValue)?.() ?? capture(key as Identifier);
  state.spend(HeapCost.pattern);
  return {
    kind: "Field",
    start: key.start,
    end: scanner.previousEnd,
    key: key.kind === "Identifier" ? key.name : "",
    keySpan: { start: key.start, end: key.end },
    computedKey: key.kind === "ComputedKey" ? key.expression : null,
    optional,
    pattern: value,
  };
});

const fieldValue = rule("fieldValue", ($) => (): Pattern => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(pattern)();
});
