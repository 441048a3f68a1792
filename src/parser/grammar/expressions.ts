/** Operators, from the comma down to the unary ones. */

import { choice, rule, when } from "../engine.ts";
import { expected } from "../failure.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Context, state } from "../state.ts";
import { Category, K, matches, Precedence, precedenceOf, spellings, T } from "../tokens.ts";
import type { Branch, Composite, Expression, Logical, Operation, Wrapper } from "../tree.ts";
import { chain } from "./chains.ts";
import { caseFunction, check } from "./checks.ts";
import { arrowAhead, arrowFunction } from "./functions.ts";
import { typeArguments } from "./generics.ts";
import { onSameLine } from "./names.ts";
import { primary } from "./primaries.ts";
import { type } from "./types.ts";

export function composite(kind: Composite["kind"], start: number, parts: Expression[]): Composite {
  return { kind, start, end: scanner.previousEnd, parts };
}

export function operationOf(operator: string, start: number, parts: Expression[]): Operation {
  return { kind: "Operation", start, end: scanner.previousEnd, operator, parts };
}

export function wrapper(kind: Wrapper["kind"], start: number, operand: Expression): Wrapper {
  return { kind, start, end: scanner.previousEnd, operand };
}

const OPERAND_STARTS = new Set([
  ...[T.OpenParen, T.OpenBracket, T.OpenBrace, T.TemplateHead, T.Less, T.At, T.PrivateName],
  ...[K.this, K.super, K.new, K.function, K.class, K.import],
]);

export function startsOperand(kind: number): boolean {
  const categories = Category.Identifier | Category.Literal | Category.PrefixOperator | Category.RegexStart;
  return matches(kind, categories) || OPERAND_STARTS.has(kind);
}

/** Outside its kind of function, `await` or `yield` is a name unless what follows could not follow a name. */
function wordOperandFollows(): boolean {
  const next = scanner.peekOnLine();
  const isWord = matches(next, Category.Name | Category.Constant);
  return isWord && startsOperand(next) && precedenceOf(next) === Precedence.None && next !== K.of;
}

export function awaitAhead(): boolean {
  return state.has(Context.Async) ? startsOperand(scanner.peek()) : wordOperandFollows();
}

function yieldAhead(): boolean {
  return state.has(Context.Generator) || wordOperandFollows();
}

// a, b
export const expression = rule("expression", ($) => (): Expression => {
  const first = $.SUBRULE(assignment)();
  return $.OPTIONAL(0, sequenceRest)?.(first) ?? first;
});

export const sequenceRest = rule("sequenceRest", ($) => (first: Expression): Expression => {
  const parts = [first];
  $.CONSUME(T.Comma);
  parts.push($.SUBRULE(assignment)());
  $.MANY(0, () => {
    $.CONSUME(T.Comma);
    parts.push($.SUBRULE(assignment)());
  });
  return composite("Sequence", first.start, parts);
});

/** With `beforeQuestion`, a `?` that follows is left for the caller. */
export const assignment = choice<(beforeQuestion?: boolean) => Expression>(
  "assignment",
  "an expression",
  () => [when(arrowAhead, arrowFunction), when(yieldAhead, yieldExpression), caseFunction, operation],
  missingExpression,
);

/** An assignment expression that is nested without brackets. */
export const nestedAssignment = rule("nestedAssignment", ($) => (context: number): Expression => {
  state.descend(context);
  const value = $.SUBRULE(assignment)();
  state.ascend();
  return value;
});

// yield, yield a, yield* a
const yieldExpression = rule("yieldExpression", ($) => (): Expression => {
  const start = $.CONSUME(K.yield);
  const delegates = $.ACCEPT(T.Star, onSameLine);
  const operand = $.OPTIONAL(0, nestedAssignment, delegates ? undefined : onSameLine)?.(state.context) ?? null;
  return { kind: "Yield", start, end: scanner.previousEnd, operand };
});

// a + b, a ? b : c, a = b
const operation = rule("operation", ($) => (beforeQuestion?: boolean): Expression => {
  let left = $.SUBRULE(operand)();
  left = $.OPTIONAL(0, operators)?.(left, Precedence.None) ?? left;
  left = $.OPTIONAL(1, conditionalRest, beforeQuestion ? never : undefined)?.(left) ?? left;
  return $.OPTIONAL(2, assignmentRest)?.(left) ?? left;
});

function never(): boolean {
  return false;
}

const assignmentRest = rule("assignmentRest", ($) => (target: Expression): Expression => {
  if (target.kind === "Check") $.REPORT(expected("the end of the check"));
  $.CONSUME(Category.AssignmentOperator);
  const value = $.SUBRULE(nestedAssignment)(state.context);
  return { kind: "Assignment", start: target.start, end: scanner.previousEnd, target, value };
});

// ? b : c ? d : e
const conditionalRest = rule("conditionalRest", ($) => (test: Expression): Expression => {
  const branches: Branch<Expression>[] = [];
  let otherwise = $.SUBRULE(conditionalBranch)(test, branches);
  $.MANY(0, () => {
    otherwise = $.SUBRULE(conditionalBranch)(otherwise, branches);
  });
  return { kind: "Conditional", start: test.start, end: scanner.previousEnd, branches, otherwise };
});

