/** In `const case Some(x) = x`, a `const x` would hide the subject from its own tests, so the capture takes another name. */
import type { BoundForm } from "../../analyze/bindings.ts";
import { covers, type Reference, type Variable, within } from "../../analyze/scopes.ts";
import type { Context } from "../context.ts";

/** Call it before anything is printed: a closure above a declaration may use its captures. */
export function renameHidingCaptures(context: Context): Map<Variable, string> {
  const { facts, names } = context;
  const renamed = new Map<Variable, string>();
  for (const form of facts.forms.values()) {
    const { node, scope, captures } = form;
    if (node.kind !== "CaseDeclaration" || (node.exported && scope !== facts.root)) continue;
    for (const capture of captures.values()) {
      if (!hidesWhatItReads(context, form, capture)) continue;
      const name = names.fresh(`${capture.name}$`, scope === facts.root);
      renamed.set(capture, name);
      // The guard runs before the declaration, and reads the holders.
      const uses = capture.references.filter((use) => node.guard === null || !covers(node.guard, use.identifier.start));
      for (const use of uses) context.respell(use.identifier, use.site, name);
    }
  }
  return renamed;
}

function hidesWhatItReads({ facts }: Context, { node, scope }: BoundForm, capture: Variable): boolean {
  const isOuter = ({ variable }: Reference): boolean => variable === null || !covers(node, variable.identifier.start);
  if (!within(facts.references.get(capture.name) ?? [], node).some(isOuter)) return false;
  // A name declared twice in one block keeps its error.
  const isTwin = (other: Variable): boolean =>
    other !== capture && other.scope === scope && (other.role === "ordinary" || other.declaration.kind === node.kind);
  return !within(facts.variables.get(capture.name) ?? [], scope.span).some(isTwin);
}
