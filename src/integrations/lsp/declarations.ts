/** The declarations of variants, read from the text at a place that TypeScript has pointed to. */
import { hasPayloads } from "../../analyze/declared-variants.ts";
import { isReservedWord } from "../../analyze/read-pattern.ts";
import { isIdentifierName, propertyName } from "../../emit/output/code.ts";
import { isCapitalised } from "../../parser/grammar/pattern-names.ts";
import type { Span } from "../../parser/tree.ts";
import type { Enum, EnumMember, TypeDeclaration, TypeField } from "../../parser/type-tree.ts";
import { type File, type FileSpan, touches } from "./file.ts";

/** Its place is the member's name, or what stands in the tag's quotes. */
export interface Declaration extends FileSpan {
  name: string;
  /** Null for the tag of a class, or of a type that has no name. */
  owner: Enum | TypeDeclaration | null;
  member: EnumMember | null;
  /** The fields beside the tag, unless it is a member with values in parentheses. */
  fields: readonly TypeField[];
  /** The member, or the tag and those fields. */
  extent: Span;
}

const TAG = /["']?[\p{ID_Continue}$]*["']?\s*[:=]((?:\s*\|?\s*(?:"[^"\n]*"|'[^'\n]*'))+)/uy;

export function typesIn(file: File): (Enum | TypeDeclaration)[] {
  return file.syntax.nodes.filter((node) => node.kind === "Enum" || node.kind === "TypeDeclaration");
}

/** `offset` is at a member of an enum, or at the key of a tag. */
export function declaredAt(file: File, offset: number): Declaration[] {
  const owner = typesIn(file).find((node) => touches(node, offset));
  if (owner?.kind === "Enum")
    return declaredBy(file, owner).filter(({ member }) => member && touches(member.nameSpan, offset));
  const shape = owner?.shapes.find(({ fields }) => fields.some((field) => touches(field, offset)));
  const fields = shape?.fields.filter((field) => !touches(field, offset) && !field.isMethod) ?? [];
  TAG.lastIndex = offset;
  const [whole = "", literals = ""] = TAG.exec(file.text) ?? [];
  const end = offset + whole.length;
  const extent = { start: shape?.fields[0]?.start ?? offset, end: shape?.fields.at(-1)?.end ?? end };
  return [...literals.matchAll(/"[^"]*"|'[^']*'/g)].map(({ 0: quoted, index }) => {
    const start = end - literals.length + index + 1;
    const span = { start, end: start + quoted.length - 2 };
    return { file, span, name: file.textOf(span), owner: owner ?? null, member: null, fields, extent };
  });
}

export function declaredBy(file: File, owner: Enum | TypeDeclaration): Declaration[] {
  if (owner.kind === "TypeDeclaration") {
    return owner.shapes
      .flatMap(({ fields }) => fields.filter(({ literals }) => literals.some(isCapitalised)))
      .flatMap(({ key, start, hasModifier }) =>
        declaredAt(file, file.text.indexOf(key, start + (hasModifier ? "readonly".length : 0))),
      );
  }
  if (!hasPayloads(owner)) return [];
  return owner.members.map((member) => {
    const { name, nameSpan, payload } = member;
    const quotes = /["']/.test(file.text.charAt(nameSpan.start)) ? 1 : 0;
    const span = { start: nameSpan.start + quotes, end: nameSpan.end - quotes };
    return {
      file,
      span,
      name,
      owner,
      member,
      fields: payload?.form === "record" ? payload.fields : [],
      extent: member,
    };
  });
}

/** A pattern that takes any value of the variant. `capture` writes each name that could be another. */
export function patternFor(
  { name, member, fields }: Declaration,
  payloadKey: string,
  capture = (text: string): string => text,
): string {
  if (member?.payload?.form === "tuple") {
    const { elements } = member.payload;
    const parts = elements.map(({ label, rest, optional }, index) => {
      const text = label && isCaptureName(label.name) ? label.name : `value${elements.length > 1 ? index + 1 : ""}`;
      return `${rest ? "..." : ""}${capture(text)}${optional && elements.length > 1 ? "?" : ""}`;
    });
    return parts.length > 0 ? `${name}(${parts.join(", ")})` : name;
  }
  if (member === null && fields.length === 1 && fields[0]?.key === payloadKey) return `${name}(${capture("value")})`;
  const parts = fields.map(({ key, optional }) => {
    const mark = optional ? "?" : "";
    return isIdentifierName(key) && !isReservedWord(key)
      ? capture(key + mark)
      : `${propertyName(key)}${mark}: ${capture("_")}`;
  });
  return parts.length > 0 ? `${name} { ${parts.join(", ")} }` : name;
}

export function isCaptureName(name: string): boolean {
  const isTypeWord = /^(?:string|number|boolean|bigint|symbol|object|any|unknown|never|undefined)$/.test(name);
  return isIdentifierName(name) && !isTypeWord && !isCapitalised(name) && !isReservedWord(name);
}

/** As it is declared, with its owner's name. */
export function describe({ file, name, owner, member, extent }: Declaration): string {
  const prefix = owner === null ? "" : `${owner.name.name}.`;
  const text = file.textOf(extent).replaceAll(`\n${file.indentationAt(extent.start)}`, "\n");
  return member ? prefix + text : `${prefix}${name} { ${text.replace(/[;,]$/, "").replace(/\s+/g, " ")} }`;
}

export function documentationOf({ file, extent, member, owner }: Declaration): string {
  const isWholeType = member === null && owner?.kind === "TypeDeclaration" && owner.shapes.length === 1;
  const before = file.text.slice(0, isWholeType ? owner.start : extent.start).replace(/[\s|{]{1,200}$/, "");
  const start = before.lastIndexOf("/**");
  if (!before.endsWith("*/") || start < 0 || before.indexOf("*/", start) !== before.length - 2) return "";
  return before
    .slice(start + 3, -2)
    .replace(/^[ \t]*\* ?/gm, "")
    .replace(/^@\w+/gm, "\n*$&*")
    .trim();
}
