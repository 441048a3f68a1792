import type { ElementPattern } from "./pattern-tree.ts";
import type { Node } from "./tree.ts";
import { forEachChild } from "./walk.ts";

/** Visits the patterns and the expressions directly inside a pattern, in source order. */
export function forEachPart(
  pattern: ElementPattern,
  inner: (part: ElementPattern) => void,
  visit: (child: Node) => void,
): void {
  switch (pattern.kind) {
    case "Name":
      pattern.arguments?.forEach(inner);
      if (pattern.fields !== null) inner(pattern.fields);
      break;
    case "Object":
      for (const member of pattern.members) {
        if (member.kind === "Field" && member.computedKey !== null) visit(member.computedKey);
        inner(member.kind === "Field" ? member.pattern : member);
        if (member.kind === "Field" && member.initializer !== null) visit(member.initializer);
      }
      break;
    case "Array":
      pattern.elements.forEach(inner);
      break;
    case "Rest":
      if (pattern.pattern !== null) inner(pattern.pattern);
      break;
    case "Template":
      pattern.holes.forEach(inner);
      break;
    case "Or":
    case "And":
      pattern.patterns.forEach(inner);
      break;
    case "Comparison":
    case "Instanceof":
      visit(pattern.operand);
      break;
    case "Extractor":
    case "Predicate":
      visit(pattern.expression);
      if (pattern.kind === "Extractor") inner(pattern.pattern);
      break;
    case "As":
    case "Every":
    case "Group":
    case "Not":
    case "Optional":
      inner(pattern.pattern);
      break;
    case "Capture":
    case "Literal":
    case "Regex":
    case "TypeWord":
    case "Wildcard":
      break;
    default:
      pattern satisfies never;
  }
}

/** The children, and the expressions in the node's pattern. */
export function forEachInside(node: Node, visit: (child: Node) => void): void {
  const inPattern = (pattern: ElementPattern): void => forEachPart(pattern, inPattern, visit);
  if ("pattern" in node && node.pattern !== null) inPattern(node.pattern);
  forEachChild(node, visit);
}
