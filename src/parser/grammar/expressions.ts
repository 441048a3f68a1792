/** Operators, from the comma down to the unary ones. */

import { expected } from "../failure.ts";
import { $, choice, ifMissing } from "../parser.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Inside, state } from "../state.ts";
import { Category, K, matches, matchesAny, Precedence, T, type TokenKind } from "../tokens.ts";
import type { Branch, Composite, Expression, Logical, Operation, Wrapper } from "../tree.ts";
import { link, linkAhead, makeChain } from "./chains.ts";
import { caseFunction, check } from "./checks.ts";
import { arrowAhead, arrowFunction } from "./functions.ts";
import { typeArguments } from "./generics.ts";
import { onSameLine } from "./names.ts";
import { primary } from "./primaries.ts";
import { type } from "./types.ts";
import { usingTable } from "./using.ts";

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

export function startsOperand(kind: TokenKind): boolean {
  const { Identifier, Literal, PrefixOperator, RegexStart } = Category;
  return matchesAny(kind, Identifier, Literal, PrefixOperator, RegexStart) || OPERAND_STARTS.has(kind);
}

/** Outside its kind of function, `await` or `yield` is a name unless what follows could not follow a name. */
function wordOperandFollows(): boolean {
  const next = scanner.peekOnLine();
  const isWord = matchesAny(next, Category.Name, Category.Constant);
  return isWord && startsOperand(next) && next.precedence === Precedence.None && next !== K.of;
}

export function awaitAhead(): boolean {
  return state.has(Inside.Async) ? startsOperand(scanner.peek()) : wordOperandFollows();
}

function yieldAhead(): boolean {
  return state.has(Inside.Generator) || wordOperandFollows();
}

// a, b
export const expression = $.RULE("expression", (): Expression => {
  const first = $.SUBRULE(assignment);
  return $.OPTION(() => $.SUBRULE(sequenceRest, { ARGS: [first] })) ?? first;
});

export const sequenceRest = $.RULE("sequenceRest", (first: Expression): Expression => {
  const parts = [first];
  $.AT_LEAST_ONE(() => {
    $.CONSUME(T.Comma);
    parts.push($.SUBRULE(assignment));
  });
  return $.ACTION(() => composite("Sequence", first.start, parts));
});

function assignmentRule(name: string, last: () => Expression) {
  const alternatives = [
    { GATE: arrowAhead, ALT: () => $.SUBRULE(arrowFunction) },
    { GATE: yieldAhead, ALT: () => $.SUBRULE(yieldExpression) },
    { ALT: () => $.SUBRULE(caseFunction) },
    { ALT: last },
  ];
  return choice<Expression>(name, "an expression", alternatives, ifMissing(missingExpression));
}

// a + b, a ? b : c, a = b
function operation(): Expression {
  const first = $.SUBRULE(operand);
  return $.OPTION({ GATE: operationContinues, DEF: () => $.SUBRULE(operationRest, { ARGS: [first] }) }) ?? first;
}

/** Most operands stand alone, and this spares them three decisions. */
function operationContinues(): boolean {
  const { kind } = scanner;
  return (
    kind.precedence !== Precedence.None ||
    kind === T.Question ||
    kind === K.using ||
    matches(kind, Category.AssignmentOperator)
  );
}

const operationRest = $.RULE("operationRest", (first: Expression): Expression => {
  let left = $.SUBRULE(operators, { ARGS: [first, Precedence.None] });
  left = $.OPTION(() => $.SUBRULE(conditionalRest, { ARGS: [left] })) ?? left;
  return $.OPTION1(() => $.SUBRULE(assignmentRest, { ARGS: [left] })) ?? left;
});

function operationBeforeQuestion(): Expression {
  const left = $.SUBRULE(tighterThan, { ARGS: [Precedence.None] });
  return $.OPTION(() => $.SUBRULE(assignmentRest, { ARGS: [left] })) ?? left;
}

