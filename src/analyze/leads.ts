/** Finds each match with a `do` arm that its statement evaluates first, and that can therefore run as statements before it. */

import type { Expression, Match, Node } from "../parser/tree.ts";
import type { Bindings } from "./bindings.ts";
import { escapesFrom } from "./escapes.ts";
import { withoutParentheses } from "./expressions.ts";
import type { Site } from "./scopes.ts";

export interface Lead {
  match: Match;
  /** The expressions round the match, from the outside in. */
  path: Expression[];
  /** Of the statement, variable or arrow's body. */
  site: Site;
}

export function findLeads({ valueForms }: Bindings): Map<Node, Lead> {
  const leads = new Map<Node, Lead>();
  const verdicts = new Map<Site, boolean>();

  const leadsItsStatement = (start: Site): boolean => {
    if (!verdicts.has(start)) {
      const lead = leadFrom(start);
      const holds = lead !== null && canHoldStatements(lead.site);
      if (holds) leads.set(lead.site.node as Node, lead);
      verdicts.set(start, holds);
    }
    return verdicts.get(start) === true;
  };

  const canHoldStatements = (site: Site): boolean => {
    const { node, parent } = site;
    const owner = parent?.node;
    if (parent === null || owner === undefined || owner.kind === "Labelled" || isInHeads(site)) return false;
    if (node.kind === "Binding") return owner.kind === "Variables" && !isLoopHead(parent);
    return !isValueArm(parent) || leadsItsStatement(parent.parent as Site);
  };

  for (const { node, site } of valueForms.values())
    if (node.kind === "Do") leadsItsStatement(site.parent?.parent as Site);
  return leads;
}

function leadFrom(start: Site): Lead | null {
  const match = start.node as Match;
  const path: Expression[] = [];
  for (let site = start; site.parent !== null; site = site.parent) {
    const { node, parent } = site;
    const outer = parent.node;
    if (outer.kind === "Function") return outer.body === node ? { match, path, site } : null;
    if (headOfStatement(outer) === node) return { match, path, site: parent };
    if (firstOperand(outer) !== node) return null;
    // Only a closure passes on the type that the generator expects.
    if (outer.kind === "Yield" && !mustShareFunction(match)) return null;
    if (outer.kind === "Assignment" && outer.isLogical && !isWholeStatement(parent, path)) return null;
    path.unshift(outer as Expression);
  }
  return null;
}

function mustShareFunction(match: Match): boolean {
  return escapesFrom(match).length > 0;
}

function isWholeStatement({ parent }: Site, inside: readonly Expression[]): boolean {
  const isStatement = parent?.node.kind === "ExpressionStatement" && !isValueArm(parent.parent);
  return isStatement && inside.every(({ kind }) => kind === "Parenthesized");
}

export function isValueArm(site: Site | null): boolean {
  const match = site?.parent?.node;
  return site?.node.kind === "Arm" && match?.kind === "Match" && match.form === "expression";
}

function headOfStatement(node: Site["node"]): Expression | null | undefined {
  switch (node.kind) {
    case "ExpressionStatement":
    case "Result":
    case "Return":
    case "Throw":
    case "ExportValue":
      return node.expression;
    case "Binding":
      return node.initializer;
    case "If":
      return node.branches[0]?.test;
    case "ForEach":
      return node.iterable;
    case "Switch":
    case "CaseDeclaration":
      return node.subject;
    default:
      return null;
  }
}

/** What is evaluated before all else, or for an assignment, all but its target. */
function firstOperand(node: Site["node"]): Expression | null | undefined {
  switch (node.kind) {
    case "Parenthesized":
    case "Not":
    case "Await":
    case "Yield":
      return "operand" in node ? node.operand : null;
    case "Cast":
    case "Sequence":
      return node.parts[0];
    case "Operation":
      return node.operator === "`" ? null : node.parts[0];
    case "Logical":
      return node.operands[0];
    case "Conditional":
      return node.branches[0]?.test;
    case "Chain":
      return node.head;
    case "Check":
      return node.subject;
    case "Assignment":
      return withoutParentheses(node.target).kind === "Cast" ? null : node.value;
    default:
      return null;
  }
}

function isLoopHead({ node, parent }: Site): boolean {
  const loop = parent?.node;
  return (loop?.kind === "Loop" || loop?.kind === "ForEach") && loop.body !== node;
}

/** Whether the statement is only a comprehension's head or value. */
function isInHeads({ parent }: Site): boolean {
  let site = parent;
  while (site?.node.kind === "If" || site?.node.kind === "ForEach" || site?.node.kind === "ForCase") site = site.parent;
  return site?.node.kind === "Comprehension";
}
