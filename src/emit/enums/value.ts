/** The value of an enum: a constant that holds its builders, or a namespace where other namespaces merge with it. */

import { isReservedWord } from "../../analyze/read-pattern.ts";
import type { Enum } from "../../parser/type-tree.ts";
import type { Context } from "../context.ts";
import { type Docs, INTERNAL } from "../docs.ts";
import { blame, type Code, type EchoRole, echo, isIdentifierName, quote, separated } from "../output/code.ts";
import type { Builder } from "./builders.ts";
import type { Ending } from "./ending.ts";

export interface EnumParts {
  node: Enum;
  docs: Docs | null;
  builders: readonly Builder[];
  /** Null too if nothing is documented. */
  ending: Ending | null;
  isInAmbient: boolean;
}

/** `beforeName` is a doc comment that has found no better place. */
export function constantValue(context: Context, parts: EnumParts, beforeName: string): Code {
  const { node, builders, isInAmbient } = parts;
  const head = [modifiers(node, node.ambient), "const ", beforeName, echo(node.name.name, node.name, "name")];
  const documented = documentedType(context, parts, "name");
  if (node.ambient || isInAmbient) return [head, ": ", documented ?? plainType(builders, "name"), ";"];
  if (documented === null) return [head, " = ", objectOf(builders, "name"), " as const;"];
  return [head, ": ", documented, " = ", objectOf(builders, "copy"), ";"];
}

/** The builders are only declared in the namespace, and assigned from outside, where no name of its own is in scope. */
export function namespaceValue(context: Context, parts: EnumParts): Code {
  const { node, docs, builders, ending, isInAmbient } = parts;
  const name = echo(node.name.name, node.name, "name");
  const isAmbient = node.ambient || isInAmbient;
  // The types are written outside the namespace, whose own types could hide those that a payload names.
  const type = ending === null ? buildersName(context, node) : buildersInterface(context, parts, "copy");
  const alias =
    ending === null && builders.length > 0
      ? [` type ${type} = `, documentedType(context, parts, "copy") ?? plainType(builders, "copy"), ";"]
      : "";

  const declare = (builder: Builder, index: number, keyword: string): Code => {
    const { member } = builder;
    const [above, beside] = ending === null ? ["", builder.docs?.inline ?? ""] : [`\n${builder.docs?.lines ?? ""}`, ""];
    // `stripInternal` takes the member out of the type, and cannot see a comment beside a name.
    const key = quote(member.name) + (ending === null && builder.docs?.isInternal ? ` & keyof ${type}` : "");
    const annotation = `: ${type}[${key}];`;
    if (isVariableName(member.name)) {
      return [above, ` export ${keyword} `, beside, echo(member.name, member.nameSpan, "name"), annotation];
    }
    const local = context.names.unused(`$member${index}`);
    return [above, ` const ${beside}${local}${annotation}`, above, ` export { ${local} as ${quote(member.name)} };`];
  };
  // Only an ambient namespace can export under a name that no variable may have.
  const isApart = ({ member }: Builder): boolean => ending !== null || !isVariableName(member.name);
  const inPlace = builders.map((builder, index) =>
    isApart(builder) ? "" : declare(builder, index, isAmbient ? "const" : "declare const"),
  );
  const members = builders.map((builder, index) => (isApart(builder) ? declare(builder, index, "const") : ""));
  const isInDeclare = ending?.isNested ?? isInAmbient;
  const apart = [modifiers(node, !isInDeclare), "namespace ", name, " {", members, ending === null ? " }" : "\n}"];
  ending?.append([docs?.lines ?? "", apart]);

  return [
    [modifiers(node, node.ambient), "namespace ", name, " {", inPlace, isAmbient ? " }" : " void 0; }"],
    ending === null && builders.some(isApart) ? [" ", apart] : "",
    alias,
    isAmbient ? "" : assignment(node, builders),
  ];
}

function assignment(node: Enum, builders: readonly Builder[]): Code {
  const [target, object] = [echo(node.name.name, node.name, "copy"), objectOf(builders, "copy")];
  // Assigning to `__proto__` would set the prototype.
  return node.members.some(({ name }) => name === "__proto__")
    ? [" globalThis.Object.defineProperties(", target, ", globalThis.Object.getOwnPropertyDescriptors(", object, "));"]
    : [" globalThis.Object.assign(", target, ", ", object, ");"];
}

function isVariableName(name: string): boolean {
  return isIdentifierName(name) && !isReservedWord(name);
}

function modifiers({ exported }: Enum, isDeclared: boolean): string {
  return `${exported ? "export " : ""}${isDeclared ? "declare " : ""}`;
}

function buildersName({ names }: Context, node: Enum): string {
  return names.fresh(`$${node.name.name}Builders`, true);
}

function objectOf(builders: readonly Builder[], role: EchoRole): Code {
  const values = builders.map(({ member, key, value, linked }) => [
    blame(member.nameSpan, key(role)),
    ": ",
    linked(value),
  ]);
  return ["{ ", separated(values, ", "), " }"];
}

function plainType(builders: readonly Builder[], role: EchoRole): Code {
  const types = builders.map(({ key, type, linked }) => ["readonly ", key(role), ": ", linked(type)]);
  return ["{ ", separated(types, "; "), " }"];
}

function documentedType(context: Context, parts: EnumParts, role: EchoRole): string | null {
  return parts.builders.some(({ docs }) => docs !== null) ? buildersInterface(context, parts, role) : null;
}

/** An interface at the file's end. Where that cannot name the members' types, it takes them as arguments. */
function buildersInterface(context: Context, { node, docs, builders, ending }: EnumParts, role: EchoRole): string {
  const name = buildersName(context, node);
  const members = builders.map((builder, index) => {
    const above = indented(builder.docs?.lines ?? "", "  ");
    const type = ending === null ? `T${index}` : documentedCall(builder);
    return [above, "  readonly ", builder.key(role), ": ", builder.linked(type), ";\n"];
  });
  const marker = docs?.isInternal ? `${INTERNAL}\n` : "";
  if (ending !== null) {
    ending.append([marker, `${ending.isNested ? "export " : ""}interface ${name} {\n`, members, "}"]);
    return name;
  }
  const parameters = builders.map((_, index) => `T${index}`);
  context.helpers.append([marker, `interface ${name}<${parameters.join(", ")}> {\n`, members, "}"]);
  return `${name}<${builders.map(({ type }) => type).join(", ")}>`;
}

/** Signature help reads the comment of the signature, and not that of the property. */
function documentedCall({ docs, signature, type }: Builder): string {
  return docs === null || signature === null ? type : `{\n${indented(`${docs.lines}${signature};\n`, "    ")}  }`;
}

function indented(lines: string, indentation: string): string {
  return lines.replace(/^(?=.)/gm, indentation);
}
