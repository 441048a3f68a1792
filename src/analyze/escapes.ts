/** What would change its meaning if a function were put round a part of the tree. */

import type { ElementPattern } from "../parser/pattern-tree.ts";
import type { Node, Span } from "../parser/tree.ts";
import { forEachChild } from "../parser/walk.ts";
import { forEachInside, forEachPart } from "../parser/walk-pattern.ts";
import { isLoop } from "./scopes.ts";

export interface Escape extends Span {
  word: "return" | "break" | "continue" | "yield";
  isLabelled: boolean;
}

/** The jumps that leave `root`, and each `yield` in it. */
export function escapesFrom(root: Node): Escape[] {
  const found: Escape[] = [];
  const visit = (node: Node, caught: readonly string[]): void => {
    const { kind, start } = node;
    if (kind === "Function" || (kind === "Comprehension" && node !== root)) return;
    if (kind === "Return" || kind === "Yield" || kind === "Break" || kind === "Continue") {
      const word = kind.toLowerCase() as Escape["word"];
      const label = "label" in node ? node.label : null;
      if (!caught.includes(label ?? word))
        found.push({ word, isLabelled: label !== null, start, end: start + word.length });
    }
    const own = targetsOf(node);
    const inside = own.length === 0 ? caught : [...caught, ...own];
    forEachInside(node, (child) => visit(child, inside));
  };
  visit(root, []);
  return found;
}

function targetsOf(node: Node): string[] {
  if (isLoop(node)) return ["break", "continue"];
  if (node.kind === "Labelled") return [node.label];
  return node.kind === "Switch" ? ["break"] : [];
}

/** The uses of `this`, `arguments`, `super` and `new.target` that belong to the function round `root`. */
export function borrowedBy(root: Node): { word: string; use: Span }[] {
  const found: { word: string; use: Span }[] = [];
  const inPattern = (pattern: ElementPattern): void => {
    const name = pattern.kind === "Name" ? pattern.path[0] : undefined;
    if (name?.name === "this") found.push({ word: "this", use: name });
    forEachPart(pattern, inPattern, visit);
  };
  const visit = (node: Node): void => {
    if (node.kind === "This") found.push({ word: "this", use: node });
    else if (node.kind === "Identifier" && node.name === "arguments") found.push({ word: node.name, use: node });
    else if (node.kind === "Literal" && /^(?:super|new\b)/.test(node.raw)) found.push({ word: node.raw, use: node });
    else if (node.kind === "Member") node.expressions.forEach(visit);
    else if (node.kind !== "Function" || node.form === "arrow") {
      if ("pattern" in node && node.pattern !== null) inPattern(node.pattern);
      forEachChild(node, visit);
    }
  };
  visit(root);
  return found;
}
