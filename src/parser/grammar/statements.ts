/** Statements other than loops and declarations. */

import { syntax } from "../../diagnostics/syntax.ts";
import { choice, rule, when } from "../engine.ts";
import { atStrandedCase, currentSpan, expected, failure, misplacedToken } from "../failure.ts";
import { CLAUSE_BODY, CLAUSES, missingStatement, reportMissing, STATEMENTS, unreadable } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Feature, state } from "../state.ts";
import { K, T } from "../tokens.ts";
import type {
  Block,
  Branch,
  Expression,
  Identifier,
  Program,
  SimpleStatement,
  Span,
  Statement,
  SwitchClause,
} from "../tree.ts";
import { declarator } from "./bindings.ts";
import { guard } from "./checks.ts";
import { declaration, declarationAhead } from "./declarations.ts";
import { expression } from "./expressions.ts";
import { doStatement, forStatement, whileStatement } from "./loops.ts";
import { matchAhead, matchStatement } from "./match.ts";
import { identifier, onSameLine, semicolon } from "./names.ts";

export const program = rule("program", ($) => (): Program => {
  const body = $.SEQUENCE(0, statement, STATEMENTS);
  if (scanner.kind !== T.End) $.FAIL(expected("a statement"));
  return {
    kind: "Program",
    start: 0,
    end: scanner.source.length,
    body,
    isModule: (state.features & Feature.Module) !== 0,
    hasJsx: (state.features & Feature.Jsx) !== 0,
    hasNewSyntax: (state.features & Feature.NewSyntax) !== 0,
    typeQueries: state.typeQueries,
    typeNames: state.typeNames,
    specifiers: state.specifiers,
    landmarks: state.landmarks,
  };
});

function noStatement() {
  if (scanner.kind !== K.case) return expected("a statement");
  return misplacedToken() ?? failure(syntax.caseStartsStatement, currentSpan());
}

export const statement = choice<() => Statement>("statement", noStatement, () => [
  block,
  when(declarationAhead, declaration),
  when(matchAhead, matchStatement),
  ifStatement,
  returnStatement,
  throwStatement,
  forStatement,
  whileStatement,
  doStatement,
  switchStatement,
  tryStatement,
  jumpStatement,
  withStatement,
  emptyStatement,
  debuggerStatement,
  when(() => scanner.isFollowedBy(":"), labelledStatement),
  when(beforeNextClause, expressionStatement),
]);

/** A `case` where a statement could start is a label or an arm, never a function. */
export function beforeNextClause(): boolean {
  return scanner.kind !== K.case;
}

// { statements }
export const block = rule("block", ($) => (): Block => {
  const start = $.OPEN(T.OpenBrace);
  const body = $.SEQUENCE(0, statement, STATEMENTS);
  return { kind: "Block", start, end: $.CLOSE(T.CloseBrace), body };
});

/** The body of an `if`, a loop or a label. */
export const substatement = choice<() => Statement>(
  "substatement",
  noStatement,
  () => [when(() => true, block), when(beforeNextClause, unbracedStatement)],
  missingStatement,
);

const unbracedStatement = rule("unbracedStatement", ($) => (): Statement => {
  state.descend();
  const body = $.SUBRULE(statement)();
  state.ascend();
  if (body.kind !== "CaseDeclaration") return body;
  $.REPORT(failure(syntax.declarationNeedsBlock, body));
  return unreadable(body.start);
});

export function simpleStatement(
  kind: SimpleStatement["kind"],
  start: number,
  value: Expression | null,
  end: number,
): SimpleStatement {
  return { kind, start, end, expression: value };
}

export function otherStatement(start: number, references: Identifier[] = []): Statement {
  return { kind: "OtherStatement", start, end: scanner.previousEnd, references };
}

const expressionStatement = rule("expressionStatement", ($) => (): Statement => {
  const value = $.SUBRULE(expression)();
  return simpleStatement("ExpressionStatement", value.start, value, $.SUBRULE(semicolon)());
});

const emptyStatement = rule("emptyStatement", ($) => (): Statement => otherStatement($.CONSUME(T.Semicolon)));

const debuggerStatement = rule("debuggerStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.debugger);
  $.SUBRULE(semicolon)();
  return otherStatement(start);
});

// label: statement
const labelledStatement = rule("labelledStatement", ($) => (): Statement => {
  const { start, name } = $.SUBRULE(identifier)();
  $.CONSUME(T.Colon);
  const body = $.SUBRULE(substatement)();
  return { kind: "Labelled", start, end: body.end, label: name, body };
});

const returnStatement = rule("returnStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.return);
  const value = $.OPTIONAL(0, expression, onSameLine)?.() ?? null;
  return simpleStatement("Return", start, value, $.SUBRULE(semicolon)());
});

