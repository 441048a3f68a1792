/** Signature help and inlay hints, for the calls that the user wrote and no others. */
import {
  type InlayHint,
  InlayHintKind,
  type InlayHintParams,
  type SignatureHelp,
  type SignatureHelpParams,
} from "vscode-languageserver";
import type { Span } from "../../parser/tree.ts";
import { distinct, type File, touches } from "./file.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Session } from "./session.ts";

const FORMS = new Set(["Check", "CaseFunction", "Match", "CaseDeclaration", "ForCase", "Comprehension", "Using"]);

/** Its span starts at the `(`. */
interface Call extends Span {
  operands: readonly Span[];
}

function callsIn(file: File): Call[] {
  return file.syntax.nodes.flatMap((node): Call[] => {
    if (node.kind === "Chain") return node.links.filter(({ link }) => link === "call");
    if (node.kind !== "Operation" || node.operator !== "new") return [];
    const [callee, ...operands] = node.parts;
    const start = file.text.indexOf("(", callee?.end);
    return start >= 0 && start < node.end ? [{ start, end: node.end, operands }] : [];
  });
}

export async function signatureHelp(
  session: Session,
  file: File,
  { position, context }: SignatureHelpParams,
): Promise<SignatureHelp | null> {
  const offset = file.offsetAt(position);
  const names = new GeneratedNames(session, file);
  const form = file.facts && file.syntax.nodes.findLast((node) => FORMS.has(node.kind) && touches(node, offset));
  const isOpenAt = ({ start, end }: Call): boolean =>
    start < offset && (offset < end || (file.text[end - 1] !== ")" && file.text.slice(end, offset).trim() === ""));
  const call = form
    ? callsIn(file)
        .filter(isOpenAt)
        .sort((a, b) => a.start - b.start)
        .at(-1)
    : undefined;
  if (form && !call) return null;
  // Inside a new form, the innermost call of the output may be one of ours.
  const isInForm = form && call && call.start < form.start;
  const help = await session.ask<SignatureHelp>(
    "signatureHelp",
    file,
    isInForm ? { position: file.positionAt(call.start + 1) } : { position, context },
  );
  const signatures = help?.signatures.filter(({ label }) => !names.has(/^[^<(]*/.exec(label)?.[0] ?? "")) ?? [];
  if (help === null || signatures.length === 0) return null;
  if (!isInForm) return names.rewordAll({ ...help, signatures });
  const activeParameter = Math.max(
    0,
    call.operands.findLastIndex(({ start }) => start <= offset),
  );
  return names.rewordAll({
    ...help,
    activeParameter,
    signatures: signatures.map((each) => ({ ...each, activeParameter })),
  });
}

export async function inlayHints(
  session: Session,
  file: File,
  { range }: InlayHintParams,
): Promise<InlayHint[] | null> {
  const hints = await session.ask<InlayHint[]>("inlayHint", file, { range });
  if (hints === null) return null;
  const names = new GeneratedNames(session, file);
  const operands = new Set(file.facts && callsIn(file).flatMap((call) => call.operands.map(({ start }) => start)));
  const partsOf = ({ label }: InlayHint) => (typeof label === "string" ? [] : label);
  const isUsers = (hint: InlayHint): boolean =>
    file.facts === null ||
    hint.kind !== InlayHintKind.Parameter ||
    (operands.has(file.offsetAt(hint.position)) &&
      partsOf(hint).every(({ location }) => !location || !session.isGenerated(location.uri)));
  // Of two hints for one argument, the first is that of the outermost call, which is the user's.
  const once = distinct(hints.filter(isUsers).reverse(), ({ position, kind }) => [position, kind]);
  return once
    .sort((a, b) => file.offsetAt(a.position) - file.offsetAt(b.position))
    .map((hint) => {
      const text = typeof hint.label === "string" ? hint.label : hint.label.map(({ value }) => value).join("");
      return names.reword(text) === text ? hint : { ...hint, label: names.reword(text), textEdits: undefined };
    });
}
