/** Where the value of a `do` block, of a match that runs as statements, or of a comprehension's round goes. */

import { withoutParentheses } from "../../analyze/expressions.ts";
import type { Scope } from "../../analyze/scopes.ts";
import type { Expression, Span } from "../../parser/tree.ts";
import type { Context, Sink } from "../context.ts";
import type { Code } from "../output/code.ts";

export const RETURN: Sink = (_value, print) => ["return ", print(), ";"];

export const THROW: Sink = (_value, print) => ["throw ", print(), ";"];

/** The value as the right side of an `=`, or as an argument. */
export function operand(value: Expression, code: Code): Code {
  return value.kind === "Sequence" ? ["(", code, ")"] : code;
}

/** The expressions that may be the value itself, found through `( )` and `?:`. */
export function leavesOf(value: Expression): Expression[] {
  const inner = withoutParentheses(value);
  if (inner.kind !== "Conditional") return [inner];
  return [...inner.branches.map(({ body }) => body), inner.otherwise].flatMap(leavesOf);
}

export function awaitsIn(context: Context, scope: Scope, { start, end }: Span): boolean {
  const { source } = context.facts;
  return scope.closure.suspensions.some((use) => start <= use.start && use.start < end && source[use.start] !== "y");
}
