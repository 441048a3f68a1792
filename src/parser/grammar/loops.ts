/** Loops, including `for (const case …)`. */
import { choice, rule, when } from "../engine.ts";
import { expected } from "../failure.ts";
import { scanner } from "../scanner.ts";
import { Context, state } from "../state.ts";
import { K, T } from "../tokens.ts";
import type { Expression, Loop, Statement, Variables } from "../tree.ts";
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

export const whileStatement = rule("whileStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.while);
  const test = $.SUBRULE(condition)();
  return makeLoop("while", start, null, test, null, $.SUBRULE(substatement)());
});

export const doStatement = rule("doStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.do);
  const body = $.SUBRULE(substatement)();
  $.CONSUME(K.while);
  const test = $.SUBRULE(condition)();
  // This semicolon may be left out even with more on the line.
  $.ACCEPT(T.Semicolon);
  return makeLoop("do", start, null, test, null, body);
});

export const forStatement = rule("forStatement", ($) => (): Statement => {
  const start = $.CONSUME(K.for);
  $.ACCEPT(K.await);
  $.OPEN(T.OpenParen);
  return $.SUBRULE(forRest)(start);
});

const forRest = choice<(start: number) => Statement>("forRest", "a declaration, an expression or `;`", () => [
  when(caseDeclarationAhead, forCase),
  plainFor,
]);

// const case Some(x) if x > 0 of options) body
const forCase = rule("forCase", ($) => (start: number): Statement => {
  const declaration = scanner.start;
  const keyword = $.SUBRULE(caseKeyword)();
  const target = $.SUBRULE(pattern)();
  const filter = $.OPTIONAL(0, guard)?.() ?? null;
  const of = $.CONSUME(K.of);
  const iterable = $.SUBRULE(expression)();
  const closeParenthesis = $.CLOSE(T.CloseParen) - 1;
  const body = $.SUBRULE(substatement)();
  return {
    kind: "ForCase",
    start,
    end: body.end,
    keyword,
    declaration,
    pattern: target,
    guard: filter,
    of,
    iterable,
    closeParenthesis,
    body,
  };
});

/** `for (using of items)` assigns to a variable named `using`. */
function loopVariablesAhead(): boolean {
  if (scanner.kind !== K.using || scanner.peek() !== K.of) return variablesAhead();
  return [T.Assign, T.Colon, T.Semicolon].includes(scanner.peek(2));
}

const forHead = choice<() => Head>("forHead", "a declaration or an expression", () => [
  when(loopVariablesAhead, variables),
  expression,
]);

const plainFor = rule("plainFor", ($) => (start: number): Statement => {
  state.context |= Context.NoIn;
  const head = $.OPTIONAL(0, forHead)?.() ?? null;
  state.context &= ~Context.NoIn;
  return $.SUBRULE(afterForHead)(start, head);
});

const afterForHead = choice<(start: number, head: Head | null) => Statement>(
  "afterForHead",
  "`;`, `of` or `in`",
  () => [countingFor, forEach],
);

// ; test; update) body
const countingFor = rule("countingFor", ($) => (start: number, head: Head | null): Statement => {
  $.CONSUME(T.Semicolon);
  const test = $.OPTIONAL(0, expression)?.() ?? null;
  $.CONSUME(T.Semicolon);
  const update = $.OPTIONAL(1, expression)?.() ?? null;
  $.CLOSE(T.CloseParen);
  return makeLoop("for", start, head, test, update, $.SUBRULE(substatement)());
});

// of items) body
const forEach = rule("forEach", ($) => (start: number, head: Head | null): Statement => {
  if (head === null) $.FAIL(expected("a declaration or a variable"));
  $.OR(0, "`of` or `in`", [() => $.CONSUME(K.of), () => $.CONSUME(K.in)]);
  const iterable = $.SUBRULE(expression)();
  $.CLOSE(T.CloseParen);
  const body = $.SUBRULE(substatement)();
  return { kind: "ForEach", start, end: body.end, target: head as Head, iterable, body };
});
