/** Which operators a `using` turns into calls. */

import type { Expression, Operation, Span } from "../parser/tree.ts";
import { skipTrivia } from "../parser/trivia.ts";
import { forEachChild } from "../parser/walk.ts";

const METHODS: Record<string, string> = {
  ...{ "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "**": "pow" },
  ...{ "<": "lt", "<=": "lte", ">": "gt", ">=": "gte", "==": "eq", "!=": "eq" },
};

const OPERATOR = /[=!]==?|<<|>>>?|[<>]=|\*\*|[\s\S]/y;

export interface TableCall extends Span {
  method: string;
  isNegated: boolean;
}

/** Whether the rewriting goes on into the node's children. */
export function isTransparent({ kind }: Expression): boolean {
  return kind === "Parenthesized" || kind === "Not" || kind === "Logical" || kind === "Conditional";
}

/**
 * The last operators of a chain, each of which applies to all that stands before it. One that no table has stops the
 * rewriting, so that it and its operands are together the first operand of the rest.
 */
export function tableCalls(source: string, { operator, parts, start }: Operation): TableCall[] {
  const [first] = parts as [Expression];
  if (parts.length === 1) {
    const isNumber = first.kind === "Literal" && (first.form === "number" || first.form === "bigint");
    return operator === "-" && !isNumber ? [{ method: "neg", isNegated: false, start, end: start + 1 }] : [];
  }
  const calls: TableCall[] = [];
  if (operator === "new" || operator === "`") return calls;
  for (const left of parts.slice(0, -1)) {
    const at = skipTrivia(source, left.end);
    OPERATOR.lastIndex = at;
    const [text = ""] = OPERATOR.exec(source) ?? [];
    const method = METHODS[text];
    if (method === undefined) calls.length = 0;
    else calls.push({ method, isNegated: text === "!=", start: at, end: at + text.length });
  }
  return calls;
}

/** Visits each chain that has an operator to rewrite. */
export function forEachRewritten(
  source: string,
  node: Expression,
  visit: (chain: Operation, calls: TableCall[]) => void,
): void {
  if (isTransparent(node)) forEachChild(node, (child) => forEachRewritten(source, child as Expression, visit));
  const calls = node.kind === "Operation" ? tableCalls(source, node) : [];
  if (node.kind !== "Operation" || calls.length === 0) return;
  visit(node, calls);
  const isWhole = calls.length >= node.parts.length - 1;
  for (const part of isWhole ? node.parts : node.parts.slice(-calls.length)) forEachRewritten(source, part, visit);
}
