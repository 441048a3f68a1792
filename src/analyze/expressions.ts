/** Questions about the user's expressions that syntax alone can answer. */

import { remember } from "../collections.ts";
import { stringValue } from "../parser/characters.ts";
import type { ElementPattern } from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Logical, Match, Node, Span } from "../parser/tree.ts";
import { forEachChild } from "../parser/walk.ts";
import { forEachPart } from "../parser/walk-pattern.ts";

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "Parenthesized") inner = inner.operand;
  return inner;
}

export function withoutCasts(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "Parenthesized" || inner.kind === "Cast") {
    inner = "operand" in inner ? inner.operand : (inner.parts[0] as Expression);
  }
  return inner;
}

/** The names in `a`, `a.b.c` or `this.#d`. With `loosely`, `?.` and `!` may stand between them. */
export function pathOf(expression: Expression, loosely = false): Identifier[] | null {
  const inner = withoutParentheses(expression);
  if (inner.kind === "Identifier") return [inner];
  if (inner.kind === "This") return [{ ...inner, kind: "Identifier", name: "this" }];
  if (inner.kind !== "Chain" || inner.head.kind === "Parenthesized") return null;
  const path = pathOf(inner.head);
  for (const { link, optional, name, end } of inner.links) {
    if (link === "member" && (loosely || !optional)) {
      path?.push({ kind: "Identifier", name, start: end - name.length, end });
    } else if (link !== "nonNull" || !loosely) return null;
  }
  return path;
}

/** The elements of `[a, b]`, which as a subject is never built. */
export function tupleOf(expression: Expression): Expression[] | null {
  const inner = withoutParentheses(expression);
  if (inner.kind !== "ArrayLiteral" || inner.parts.length === 0) return null;
  return inner.parts.some((part) => part.kind === "Spread" || part.kind === "Hole") ? null : inner.parts;
}

/** Of a part of an object literal. Null for a spread or a computed key. */
export function keyOf(part: Expression): string | null {
  return part.kind === "Shorthand" ? part.name.name : "key" in part ? part.key : null;
}

export function keywordOf({ start }: Match): Span {
  return { start, end: start + "match".length };
}

const COMPARISONS = new Set(["===", "!==", "==", "!=", "<", "<=", ">", ">=", "in", "instanceof"]);

export function isBoolean(expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  if (inner.kind === "Logical") return inner.operands.every((operand) => isBoolean(operand));
  if (inner.kind !== "Operation") return inner.kind === "Not" || inner.kind === "Check";
  return inner.parts.length === 2 && COMPARISONS.has(inner.operator);
}

/** The `typeof` of a string, number or bigint literal, with any minus sign. */
export function literalWord(expression: Expression): "string" | "number" | "bigint" | null {
  const inner = withoutParentheses(expression);
  const literal = negatedIn(inner) ?? inner;
  if (literal.kind !== "Literal" || literal.form === "regex" || literal.form === "word") return null;
  return literal.form === "string" && literal !== inner ? null : literal.form;
}

/** The `a` of `-a`. */
export function negatedIn(expression: Expression): Expression | undefined {
  const isNegation = expression.kind === "Operation" && expression.operator === "-" && expression.parts.length === 1;
  return isNegation ? expression.parts[0] : undefined;
}

/** The value of a string literal, or of a template without substitutions. */
export function stringOf(expression: Expression): string | null {
  return expression.kind === "Literal" && expression.form === "string" ? stringValue(expression.raw) : null;
}

/** The name or keyword that is the whole expression, or the empty string. */
export function wordOf(expression: Expression): string {
  if (expression.kind === "Identifier") return expression.name;
  return expression.kind === "Literal" && expression.form === "word" ? expression.raw : "";
}

/** Whether evaluating it could change a variable or a property. Getters and `valueOf` are taken not to. */
export function hasEffects(node: Node): boolean {
  switch (node.kind) {
    case "Function":
    case "CaseFunction":
      return false;
    case "Assignment":
    case "Update":
    case "Await":
    case "Yield":
    case "Spread":
    case "Class":
    case "Jsx":
    case "Match":
    case "Comprehension":
    case "Using":
      return true;
    case "Chain":
      if (node.links.some(({ link }) => link === "call" || link === "template")) return true;
      break;
    case "Operation":
      if (node.operator === "new" || node.operator === "delete") return true;
      break;
    case "Check":
      if (patternHasEffects(node.pattern)) return true;
      break;
  }
  let found = false;
  forEachChild(node, (child) => {
    found ||= hasEffects(child);
  });
  return found;
}

const lastEffects = new WeakMap<Logical, number>();

/** Where the last operand with effects starts, or -1. Each check in a long chain asks. */
export function lastEffectIn(chain: Logical): number {
  return remember(lastEffects, chain, () => chain.operands.findLast(hasEffects)?.start ?? -1);
}

function patternHasEffects(pattern: ElementPattern): boolean {
  let found = pattern.kind === "Predicate";
  const inPattern = (part: ElementPattern): void => {
    found ||= patternHasEffects(part);
  };
  forEachPart(pattern, inPattern, (expression) => {
    found ||= hasEffects(expression);
  });
  return found;
}
