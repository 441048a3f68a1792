/** The part of binding that goes through a pattern. */
import type { ElementPattern, Pattern } from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Node } from "../parser/tree.ts";
import { forEachPart } from "../parser/walk-pattern.ts";
import { namedGroups } from "./regex-groups.ts";

export interface PatternBinder {
  visit(node: Node): void;
  capture(name: Identifier): void;
  refer(name: Identifier): void;
  /** Visits an expression in which `_` is the value. */
  withPlaceholder(pattern: Pattern, expression: Expression): void;
  /** For a pattern whose parts run in a function of their own. */
  inFunction(pattern: Pattern, walk: () => void): void;
}

export function bindPattern(pattern: ElementPattern, binder: PatternBinder): void {
  const inner = (part: ElementPattern): void => bindPattern(part, binder);
  switch (pattern.kind) {
    case "As":
      inner(pattern.pattern);
      binder.capture(pattern.name);
      break;
    case "Capture":
    case "Rest":
      if (pattern.name !== null) binder.capture(pattern.name);
      else forEachPart(pattern, inner, binder.visit);
      break;
    case "Regex": {
      const groups = namedGroups(pattern);
      if (typeof groups !== "string") for (const { name } of groups) binder.capture(name);
      break;
    }
    case "Name":
      if (pattern.path[0] !== undefined && pattern.path[0].name !== "this") binder.refer(pattern.path[0]);
      forEachPart(pattern, inner, binder.visit);
      break;
    case "Every":
      binder.inFunction(pattern, () => inner(pattern.pattern));
      break;
    case "Extractor":
    case "Predicate":
      binder.withPlaceholder(pattern, pattern.expression);
      if (pattern.kind === "Extractor") inner(pattern.pattern);
      break;
    case "Wildcard":
    case "Literal":
    case "TypeWord":
    case "Comparison":
    case "Instanceof":
    case "Object":
    case "Array":
    case "Template":
    case "Optional":
    case "Not":
    case "Group":
    case "Or":
    case "And":
      forEachPart(pattern, inner, binder.visit);
      break;
    default:
      pattern satisfies never;
  }
}