export const assignment = assignmentRule("assignment", operation);
/** Leaves a `?` that follows for the caller, so that a chain of conditionals is flat. */
const falseBranch = assignmentRule("falseBranch", operationBeforeQuestion);

/** An assignment expression that is nested without brackets. */
export const nestedAssignment = $.RULE("nestedAssignment", (context: number): Expression => {
  state.descend(context);
  const value = $.SUBRULE(assignment);
  state.ascend();
  return value;
});

// yield, yield a, yield* a
const yieldExpression = $.RULE("yieldExpression", (): Expression => {
  const start = $.CONSUME(K.yield).startOffset;
  const delegates = $.accept(T.Star, onSameLine);
  const operand =
    $.OPTION({
      GATE: delegates ? undefined : onSameLine,
      DEF: () => $.SUBRULE(nestedAssignment, { ARGS: [state.context] }),
    }) ?? null;
  return { kind: "Yield", start, end: scanner.previousEnd, operand };
});

const assignmentRest = $.RULE("assignmentRest", (target: Expression): Expression => {
  if ($.ACTION(() => target.kind === "Check")) $.report(expected("the end of the check"));
  const isLogical = scanner.kind === T.CompoundAssign && ["&&=", "||=", "??="].includes(scanner.text());
  $.CONSUME(Category.AssignmentOperator);
  const value = $.SUBRULE(nestedAssignment, { ARGS: [state.context] });
  return $.ACTION(() => ({
    kind: "Assignment",
    start: target.start,
    end: scanner.previousEnd,
    isLogical,
    target,
    value,
  }));
});

// ? b : c ? d : e
const conditionalRest = $.RULE("conditionalRest", (test: Expression): Expression => {
  const branches: Branch<Expression>[] = [];
  let otherwise = test;
  $.AT_LEAST_ONE(() => {
    $.CONSUME(T.Question);
    const body = $.SUBRULE(nestedAssignment, { ARGS: [(state.context & ~Inside.NoIn) | Inside.TrueBranch] });
    branches.push({ test: otherwise, body });
    $.CONSUME(T.Colon);
    otherwise = $.SUBRULE(falseBranch);
  });
  return $.ACTION(() => ({ kind: "Conditional", start: test.start, end: scanner.previousEnd, branches, otherwise }));
});

/** An expression whose operators all bind tighter than `floor`. */
export const tighterThan = $.RULE("tighterThan", (floor: number): Expression => {
  const first = $.SUBRULE(operand);
  return $.SUBRULE(operators, { ARGS: [first, floor] });
});

function operatorAhead(floor: number): boolean {
  const { kind } = scanner;
  if (kind === K.using) return floor < Precedence.Relational && onSameLine();
  if (kind.precedence <= floor) return false;
  if (kind === K.in) return !state.has(Inside.NoIn);
  return matches(kind, Category.BinaryOperator) || onSameLine();
}

/** Precedence climbing: applies to `first` each operator that binds tighter than `floor`. */
const operators = $.RULE("operators", (first: Expression, floor: number): Expression => {
  const outerDepth = state.depth;
  let left = first;
  $.MANY({
    GATE: () => operatorAhead(floor),
    DEF: () => {
      // What this loop made may be added to in place.
      const extendable = left !== first;
      const result = $.OR<Expression>([
        { ALT: () => $.SUBRULE(binaryOperation, { ARGS: [left, extendable] }) },
        { ALT: () => $.SUBRULE(cast, { ARGS: [left, extendable] }) },
        { ALT: () => $.SUBRULE(check, { ARGS: [left] }) },
        { ALT: () => $.SUBRULE(usingTable, { ARGS: [left] }) },
      ]);
      // Operators of one kind make a flat list, but a change of kind makes the tree deeper.
      if (result !== left && extendable) state.descend();
      left = result;
    },
  });
  state.ascend(state.depth - outerDepth);
  return left;
});

