/** How the file uses its imports. The binder passes over most functions, so the few files that ask are walked again. */

import { remember } from "../collections.ts";
import type { ElementPattern } from "../parser/pattern-tree.ts";
import type { Expression, Node } from "../parser/tree.ts";
import { forEachChild } from "../parser/walk.ts";
import { forEachPart } from "../parser/walk-pattern.ts";
import type { File } from "./file.ts";
import { within } from "./scopes.ts";

interface Uses {
  /** Called, constructed, extended or tested with `instanceof`. */
  called: Set<string>;
  /** Those, and any whose members are read. */
  opened: Set<string>;
  inExpressions: Set<string>;
  inTypes: Set<string>;
  /** The names that patterns use as variants with `( )` or `{ }`. */
  withArguments: Set<string>;
}

const uses = new WeakMap<File, Uses>();

export function usesOf(file: File): Uses {
  return remember(uses, file, () => findUses(file));
}

function findUses({ program, references }: File): Uses {
  const inTypes = new Set([...program.typeNames, ...program.typeQueries].map(({ name }) => name));
  const found: Uses = {
    called: new Set(),
    opened: new Set(),
    inExpressions: new Set(),
    inTypes,
    withArguments: new Set(),
  };
  const imported = new Set(
    program.body.flatMap((node) => (node.kind === "Import" ? node.names.map(({ local }) => local.name) : [])),
  );
  const note = (use: Expression | null | undefined, isCall: boolean): void => {
    if (use?.kind !== "Identifier" || !imported.has(use.name) || found.called.has(use.name)) return;
    const variable = within(references.get(use.name) ?? [], use)[0]?.variable;
    if (variable && variable.declaration.kind !== "Import") return;
    found.opened.add(use.name);
    if (isCall) found.called.add(use.name);
  };
  const nodes: Node[] = [program];
  const inPattern = (part: ElementPattern): void => {
    if (part.kind === "Name" && part.path.length === 1 && (part.arguments?.length || part.fields)) {
      found.withArguments.add(part.path[0]?.name ?? "");
    }
    if (part.kind === "Instanceof") note(part.operand, true);
    forEachPart(part, inPattern, (node) => nodes.push(node));
  };
  for (const node of nodes) {
    if (node.kind === "Identifier") found.inExpressions.add(node.name);
    if (node.kind === "Chain") note(node.head, node.links[0]?.link !== "member" && node.links[0]?.link !== "index");
    if (node.kind === "Class") note(node.superclass, true);
    if (node.kind === "Operation" && node.operator === "new") note(node.parts[0], true);
    if (node.kind === "Operation" && node.operator === "instanceof") note(node.parts[1], true);
    if ("pattern" in node && node.pattern !== null) inPattern(node.pattern);
    forEachChild(node, (child) => nodes.push(child));
  }
  return found;
}
