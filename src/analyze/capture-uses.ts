/** Problems with how captures are used, or not used. */

import { firstIndex } from "../collections.ts";
import { meaning } from "../diagnostics/meaning.ts";
import { problem } from "../diagnostics/problem.ts";
import type { Span } from "../parser/tree.ts";
import type { BoundForm } from "./bindings.ts";
import { checkHiddenConstant } from "./constants.ts";
import type { File } from "./file.ts";
import type { Test } from "./intermediate.ts";
import { covers, type Form, type Site, type Variable } from "./scopes.ts";
import { capturesIn } from "./traits.ts";

export function checkCaptures(file: File, form: BoundForm, test: Test): void {
  const { node, scope } = form;
  const isExpression = node.kind === "Check" || node.kind === "CaseFunction";
  const isPointless = isExpression && test.kind === "capture" && node.guard === null;
  if (isPointless) file.problems.push(problem(meaning.alwaysMatches, test, test.variable.name));

  for (const { variable, mayGoUnused, start } of capturesIn(test)) {
    const { name, identifier, references } = variable;
    if (start !== identifier.start) continue;
    if (!("keyword" in node && node.keyword === "let")) {
      for (const use of variable.writes) file.problems.push(problem(meaning.assignedCapture, use.identifier, name));
    }
    const isUnread = references.length === 0 && !mayGoUnused && !(node.kind === "CaseDeclaration" && node.exported);
    if (isUnread && !isPointless && scope.lookUp(name, start) !== null) {
      file.problems.push(problem(meaning.unreadShadow, identifier, name));
    } else if (!isPointless && !mayGoUnused) checkHiddenConstant(file, form, variable);
  }
}

/** Warns of a name that only captures declare, used in the block of one of them but out of its reach. */
export function checkStrayUses(file: File): void {
  for (const [name, variables] of file.variables) {
    if (!variables.every((variable) => variable.role === "capture")) continue;
    for (const { identifier, variable, site } of file.references.get(name) ?? []) {
      if (variable !== null || (site.node.kind !== "Identifier" && !file.forms.has(site.node as Form))) continue;
      const index = firstIndex(variables, (capture) => capture.identifier.start > identifier.start);
      const capture = variables[index - 1] as Variable | undefined;
      if (capture === undefined) continue;
      const { statement, block } = surroundings((file.forms.get(capture.declaration as Form) as BoundForm).site);
      if (!covers(block, identifier.start)) continue;
      const related = [
        { message: "It is captured here.", start: capture.identifier.start, end: capture.identifier.end },
      ];
      const outlives = !covers(statement, identifier.start);
      file.problems.push({ ...problem(meaning.captureOutOfScope, identifier, name, outlives), related });
    }
  }
}

function surroundings(site: Site): { statement: Span; block: Span } {
  let inner = site;
  while (inner.parent !== null && !/^(?:Block|Program|SwitchClause)$/.test(inner.parent.node.kind))
    inner = inner.parent;
  return { statement: inner.node, block: (inner.parent ?? inner).node };
}
