/** A file's tree as flat lists, in which to look up a position. */
import type { ElementPattern, NamePattern } from "../../parser/pattern-tree.ts";
import type { Identifier, Match, Node, Program } from "../../parser/tree.ts";
import { forEachChild } from "../../parser/walk.ts";
import { forEachPart } from "../../parser/walk-pattern.ts";

/** A capitalised or dotted name in a pattern. */
export interface NameUse {
  pattern: NamePattern;
  name: Identifier;
  /** What holds the pattern: an arm, a check and so on. */
  form: Node;
  /** The form, or for an arm its match. */
  owner: Node;
  /** The way from the subject to the value that it tests. Empty for the subject itself. */
  way: string;
}

export interface Syntax {
  /** Each before those inside it. */
  nodes: Node[];
  patterns: ElementPattern[];
  names: NameUse[];
}

export function syntaxOf(program: Program | null): Syntax {
  const syntax: Syntax = { nodes: [], patterns: [], names: [] };
  const visit = (node: Node, match?: Match): void => {
    syntax.nodes.push(node);
    const enter = (pattern: ElementPattern, way: string): void => {
      syntax.patterns.push(pattern);
      const name = pattern.kind === "Name" ? pattern.path.at(-1) : undefined;
      if (pattern.kind === "Name" && name) syntax.names.push({ pattern, name, form: node, owner: match ?? node, way });
      let index = 0;
      forEachPart(pattern, (part) => enter(part, way + stepInto(pattern, index++)), visit);
    };
    if ("pattern" in node && node.pattern !== null) enter(node.pattern, "");
    forEachChild(node, (child) => visit(child, node.kind === "Match" && child.kind === "Arm" ? node : undefined));
  };
  if (program !== null) visit(program);
  return syntax;
}

function stepInto(pattern: ElementPattern, index: number): string {
  switch (pattern.kind) {
    case "Name":
      return `/${pattern.path.at(-1)?.name}(${index}`;
    case "Object": {
      const member = pattern.members[index];
      return `/${member?.kind === "Field" ? member.key : "..."}`;
    }
    case "Array":
    case "Every":
    case "Template":
      return `/${index}`;
    case "Extractor":
      return `/=>${pattern.start}`;
    default:
      return "";
  }
}
