/**
 * The members of an enum are not in scope in a namespace that merges with it, but its builders would be, as exports.
 * So that `String(x)` keeps its meaning beside a variant `String`, such a name is read from outside the namespace.
 */

import { hasModifier, isInAmbientNamespace, mergedNamespaces, payloadEnums } from "../../analyze/merging.ts";
import { covers, type Reference, type Site, within } from "../../analyze/scopes.ts";
import { remember } from "../../collections.ts";
import type { Namespace } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { echo } from "../output/code.ts";

/** Call it before anything is printed, since a namespace may come before its enum. */
export function keepOuterNames(context: Context): void {
  const { facts } = context;
  const hidden = new Map<Namespace, Set<string>>();
  for (const located of payloadEnums(facts).values()) {
    for (const { node } of mergedNamespaces(facts, located)) {
      const names = remember(hidden, node as Namespace, () => new Set());
      for (const { name } of located.node.members) names.add(name);
    }
  }
  const done = new Set<Reference>();
  // Of two namespaces that hide a name, the outer one must fetch it.
  for (const [node, names] of [...hidden].sort(([a], [b]) => a.start - b.start)) {
    const uses = [...names].flatMap((name) => outerUses(context, node, name)).filter((use) => !done.has(use));
    for (const use of uses) done.add(use);
    readFromOutside(context, node, uses);
  }
}

function outerUses({ facts }: Context, node: Namespace, name: string): Reference[] {
  const uses = within(facts.references.get(name) ?? [], node).filter(
    ({ variable }) => variable === null || node.body === null || !covers(node.body, variable.identifier.start),
  );
  // In a pattern, the name is as a rule the variant's, and no variable is read.
  const isRead = ({ site, identifier }: Reference): boolean =>
    site.node === identifier || facts.program.typeQueries.includes(identifier);
  return uses.some(isRead) || name === node.path.at(-1)?.name ? uses : [];
}

function readFromOutside(context: Context, node: Namespace, uses: readonly Reference[]): void {
  let body: Site | null = uses[0]?.site ?? null;
  while (body !== null && body.node !== node.body) body = body.parent;
  if (!body?.parent || hasModifier(node, "ambient") || isInAmbientNamespace(body.parent)) return;

  const outer = context.names.fresh("$outer", false);
  const accessors = new Set<string>();
  for (const { identifier, site, variable, isWrite } of uses) {
    const { name } = identifier;
    context.respell(identifier, site, [
      variable === null ? "globalThis." : `${outer}.`,
      echo(name, identifier, "name"),
    ]);
    if (variable !== null) accessors.add(`get ${name}() { return ${name}; }`);
    if (variable !== null && isWrite) accessors.add(`set ${name}(${outer}) { ${name} = ${outer}; }`);
  }
  if (accessors.size === 0) return;
  // A function is hoisted, so it can follow the namespace and leave its doc comment alone.
  const fetch = context.names.fresh("$outerNames", true);
  context.declareIn(body, `${outer} = ${fetch}()`);
  const code = `} function ${fetch}() { return { ${[...accessors].join(", ")} }; }`;
  context.substitutions.push({ start: node.end - 1, end: node.end, code });
}