export const throwStatement = rule("throwStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.throw);
  if (scanner.afterLineBreak) $.FAIL(expected("an expression on the same line as `throw`"));
  const value = $.SUBRULE(expression)();
  return simpleStatement("Throw", start, value, $.SUBRULE(semicolon)());
});

// break label; continue label;
const jumpStatement = rule("jumpStatement", ($) => (): Statement => {
  const kind = scanner.kind === K.break ? "Break" : "Continue";
  const start = $.OR(0, "`break`", [() => $.CONSUME(K.break), () => $.CONSUME(K.continue)]);
  const label = $.OPTIONAL(1, identifier, onSameLine)?.().name ?? null;
  return { kind, start, end: $.SUBRULE(semicolon)(), label };
});

// (expression), after `if`, `while`, `switch` or `with`
export const condition = rule("condition", ($) => (): Expression => {
  $.OPEN(T.OpenParen);
  const test = $.SUBRULE(expression)();
  $.CLOSE(T.CloseParen);
  return test;
});

// if (a) b; else if (c) d; else e;
const ifStatement = rule("ifStatement", ($) => (): Statement => {
  const { start } = scanner;
  const first = $.SUBRULE(ifBranch)();
  const branches = [first, ...$.LIST(0, elseIfBranch, elseIfAhead)];
  const otherwise = $.OPTIONAL(1, elseClause)?.() ?? null;
  return { kind: "If", start, end: scanner.previousEnd, branches, otherwise };
});

const ifBranch = rule("ifBranch", ($) => (): Branch<Statement> => {
  $.CONSUME(K.if);
  const test = $.SUBRULE(condition)();
  return { test, body: $.SUBRULE(substatement)() };
});

function elseIfAhead(): boolean {
  return scanner.peek() === K.if;
}

const elseIfBranch = rule("elseIfBranch", ($) => (): Branch<Statement> => {
  $.CONSUME(K.else);
  return $.SUBRULE(ifBranch)();
});

export const elseClause = rule("elseClause", ($) => (): Statement => {
  $.CONSUME(K.else);
  return $.SUBRULE(substatement)();
});

const withStatement = rule("withStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.with);
  const object = $.SUBRULE(condition)();
  const body = $.SUBRULE(substatement)();
  return { kind: "With", start, end: body.end, object, body };
});

const switchStatement = rule("switchStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.switch);
  const subject = $.SUBRULE(condition)();
  $.OPEN(T.OpenBrace);
  const clauses = $.SEQUENCE(0, switchClause, CLAUSES);
  return { kind: "Switch", start, end: $.CLOSE(T.CloseBrace), subject, clauses };
});

// case a: statements, default: statements
const switchClause = rule("switchClause", ($) => (): SwitchClause => {
  const { start } = scanner;
  const stranded = atStrandedCase() ? currentSpan() : null;
  const test = $.OR(0, "`case` or `default`", [
    () => {
      $.CONSUME(K.case);
      return $.SUBRULE(expression)();
    },
    () => {
      $.CONSUME(K.default);
      return null;
    },
  ]);
  if (scanner.kind === K.if) $.REPORT(failure(syntax.guardInSwitch, currentSpan()));
  $.OPTIONAL(2, guard)?.();
  $.SUBRULE(clauseColon)(stranded);
  const body = $.SEQUENCE(1, statement, CLAUSE_BODY, beforeNextClause);
  return { kind: "SwitchClause", start, end: scanner.previousEnd, test, body };
});

/** `stranded` is the clause's `case` if it could be meant to check the value on the line before. */
export const clauseColon = rule("clauseColon", ($) => (stranded: Span | null): number => {
  const { kind } = scanner;
  const endsAsCheck = kind === T.Semicolon || kind === T.Question || kind === T.And || kind === T.Or;
  if (stranded && endsAsCheck) $.REPORT(failure(syntax.caseStartsLine, stranded));
  // This `case` starts the next clause, so moving it up would not help.
  if (kind === K.case) reportMissing(failure(syntax.expected, currentSpan(), "`:`", "`case`"));
  return $.CONSUME(T.Colon);
});

// try {} catch (error) {} finally {}
const tryStatement = rule("tryStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.try);
  const body = $.SUBRULE(block)();
  if (scanner.kind !== K.catch && scanner.kind !== K.finally) $.REPORT(expected("`catch` or `finally`"));
  const caught = $.OPTION(0, () => {
    $.CONSUME(K.catch);
    const parameter = $.OPTION(1, () => {
      $.OPEN(T.OpenParen);
      const binding = $.SUBRULE(declarator)();
      $.CLOSE(T.CloseParen);
      return binding;
    });
    return { parameter, handler: $.SUBRULE(block)() };
  });
  const finalizer = $.OPTION(2, () => {
    $.CONSUME(K.finally);
    return $.SUBRULE(block)();
  });
  const { parameter = null, handler = null } = caught ?? {};
  return { kind: "Try", start, end: scanner.previousEnd, block: body, parameter, handler, finalizer };
});
