/** Finds the predicates that may be type guards. Only tsc knows, so the proof repeats each call for it to judge. */

import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Match, Node, Span } from "../../parser/tree.ts";
import { forEachChild } from "../../parser/walk.ts";
import { type File, textOf } from "../file.ts";
import type { CallTest } from "../intermediate.ts";
import { within } from "../scopes.ts";

export interface GuardCall {
  /** The source of what is called. */
  callee: string;
  /** The source of each argument; null for the `_`. */
  operands: (string | null)[];
  start: number;
}

const REPEATABLE = new Set([
  ...["Identifier", "This", "Literal", "Chain", "Parenthesized", "Cast", "Operation", "Not"],
  ...["ArrayLiteral", "ObjectLiteral", "Property", "Shorthand"],
]);

/** Null unless `_` is one whole argument, and the rest of the call means the same before the first arm. */
export function guardCallOf(file: File, match: Match, { expression, placeholder, test }: CallTest): GuardCall | null {
  if (test !== null || expression.kind !== "Chain" || placeholder.references.length !== 1) return null;
  const { head, links, start } = expression;
  const last = links.at(-1);
  const value = last?.operands.find((operand) => operand.start === placeholder.references[0]?.identifier.start);
  if (last?.link !== "call" || value?.kind !== "Identifier") return null;

  const narrowing = [match.subject, ...match.arms.flatMap(({ guard }) => (guard && guard.start < start ? guard : []))];
  const isRepeatable = (node: Node): boolean => {
    if (node === value) return true;
    if (node.kind === "Identifier") {
      const uses = file.references.get(node.name) ?? [];
      if ((within(uses, node)[0]?.variable?.role ?? "ordinary") !== "ordinary") return false;
      // A member may exist only once the arms before have narrowed its owner.
      return (node === head && links.length === 1) || !narrowing.some((span) => within(uses, span).length > 0);
    }
    let holds = REPEATABLE.has(node.kind);
    forEachChild(node, (child) => {
      holds &&= isRepeatable(child);
    });
    return holds;
  };
  const onOneLine = (span: Span): string => {
    const text = textOf(file, span);
    return /\/\/|[`\\]/.test(text) ? text : text.replace(/[\r\n]\s*/g, " ");
  };
  const callee = onOneLine({ start, end: (links.at(-2) ?? head).end });
  const operands = last.operands.map((operand) => (operand === value ? null : onOneLine(operand)));
  return isRepeatable(expression) && !LINE_BREAK.test(callee + operands.join()) ? { callee, operands, start } : null;
}

/** tsc leaves read-only arrays on the false side of this guard, though it takes them too. */
export function isArrayGuard({ callee }: CallTest): boolean {
  return callee?.root === null && callee.path?.map(({ name }) => name).join(".") === "Array.isArray";
}
