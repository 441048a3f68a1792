/** Statements other than loops and declarations. */

import { syntax } from "../../diagnostics/syntax.ts";
import { atStrandedCase, currentSpan, expected, failure, misplacedToken } from "../failure.ts";
import { $, choice, failsWith, ifMissing } from "../parser.ts";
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

export const program = $.RULE("program", (): Program => {
  const body = $.sequence(0, statement, STATEMENTS);
  if (scanner.kind !== T.End) $.fail(expected("a statement"));
  return {
    kind: "Program",
    start: 0,
    end: scanner.source.length,
    body,
    isModule: (state.features & Feature.Module) !== 0,
    hasJsx: (state.features & Feature.Jsx) !== 0,
    hasTypeParameters: (state.features & Feature.TypeParameters) !== 0,
    hasNewSyntax: (state.features & Feature.NewSyntax) !== 0,
    typeQueries: state.typeQueries,
    typeNames: state.typeNames,
    typeParameters: state.typeParameters,
    lowerCasePaths: [...state.lowerCasePaths],
    specifiers: state.specifiers,
    landmarks: state.landmarks,
  };
});

function noStatement() {
  if (scanner.kind !== K.case) return expected("a statement");
  return misplacedToken() ?? failure(syntax.caseStartsStatement, currentSpan());
}

export const statement = choice<Statement>(
  "statement",
  "a statement",
  [
    { ALT: () => $.SUBRULE(block) },
    { GATE: declarationAhead, ALT: () => $.SUBRULE(declaration) },
    { GATE: matchAhead, ALT: () => $.SUBRULE(matchStatement) },
    { ALT: () => $.SUBRULE(ifStatement) },
    { ALT: () => $.SUBRULE(returnStatement) },
    { ALT: () => $.SUBRULE(throwStatement) },
    { ALT: () => $.SUBRULE(forStatement) },
    { ALT: () => $.SUBRULE(whileStatement) },
    { ALT: () => $.SUBRULE(doStatement) },
    { ALT: () => $.SUBRULE(switchStatement) },
    { ALT: () => $.SUBRULE(tryStatement) },
    { ALT: () => $.SUBRULE(jumpStatement) },
    { ALT: () => $.SUBRULE(withStatement) },
    { ALT: () => $.SUBRULE(emptyStatement) },
    { ALT: () => $.SUBRULE(debuggerStatement) },
    { GATE: () => scanner.isFollowedBy(":"), ALT: () => $.SUBRULE(labelledStatement) },
    { GATE: beforeNextClause, ALT: () => $.SUBRULE(expressionStatement) },
  ],
  failsWith(noStatement),
);

/** A `case` where a statement could start is a label or an arm, never a function. */
export function beforeNextClause(): boolean {
  return scanner.kind !== K.case;
}

// { statements }
export const block = $.RULE("block", (): Block => {
  const start = $.open(T.OpenBrace);
  const body = $.sequence(0, statement, STATEMENTS);
  return { kind: "Block", start, end: $.close(T.CloseBrace), body };
});

/** The body of an `if`, a loop or a label. */
export const substatement = choice<Statement>(
  "substatement",
  "a statement",
  [
    { IGNORE_AMBIGUITIES: true, ALT: () => $.SUBRULE(block) },
    { GATE: beforeNextClause, ALT: () => $.SUBRULE(unbracedStatement) },
  ],
  ifMissing(missingStatement, noStatement),
);

