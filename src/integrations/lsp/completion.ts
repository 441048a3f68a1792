/** Completion: variants in a pattern, and TypeScript's own list without the generated names. */
import {
  type CancellationToken,
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  InsertTextFormat,
} from "vscode-languageserver";
import { isCapitalised } from "../../parser/grammar/pattern-names.ts";
import type { ElementPattern, NamePattern } from "../../parser/pattern-tree.ts";
import type { Arm } from "../../parser/tree.ts";
import { forEachPart } from "../../parser/walk-pattern.ts";
import { type Declaration, describe, documentationOf, patternFor } from "./declarations.ts";
import { distinct, type File, touches, uriOf } from "./file.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Session } from "./session.ts";
import type { NameUse } from "./syntax.ts";
import { membersAt, membersInSight, membersOfQualifier, wordAt } from "./variants.ts";

export async function completion(
  session: Session,
  file: File,
  { position, context }: CompletionParams,
  token: CancellationToken,
): Promise<CompletionList | null> {
  const offset = file.offsetAt(position);
  const use = file.facts ? useAt(file, offset) : undefined;
  const members = use ? await candidates(session, file, use) : [];
  const list = await session.ask<CompletionList>("completion", file, { position, context }, token);
  const names = new GeneratedNames(session, file);
  const items = (list?.items ?? []).flatMap((item) => withoutGenerated(item, names));
  if (use === undefined || members.length === 0)
    return list && { ...list, items: items.filter(isFirstOfItsName(items)) };

  const matched = matchedBefore(file, use);
  const left = members.filter(({ name }) => !matched.has(name) && (isCapitalised(name) || use.pattern.path.length > 1));
  const others = items.filter(({ label }) => members.every(({ name }) => name !== label));
  const ours = distinct(left, ({ name }) => name).map((member, index) =>
    itemFor(session, file, offset, use, member, index),
  );
  return { isIncomplete: false, items: [...ours, ...others] };
}

export async function resolveCompletion(
  session: Session,
  item: CompletionItem,
  token: CancellationToken,
): Promise<CompletionItem> {
  const { fileName } = item.data ?? {};
  if (typeof fileName !== "string") return item;
  const resolved = await session.typescript.request<CompletionItem>("completionItem/resolve", item, token);
  return new GeneratedNames(session, session.files.at(uriOf(fileName))).rewordAll(resolved ?? item);
}

/** A name that is still to be typed has no width, and may lie on either side of the spaces round the cursor. */
function useAt(file: File, offset: number): NameUse | undefined {
  return file.syntax.names.findLast(({ name }) => {
    const between = file.text.slice(Math.min(name.start, offset), Math.max(name.start, offset));
    return name.name === "" ? between.trim() === "" : touches(name, offset);
  });
}

async function candidates(session: Session, file: File, { pattern, owner, way }: NameUse): Promise<Declaration[]> {
  if (pattern.path.length > 1) return membersOfQualifier(session, file, pattern.path.slice(0, -1));
  const members = await membersAt(session, file, owner, way);
  return members.length > 0 || way !== "" ? members : await inSightOfUntyped(session, file, owner);
}

/** A subject of type `unknown` may be any variant that the file knows. */
async function inSightOfUntyped(session: Session, file: File, owner: NameUse["owner"]): Promise<Declaration[]> {
  if (!("subject" in owner)) return [];
  const hover = await session.ask<object>("hover", file, { position: file.positionAt(owner.subject.end - 1) });
  return /: (?:unknown|any)(?:\\n|")/.test(JSON.stringify(hover)) ? membersInSight(session, file) : [];
}

/** The variants that other arms take whole, and those that this pattern already lists. */
function matchedBefore(file: File, use: NameUse): Set<string> {
  const beside = file.syntax.names.filter(
    (other) => other !== use && other.owner === use.owner && other.way === use.way,
  );
  const isWhole = ({ form, pattern }: NameUse): boolean => {
    if (form === use.form) return true;
    const { guard, pattern: label } = form as Arm;
    return guard === null && label !== null && (use.way === "" || isOnlyTest(label, pattern)) && takesAll(pattern);
  };
  return new Set(beside.filter(isWhole).map(({ name }) => name.name));
}

/** Whether all that `outer` asks, beyond its own shape, is `inner`. */
function isOnlyTest(outer: ElementPattern, inner: NamePattern): boolean {
  if (outer === inner) return true;
  const parts = partsOf(outer);
  if (outer.kind === "Or") return parts.some((part) => touches(part, inner.start) && isOnlyTest(part, inner));
  return (
    outer.kind !== "Not" && parts.every((part) => (touches(part, inner.start) ? isOnlyTest(part, inner) : isFree(part)))
  );
}

function takesAll(pattern: NamePattern): boolean {
  return partsOf(pattern.fields ?? pattern).every(isFree);
}

function isFree(pattern: ElementPattern): boolean {
  return (
    ["Capture", "Wildcard", "Rest", "Optional", "As", "Group"].includes(pattern.kind) && partsOf(pattern).every(isFree)
  );
}

function partsOf(pattern: ElementPattern): ElementPattern[] {
  const parts: ElementPattern[] = [];
  forEachPart(
    pattern,
    (part) => parts.push(part),
    () => {},
  );
  return parts;
}

function itemFor(
  session: Session,
  file: File,
  offset: number,
  { pattern }: NameUse,
  member: Declaration,
  index: number,
): CompletionItem {
  const takesSnippets = session.params.capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
  const hasPayload = pattern.arguments !== null || pattern.fields !== null;
  let stops = 0;
  const stop = (text: string): string => `\0{${++stops}:${text}}`;
  const whole = patternFor(member, file.facts?.keys.payload ?? "", takesSnippets ? stop : undefined);
  const text = hasPayload ? member.name : whole;
  const documentation = documentationOf(member);
  return {
    label: member.name,
    kind: CompletionItemKind.EnumMember,
    detail: describe(member),
    documentation: documentation === "" ? undefined : { kind: "markdown", value: documentation },
    sortText: `0${String(index).padStart(4, "0")}`,
    insertTextFormat: takesSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: file.textEdit({
      ...wordAt(file, offset),
      text: takesSnippets ? text.replaceAll("$", "\\$").replaceAll("\0", "$") : text,
    }),
  };
}

function withoutGenerated(item: CompletionItem, names: GeneratedNames): CompletionItem[] {
  if (item.label === "$" && /helpers(?:\.d\.cts|\.cjs)?"/.test(JSON.stringify(item.data))) return [];
  if (!names.has(item.label)) return [item];
  const capture = names.captureIn(item.label);
  return capture === undefined ? [] : [{ label: capture, kind: item.kind, sortText: item.sortText }];
}

/** A capture may be offered for each variable that holds it. Only those items have no data. */
function isFirstOfItsName(items: readonly CompletionItem[]): (item: CompletionItem) => boolean {
  return (item) =>
    item.data !== undefined ||
    item.kind !== CompletionItemKind.Variable ||
    items.find(({ label }) => label === item.label) === item;
}
