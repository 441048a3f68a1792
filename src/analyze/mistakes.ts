/** Source that parses, but that looks as if it means something else. */

import { input } from "../diagnostics/input.ts";
import { meaning } from "../diagnostics/meaning.ts";
import { problem } from "../diagnostics/problem.ts";
import { MOST_ARMS, MOST_ELEMENTS } from "../limits.ts";
import type { Check, Expression, Logical, Match, Span } from "../parser/tree.ts";
import { skipTrivia } from "../parser/trivia.ts";
import type { Enum } from "../parser/type-tree.ts";
import type { BoundForm } from "./bindings.ts";
import { keywordOf, literalWord, pathOf, tupleOf, wordOf } from "./expressions.ts";
import { excerpt, type File } from "./file.ts";
import type { Test } from "./intermediate.ts";
import { isValueArm } from "./leads.ts";
import type { Site } from "./scopes.ts";
import { allowsLength, someTest } from "./traits.ts";

export function checkMistakes(file: File, form: BoundForm, check: Check): void {
  const { subject, pattern, guard } = check;
  if (subject.kind === "Not") {
    file.problems.push(
      problem(meaning.negatedSubject, subject, excerpt(file, subject.operand), excerpt(file, pattern)),
    );
  }
  if (guard === null) {
    alternativeAfterOr(file, form);
  } else if (guard.condition.kind === "Logical" && guard.condition.operator === "||") {
    const index = guard.condition.operands.findIndex((operand, index) => index > 0 && holdsBareCheck(operand));
    if (index > 0) file.problems.push(problem(meaning.checkInsideGuard, fromOperator(file, guard.condition, index)));
  }
}

function holdsBareCheck(expression: Expression): boolean {
  return expression.kind === "Check" || (expression.kind === "Logical" && expression.operands.some(holdsBareCheck));
}

function fromOperator({ source }: File, { operands }: Logical, index: number): Span {
  const [left, right] = operands.slice(index - 1) as [Expression, Expression];
  return { start: skipTrivia(source, left.end), end: right.end };
}

// x case 1 || 2
function alternativeAfterOr(file: File, { node, site, scope }: BoundForm): void {
  let outer = site.parent;
  if (outer?.node.kind === "Logical" && outer.node.operator === "&&") outer = outer.parent;
  if (outer?.node.kind !== "Logical" || outer.node.operator !== "||") return;
  const index = outer.node.operands.findIndex((operand) => operand.end === node.end) + 1;
  const operand = outer.node.operands[index];
  if (index === 0 || operand === undefined) return;

  const next = operand.kind === "Logical" ? (operand.operands[0] as Expression) : operand;
  const called = next.kind === "Chain" && next.links.at(-1)?.link === "call";
  const path = pathOf(called ? { ...next, links: next.links.slice(0, -1) } : next) ?? [];
  const [name = "", qualifier] = [path.at(-1)?.name, path.at(-2)?.name];
  const isVariant =
    qualifier === undefined
      ? file.declared.has(name) && scope.lookUp(name, next.start) === null
      : file.declared.has(`${qualifier}.${name}`);
  const isKeyword = /^(?:null|undefined|NaN|string|number|boolean|bigint|symbol|object)$/.test(wordOf(next));
  const isBoolean = /^(?:true|false)$/.test(wordOf(next)) && node.pattern?.kind === "Literal";
  const isLiteral = literalWord(next) !== null || (isKeyword && scope.lookUp(name, next.start) === null);
  if (isVariant || isLiteral || isBoolean) {
    file.problems.push(
      problem(meaning.logicalOrOfPatterns, fromOperator(file, outer.node, index), excerpt(file, next)),
    );
  }
}

// [a, b] case [1]
export function tupleMistakes(file: File, subject: Expression, test: Test): void {
  const elements = tupleOf(subject);
  if (elements === null) return;
  if (test.kind === "or" || test.kind === "and") for (const part of test.tests) tupleMistakes(file, subject, part);
  if (test.kind === "array" && !allowsLength(test, elements.length)) {
    file.problems.push(problem(meaning.tupleLength, test, elements.length));
  }
}

export function matchMistakes(file: File, { subject, arms }: Match): void {
  if (subject.kind === "Sequence") file.problems.push(problem(meaning.commaSubject, subject));
  for (const [index, arm] of arms.entries()) {
    const next = arms[index + 1];
    if (arm.body.length > 0 || next === undefined) continue;
    const [first = "", second = ""] = [arm, next].map(({ pattern }) => (pattern ? excerpt(file, pattern) : "_"));
    file.problems.push(problem(meaning.emptyArm, arm, first, second));
  }
}

export function matchLimits(file: File, match: Match, tests: readonly Test[]): void {
  if (tests.length > MOST_ARMS) file.problems.push(problem(input.matchTooLarge, keywordOf(match), MOST_ARMS, "arms"));
  const isLong = (test: Test): boolean =>
    test.kind === "array" && test.before.length + test.after.length > MOST_ELEMENTS;
  const long = tests.find((test) => someTest(test, isLong));
  if (long) file.problems.push(problem(input.matchTooLarge, long, MOST_ELEMENTS, "elements in an array pattern"));
}

const BREAK_TARGETS = new Set(["Loop", "ForEach", "ForCase", "Switch", "Function", "Arm"]);

export function breakMistakes(file: File, site: Site): void {
  let target = site.parent;
  // The arm of a match expression is no target: a `break` in its `do` belongs to the loop round it.
  while (target !== null && (!BREAK_TARGETS.has(target.node.kind) || isValueArm(target))) target = target.parent;
  if (target?.node.kind === "Arm") file.problems.push(problem(meaning.breakInArm, site.node));
}

export function enumMistakes(file: File, { members }: Enum): void {
  const seen = new Set<string>();
  for (const { name, nameSpan, initializer, payload } of members) {
    if (seen.has(name)) file.problems.push(problem(meaning.duplicateMember, nameSpan, name));
    seen.add(name);
    if (initializer !== null) file.problems.push(problem(meaning.enumInitializer, initializer, name));
    const clash = payload?.form === "record" ? payload.fields.find(({ key }) => key === file.keys.tag) : undefined;
    if (clash !== undefined) file.problems.push(problem(meaning.fieldNamedAsTag, clash, clash.key));
  }
}
