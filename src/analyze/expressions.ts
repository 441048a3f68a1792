/** Questions about the user's expressions that syntax alone can answer. */
import type { ElementPattern } from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Match, Node, Span } from "../parser/tree.ts";
import { skipTrivia } from "../parser/trivia.ts";
import { forEachChild, forEachPart } from "../parser/walk.ts";

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "Parenthesized") inner = inner.operand;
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

export function keywordOf({ start }: Match): Span {
  return { start, end: start + "match".length };
}

/** The first operator of an `Operation`: a word, or a run of symbols. */
export function operatorOf(expression: Expression, source: string): string {
  const first = expression.kind === "Operation" ? expression.parts[0] : undefined;
  if (first === undefined) return "";
  const start = first.start > expression.start ? expression.start : skipTrivia(source, first.end);
  return /^(?:[a-z]+|[!=]==?|[<>]+=?|.)/.exec(source.slice(start, start + "instanceof".length))?.[0] ?? "";
}

const COMPARISONS = new Set(["===", "!==", "==", "!=", "<", "<=", ">", ">=", "in", "instanceof"]);

export function isBoolean(expression: Expression, source: string): boolean {
  const inner = withoutParentheses(expression);
  if (inner.kind === "Logical") return inner.operands.every((operand) => isBoolean(operand, source));
  if (inner.kind !== "Operation") return inner.kind === "Not" || inner.kind === "Check";
  const [left, right] = inner.parts;
  return inner.parts.length === 2 && left?.start === inner.start && right?.end === inner.end
    ? COMPARISONS.has(operatorOf(inner, source))
    : false;
}

/** The `typeof` of a string, number or bigint literal, with any sign. */
export function literalWord(expression: Expression, source: string): "string" | "number" | "bigint" | null {
  const inner = withoutParentheses(expression);
  const text = source.slice(inner.start, inner.end);
  if (inner.kind === "Literal" && /^["'`]/.test(text)) return "string";
  const isSigned = inner.kind === "Operation" && inner.parts.length === 1 && inner.parts[0]?.kind === "Literal";
  if (!(inner.kind === "Literal" || isSigned) || !/^-?\s*\.?\d/.test(text)) return null;
  return text.endsWith("n") ? "bigint" : "number";
}

/** Whether evaluating it could change a variable or a property. Getters and `valueOf` are taken not to. */
export function hasEffects(node: Node, source: string): boolean {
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
      return true;
    case "Chain":
      if (node.links.some(({ link }) => link === "call" || link === "template")) return true;
      break;
    case "Operation":
      if (/^(?:new|delete)\b/.test(source.slice(node.start, node.start + "delete ".length))) return true;
      break;
    case "Check":
      if (patternHasEffects(node.pattern, source)) return true;
      break;
  }
  let found = false;
  forEachChild(node, (child) => {
    found ||= hasEffects(child, source);
  });
  return found;
}

function patternHasEffects(pattern: ElementPattern, source: string): boolean {
  let found = pattern.kind === "Predicate";
  const inPattern = (part: ElementPattern): void => {
    found ||= patternHasEffects(part, source);
  };
  forEachPart(pattern, inPattern, (expression) => {
    found ||= hasEffects(expression, source);
  });
  return found;
}
