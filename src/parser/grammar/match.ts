/** `match`, as an expression and as a statement. */

import { syntax } from "../../diagnostics/syntax.ts";
import { bodyOf, choice, type Rule, rule } from "../engine.ts";
import { atStrandedCase, currentSpan, expected, failure } from "../failure.ts";
import type { Pattern } from "../pattern-tree.ts";
import { CLAUSE_BODY, CLAUSES, isArmAbandoned, skipRestOfArm } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { backtrack, Context, Mode, Probe, state } from "../state.ts";
import { K, T } from "../tokens.ts";
import type { Arm, Expression, Match, Statement } from "../tree.ts";
import { callLink } from "./chains.ts";
import { guard } from "./checks.ts";
import { assignment, sequenceRest } from "./expressions.ts";
import { onSameLine, semicolon } from "./names.ts";
import { pattern } from "./patterns.ts";
import { beforeNextClause, block, clauseColon, simpleStatement, statement, throwStatement } from "./statements.ts";

function startsArm(kind: number): boolean {
  return kind === K.case || kind === K.default;
}

/** Anything but `match (…) {` and then an arm is the name `match`. */
export function matchAhead(): boolean {
  return (
    scanner.isFollowedBy("(") && backtrack(Probe.Match, readMatchHead, state.isBroken ? Mode.Lenient : Mode.Strict)
  );
}

function readMatchHead(): boolean {
  scanner.advance();
  bodyOf(callLink)();
  // A call cannot have a `{` after it on its line, so in a broken file that is a match with no arm yet.
  return scanner.kind === T.OpenBrace && (startsArm(scanner.peek()) || (state.isBroken && onSameLine()));
}

// (a), (a, b)
const subjects = rule("subjects", ($) => (): Expression => {
  $.OPEN(T.OpenParen);
  const first = $.SUBRULE(assignment)();
  const parts = [first];
  $.OPTION(0, () => {
    $.CONSUME(T.Comma);
    for (const part of $.COMMA_LIST(1, assignment)) parts.push(part);
  });
  $.CLOSE(T.CloseParen);
  const last = parts.at(-1) ?? first;
  return parts.length === 1 ? first : { kind: "Sequence", start: first.start, end: last.end, parts };
});

// case A, B
const armPatterns = rule("armPatterns", ($) => (): Pattern => {
  $.CONSUME(K.case);
  const first = $.SUBRULE(pattern)();
  const patterns = [first];
  $.MANY(0, () => {
    $.CONSUME(T.Comma);
    patterns.push($.SUBRULE(pattern)());
  });
  return patterns.length === 1 ? first : { kind: "Or", start: first.start, end: scanner.previousEnd, patterns };
});

const defaultLabel = rule("defaultLabel", ($) => (): null => {
  $.CONSUME(K.default);
  return null;
});

const armLabel = choice<() => Pattern | null>("armLabel", "`case` or `default`", () => [armPatterns, defaultLabel]);

// case A, B if guard: body
function armRule(name: string, body: Rule<() => Statement[]>) {
  return rule(name, ($) => (): Arm => {
    const { start } = scanner;
    const stranded = atStrandedCase() ? currentSpan() : null;
    state.context |= Context.Enclosed;
    const tested = $.SUBRULE(armLabel)();
    const condition = $.OPTIONAL(0, guard, () => tested !== null)?.() ?? null;
    state.context &= ~Context.Enclosed;
    const colon = $.SUBRULE(clauseColon)(stranded);
    const statements = isArmAbandoned() ? [] : $.SUBRULE(body)();
    return { kind: "Arm", start, end: scanner.previousEnd, pattern: tested, guard: condition, colon, body: statements };
  });
}

const statementArmBody = rule(
  "statementArmBody",
  ($) => (): Statement[] => $.SEQUENCE(0, statement, CLAUSE_BODY, beforeNextClause),
);

function endsArm(kind: number): boolean {
  return startsArm(kind) || kind === T.CloseBrace;
}

/** A `{` that opens statements, and not an object. */
function blockAhead(): boolean {
  const reads = (target: Rule<() => unknown>) => () => {
    bodyOf(target)();
    return true;
  };
  if (scanner.kind !== T.OpenBrace || backtrack(Probe.ArmObject, reads(assignment))) return false;
  return backtrack(Probe.ArmBlock, reads(block));
}

const expressionArmBody = rule("expressionArmBody", ($) => (): Statement[] => {
  const isBlock = blockAhead();
  const isMissing = state.recovers && scanner.kind === T.Semicolon;
  const result = isMissing ? bodyOf(armValue)() : $.OPTIONAL(0, armResult, () => !isBlock && beforeNextClause())?.();
  const body = result ? [result] : [];
  const isOver = endsArm(scanner.kind) || scanner.kind === T.End || scanner.kind === T.CloseParen;
  if (isOver) return body;
  $.REPORT(failure(syntax.statementsInExpressionArm, currentSpan()));
  return [...body, ...skipRestOfArm()];
});

const armResult = choice<() => Statement>("armResult", "an expression", () => [throwStatement, armValue]);

const armValue = rule("armValue", ($) => (): Statement => {
  const first = $.SUBRULE(assignment)();
  if (scanner.kind === T.Comma && endsArm(scanner.peek())) {
    $.REPORT(failure(syntax.commaAfterArm, currentSpan()));
    return simpleStatement("ExpressionStatement", first.start, first, $.CONSUME(T.Comma) + 1);
  }
  const value = $.OPTIONAL(0, sequenceRest)?.(first) ?? first;
  return simpleStatement("ExpressionStatement", value.start, value, $.SUBRULE(semicolon)());
});

function matchRule(name: string, form: Match["form"], arm: Rule<() => Arm>) {
  return rule(name, ($) => (): Match => {
    state.addLandmark(true);
    const start = $.CONSUME(K.match);
    const subject = $.SUBRULE(subjects)();
    const brace = $.OPEN(T.OpenBrace);
    if (!startsArm(scanner.kind)) $.REPORT(expected("`case` or `default`"));
    const arms = $.SEQUENCE(0, arm, CLAUSES);
    return { kind: "Match", start, end: $.CLOSE(T.CloseBrace), form, subject, brace, arms };
  });
}

export const matchStatement = matchRule("matchStatement", "statement", armRule("statementArm", statementArmBody));
export const matchExpression = matchRule("matchExpression", "expression", armRule("expressionArm", expressionArmBody));
