/** The type of an enum: the union of its variants. */

import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Enum, EnumMember, RecordPayload } from "../../parser/type-tree.ts";
import type { Context } from "../context.ts";
import { at, type Code, echo, kept, propertyName, separated } from "../output/code.ts";
import { stringCode } from "../patterns/refs.ts";
import type { Builder } from "./builders.ts";

/** Without its `;`. */
export function unionType(context: Context, node: Enum, builders: readonly Builder[]): Code {
  const { name, members, typeParameters } = node;
  const parameters = typeParameters.map((parameter) => kept(parameter.name.start, parameter.end));
  const variants = builders.map(({ member, docs }, index) => {
    const variant = variantType(context, member);
    // A comment before the bar would not be the variant's, and the first would be the whole union's.
    if (docs !== null) return [" | ", at(member, variant)];
    const isFirstInLine = index === 0 && !LINE_BREAK.test(context.facts.source.slice(node.brace, member.start));
    return at(member, [isFirstInLine ? " " : " | ", variant]);
  });
  const mayBeEmpty = builders.every(({ docs }) => docs?.isInternal);
  return [
    `${node.exported ? "export " : ""}type `,
    echo(name.name, name, "name"),
    parameters.length > 0 ? ["<", separated(parameters, ", "), ">"] : "",
    " =",
    variants,
    mayBeEmpty ? `${members.length > 0 ? " |" : ""} never` : "",
  ];
}

function variantType(context: Context, { name, nameSpan, payload }: EnumMember): Code {
  const { keys } = context.facts;
  const tagKey = propertyName(keys.tag);
  const declared = context.linksDeclarations ? echo(tagKey, nameSpan, "tag") : tagKey;
  const tag = ["{ readonly ", declared, ": ", stringCode(context, name, nameSpan, "copy")];
  if (payload?.form === "record") return [tag, ";", readOnlyFields(payload)];
  const [only, ...others] = payload?.elements ?? [];
  if (payload === null || only === undefined) return [tag, " }"];
  const key = `; readonly ${propertyName(keys.payload)}: `;
  if (others.length > 0 || only.rest) return [tag, key, "readonly [", kept(payload.start + 1, payload.end - 1), "] }"];
  const type = kept(only.type.start, only.type.end);
  return [tag, key, only.optional ? ["(", type, ") | undefined"] : type, " }"];
}

/** The record from after its `{`. */
function readOnlyFields({ fields, start, end }: RecordPayload): Code {
  const parts: Code[] = [];
  let cursor = start + 1;
  for (const field of fields) {
    parts.push(kept(cursor, field.start), field.isMethod || field.hasModifier ? "" : "readonly ");
    cursor = field.start;
  }
  return [parts, kept(cursor, end)];
}
