/** The variants of an imported union: which key is its tag, and which fields are data rather than machinery. */

import { isCapitalised } from "../../parser/grammar/pattern-names.ts";
import type { Layout, NamedLayout } from "../declared-variants.ts";
import type { KnownObject } from "../known.ts";

/** `preferred` are the keys that win if several qualify as the tag. */
export function variantsOf(members: readonly KnownObject[], preferred: readonly string[]): NamedLayout[] {
  const keys = [...new Set(members.flatMap(({ fields }) => [...fields.keys()]))];
  const ordered = [...new Set([...preferred.filter((key) => keys.includes(key)), ...keys])];
  const isShared = (key: string): boolean =>
    members.every(({ fields }) => fields.has(key)) && members.every((member) => namesUnder(member, key).length > 0);
  const isTag = (key: string): boolean =>
    preferred.includes(key) || members.some((member) => namesUnder(member, key).length === 1);
  const hasNames = (key: string): boolean => members.some((member) => namesUnder(member, key).some(isCapitalised));
  const tellsApart = (key: string): boolean =>
    members.length === 1 || new Set(members.map((member) => namesUnder(member, key).join())).size > 1;

  const shared = ordered.find((key) => isShared(key) && isTag(key) && hasNames(key) && tellsApart(key));
  // Without one, this may be a union of unions, each with a tag of its own.
  const isOneUnion = shared !== undefined || ordered.some((key) => isShared(key) && isTag(key) && tellsApart(key));
  return members.flatMap((member) => {
    const isOwn = (key: string): boolean => namesUnder(member, key).some(isCapitalised) && isTag(key);
    const tag = shared ?? (isOneUnion ? preferred : ordered).find(isOwn);
    if (tag === undefined) return [];
    const layout = layoutOf(member, tag);
    return namesUnder(member, tag).flatMap((name) => (isCapitalised(name) ? { name, layout } : []));
  });
}

function namesUnder({ fields }: KnownObject, key: string): readonly string[] {
  const field = fields.get(key);
  return field === undefined || field.optional ? [] : field.literals;
}

function layoutOf(member: KnownObject, tag: string): Layout {
  const names = namesUnder(member, tag).join();
  // A key that starts with `~` stands in for a symbol.
  const data = [...member.fields].filter(
    ([key, field]) => key !== tag && !field.isMethod && !key.startsWith("~") && field.literals.join() !== names,
  );
  return {
    tag,
    fields: data.map(([key]) => key),
    optional: data.flatMap(([key, field]) => (field.optional ? key : [])),
    partial: member.partial || data.length < member.fields.size - 1,
    arity: null,
  };
}