/** Adds a branch, and returns what follows its colon. */
const conditionalBranch = rule(
  "conditionalBranch",
  ($) =>
    (test: Expression, branches: Branch<Expression>[] = []): Expression => {
      $.CONSUME(T.Question);
      const body = $.SUBRULE(nestedAssignment)((state.context & ~Context.NoIn) | Context.TrueBranch);
      branches.push({ test, body });
      $.CONSUME(T.Colon);
      return $.SUBRULE(assignment)(true);
    },
);

/** An expression whose operators all bind tighter than `floor`. */
export const tighterThan = rule("tighterThan", ($) => (floor: number): Expression => {
  const first = $.SUBRULE(operand)();
  return $.OPTIONAL(0, operators)?.(first, floor) ?? first;
});

function operatorAhead(floor: number): boolean {
  const { kind } = scanner;
  if (precedenceOf(kind) <= floor) return false;
  if (kind === K.in) return !state.has(Context.NoIn);
  return matches(kind, Category.BinaryOperator) || onSameLine();
}

/** Precedence climbing: applies to `first` each operator that binds tighter than `floor`. */
const operators = rule("operators", ($) => (first: Expression, floor: number): Expression => {
  const outerDepth = state.depth;
  let left = first;
  $.MANY_WHILE(
    0,
    () => operatorAhead(floor),
    () => {
      const result = $.SUBRULE(infix)(left, left !== first);
      // Operators of one kind make a flat list, but a change of kind makes the tree deeper.
      if (result !== left && left !== first) state.descend();
      left = result;
    },
  );
  state.ascend(state.depth - outerDepth);
  return left;
});

/** With `extendable`, the left side was made by the same loop and may be added to in place. */
const infix = choice<(left: Expression, extendable: boolean) => Expression>("infix", "an operator", () => [
  binaryOperation,
  cast,
  check,
]);

function logicalOperator(kind: number): Logical["operator"] | null {
  if (kind === T.And) return "&&";
  if (kind === T.Or) return "||";
  return kind === T.Coalesce ? "??" : null;
}

const binaryOperation = rule("binaryOperation", ($) => (left: Expression, extendable: boolean): Expression => {
  const { kind } = scanner;
  $.CONSUME(Category.BinaryOperator);
  const right = $.SUBRULE(tighterThan)(precedenceOf(kind));
  const operator = logicalOperator(kind);
  if (extendable && operator === null && left.kind === "Operation") left.parts.push(right);
  else if (extendable && left.kind === "Logical" && left.operator === operator) left.operands.push(right);
  else if (operator === null) return operationOf(spellings[kind] as string, left.start, [left, right]);
  else return { kind: "Logical", start: left.start, end: right.end, operator, operands: [left, right] };
  left.end = right.end;
  return left;
});

// a as T, a satisfies T
const cast = rule("cast", ($) => (left: Expression, extendable: boolean): Expression => {
  $.OR(0, "`as`", [() => $.CONSUME(K.as), () => $.CONSUME(K.satisfies)]);
  $.SUBRULE(type)();
  if (!extendable || left.kind !== "Cast") return composite("Cast", left.start, [left]);
  left.end = scanner.previousEnd;
  return left;
});

// !a, await a, <T>a, a.b(), a++
const operand = rule("operand", ($) => (): Expression => {
  const prefixes = $.OPTIONAL(0, prefixOperators, prefixAhead)?.();
  let node = $.SUBRULE(primary)();
  node = $.OPTIONAL(1, chain)?.(node) ?? node;
  if ($.ACCEPT(Category.UpdateOperator, onSameLine)) node = wrapper("Update", node.start, node);
  return prefixes ? applyPrefixes(prefixes, node) : node;
});

interface Prefix {
  kind: number;
  start: number;
}

function prefixAhead(): boolean {
  if (scanner.kind === K.await) return awaitAhead();
  return !scanner.at(Category.AngleOpen) || !state.readsJsx;
}

const prefixOperators = rule("prefixOperators", ($) => (): Prefix[] => $.LIST(0, prefixOperator, prefixAhead));

const prefixOperator = rule("prefixOperator", ($) => (): Prefix => {
  const { kind, start } = scanner;
  state.descend();
  $.OR<unknown>(0, "an operator", [() => $.CONSUME(Category.PrefixOperator), () => $.CONSUME(K.await), typeArguments]);
  return { kind, start };
});

function applyPrefixes(prefixes: Prefix[], innermost: Expression): Expression {
  state.ascend(prefixes.length);
  return prefixes.reduceRight((inner: Expression, { kind, start }) => {
    if (kind === T.Bang) return wrapper("Not", start, inner);
    if (kind === K.await) return wrapper("Await", start, inner);
    if (matches(kind, Category.UpdateOperator)) return wrapper("Update", start, inner);
    if (matches(kind, Category.AngleOpen)) return composite("Cast", start, [inner]);
    return operationOf(spellings[kind] as string, start, [inner]);
  }, innermost);
}
