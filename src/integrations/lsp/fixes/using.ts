/** Fixes to `using`. */

import { skipTrivia } from "../../../parser/trivia.ts";
import type { Complaint } from "./complaint.ts";
import { type Fix, wrap } from "./fix.ts";

/** The hint quotes the operand on one line, and cuts a long one off. */
export function parenthesiseOperand({ file, start, quoted }: Complaint): Fix | undefined {
  const [, operand, cut] = /^\((.*?)(…?)\) using …$/.exec(quoted[0] ?? "") ?? [];
  if (operand === undefined) return undefined;
  const before = file.text.slice(0, start).trimEnd();
  const words = operand.trim().replace(/[^\p{ID_Continue}\s]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);
  const found = [...before.matchAll(new RegExp(`(?=${words.replace(/\s+/g, "\\s+")}${cut ? "" : "$"})`, "gu"))].at(-1);
  return found && wrap({ start: found.index, end: before.length }, "(", ")", "Add parentheses");
}

export function signOrPower(complaint: Complaint): Fix[] {
  const first = wrap(complaint, "(", ")", "Apply the sign first");
  const power = complaint.file.syntax.nodes.find(
    (node) => node.kind === "Operation" && node.parts[0]?.start === complaint.start && node.parts.length === 2,
  );
  return power ? [first, wrap({ start: complaint.start + 1, end: power.end }, "(", ")", "Apply `**` first")] : [first];
}

export function looseEquality(complaint: Complaint): Fix | undefined {
  const operand = complaint.in("Using")?.operand;
  const operation = operand?.kind === "Parenthesized" ? operand.operand : undefined;
  const parts = operation?.kind === "Operation" ? operation.parts : [];
  const edits = parts.slice(0, -1).flatMap(({ end }) => {
    const start = skipTrivia(complaint.file.text, end);
    return /^[=!]==/.test(complaint.file.text.slice(start, start + 3))
      ? { start: start + 2, end: start + 3, text: "" }
      : [];
  });
  return edits.length > 0 ? { title: "Write `==` for `===`", edits } : undefined;
}

/** In `(a + b) using Decimal.toFixed(2)`, the last member was meant for the result. */
export function goOnFromResult({ file, start, text }: Complaint): Fix | undefined {
  const node = file.syntax.nodes.findLast((each) => each.kind === "Using" && skipTrivia(file.text, each.end) === start);
  if (node?.kind !== "Using") return undefined;
  const { table } = node;
  const end = text !== "(" ? table.end : table.kind === "Chain" ? (table.links.at(-2) ?? table.head).end : undefined;
  return end === undefined ? undefined : wrap({ start: node.start, end }, "(", ")", "Go on from the result");
}