const unbracedStatement = $.RULE("unbracedStatement", (): Statement => {
  state.descend();
  const body = $.SUBRULE(statement);
  state.ascend();
  if (body.kind !== "CaseDeclaration") return body;
  $.report(failure(syntax.declarationNeedsBlock, body));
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

const expressionStatement = $.RULE("expressionStatement", (): Statement => {
  const value = $.SUBRULE(expression);
  return simpleStatement("ExpressionStatement", value.start, value, $.SUBRULE(semicolon));
});

const emptyStatement = $.RULE("emptyStatement", (): Statement => otherStatement($.CONSUME(T.Semicolon).startOffset));

const debuggerStatement = $.RULE("debuggerStatement", (): Statement => {
  const start = $.CONSUME(K.debugger).startOffset;
  $.SUBRULE(semicolon);
  return otherStatement(start);
});

// label: statement
const labelledStatement = $.RULE("labelledStatement", (): Statement => {
  const { start, name } = $.SUBRULE(identifier);
  $.CONSUME(T.Colon);
  const body = $.SUBRULE(substatement);
  return { kind: "Labelled", start, end: body.end, label: name, body };
});

const returnStatement = $.RULE("returnStatement", (): Statement => {
  const start = $.CONSUME(K.return).startOffset;
  const value = $.OPTION({ GATE: onSameLine, DEF: () => $.SUBRULE(expression) }) ?? null;
  return simpleStatement("Return", start, value, $.SUBRULE(semicolon));
});

export const throwStatement = $.RULE("throwStatement", (): Statement => {
  const start = $.CONSUME(K.throw).startOffset;
  if (scanner.afterLineBreak) $.fail(expected("an expression on the same line as `throw`"));
  const value = $.SUBRULE(expression);
  return simpleStatement("Throw", start, value, $.SUBRULE(semicolon));
});

// break label; continue label;
const jumpStatement = $.RULE("jumpStatement", (): Statement => {
  const kind = scanner.kind === K.break ? "Break" : "Continue";
  const start = $.OR([{ ALT: () => $.CONSUME(K.break) }, { ALT: () => $.CONSUME(K.continue) }]).startOffset;
  const label = $.OPTION({ GATE: onSameLine, DEF: () => $.SUBRULE(identifier) })?.name ?? null;
  return { kind, start, end: $.SUBRULE(semicolon), label };
});

// (expression), after `if`, `while`, `switch` or `with`
export const condition = $.RULE("condition", (): Expression => {
  $.open(T.OpenParen);
  const test = $.SUBRULE(expression);
  $.close(T.CloseParen);
  return test;
});

// if (a) b; else if (c) d; else e;
const ifStatement = $.RULE("ifStatement", (): Statement => {
  const { start } = scanner;
  const first = $.SUBRULE(ifBranch);
  const branches = [first, ...$.list(0, elseIfBranch, elseIfAhead)];
  const otherwise = $.OPTION(() => $.SUBRULE(elseClause)) ?? null;
  return { kind: "If", start, end: scanner.previousEnd, branches, otherwise };
});

const ifBranch = $.RULE("ifBranch", (): Branch<Statement> => {
  $.CONSUME(K.if);
  const test = $.SUBRULE(condition);
  return { test, body: $.SUBRULE(substatement) };
});

function elseIfAhead(): boolean {
  return scanner.kind === K.else && scanner.peek() === K.if;
}

const elseIfBranch = $.RULE("elseIfBranch", (): Branch<Statement> => {
  $.CONSUME(K.else);
  return $.SUBRULE(ifBranch);
});

export const elseClause = $.RULE("elseClause", (): Statement => {
  $.CONSUME(K.else);
  return $.SUBRULE(substatement);
});

const withStatement = $.RULE("withStatement", (): Statement => {
  const start = $.CONSUME(K.with).startOffset;
  const object = $.SUBRULE(condition);
  const body = $.SUBRULE(substatement);
  return { kind: "With", start, end: body.end, object, body };
});

const switchStatement = $.RULE("switchStatement", (): Statement => {
  const start = $.CONSUME(K.switch).startOffset;
  const subject = $.SUBRULE(condition);
  $.open(T.OpenBrace);
  const clauses = $.sequence(0, switchClause, CLAUSES);
  return { kind: "Switch", start, end: $.close(T.CloseBrace), subject, clauses };
});

// case a: statements, default: statements
const switchClause = $.RULE("switchClause", (): SwitchClause => {
  const { start } = scanner;
  const stranded = atStrandedCase() ? currentSpan() : null;
  const test = $.OR({
    ERR_MSG: "`case` or `default`",
    DEF: [
      {
        ALT: () => {
          $.CONSUME(K.case);
          return $.SUBRULE(expression);
        },
      },
      {
        ALT: () => {
          $.CONSUME(K.default);
          return null;
        },
      },
    ],
  });
  if (scanner.kind === K.if) $.report(failure(syntax.guardInSwitch, currentSpan()));
  $.OPTION(() => $.SUBRULE(guard));
  $.SUBRULE(clauseColon, { ARGS: [stranded] });
  const body = $.sequence(0, statement, CLAUSE_BODY, beforeNextClause);
  return { kind: "SwitchClause", start, end: scanner.previousEnd, test, body };
});

/** `stranded` is the clause's `case` if it could be meant to check the value on the line before. */
export const clauseColon = $.RULE("clauseColon", (stranded: Span | null): number => {
  const { kind } = scanner;
  const endsAsCheck = kind === T.Semicolon || kind === T.Question || kind === T.And || kind === T.Or;
  if (stranded && endsAsCheck) $.report(failure(syntax.caseStartsLine, stranded));
  // This `case` starts the next clause, so moving it up would not help.
  if (kind === K.case) reportMissing(failure(syntax.expected, currentSpan(), "`:`", "`case`"));
  return $.CONSUME(T.Colon).startOffset;
});

// try {} catch (error) {} finally {}
const tryStatement = $.RULE("tryStatement", (): Statement => {
  const start = $.CONSUME(K.try).startOffset;
  const body = $.SUBRULE(block);
  if (scanner.kind !== K.catch && scanner.kind !== K.finally) $.report(expected("`catch` or `finally`"));
  const caught = $.OPTION(() => {
    $.CONSUME(K.catch);
    const parameter = $.OPTION1(() => {
      $.open(T.OpenParen);
      const binding = $.SUBRULE(declarator);
      $.close(T.CloseParen);
      return binding;
    });
    return { parameter, handler: $.SUBRULE1(block) };
  });
  const finalizer = $.OPTION2(() => {
    $.CONSUME(K.finally);
    return $.SUBRULE2(block);
  });
  const { parameter = null, handler = null } = caught ?? {};
  return {
    kind: "Try",
    start,
    end: scanner.previousEnd,
    block: body,
    parameter,
    handler,
    finalizer: finalizer ?? null,
  };
});
