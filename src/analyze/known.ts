/** Types as far as the text spells them out. What it does not is `opaque`, and nothing is concluded from that. */

import { uniqueBy } from "../collections.ts";
import type { Enum, EnumMember } from "../parser/type-tree.ts";
import type { VariantKeys } from "./keys.ts";

/** The members of a union. `never` has none. */
export type Known = readonly KnownMember[];

export type KnownMember =
  KnownObject | KnownList | KnownPrimitive | KnownEnumMember | { form: "opaque"; isComputed?: true };

export interface KnownObject {
  form: "object";
  fields: Map<string, KnownField>;
  /** It has more than `fields`: an unknown base, a computed key or a signature. */
  partial: boolean;
  /** It stands in a declaration whose variants the file's patterns are read by. */
  isDeclared: boolean;
  /** The text that gives it its own fields, which is the same whatever the type arguments. */
  origin?: object;
  /** Set for a member of an enum with payloads. */
  variant?: { member: EnumMember; keys: VariantKeys };
}

export interface KnownField {
  /** Not so for `a?: never`, which only says that the key belongs to another member. */
  optional: boolean;
  isMethod?: boolean;
  /** Its values, if it is nothing but string literals. */
  readonly literals: readonly string[];
  /** With `undefined`, if it is written with `?`. */
  type(): Known;
}

export interface KnownList {
  form: "list";
  /** It may be no array. */
  isIterable?: boolean;
  elements: { optional: boolean; rest: boolean; type(): Known }[];
}

/** `name` is as TypeScript spells it: `null`, `"up"`, `1`, `1n`, `true`, `string`. `boolean` is its two units. */
export interface KnownPrimitive {
  form: "primitive";
  name: string;
  isUnit: boolean;
}

/** Of a plain enum. */
export interface KnownEnumMember {
  form: "member";
  name: string;
  owner: Enum;
}

export const OPAQUE: Known = [{ form: "opaque" }];
/** Opaque, and may well hold variants. */
export const COMPUTED: Known = [{ form: "opaque", isComputed: true }];
export const UNDEFINED: Known = [unit("undefined")];

/** Aliases may multiply without end, and a recursive generic type gives new members at each step. */
export const MOST_MEMBERS = 500;

export function unit(name: string): KnownPrimitive {
  return { form: "primitive", name, isUnit: true };
}

export function isPrimitive(member: KnownMember): member is KnownPrimitive | KnownEnumMember {
  return member.form === "primitive" || member.form === "member";
}

export function isNullish(member: KnownMember): boolean {
  return member.form === "primitive" && (member.name === "null" || member.name === "undefined");
}

/** Its values, if it is nothing but string literals. */
export function stringsOf(type: Known): string[] {
  const names = type.map((member) => (member.form === "primitive" ? member.name : ""));
  return names.every((name) => name.startsWith('"')) ? names.map((name) => JSON.parse(name)) : [];
}

/** Primitives that lack the key are passed over, since nothing reads it from them. */
export function fieldOf(type: Known, key: string): Known {
  const isBuiltIn = key in String.prototype || key in Number.prototype || key in Symbol.prototype;
  return distinct(
    type.flatMap((member) => {
      if (isPrimitive(member)) return isBuiltIn && !isNullish(member) ? OPAQUE : [];
      return (member.form === "object" && member.fields.get(key)?.type()) || OPAQUE;
    }),
  );
}

/** The element at an index, or with null, any element. Primitives are passed over, strings too. */
export function itemOf(type: Known, index: number | null): Known {
  const items = type.flatMap((member) => {
    if (member.form !== "list") return isPrimitive(member) ? [] : OPAQUE;
    const isFixed = index !== null && !member.elements.slice(0, index + 1).some(({ rest }) => rest);
    const elements = isFixed ? member.elements.slice(index, index + 1) : member.elements;
    return elements.flatMap((element) => element.type());
  });
  return distinct(items);
}

export function withoutRepeats(members: Known): Known {
  return uniqueBy(members, (member) => (member.form === "primitive" ? member.name : member));
}

function distinct(members: Known): Known {
  const unique = withoutRepeats(members);
  return unique.filter((member) => !isPrimitive(member)).length > MOST_MEMBERS ? OPAQUE : unique;
}

/** The values that are of both types. What is opaque on one side leaves the other's objects `partial`. */
export function intersection(left: Known, right: Known): Known {
  if (left.length > 1 && right.length > 1 && left.length * right.length > MOST_MEMBERS) return COMPUTED;
  return withoutRepeats(left.flatMap((first) => right.flatMap((second) => both(first, second))));
}

function both(first: KnownMember, second: KnownMember): Known {
  if (first.form === "object" && second.form === "object") {
    const fields = new Map(first.fields);
    for (const [key, field] of second.fields) {
      const other = fields.get(key);
      const [own, others] = other ? [field.literals, other.literals] : [[], []];
      if (own.length > 0 && others.length > 0 && !own.some((value) => others.includes(value))) {
        if (!field.optional || !other?.optional) return [];
      }
      fields.set(key, other ? narrowerField(other, field) : field);
    }
    return [
      {
        form: "object",
        fields,
        partial: first.partial || second.partial,
        isDeclared: false,
        origin: second.origin ?? second,
      },
    ];
  }
  if (first.form === "object" && second.form === "opaque") return [{ ...first, partial: true, isDeclared: false }];
  if (first.form === "opaque" && second.form === "object") return both(second, first);
  return first.form === "opaque" && second.form === "opaque" && (first.isComputed || second.isComputed)
    ? COMPUTED
    : OPAQUE;
}

function narrowerField(first: KnownField, second: KnownField): KnownField {
  const optional = first.optional && second.optional;
  const [left, right] = [first.literals, second.literals];
  if (left.length === 0 || right.length === 0) return { ...(left.length > 0 ? first : second), optional };
  const literals = right.filter((value) => left.includes(value));
  const type = [...literals.map((value) => unit(JSON.stringify(value))), ...(optional ? UNDEFINED : [])];
  return { optional, literals, type: () => type };
}
