/** Has tsc verify, in types alone, what the compiler took a name to mean. */

import type { EqualTest, LiteralTest, Namesake, ObjectTest, Variant } from "../../analyze/intermediate.ts";
import { DEFAULT_KEYS } from "../../analyze/keys.ts";
import type { Context } from "../context.ts";
import { at, blame, type Code, keyLiteral, quote, textOf } from "../output/code.ts";
import type { Lowering } from "./lowering.ts";
import { literalCode, pathText, type Ref } from "./refs.ts";

/** The literal that the tag is compared with, carrying what tsc should check of the variant's name. */
export function tagValue(context: Context, { variant, fields }: ObjectTest, literal: LiteralTest): Code {
  const constraints: string[] = [];
  if (variant?.mention)
    constraints.push(`${context.helpers.use("$Mention")}<typeof ${pathText(context, variant.mention)}>`);
  if (variant?.namesake) constraints.push(classConstraint(context, variant, variant.namesake, fields[0]?.key ?? ""));
  const value = literalCode(context, literal);
  return constraints.length > 0 ? ["(", value, " satisfies ", constraints.join(" & "), ")"] : value;
}

function classConstraint(context: Context, { name }: Variant, namesake: Namesake, tag: string): string {
  const { helpers } = context;
  const { path, imported, needsLiteral, payload } = namesake;
  const value = imported
    ? `${helpers.use("$Part")}<typeof import(${quote(context.specifier(imported.from))}), ${quote(imported.name)}>`
    : `typeof ${pathText(context, path)}`;
  const names = [tag, name.name, path.map((part) => part.name).join(".")].map(quote);
  const all = [value, ...names, needsLiteral ? "never" : "string", ...(payload === null ? [] : [quote(payload)])];
  return `${helpers.use("$NotClass")}<${all.join(", ")}>`;
}

/** The key for the guard before a tag is read. Call it after the guard's own read of the value. */
export function verifiedKey(context: Context, test: ObjectTest, key: string, ref: Ref): Code {
  const constraints = [keyConstraint(context, test, ref), layoutConstraint(context, test, ref)];
  const checks = constraints.map((constraint) => (constraint === null ? "" : [" satisfies ", constraint]));
  return checks.some(Boolean) ? blame(test, [keyLiteral(key), checks]) : keyLiteral(key);
}

/** For a variant that needs no guard of its own. */
export function verifyKey(lowering: Lowering, test: ObjectTest, ref: Ref): void {
  verify(lowering, test, keyConstraint(lowering.context, test, ref));
}

function keyConstraint(context: Context, { variant, fields }: ObjectTest, ref: Ref): Code | null {
  if (variant === null || context.verified.keys.has(variant)) return null;
  const key = fields[0]?.key ?? "";
  const tests = variant.peers.filter((peer) => peer.fields[0]?.key === key);
  const peers = tests.flatMap((peer) => peer.variant ?? []);
  const type = peers.length > 0 && typeOf(context, ref);
  if (!type) return null;
  // The first test of a value sees to its peers, before any has narrowed it.
  for (const peer of peers) context.verified.keys.add(peer);
  const { tag, payload } = context.facts.keys;
  if (key !== tag)
    return [context.helpers.use("$DeclaredKey"), "<", type, `, ${quote(key)}, ${namesOf(tests)}, ${quote(tag)}>`];
  const namesWhere = (isRead: boolean): string =>
    namesOf(tests.filter((test) => readsPayload(test, payload) === isRead));
  const parts = [namesWhere(false), namesWhere(true), quote(tag), quote(payload)];
  const defaults = ["", "never", quote(DEFAULT_KEYS.tag), quote(DEFAULT_KEYS.payload)];
  while (parts.at(-1) === defaults[parts.length - 1]) parts.pop();
  return [context.helpers.use("$Tag"), "<", type, `, ${parts.join(", ")}>`];
}

function namesOf(tests: readonly ObjectTest[]): string {
  return [...new Set(tests.map(({ variant }) => quote(variant?.name.name ?? "")))].join(" | ") || "never";
}

function readsPayload({ variant, fields }: ObjectTest, payload: string): boolean {
  const isRead = fields.some(({ role, key, test }) => role === "payload" && key === payload && test.kind !== "any");
  return isRead && !variant?.isConjoined;
}

/** Where a declaration chose what the arguments match, the subject's variant must be laid out alike. */
export function verifyLayout(lowering: Lowering, test: ObjectTest, ref: Ref): void {
  verify(lowering, test, layoutConstraint(lowering.context, test, ref));
}

function layoutConstraint(context: Context, { variant }: ObjectTest, ref: Ref): Code | null {
  if (!variant?.binding || variant.peers.length === 0 || context.verified.layouts.has(variant)) return null;
  const type = typeOf(context, ref);
  if (type === null) return null;
  context.verified.layouts.add(variant);
  const { key, layout } = variant.binding;
  const parts = [
    quote(layout.tag),
    quote(variant.name.name),
    key === null ? "never" : quote(key),
    layout.fields.map(keyLiteral).join(" | "),
    layout.partial ? "never" : quote(context.facts.keys.payload),
  ];
  return [context.helpers.use("$Layout"), "<", type, `, ${parts.join(", ")}>`];
}

/** Where a bare name was taken for a member of the file's plain enum, the subject must have no variant of that name. */
export function verifiedMember(context: Context, { operand }: EqualTest, ref: Ref, member: Code): Code {
  const name = operand.path?.at(-1);
  const type = name && context.facts.unverifiedMembers.has(name) && typeOf(context, ref);
  if (!type || !name) return member;
  const rest = `, ${quote(context.facts.keys.tag)}, ${quote(name.name)}>)`;
  return ["(", member, " satisfies ", context.helpers.use("$NotMember"), "<", type, rest];
}

/** A step of its own, as a `switch` leaves no test to carry it. */
function verify(lowering: Lowering, test: ObjectTest, constraint: Code | null): void {
  if (constraint !== null) lowering.effect(at(test, ["void (0 satisfies ", constraint, ")"]));
}

const NAME = String.raw`[$_\p{ID_Start}][$\p{ID_Continue}]*`;
const DOTTED = new RegExp(String.raw`^${NAME}(?:\.${NAME})*`, "u");
const ACCESS = new RegExp(String.raw`!|\??\.(${NAME})|\[(\d+|"(?:[^"\\]|\\.)*")\]`, "guy");

/** `typeof` takes only a dotted path, so any steps beyond one are taken in the type. Null past a `#private` name. */
function typeOf(context: Context, ref: Ref): Code | null {
  const value = ref.read();
  const text = textOf(value, context.facts.source);
  const [dotted] = DOTTED.exec(text) ?? [];
  if (dotted === undefined) return null;
  // As code, the names keep their places, so that an error in one is not reported twice.
  if (dotted === text) return ["typeof ", value];
  let type = `typeof ${dotted}`;
  let end = dotted.length;
  for (const [step, name, literal] of text.slice(end).matchAll(ACCESS)) {
    if (step !== "!") type = `${context.helpers.use("$Part")}<${type}, ${name === undefined ? literal : quote(name)}>`;
    end += step.length;
  }
  return end === text.length ? type : null;
}
