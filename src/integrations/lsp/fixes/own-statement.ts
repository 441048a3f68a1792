/** Moves a match out of a larger expression, to a `const` before it. */

import type { Node } from "../../../parser/tree.ts";
import type { File } from "../file.ts";
import type { Complaint } from "./complaint.ts";
import { type Fix, freshName, insert } from "./fix.ts";

export function giveMatchAConst(complaint: Complaint): Fix | undefined {
  const { files, file, start, end } = complaint;
  const around = file.syntax.nodes.filter((node) => node.start <= start && end <= node.end);
  const faults = (version: File): number => version.count(({ severity }) => severity === "error");
  return around
    .flatMap((node, index) => (node.kind === "Match" ? (hoisted(file, node, around.slice(0, index)) ?? []) : []))
    .findLast(({ edits }) => faults(files.edited(file, edits)) < faults(file));
}

/** `around` are the nodes that hold the match, the outermost first. */
function hoisted(file: File, match: Node, around: readonly Node[]): Fix | undefined {
  const index = around.findLastIndex((node) => !alwaysEvaluates(node, match));
  const [holder, outer] = [around[index], around[index + 1]];
  if (holder === undefined || outer === undefined) return undefined;
  const title = "Move the match to a `const`";
  const name = freshName(file, "value");
  const declaration = `const ${name} = ${file.textOf(match)};`;
  const use = { start: match.start, end: match.end, text: name };
  if (holder.kind === "Function" && holder.body === outer)
    return { title, edits: [insert(outer.start, `{ ${declaration} return `), use, insert(outer.end, "; }")] };
  const isValueArm = holder.kind === "Arm" && isMatchExpression(around[index - 1]);
  if (!("body" in holder) || !Array.isArray(holder.body) || !holder.body.some((each) => each === outer))
    return undefined;
  if (isValueArm) return { title, edits: [insert(outer.start, `do { ${declaration} `), use, insert(outer.end, " }")] };
  const gap = file.startsLine(outer.start) ? file.lineEnd + file.indentationAt(outer.start) : " ";
  return { title, edits: [insert(outer.start, declaration + gap), use] };
}

function isMatchExpression(node: Node | undefined): boolean {
  return node?.kind === "Match" && node.form === "expression";
}

/** Whether the match runs once whenever the node does, and sees no name that the node declares. */
function alwaysEvaluates(node: Node, match: Node): boolean {
  if (node.kind === "Chain") return node.links.every(({ optional }) => !optional);
  if (node.kind === "Assignment") return !node.isLogical;
  if (node.kind === "Variables") return match.end <= (node.bindings[0]?.end ?? 0);
  if (node.kind === "Binding") return match.start >= (node.initializer?.start ?? node.end);
  return /^(?:Operation|Parenthesized|Not|Await|Yield|Spread|(?:Array|Object)Literal|Property|Cast|Jsx|ExpressionStatement|Result|Return|Throw)$/.test(
    node.kind,
  );
}
