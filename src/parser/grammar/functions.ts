/** Functions, methods and arrows. */

import { expected } from "../failure.ts";
import { $, choice, ifMissing } from "../parser.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { backtrack, Inside, Mode, Probe, state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { Binding, Block, Expression, FunctionNode, Identifier } from "../tree.ts";
import { emptyBinding, parameterList } from "./bindings.ts";
import { nestedAssignment } from "./expressions.ts";
import { typeParameters } from "./generics.ts";
import { identifier, semicolon } from "./names.ts";
import { block } from "./statements.ts";
import { returnAnnotation } from "./types.ts";

export function functionContext(isAsync: boolean, isGenerator: boolean): number {
  return (isAsync ? Inside.Async : 0) | (isGenerator ? Inside.Generator : 0);
}

function makeFunction(
  form: FunctionNode["form"],
  start: number,
  name: Identifier | null,
  parameters: Binding[],
  body: FunctionNode["body"],
): FunctionNode {
  state.countStatement();
  return { kind: "Function", start, end: scanner.previousEnd, form, name, parameters, body };
}

// <T>(a: T): U
export const signature = $.RULE("signature", (): Binding[] => {
  $.OPTION(() => $.SUBRULE(typeParameters));
  const parameters = $.SUBRULE(parameterList);
  $.OPTION1(() => $.SUBRULE(returnAnnotation));
  return parameters;
});

/** A signature and, unless it is an overload, a body. */
export const method = $.RULE("method", (context: number): FunctionNode => {
  const { start } = scanner;
  const outer = state.context;
  state.context = context;
  const parameters = $.SUBRULE(signature);
  const body = $.OPTION(() => $.SUBRULE(block)) ?? null;
  state.context = outer;
  return makeFunction("method", start, null, parameters, body);
});

export function asyncFunctionAhead(): boolean {
  return scanner.kind === K.async && scanner.peekOnLine() === K.function;
}

// async function* name() {}
function functionRule(form: "declaration" | "expression") {
  return $.RULE(form === "declaration" ? "functionDeclaration" : "functionExpression", (): FunctionNode => {
    const { start } = scanner;
    const isAsync = $.accept(K.async);
    $.CONSUME(K.function);
    const context = functionContext(isAsync, $.accept(T.Star));
    const name = $.OPTION(() => $.SUBRULE(identifier)) ?? null;
    const { parameters, body } = $.SUBRULE(method, { ARGS: [context] });
    if (form === "declaration" && !body) $.SUBRULE(semicolon);
    else if (!body) $.report(expected("`{` to start the function's body"));
    return makeFunction(form, start, name, parameters, body);
  });
}

export const functionDeclaration = functionRule("declaration");
export const functionExpression = functionRule("expression");

/** Settles the common cases by the next few tokens, and the rest by reading the head. */
export function arrowAhead(): boolean {
  const { kind } = scanner;
  if (kind === T.OpenParen) return parametersAhead() ?? probeArrow();
  if (kind === T.Less) return state.readsJsx ? typeParametersRatherThanTag() : probeArrow();
  if (scanner.isFollowedBy("=>")) return true;
  if (kind !== K.async) return false;
  const next = scanner.peekOnLine();
  if (next === T.OpenParen || next === T.Less) return probeArrow();
  return matches(next, Category.Identifier) && scanner.peek(2) === T.Arrow;
}

/** Null if the tokens after the `(` fit both parameters and an expression. */
function parametersAhead(): boolean | null {
  const first = scanner.peek();
  if (first === T.CloseParen || first === T.Ellipsis) return true;
  if (first === T.OpenBrace || first === T.OpenBracket) return null;
  if (!matches(first, Category.Identifier) && first !== K.this) return false;
  const second = scanner.peek(2);
  if (second === T.Colon) return true;
  if (second === T.Question) return [T.Colon, T.Comma, T.Assign, T.CloseParen].includes(scanner.peek(3));
  if (second === T.CloseParen && scanner.peek(3) === T.Arrow) return true;
  const mayBeParameter = second === T.CloseParen || second === T.Comma || second === T.Assign;
  return mayBeParameter || matches(first, Category.Modifier) ? null : false;
}

