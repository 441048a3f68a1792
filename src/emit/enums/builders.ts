/** The constant or function that builds each variant of an enum. */

import { isReservedWord } from "../../analyze/read-pattern.ts";
import { firstIndex } from "../../collections.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Identifier, Span } from "../../parser/tree.ts";
import type { Enum, EnumMember, RecordPayload, TuplePayload, TypeParameter } from "../../parser/type-tree.ts";
import type { Context } from "../context.ts";
import { type Docs, docsBetween } from "../docs.ts";
import { type Code, type EchoRole, echo, isIdentifierName, literalKey, propertyName, quote } from "../output/code.ts";

/** One property of the object that builds the variants. */
export interface Builder {
  member: EnumMember;
  docs: Docs | null;
  key(role: EchoRole): Code;
  /** Text that repeats the member's fields, with each tied to its declaration. */
  linked(text: string): Code;
  type: string;
  /** The type as a call signature. Null for a member without a payload. */
  signature: string | null;
  value: string;
}

interface Signature {
  parameters: string;
  /** What follows the tag in the value. */
  contents: string;
}

export function buildersOf(context: Context, node: Enum): Builder[] {
  return node.members.map((member, index) => {
    const previous = node.members[index - 1];
    const docs = docsBetween(context.facts.source, (previous?.comma ?? node.brace) + 1 || member.start, member.start);
    return { member, docs, linked: (text) => linkFields(context, member, text), ...builder(context, node, member) };
  });
}

function builder(context: Context, node: Enum, member: EnumMember): Omit<Builder, "member" | "docs" | "linked"> {
  const { facts } = context;
  const { payload } = member;
  const mentioned = mentionedParameters(context, node.typeParameters, payload);
  const typeArguments = node.typeParameters.map((parameter) =>
    mentioned.includes(parameter) ? parameter.name.name : "never",
  );
  const union = node.name.name + (typeArguments.length > 0 ? `<${typeArguments.join(", ")}>` : "");
  const tag = `${literalKey(facts.keys.tag)}: ${quote(member.name)}`;
  const isPlainName = isIdentifierName(member.name) && member.name !== "__proto__";
  const key = (role: EchoRole): Code =>
    isPlainName ? echo(member.name, member.nameSpan, role) : literalKey(member.name);
  if (payload === null) return { key, type: union, signature: null, value: `{ ${tag} } as ${union}` };

  const own = `globalThis.Extract<${union}, { ${propertyName(facts.keys.tag)}: ${quote(member.name)} }>`;
  const { parameters, contents } =
    payload.form === "record" ? recordSignature(context, payload, own) : tupleSignature(context, payload, own);
  const declared = mentioned.map((parameter) => oneLine(context, { start: parameter.name.start, end: parameter.end }));
  const head = `${declared.length > 0 ? `<${declared.join(", ")},>` : ""}(${parameters})`;
  const value = contents === ", ...fields" ? `{ ...{ ${tag} }${contents}, ${tag} }` : `{ ${tag}${contents} }`;
  const signature = `${head}: ${union}`;
  return { key, type: `${head} => ${union}`, signature, value: `${signature} => (${value})` };
}

function linkFields({ facts: { source }, linksDeclarations }: Context, { payload }: EnumMember, text: string): Code {
  if (!linksDeclarations || payload?.form !== "record") return text;
  const offset = text.indexOf(source.slice(payload.start, payload.end));
  if (offset < 0) return text;
  const parts: Code[] = [];
  let cursor = 0;
  for (const field of payload.fields) {
    const start = source.indexOf(field.key, field.start + (field.hasModifier ? "readonly".length : 0));
    const end = start + field.key.length;
    if (start < 0 || end > field.end) continue;
    parts.push(text.slice(cursor, offset + start - payload.start), echo(field.key, { start, end }, "field"));
    cursor = offset + end - payload.start;
  }
  return [parts, text.slice(cursor)];
}

function entry(key: string, value: string): string {
  return key === value ? `, ${key}` : `, ${literalKey(key)}: ${value}`;
}

/** A type on several lines cannot be repeated without adding lines, so it is looked up in the union instead. */
function typeText(context: Context, span: Span, lookUp: string): string {
  const text = repeated(context, span);
  return LINE_BREAK.test(text) ? lookUp : text;
}

