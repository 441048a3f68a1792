/** Adds an arm for each case that tsc found missing. */
import { isCutShort, type MissingCase, missingCases } from "../../../diagnostics/type-errors.ts";
import type { Match } from "../../../parser/tree.ts";
import { type Declaration, patternFor } from "../declarations.ts";
import type { Finding } from "../diagnostics.ts";
import { distinct, type Edit, type File } from "../file.ts";
import type { Session } from "../session.ts";
import { membersAt } from "../variants.ts";
import { type Fix, insert, isPattern } from "./fix.ts";

const BODY = 'throw new Error("Not implemented");';

export async function missingArmFixes(
  session: Session,
  file: File,
  { start, original, shown }: Finding,
): Promise<Fix[]> {
  if (!original || !shown.message.startsWith("This match is not exhaustive")) return [];
  const match = file.syntax.nodes.findLast((node) => node.kind === "Match" && node.start === start);
  if (match?.kind !== "Match") return [];
  const members = await membersAt(session, file, match, "");
  const cases = missingCases(original.message);
  if (isCutShort(original.message)) {
    const named = file.syntax.names.filter(
      ({ owner, way, form }) => owner === match && way === "" && "guard" in form && !form.guard,
    );
    for (const { name } of members)
      if (named.every((use) => use.name.name !== name)) cases.push({ pattern: name, types: [] });
  }
  const rank = ({ pattern }: MissingCase): number =>
    members.findIndex(({ name }) => /^[^\s(]*/.exec(pattern)?.[0] === name) >>> 0;
  const labels = distinct(cases.sort((a, b) => rank(a) - rank(b)).map((each) => labelFor(file, each, members)));
  const spelt = labels.filter((label) => label !== "default");
  const fallback = { title: "Add a `default` arm", edits: [addition(file, match, ["default"])] };
  if (spelt.length === 0) return [fallback];
  const all = spelt.length < labels.length ? [...spelt, "default"] : spelt;
  return [{ title: "Add the missing arms", edits: [addition(file, match, all)] }, fallback];
}

function labelFor(file: File, { pattern, types }: MissingCase, members: readonly Declaration[]): string {
  const member = members.find(({ name }) => name === pattern && types.length === 0);
  if (member && isPattern(pattern)) return `case ${patternFor(member, file.facts?.keys.payload ?? "")}`;
  const [, length] = /^an array of length (\d+)$/.exec(pattern) ?? [];
  if (length !== undefined) return `case [${Array(Number(length)).fill("_").join(", ")}]`;
  // As a pattern, the name of a type would be a variant.
  const namesType = types.some((type) =>
    /(?<![\w$.])[A-Z][\w$]*(?![\w$.])/.test(type.replace(/"(?:[^"\\]|\\.)*"/g, "")),
  );
  return namesType || !isPattern(pattern) ? "default" : `case ${pattern}`;
}

function addition(file: File, { arms, end }: Match, labels: readonly string[]): Edit {
  const last = arms.at(-1) ?? { start: end - 1, end: end - 1 };
  const gap = file.startsLine(last.start) ? file.lineEnd + file.indentationAt(last.start) : " ";
  // After any comment that follows the last arm.
  const offset = file.text.slice(0, end - 1).trimEnd().length;
  const isAfterComment = gap === " " && file.text.slice(last.end, offset).includes("//");
  const ending = /[;}]/.test(file.text.charAt(last.end - 1)) || gap !== " " || isAfterComment ? "" : ";";
  return insert(
    offset,
    ending + labels.map((label) => `${isAfterComment ? file.lineEnd : gap}${label}: ${BODY}`).join(""),
  );
}
