/** A class's instances, as the object type that an interface would give them. */

import type { ClassNode, Expression, Span } from "../parser/tree.ts";
import type { TypeField, TypeOutline, TypeShape } from "../parser/type-tree.ts";
import { stringOf } from "./expressions.ts";

export function shapeOfClass(node: ClassNode, source: string, read: (text: string) => TypeOutline | null): TypeShape {
  const fieldOf = (span: Span, key: string, annotation: Span | null, value: Expression | null): TypeField => {
    const head = source.slice(span.start, (annotation ?? value ?? span).start);
    const cast = value?.kind === "Cast" && /\bas\s+const$/.test(source.slice(value.start, value.end)) && value.parts[0];
    const fixed = cast || (/\breadonly\s/.test(head) ? value : null);
    const literal = fixed && stringOf(fixed);
    const text = annotation ? source.slice(annotation.start, annotation.end) : literal && JSON.stringify(literal);
    const type = text ? read(text) : null;
    const optional = /\?\s*[:=]\s*$/.test(head);
    const { start, end } = span;
    return { start, end, key, optional, isMethod: false, hasModifier: false, literals: type?.literals ?? [], type };
  };
  const members = node.members.filter(({ isStatic }) => !isStatic);
  const fields = members.flatMap((member): TypeField[] => {
    const { key, value, isHidden, annotation } = member;
    if (key === "constructor" && value?.kind === "Function") {
      const properties = value.parameters.filter(({ property }) => property === "public");
      return properties.map((own) => fieldOf(own, own.names[0]?.name ?? "", own.annotation, null));
    }
    if (key === null || isHidden || value?.kind === "Block") return [];
    return [{ ...fieldOf(member, key, annotation, value), isMethod: value?.kind === "Function" }];
  });
  const isOpen = members.some(({ key, isHidden }) => key === null || isHidden);
  const bases = node.heritage ? [read(source.slice(node.heritage.start, node.heritage.end))] : [];
  return { fields, partial: isOpen, isOpen, bases };
}