function logicalOperator(kind: TokenKind): Logical["operator"] | null {
  if (kind === T.And) return "&&";
  if (kind === T.Or) return "||";
  return kind === T.Coalesce ? "??" : null;
}

const binaryOperation = $.RULE("binaryOperation", (left: Expression, extendable: boolean): Expression => {
  const { kind } = scanner;
  $.CONSUME(Category.BinaryOperator);
  const right = $.SUBRULE(tighterThan, { ARGS: [kind.precedence] });
  return $.ACTION(() => join(left, kind, right, extendable));
});

function join(left: Expression, kind: TokenKind, right: Expression, extendable: boolean): Expression {
  const operator = logicalOperator(kind);
  if (extendable && operator === null && left.kind === "Operation") left.parts.push(right);
  else if (extendable && left.kind === "Logical" && left.operator === operator) left.operands.push(right);
  else if (operator === null) return operationOf(kind.spelling, left.start, [left, right]);
  else return { kind: "Logical", start: left.start, end: right.end, operator, operands: [left, right] };
  left.end = right.end;
  return left;
}

// a as T, a satisfies T
const cast = $.RULE("cast", (left: Expression, extendable: boolean): Expression => {
  $.OR([{ ALT: () => $.CONSUME(K.as) }, { ALT: () => $.CONSUME(K.satisfies) }]);
  $.SUBRULE(type);
  if (!extendable || left.kind !== "Cast") return $.ACTION(() => composite("Cast", left.start, [left]));
  left.end = scanner.previousEnd;
  return left;
});

// !a, await a, <T>a, a.b(), a++
const operand = $.RULE("operand", (): Expression => {
  const prefixes = $.OPTION(PREFIXES);
  const head = $.SUBRULE(primary);
  const node = $.OPTION1({ GATE: mayHaveSuffix, DEF: () => suffixes(head) }) ?? head;
  return prefixes?.length ? applyPrefixes(prefixes, node) : node;
});

const PREFIXES = {
  GATE: () => scanner.at(Category.PrefixOperator) || scanner.kind === K.await || scanner.at(Category.AngleOpen),
  DEF: () => $.list(0, prefixOperator, prefixAhead),
};

/** Spares most operands two decisions. */
function mayHaveSuffix(): boolean {
  const { kind } = scanner;
  return kind !== T.Comma && kind !== T.CloseParen && kind !== T.Semicolon && kind !== T.CloseBrace;
}

function suffixes(head: Expression): Expression {
  const node = makeChain(head, $.list(1, link, linkAhead));
  return $.accept(Category.UpdateOperator, onSameLine) ? wrapper("Update", node.start, node) : node;
}

interface Prefix {
  kind: TokenKind;
  start: number;
}

function prefixAhead(): boolean {
  if (scanner.kind === K.await) return awaitAhead();
  return !scanner.at(Category.AngleOpen) || !state.readsJsx;
}

const prefixOperator = $.RULE("prefixOperator", (): Prefix => {
  const { kind, start } = scanner;
  state.descend();
  $.OR<unknown>([
    { ALT: () => $.CONSUME(Category.PrefixOperator) },
    { ALT: () => $.CONSUME(K.await) },
    { ALT: () => $.SUBRULE(typeArguments) },
  ]);
  return { kind, start };
});

function applyPrefixes(prefixes: Prefix[], innermost: Expression): Expression {
  state.ascend(prefixes.length);
  return prefixes.reduceRight((inner: Expression, { kind, start }) => {
    if (kind === T.Bang) return wrapper("Not", start, inner);
    if (kind === K.await) return wrapper("Await", start, inner);
    if (matches(kind, Category.UpdateOperator)) return wrapper("Update", start, inner);
    if (matches(kind, Category.AngleOpen)) return composite("Cast", start, [inner]);
    return operationOf(kind.spelling, start, [inner]);
  }, innermost);
}