/** The text of a type, with each `import("…")` as the output spells it. */
function repeated({ facts, specifier }: Context, span: Span): string {
  const { source, program } = facts;
  const from = (offset: number): number => firstIndex(program.specifiers, ({ start }) => start >= offset);
  let [text, cursor] = ["", span.start];
  for (const { start, end } of program.specifiers.slice(from(span.start), from(span.end))) {
    text += source.slice(cursor, start + 1) + specifier(source.slice(start + 1, end - 1));
    cursor = end - 1;
  }
  return text + source.slice(cursor, span.end);
}

function oneLine(context: Context, span: Span): string {
  const text = repeated(context, span);
  if (!LINE_BREAK.test(text)) return text;
  const lines = text
    .replace(/\/\*[\s\S]*?\*\/|\s\/\/.*/g, " ")
    .split(LINE_BREAK)
    .map((line) => line.trim());
  const endsMember = (line: string, next = ""): boolean =>
    /[\w$\]}>)"']$/.test(line) && /^(?:readonly\s+)?[\w$"'[]+[^\s]*\??[:(]/.test(next);
  return lines.map((line, index) => (endsMember(line, lines[index + 1]) ? `${line};` : line)).join(" ");
}

function tupleSignature(context: Context, { elements }: TuplePayload, own: string): Signature {
  const key = context.facts.keys.payload;
  const isSingle = elements.length === 1 && !elements[0]?.rest;
  const payloadType = `${own}[${quote(key)}]`;
  if (elements.length === 0) return { parameters: "", contents: "" };
  if (!isSingle && elements.some(({ optional, rest }) => optional || rest)) {
    return { parameters: `...value: ${payloadType}`, contents: entry(key, "value") };
  }
  const labels = elements.map(({ label }) => label?.name);
  const names = labels.map((label, index) => {
    const isUsable = label !== undefined && !isReservedWord(label) && labels.indexOf(label) === index;
    return isUsable ? label : isSingle ? "value" : `_${index}`;
  });
  const parameters = elements.map(({ type, optional }, index) => {
    const lookUp = isSingle ? payloadType : `${payloadType}[${index}]`;
    return `${names[index]}${optional ? "?" : ""}: ${typeText(context, type, lookUp)}`;
  });
  return {
    parameters: parameters.join(", "),
    contents: entry(key, isSingle ? names.join() : `[${names.join(", ")}]`),
  };
}

function recordSignature(context: Context, payload: RecordPayload, own: string): Signature {
  const { fields, partial } = payload;
  const type = typeText(context, payload, `globalThis.Omit<${own}, ${quote(context.facts.keys.tag)}>`);
  if (partial || fields.some((field) => field.optional))
    return { parameters: `fields: ${type}`, contents: ", ...fields" };
  const keys = [...new Set(fields.map((field) => field.key))];
  const copies = keys.map(
    (key) => `, ${literalKey(key)}: fields${isIdentifierName(key) ? `.${key}` : `[${quote(key)}]`}`,
  );
  return { parameters: `${keys.length > 0 ? "fields" : "_fields"}: ${type}`, contents: copies.join("") };
}

/** The type parameters that the payload names, and those that their constraints and defaults name. */
function mentionedParameters(
  context: Context,
  parameters: readonly TypeParameter[],
  payload: Span | null,
): TypeParameter[] {
  const words = new Set(payload === null ? [] : wordsIn(context, payload));
  for (const word of words) {
    const parameter = parameters.find(({ name }) => name.name === word);
    if (parameter !== undefined) for (const next of wordsIn(context, parameter)) words.add(next);
  }
  return parameters.filter(({ name }) => words.has(name.name));
}

/** The names that the types in a span refer to. */
export function wordsIn({ facts }: Context, { start, end }: Span): string[] {
  const inSpan = (names: readonly Identifier[]): Identifier[] =>
    names.slice(
      firstIndex(names, (name) => name.start >= start),
      firstIndex(names, (name) => name.start >= end),
    );
  return [facts.program.typeNames, facts.program.typeQueries].flatMap(inSpan).map(({ name }) => name);
}
