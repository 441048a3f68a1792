/** The variants and enum members that a file declares, which its patterns may name without saying where from. */

import { remember } from "../collections.ts";
import { isCapitalised } from "../parser/grammar/pattern-names.ts";
import type { Identifier } from "../parser/tree.ts";
import type { Enum, EnumMember, TypeDeclaration, TypeField, TypeShape } from "../parser/type-tree.ts";
import type { Bindings } from "./bindings.ts";
import { ByScope } from "./by-scope.ts";
import type { VariantKeys } from "./keys.ts";
import type { Known } from "./known.ts";
import type { Scope } from "./scopes.ts";

export interface DeclaredName {
  /** The enum or type that declares it. */
  owner: Enum | TypeDeclaration | ImportedType;
  scope: Scope;
  /** Null for a member of an ordinary enum. */
  layout: Layout | null;
}

export interface Layout {
  tag: string;
  /** The keys beside the tag. */
  fields: string[];
  /** Those that may be missing. */
  optional: string[];
  /** It has more keys than `fields`, which the file does not spell out there. */
  partial: boolean;
  /** For a member of an imported enum, the payload key of the file that declares it. */
  payload?: string;
  /** For a member of an enum, how many values it takes in parentheses. */
  arity: { least: number; most: number } | null;
}

export interface NamedLayout {
  name: string;
  /** Null for a member of a plain enum. */
  layout: Layout | null;
}

export interface ImportedType {
  kind: "ImportedType";
  /** The whole of `path`, at the place of the import. */
  name: Identifier;
  /** How this file can name it. */
  path: readonly string[];
  isTypeOnly: boolean;
  type: Known;
}

export interface ImportedVariant extends NamedLayout {
  owner: ImportedType;
}

export function hasPayloads(node: Enum): boolean {
  return node.typeParameterList !== null || node.members.some((member) => member.payload !== null);
}

/** Each is listed under `Name` and under `Owner.Name`. */
export function declaredNames(
  { types, root }: Bindings,
  keys: VariantKeys,
  imported: readonly ImportedVariant[],
): ByScope<DeclaredName> {
  const declared = new ByScope<DeclaredName>();
  const layouts = new Map<Scope, Set<string>>();
  const add = (name: string, declaration: DeclaredName): void => {
    const { owner, scope, layout } = declaration;
    declared.add(`${owner.name.name}.${name}`, scope, declaration);
    const seen = remember(layouts, scope, () => new Set<string>());
    const key = JSON.stringify([name, layout]);
    if (layout === null || !seen.has(key)) declared.add(name, scope, declaration);
    seen.add(key);
  };
  for (const { node: owner, scope } of types) {
    if (owner.kind === "Enum") {
      const isOrdinary = !hasPayloads(owner);
      for (const member of owner.members) {
        add(member.name, { owner, scope, layout: isOrdinary ? null : memberLayout(member, keys) });
      }
      continue;
    }
    for (const shape of owner.shapes) {
      for (const tag of tagFields(shape, owner.shapes, keys)) {
        const layout = recordLayout(tag.key, { ...shape, fields: shape.fields.filter((field) => field !== tag) });
        for (const name of tag.literals.filter(isCapitalised)) {
          add(name, { owner, scope, layout });
        }
      }
    }
  }
  for (const { name, owner, layout } of imported) add(name, { owner, scope: root, layout });
  return declared;
}

export function memberLayout({ payload }: EnumMember, keys: VariantKeys): Layout {
  if (payload?.form === "record") return recordLayout(keys.tag, payload);
  const elements = payload?.elements ?? [];
  const least = elements.filter((element) => !element.optional && !element.rest).length;
  const most = elements.some((element) => element.rest) ? Number.POSITIVE_INFINITY : elements.length;
  const fields = elements.length > 0 ? [keys.payload] : [];
  return { tag: keys.tag, fields, optional: [], partial: false, arity: { least, most } };
}

function recordLayout(tag: string, { fields, partial }: TypeShape): Layout {
  const optional = fields.filter((field) => field.optional).map(({ key }) => key);
  return { tag, fields: fields.map(({ key }) => key), optional, partial, arity: null };
}

/**
 * A tag is the usual key if the type has it, or else a key that every member of the union has.
 * `{ border: "None" | "Solid" }` alone declares nothing: some member must give the key just one name.
 */
function tagFields(shape: TypeShape, union: readonly TypeShape[], keys: VariantKeys): TypeField[] {
  const candidates = shape.fields.filter((field) => !field.optional && field.literals.length > 0);
  const usual = candidates.filter((field) => field.key === keys.tag);
  if (usual.length > 0) return usual;
  const namesUnder = (member: TypeShape, key: string): number =>
    member.fields.find((field) => field.key === key)?.literals.length ?? 0;
  const tags = candidates.filter(({ key }) => union.some((member) => namesUnder(member, key) === 1));
  if (tags.length < 2) return tags;
  const shared = tags.filter(({ key }) => union.every((member) => namesUnder(member, key) > 0));
  return shared.length > 0 ? shared : tags;
}
