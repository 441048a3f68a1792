/** A union's members by name and by tag, so that a test costs the same however many there are. */

import { append, remember } from "../collections.ts";
import { isNullish, isPrimitive, type Known, type KnownMember, type KnownObject } from "./known.ts";

const indexes = new WeakMap<Known, UnionIndex>();

export function indexOf(type: Known): UnionIndex {
  return remember(indexes, type, () => new UnionIndex(type));
}

interface ByValue {
  members: Map<string, KnownObject[]>;
  /** Each object is listed under some value. */
  isComplete: boolean;
}

class UnionIndex {
  readonly objects: readonly KnownObject[];
  readonly isOpaque: boolean;
  /** It has nothing but objects, `null` and `undefined`. */
  readonly isOfObjects: boolean;
  readonly isOfPrimitives: boolean;
  readonly #type: Known;
  #names: Set<string | undefined> | undefined;
  #byTag: Map<string, ByValue> | undefined;
  #byString: Map<string, ByValue> | undefined;

  constructor(type: Known) {
    this.#type = type;
    this.objects = type.filter((member) => member.form === "object");
    this.isOpaque = type.some(({ form }) => form === "opaque");
    this.isOfObjects = type.every((member) => member.form === "object" || isNullish(member));
    this.isOfPrimitives = type.every(isPrimitive);
  }

  /** As `nameOfMember` spells it. */
  has(name: string): boolean {
    this.#names ??= new Set(this.#type.map(nameOfMember));
    return this.#names.has(name);
  }

  /** By what `tagsOf` gives. */
  byTag(key: string): ByValue {
    this.#byTag ??= new Map();
    return remember(this.#byTag, key, () => this.#grouped((member) => tagsOf(member, key)));
  }

  /** By the string literals that the field may hold, whether or not it is optional. */
  byString(key: string): ByValue {
    this.#byString ??= new Map();
    return remember(this.#byString, key, () => this.#grouped(({ fields }) => fields.get(key)?.literals ?? []));
  }

  #grouped(valuesOf: (member: KnownObject) => readonly string[]): ByValue {
    const grouped: ByValue = { members: new Map(), isComplete: true };
    for (const member of this.objects) {
      const values = new Set(valuesOf(member));
      if (values.size === 0) grouped.isComplete = false;
      for (const value of values) append(grouped.members, value, member);
    }
    return grouped;
  }
}

/** The values that a required field may have, if there are only a few. */
export function tagsOf({ fields }: KnownObject, key: string): string[] {
  const field = fields.get(key);
  if (field === undefined || field.optional) return [];
  if (field.literals.length > 0) return field.literals.map((value) => JSON.stringify(value));
  const type = field.type();
  const names = type.flatMap((member) => (member.form === "primitive" && member.isUnit ? member.name : []));
  return names.length === type.length ? names : [];
}

export function nameOfMember(member: KnownMember): string | undefined {
  if (member.form === "member") return `${member.owner.name.name}.${member.name}`;
  return member.form === "primitive" ? member.name : undefined;
}
