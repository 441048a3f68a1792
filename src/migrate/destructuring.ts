/** Moves a handler's destructuring into the pattern, where that cannot change what matches. */
import type * as t from "@babel/types";
import { type Names, type Parameter, readsOf } from "./names.ts";
import { ANY, type Field, joined, type Pattern, takesOnlyObjects } from "./pattern.ts";
import type { Questions, Route } from "./questions.ts";
import { keyName, type Path } from "./syntax.ts";

/** The fields that `{ a, b: c }` reads, unless it has a default, a rest or a computed key. */
export function fieldsRead(target: Path): [string, Path][] | undefined {
  if (!target.isObjectPattern()) return undefined;
  const fields = new Map<string, Path>();
  for (const property of target.get("properties")) {
    const key = property.isObjectProperty() ? keyName(property.node.key, property.node.computed) : undefined;
    if (key === undefined || fields.has(key) || (property.node as t.ObjectProperty).value.type === "AssignmentPattern")
      return undefined;
    fields.set(key, property.get("value") as Path);
  }
  return [...fields];
}

/** The pattern with captures for the parameter's names, or undefined if it cannot hold them. */
export function withDestructuring(
  whole: Pattern,
  parameter: Path,
  names: Names,
  questions: Questions,
): Pattern | undefined {
  const captured: string[] = [];

  function merge(pattern: Pattern, target: Path, route: Route): Pattern | undefined {
    if (target.isIdentifier()) {
      const { name } = target.node;
      if (readsOf(target as Parameter).length === 0) return pattern;
      captured.push(name);
      return names.isFree(name, [target]) ? { kind: "as", inner: pattern, slot: { name } } : undefined;
    }
    if (target.isArrayPattern()) {
      const elements = target.get("elements") as Path[];
      if (pattern.kind !== "array" || elements.length > (pattern.restAt < 0 ? pattern.items.length : pattern.restAt))
        return undefined;
      const items = pattern.items.map((item, index) => {
        const element = elements[index];
        return element?.node ? merge(item, element, [...route, String(index)]) : item;
      });
      return items.every((item) => item !== undefined) ? { ...pattern, items } : undefined;
    }
    const read = fieldsRead(target);
    // A string can be destructured too, but an object pattern would not match it.
    if (read === undefined || !takesOnlyObjects(pattern)) return undefined;
    const fields = pattern.kind === "object" ? [...pattern.fields] : [];
    for (const [key, value] of read) {
      const index = fields.findIndex((field) => field.key === key);
      // Destructuring does not ask for the key, and a capture does.
      const presence = index < 0 && questions.alwaysHas(parameter, route, key) ? "known" : "optional";
      const field: Field = fields[index] ?? { key, pattern: ANY, presence };
      const inner = merge(field.pattern, value, [...route, key]);
      if (inner === undefined) return undefined;
      if (inner !== field.pattern) fields[index < 0 ? fields.length : index] = { ...field, pattern: inner };
    }
    if (pattern.kind === "object") return { ...pattern, fields };
    return fields.length === 0 ? pattern : joined("and", [pattern, { kind: "object", fields, mayMeetFunction: false }]);
  }

  const merged = merge(whole, parameter, []);
  if (merged) for (const name of captured) names.take(name);
  return merged;
}
