// case Pattern: do { statements; value }

import { keyOf } from "../../analyze/expressions.ts";
import type { Scope } from "../../analyze/scopes.ts";
import { endingsOf } from "../../parser/endings.ts";
import type { Do, Expression } from "../../parser/tree.ts";
import type { Context, Sink } from "../context.ts";
import { at, type Code } from "../output/code.ts";
import { awaitsIn, leavesOf, operand, RETURN } from "./results.ts";

/** The block, with each of its values going to `sink`. */
export function printDo(context: Context, node: Do, sink: Sink): Code {
  for (const ending of endingsOf(node.block)) context.sinks.set(ending, sink);
  const declarations = context.declarationsIn(node);
  const block = context.print(node.block);
  return at(node, declarations === "" ? block : ["{", declarations, " ", block, " }"]);
}

/** Inside a larger expression, the block is an arrow that is called on the spot. */
export function printInnerDo(context: Context, node: Do): Code {
  const scope = context.facts.valueForms.get(node)?.scope as Scope;
  if (!awaitsIn(context, scope, node)) return at(node, ["(() => ", printDo(context, node, RETURN), ")()"]);
  const values = endingsOf(node.block).flatMap((ending) => (ending.kind === "Result" && ending.expression) || []);
  const run = (sink: Sink): Code => ["(await (async () => ", printDo(context, node, sink), ")())"];
  if (!values.flatMap(leavesOf).some(mayBePromise)) return at(node, run(RETURN));
  // An async function would wait for a value that is a promise.
  return at(node, [run((value, print) => ["return { value: ", operand(value, print()), " };"]), ".value"]);
}

const NEVER_PROMISES = new Set([
  "Literal",
  "ArrayLiteral",
  "Function",
  "Await",
  "Not",
  "Update",
  "Check",
  "Jsx",
  "Comprehension",
]);

function mayBePromise(value: Expression): boolean {
  if (value.kind === "Operation") return value.operator === "new";
  if (value.kind !== "ObjectLiteral") return !NEVER_PROMISES.has(value.kind);
  return value.parts.map(keyOf).some((key) => key === null || key === "then" || key === "__proto__");
}