/** In TSX only `<T,`, `<T =` and `<T extends U` start an arrow. */
function typeParametersRatherThanTag(): boolean {
  const name = scanner.peek() === K.const ? 2 : 1;
  if (!matches(scanner.peek(name), Category.Identifier)) return false;
  const next = scanner.peek(name + 1);
  if (next !== K.extends) return next === T.Comma || next === T.Assign;
  const afterExtends = scanner.peek(name + 2);
  return afterExtends !== T.Assign && afterExtends !== T.Slash && !matches(afterExtends, Category.AngleClose);
}

function probeArrow(): boolean {
  const isArrow = backtrack(Probe.Arrow, readArrow);
  const failed = state.probeFailure;
  if (failed && failed.offset > (state.arrowFailure?.offset ?? -1)) state.arrowFailure = failed;
  return isArrow || (state.isBroken && backtrack(Probe.BrokenArrow, readBrokenArrow, Mode.Lenient));
}

/** Recovery makes parameters of anything, so only a written `) =>` counts. */
function readBrokenArrow(): boolean {
  if (scanner.kind === K.async) scanner.advance();
  $.SUBRULE(parameterList);
  return scanner.kind === T.Arrow && scanner.source[scanner.previousEnd - 1] === ")";
}

function readArrow(): boolean {
  const isAsync = scanner.kind === K.async;
  if (isAsync) scanner.advance();
  if (scanner.kind === T.Less) $.SUBRULE(typeParameters);
  $.SUBRULE(parameterList);
  const hasReturnType = scanner.kind === T.Colon;
  if (hasReturnType) $.SUBRULE(returnAnnotation);
  if (scanner.kind !== T.Arrow) return false;
  if (!hasReturnType || !state.has(Inside.TrueBranch)) return true;
  // In `a ? (b) : c => d`, the colon starts a return type only if another is left for the conditional.
  scanner.advance();
  state.context = arrowContext(isAsync);
  $.SUBRULE(arrowBody, { ARGS: [state.context] });
  return scanner.at(T.Colon);
}

function arrowContext(isAsync: boolean): number {
  return (state.context & ~(Inside.Async | Inside.Generator)) | functionContext(isAsync, false);
}

function asyncModifierAhead(): boolean {
  return !scanner.isFollowedBy("=>");
}

// async (a): T => b
export const arrowFunction = $.RULE("arrowFunction", (): Expression => {
  const { start } = scanner;
  const outer = state.context;
  const isAsync = $.accept(K.async, asyncModifierAhead);
  const parameters = $.SUBRULE(arrowParameters);
  $.CONSUME(T.Arrow);
  state.context = arrowContext(isAsync);
  const body = $.SUBRULE(arrowBody, { ARGS: [state.context] });
  state.context = outer;
  return makeFunction("arrow", start, null, parameters, body);
});

const arrowParameters = choice<Binding[]>("arrowParameters", "parameters", [
  { ALT: () => $.SUBRULE(loneParameter) },
  { ALT: () => $.SUBRULE(signature) },
]);

const loneParameter = $.RULE("loneParameter", (): Binding[] => {
  const binding = emptyBinding();
  binding.names.push($.SUBRULE(identifier));
  binding.end = scanner.previousEnd;
  return [binding];
});

const arrowBody = $.RULE(
  "arrowBody",
  (context: number): Block | Expression =>
    $.OR<Block | Expression>({
      ERR_MSG: "an expression or `{`",
      DEF: [
        { IGNORE_AMBIGUITIES: true, ALT: () => $.SUBRULE(block) },
        { ALT: () => $.SUBRULE(nestedAssignment, { ARGS: [context] }) },
      ],
    }),
  ifMissing(missingExpression),
);
