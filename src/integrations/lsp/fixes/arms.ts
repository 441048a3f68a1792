/** Fixes to the arms of a match. */

import type { Statement } from "../../../parser/tree.ts";
import { skipTrivia } from "../../../parser/trivia.ts";
import type { File } from "../file.ts";
import type { Complaint } from "./complaint.ts";
import { type Fix, freshName, insert, removal, replace, wrap } from "./fix.ts";

/** Each that is tried takes a compilation. */
const MOST_MOVES = 20;

/** The plain `break` that ends some statements. Any other skips code, so it cannot just go. */
function lastBreak(body: readonly Statement[]): Statement | undefined {
  const last = body.at(-1);
  if (last?.kind === "Block") return lastBreak(last.body);
  return last?.kind === "Break" && last.label === null ? last : undefined;
}

export function mendBreak(complaint: Complaint): Fix[] {
  const { file, start } = complaint;
  const isLast = lastBreak(complaint.in("Arm")?.body ?? [])?.start === start;
  const fixes = isLast ? [complaint.remove("Remove `break`")] : [];
  const around = file.syntax.nodes.findLast(
    (node) => node.start < start && start < node.end && /^(?:Loop|ForEach|ForCase|Function)$/.test(node.kind),
  );
  if (around === undefined || around.kind === "Function") return fixes;
  const label = freshName(file, "loop");
  const edits = [insert(around.start, `${label}: `), insert(start + "break".length, ` ${label}`)];
  return [...fixes, { title: "Leave the loop by a label", edits }];
}

export function switchToMatch(complaint: Complaint): Fix | undefined {
  const node = complaint.in("Switch");
  if (node === undefined) return undefined;
  const breaks = node.clauses.flatMap(({ body }) => lastBreak(body) ?? []);
  const keyword = { start: node.start, end: node.start + "switch".length, text: "match" };
  return {
    title: "Write `match` in place of `switch`",
    edits: [keyword, ...breaks.map((each) => removal(complaint.file, each))],
  };
}

export function wrapInDo(complaint: Complaint): Fix | undefined {
  const arm = complaint.in("Arm");
  const last = arm?.body.at(-1);
  return (
    arm &&
    last &&
    wrap(
      { start: skipTrivia(complaint.file.text, arm.colon + 1), end: last.end },
      "do { ",
      " }",
      "Put the statements in `do { }`",
    )
  );
}

export function fillArm(complaint: Complaint): Fix[] {
  const arms = complaint.in("Match")?.arms ?? [];
  const index = arms.findIndex(({ start }) => start === complaint.start);
  const [arm, next] = [arms[index], arms[index + 1]];
  const fill = { title: "Give it the body `{}`", edits: [insert(complaint.end, " {}")] };
  const hasComment = next && complaint.file.text.slice(complaint.end, next.start).trim() !== "";
  if (!arm?.pattern || !next?.pattern || arm.guard || next.guard || hasComment) return [fill];
  return [replace({ start: arm.pattern.end, end: next.pattern.start }, ", ", "Share the next arm's body"), fill];
}

export function removeOrMoveArm(complaint: Complaint): Fix[] {
  const { files, file } = complaint;
  const [arm, arms = []] = [complaint.in("Arm"), complaint.in("Match")?.arms];
  if (arm === undefined) return [];
  const remove = complaint.remove("Remove this arm", arm);
  const text = file.textOf(arm) + (/[;}]$/.test(file.textOf(arm)) ? "" : ";");
  const moves = arms
    .slice(0, arms.indexOf(arm))
    .slice(-MOST_MOVES)
    .map(({ start }) => [
      insert(start, text + (file.startsLine(start) ? file.lineEnd + file.indentationAt(start) : " ")),
      ...remove.edits,
    ]);
  const faults = (version: File): number => version.count(({ severity }) => severity === "error");
  const edits = moves.findLast((move) => faults(files.edited(file, move)) < faults(file));
  return edits ? [remove, { title: "Move this arm up", edits }] : [remove];
}

/** `do { a: 1 }` and `do { { a: 1 } }` hold a label. */
export function giveObject(complaint: Complaint): Fix | undefined {
  const block = complaint.in("Block");
  if (!complaint.quoted[0]?.startsWith("({") || block?.body.length !== 1) return undefined;
  const title = "Put the object in parentheses";
  const object = { start: complaint.start, end: complaint.end - Number(complaint.text.endsWith(";")) };
  return complaint.in("Do")?.block === block ? wrap(object, "({ ", " })", title) : wrap(block, "(", ")", title);
}
