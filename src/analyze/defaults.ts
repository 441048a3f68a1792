/** `{ key: p = value }` */

import { problem } from "../diagnostics/problem.ts";
import { richPatterns } from "../diagnostics/rich-patterns.ts";
import { numberValue } from "../parser/characters.ts";
import type { FieldPattern } from "../parser/pattern-tree.ts";
import type { Expression } from "../parser/tree.ts";
import type { BoundForm } from "./bindings.ts";
import { literalWord, negatedIn, stringOf, withoutParentheses, wordOf } from "./expressions.ts";
import type { File } from "./file.ts";
import type { DefaultTest, Field, LiteralTest, Operand, Test } from "./intermediate.ts";
import { passes } from "./known-values.ts";
import { within } from "./scopes.ts";
import { alternativesOf, isIrrefutable, shortestLength, testsRest } from "./traits.ts";

export function readDefault(
  file: File,
  form: BoundForm,
  field: FieldPattern,
  test: Test,
  operand: Operand,
): DefaultTest {
  const expression = operand.expression as Expression;
  if (field.optional) file.problems.push(problem(richPatterns.optionalWithDefault, field));
  for (const [name, { identifier }] of form.captures) {
    if (identifier.start >= field.start) continue;
    for (const use of within(file.references.get(name) ?? [], expression)) {
      if (use.variable === form.scope.lookUp(name, field.start) && use.variable !== null)
        file.problems.push(problem(richPatterns.defaultReadsOuter, use.identifier, name));
    }
  }
  const verdict = isIrrefutable(test) || passesDefault(test, withoutParentheses(expression));
  return { kind: "default", test, operand, passes: verdict, start: test.start, end: field.end };
}

function passesDefault(test: Test, expression: Expression): boolean | null {
  const known = literalValue(expression);
  if (known !== null) return passes(test, known.value);
  const isEmpty =
    (expression.kind === "ArrayLiteral" || expression.kind === "ObjectLiteral") && expression.parts.length === 0;
  const takes = expression.kind === "ArrayLiteral" ? takesEmptyArray : takesEmptyObject;
  return (isEmpty && alternativesOf(test).some(takes)) || null;
}

function takesEmptyArray(test: Test): boolean {
  return test.kind === "every" || (test.kind === "array" && shortestLength(test) === 0 && !testsRest(test));
}

function takesEmptyObject(test: Test): boolean {
  const mayBeMissing = ({ key, computedKey, optional, test: own }: Field): boolean =>
    computedKey === null && !(key in {}) && (optional || (own.kind === "default" && own.passes === true));
  return test.kind === "object" && !testsRest(test) && test.fields.every(mayBeMissing);
}

/** The value of a literal, with any minus sign. */
export function literalValue(expression: Expression): Pick<LiteralTest, "value"> | null {
  const word = wordOf(expression);
  if (word === "true" || word === "false" || word === "null") return { value: JSON.parse(word) };
  const literal = negatedIn(expression) ?? expression;
  const type = literalWord(expression);
  if (type === null || literal.kind !== "Literal") return null;
  if (type === "string") return { value: stringOf(literal) };
  return { value: literal === expression ? numberValue(literal.raw) : -numberValue(literal.raw) };
}
