// enum Shape<T> { Circle(radius: T), Rect { w: T; h: T }, Dot }
import { textOf } from "../../analyze/file.ts";
import { isReservedWord } from "../../analyze/read-pattern.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Span } from "../../parser/tree.ts";
import { commentsBetween } from "../../parser/trivia.ts";
import type { Enum, EnumMember, RecordPayload, TuplePayload, TypeParameter } from "../../parser/type-tree.ts";
import type { Context } from "../context.ts";
import {
  at,
  type Code,
  type EchoRole,
  echo,
  isIdentifierName,
  kept,
  literalKey,
  propertyName,
  quote,
  separated,
  upTo,
} from "../output/code.ts";
import { stringCode } from "../patterns/refs.ts";

/** The union type takes the place of the members, and the object that builds them follows on the last line. */
export function printEnum(context: Context, node: Enum): Code {
  const { name, members, typeParameters } = node;
  const exported = node.exported ? "export " : "";
  const parameters = typeParameters.map((parameter) => kept(parameter.name.start, parameter.end));
  const variants = members.map((member, index) => {
    const isFirstInLine = index === 0 && !LINE_BREAK.test(context.facts.source.slice(node.brace, member.start));
    return at(member, [isFirstInLine ? " " : " | ", variantType(context, member)]);
  });
  const union = [
    `${exported}type `,
    echo(name.name, name, "name"),
    parameters.length > 0 ? ["<", separated(parameters, ", "), ">"] : "",
    " =",
    members.length > 0 ? variants : " never",
    upTo(node.end - 1),
    "; ",
  ];

  const builders = members.map((member) => builder(context, node, member));
  const declaration = [`${exported}${node.ambient ? "declare " : ""}const `, echo(name.name, name, "name")];
  const documented = documentedType(context, node, builders);
  const types = builders.map(({ key, type }) => ["readonly ", key("name"), `: ${type}`]);
  if (node.ambient) return [union, declaration, ": ", documented ?? ["{ ", separated(types, "; "), " }"], ";"];
  const values = builders.map(({ key, value }) => [key(documented === null ? "name" : "copy"), `: ${value}`]);
  const object = ["{ ", separated(values, ", "), " }"];
  return [
    union,
    declaration,
    documented === null ? [" = ", object, " as const;"] : [`: ${documented} = `, object, ";"],
  ];
}

/** A doc comment counts only at the start of a line, so the type of documented builders stands at the file's end. */
function documentedType({ facts, names, helpers }: Context, node: Enum, builders: readonly Builder[]): string | null {
  const docs = node.members.map((member, index) => {
    const comment = commentsBetween(facts.source, node.members[index - 1]?.end ?? node.brace + 1, member.start).at(-1);
    const text = comment === undefined ? "" : textOf(facts, comment);
    return text.startsWith("/**") ? `  ${text.split(LINE_BREAK).join("\n")}\n` : "";
  });
  if (docs.join("") === "" || !facts.program.body.includes(node)) return null;
  const name = names.fresh(`$${node.name.name}Builders`, true);
  const members = builders.map(({ key, type }, index) => [
    docs[index] ?? "",
    "  readonly ",
    key("name"),
    `: ${type};\n`,
  ]);
  helpers.append([`interface ${name} {\n`, members, "}"]);
  return name;
}

function variantType(context: Context, { name, nameSpan, payload }: EnumMember): Code {
  const { keys } = context.facts;
  const tag = [`{ readonly ${propertyName(keys.tag)}: `, stringCode(context, name, nameSpan, "copy")];
  if (payload?.form === "record") return [tag, ";", readOnlyFields(context, payload)];
  const [only, ...others] = payload?.elements ?? [];
  if (payload === null || only === undefined) return [tag, " }"];
  const key = `; readonly ${propertyName(keys.payload)}: `;
  if (others.length > 0 || only.rest) return [tag, key, "readonly [", kept(payload.start + 1, payload.end - 1), "] }"];
  const type = kept(only.type.start, only.type.end);
  return [tag, key, only.optional ? ["(", type, ") | undefined"] : type, " }"];
}

/** The record from after its `{`. */
function readOnlyFields({ facts }: Context, { fields, start, end }: RecordPayload): Code {
  const parts: Code[] = [];
  let cursor = start + 1;
  for (const field of fields) {
    const isPlainProperty = /^(?:[^\s(<:?"']+|"[^"]*"|'[^']*')\s*\??\s*:/.test(textOf(facts, field));
    parts.push(kept(cursor, field.start), isPlainProperty ? "readonly " : "");
    cursor = field.start;
  }
  return [parts, kept(cursor, end)];
}

/** One property of the object that builds the variants. */
interface Builder {
  key(role: EchoRole): Code;
  type: string;
  value: string;
}

interface Signature {
  parameters: string;
  /** What follows the tag in the value. */
  contents: string;
}

function builder(context: Context, node: Enum, member: EnumMember): Builder {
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
  if (payload === null) return { key, type: union, value: `{ ${tag} } as ${union}` };

  const own = `globalThis.Extract<${union}, { ${propertyName(facts.keys.tag)}: ${quote(member.name)} }>`;
  const { parameters, contents } =
    payload.form === "record" ? recordSignature(context, payload, own) : tupleSignature(context, payload, own);
  const declared = mentioned.map((parameter) => oneLine(context, { start: parameter.name.start, end: parameter.end }));
  const head = `${declared.length > 0 ? `<${declared.join(", ")},>` : ""}(${parameters})`;
  const value = contents === ", ...fields" ? `{ ...{ ${tag} }${contents}, ${tag} }` : `{ ${tag}${contents} }`;
  return { key, type: `${head} => ${union}`, value: `${head}: ${union} => (${value})` };
}

function entry(key: string, value: string): string {
  return key === value ? `, ${key}` : `, ${literalKey(key)}: ${value}`;
}

/** A type on several lines cannot be repeated without adding lines, so it is looked up in the union instead. */
function typeText({ facts }: Context, span: Span, lookUp: string): string {
  const text = textOf(facts, span);
  return LINE_BREAK.test(text) ? lookUp : text;
}

function oneLine({ facts }: Context, span: Span): string {
  const text = textOf(facts, span);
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
  { facts }: Context,
  parameters: readonly TypeParameter[],
  payload: Span | null,
): TypeParameter[] {
  const wordsIn = (span: Span): string[] =>
    textOf(facts, span)
      .replace(/\/\*[\s\S]*?\*\/|\/\/.*|"[^"]*"|'[^']*'|([{;,(]\s*(?:readonly\s+)?)[\w$]+\??\s*:/g, "$1")
      .match(/[$_\p{ID_Start}][$\p{ID_Continue}]*/gu) ?? [];
  const words = new Set(payload === null ? [] : wordsIn(payload));
  for (const word of words) {
    const parameter = parameters.find(({ name }) => name.name === word);
    if (parameter !== undefined) for (const next of wordsIn(parameter)) words.add(next);
  }
  return parameters.filter(({ name }) => words.has(name.name));
}
