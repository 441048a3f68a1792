/** Loops, including `for (const case …)`. */

import { expected } from "../failure.ts";
import { $, choice } from "../parser.ts";
import { scanner } from "../scanner.ts";
import { Inside, state } from "../state.ts";
import { K, T } from "../tokens.ts";
import type { Expression, ForCase, Loop, Statement, Variables } from "../tree.ts";
import { variables, variablesAhead } from "./bindings.ts";
import { caseDeclarationAhead, caseKeyword, guard } from "./checks.ts";
import { expression } from "./expressions.ts";
import { pattern } from "./patterns.ts";
import { condition, substatement } from "./statements.ts";

type Head = Variables | Expression;

function makeLoop(
  form: Loop["form"],
  start: number,
  initializer: Head | null,
  test: Expression | null,
  update: Expression | null,
  body: Statement,
): Loop {
  return { kind: "Loop", start, end: scanner.previousEnd, form, initializer, test, update, body };
}

export const whileStatement = $.RULE("whileStatement", (): Statement => {
  const start = $.CONSUME(K.while).startOffset;
  const test = $.SUBRULE(condition);
  return makeLoop("while", start, null, test, null, $.SUBRULE(substatement));
});

export const doStatement = $.RULE("doStatement", (): Statement => {
  const start = $.CONSUME(K.do).startOffset;
  const body = $.SUBRULE(substatement);
  $.CONSUME(K.while);
  const test = $.SUBRULE(condition);
  // This semicolon may be left out even with more on the line.
  $.accept(T.Semicolon);
  return makeLoop("do", start, null, test, null, body);
});

export const forStatement = $.RULE("forStatement", (): Statement => {
  const start = $.CONSUME(K.for).startOffset;
  const awaits = $.accept(K.await);
  $.open(T.OpenParen);
  const loop = $.SUBRULE(forRest, { ARGS: [start] });
  if (awaits && (loop.kind === "ForEach" || loop.kind === "ForCase")) loop.awaits = true;
  return loop;
});

const forRest = $.RULE(
  "forRest",
  (start: number): Statement =>
    $.OR<Statement>({
      ERR_MSG: "a declaration, an expression or `;`",
      DEF: [
        { GATE: caseDeclarationAhead, ALT: () => $.SUBRULE(forCase, { ARGS: [start] }) },
        { ALT: () => $.SUBRULE(plainFor, { ARGS: [start] }) },
      ],
    }),
);

const forCase = $.RULE("forCase", (start: number): Statement => {
  const head = $.SUBRULE(forCaseHead, { ARGS: [start] });
  const body = $.SUBRULE(substatement);
  return { ...head, end: body.end, body };
});

// const case Some(x) if x > 0 of options)
export const forCaseHead = $.RULE("forCaseHead", (start: number): Omit<ForCase, "end" | "body"> => {
  const declaration = scanner.start;
  const keyword = $.SUBRULE(caseKeyword);
  const target = $.SUBRULE(pattern);
  const filter = $.OPTION(() => $.SUBRULE(guard)) ?? null;
  const of = $.CONSUME(K.of).startOffset;
  const iterable = $.SUBRULE(expression);
  const closeParenthesis = $.close(T.CloseParen) - 1;
  return {
    kind: "ForCase",
    start,
    keyword,
    declaration,
    pattern: target,
    guard: filter,
    of,
    iterable,
    closeParenthesis,
  };
});

/** `for (using of items)` assigns to a variable named `using`. */
function loopVariablesAhead(): boolean {
  if (scanner.kind !== K.using || scanner.peek() !== K.of) return variablesAhead();
  return [T.Assign, T.Colon, T.Semicolon].includes(scanner.peek(2));
}

export const forHead = choice<Head>("forHead", "a declaration or an expression", [
  { GATE: loopVariablesAhead, ALT: () => $.SUBRULE(variables) },
  { ALT: () => $.SUBRULE(expression) },
]);

const plainFor = $.RULE("plainFor", (start: number): Statement => {
  state.context |= Inside.NoIn;
  const head = $.OPTION(() => $.SUBRULE(forHead)) ?? null;
  state.context &= ~Inside.NoIn;
  return $.SUBRULE(afterForHead, { ARGS: [start, head] });
});

const afterForHead = $.RULE(
  "afterForHead",
  (start: number, head: Head | null): Statement =>
    $.OR<Statement>({
      ERR_MSG: "`;`, `of` or `in`",
      DEF: [
        { ALT: () => $.SUBRULE(countingFor, { ARGS: [start, head] }) },
        { ALT: () => $.SUBRULE(forEach, { ARGS: [start, head] }) },
      ],
    }),
);

// ; test; update) body
const countingFor = $.RULE("countingFor", (start: number, head: Head | null): Statement => {
  $.CONSUME(T.Semicolon);
  const test = $.OPTION(() => $.SUBRULE(expression)) ?? null;
  $.CONSUME1(T.Semicolon);
  const update = $.OPTION1(() => $.SUBRULE1(expression)) ?? null;
  $.close(T.CloseParen);
  return makeLoop("for", start, head, test, update, $.SUBRULE(substatement));
});

// of items) body
const forEach = $.RULE("forEach", (start: number, head: Head | null): Statement => {
  if (head === null) $.fail(expected("a declaration or a variable"));
  $.OR([{ ALT: () => $.CONSUME(K.of) }, { ALT: () => $.CONSUME(K.in) }]);
  const iterable = $.SUBRULE(expression);
  $.close(T.CloseParen);
  const body = $.SUBRULE(substatement);
  return { kind: "ForEach", start, end: body.end, target: head as Head, iterable, body };
});
