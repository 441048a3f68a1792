/** `match`, as an expression and as a statement. */

import { syntax } from "../../diagnostics/syntax.ts";
import { atStrandedCase, currentSpan, expected, failure } from "../failure.ts";
import { $, choice } from "../parser.ts";
import type { Pattern } from "../pattern-tree.ts";
import { CLAUSE_BODY, CLAUSES, isArmAbandoned, skipRestOfArm } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { backtrack, Inside, Mode, Probe, state } from "../state.ts";
import { K, T, type TokenKind } from "../tokens.ts";
import type { Arm, Expression, Match, Statement } from "../tree.ts";
import { callLink } from "./chains.ts";
import { guard } from "./checks.ts";
import { doArm } from "./do-arms.ts";
import { assignment, sequenceRest } from "./expressions.ts";
import { onSameLine, semicolon } from "./names.ts";
import { pattern } from "./patterns.ts";
import { beforeNextClause, block, clauseColon, simpleStatement, statement, throwStatement } from "./statements.ts";

function startsArm(kind: TokenKind): boolean {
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
  $.SUBRULE(callLink);
  // A call cannot have a `{` after it on its line, so in a broken file that is a match with no arm yet.
  return scanner.kind === T.OpenBrace && (startsArm(scanner.peek()) || (state.isBroken && onSameLine()));
}

// (a), (a, b)
const subjects = $.RULE("subjects", (): Expression => {
  $.open(T.OpenParen);
  const first = $.SUBRULE(assignment);
  const parts = [first];
  $.OPTION(() => {
    $.CONSUME(T.Comma);
    for (const part of $.commaList(0, assignment)) parts.push(part);
  });
  $.close(T.CloseParen);
  const last = parts.at(-1) ?? first;
  return parts.length === 1 ? first : { kind: "Sequence", start: first.start, end: last.end, parts };
});

// case A, B
const armPatterns = $.RULE("armPatterns", (): Pattern => {
  $.CONSUME(K.case);
  const first = $.SUBRULE(pattern);
  const patterns = [first];
  $.MANY(() => {
    $.CONSUME(T.Comma);
    patterns.push($.SUBRULE1(pattern));
  });
  return patterns.length === 1 ? first : { kind: "Or", start: first.start, end: scanner.previousEnd, patterns };
});

const defaultLabel = $.RULE("defaultLabel", (): null => {
  $.CONSUME(K.default);
  return null;
});

const armLabel = choice<Pattern | null>("armLabel", "`case` or `default`", [
  { ALT: () => $.SUBRULE(armPatterns) },
  { ALT: () => $.SUBRULE(defaultLabel) },
]);

// case A, B if guard: body
function armRule(name: string, body: () => Statement[]) {
  return $.RULE(name, (): Arm => {
    const { start } = scanner;
    const stranded = atStrandedCase() ? currentSpan() : null;
    state.context |= Inside.Enclosed;
    const tested = $.SUBRULE(armLabel);
    const condition = $.OPTION({ GATE: () => tested !== null, DEF: () => $.SUBRULE(guard) }) ?? null;
    state.context &= ~Inside.Enclosed;
    const colon = $.SUBRULE(clauseColon, { ARGS: [stranded] });
    const statements = isArmAbandoned() ? [] : $.SUBRULE(body);
    return { kind: "Arm", start, end: scanner.previousEnd, pattern: tested, guard: condition, colon, body: statements };
  });
}

const statementArmBody = $.RULE("statementArmBody", (): Statement[] =>
  $.sequence(0, statement, CLAUSE_BODY, beforeNextClause),
);

function endsArm(kind: TokenKind): boolean {
  return startsArm(kind) || kind === T.CloseBrace;
}

/** A `{` that opens statements, and not an object. */
function blockAhead(): boolean {
  const reads = (target: () => unknown) => () => {
    $.SUBRULE(target);
    return true;
  };
  if (scanner.kind !== T.OpenBrace || backtrack(Probe.ArmObject, reads(assignment))) return false;
  return backtrack(Probe.ArmBlock, reads(block));
}

const expressionArmBody = $.RULE("expressionArmBody", (): Statement[] => {
  const isBlock = blockAhead();
  const isMissing = state.recovers && scanner.kind === T.Semicolon;
  const result = isMissing
    ? $.SUBRULE(armValue)
    : $.OPTION({ GATE: () => !isBlock && beforeNextClause(), DEF: () => $.SUBRULE(armResult) });
  const body = result ? [result] : [];
  const isOver = endsArm(scanner.kind) || scanner.kind === T.End || scanner.kind === T.CloseParen;
  if (isOver) return body;
  const hasComma = result?.kind === "Do" && scanner.kind === T.Comma;
  $.report(failure(hasComma ? syntax.commaAfterArm : syntax.statementsInExpressionArm, currentSpan()));
  return [...body, ...skipRestOfArm()];
});

const armResult = choice<Statement>("armResult", "an expression", [
  { ALT: () => $.SUBRULE(throwStatement) },
  { ALT: () => $.SUBRULE(doArm) },
  { ALT: () => $.SUBRULE(armValue) },
]);

const armValue = $.RULE("armValue", (): Statement => {
  const first = $.SUBRULE(assignment);
  if (scanner.kind === T.Comma && endsArm(scanner.peek())) {
    $.report(failure(syntax.commaAfterArm, currentSpan()));
    return simpleStatement("ExpressionStatement", first.start, first, $.CONSUME(T.Comma).startOffset + 1);
  }
  const value = $.OPTION(() => $.SUBRULE(sequenceRest, { ARGS: [first] })) ?? first;
  return simpleStatement("ExpressionStatement", value.start, value, $.SUBRULE(semicolon));
});

function matchRule(name: string, form: Match["form"], arm: () => Arm) {
  return $.RULE(name, (): Match => {
    state.addLandmark(true);
    const start = $.CONSUME(K.match).startOffset;
    const subject = $.SUBRULE(subjects);
    const brace = $.open(T.OpenBrace);
    if (!startsArm(scanner.kind)) $.report(expected("`case` or `default`"));
    const arms = $.sequence(0, arm, CLAUSES);
    return { kind: "Match", start, end: $.close(T.CloseBrace), form, subject, brace, arms };
  });
}

export const matchStatement = matchRule("matchStatement", "statement", armRule("statementArm", statementArmBody));
export const matchExpression = matchRule("matchExpression", "expression", armRule("expressionArm", expressionArmBody));
