/**
 * Solid memoises the condition of a `&&` or `?:` that makes up a `{…}` in JSX, and runs the rest again only when its
 * truth changes, so a capture there would go stale. It takes a call whole, and tsc narrows through one made on the spot.
 */
import type { Facts } from "../analyze/index.ts";
import type { Site, Variable } from "../analyze/scopes.ts";
import type { Span } from "../parser/tree.ts";
import { encloses } from "./patterns/regions.ts";

/** The expressions in JSX that declare their own holders, in a function. */
export function selfContainedInJsx({ forms }: Facts): Set<Site["node"]> {
  const found = new Set<Site["node"]>();
  for (const { node, site, scope, captures } of forms.values()) {
    const whole = node.kind === "Check" || node.kind === "Arm" ? expressionInJsx(site) : undefined;
    if (whole === undefined || scope.closure.suspensions.some((suspension) => encloses(whole, suspension))) continue;
    const condition = conditionsOf(whole).find((span) => encloses(span, node)) ?? node;
    const uses = [...captures.values()].flatMap(({ references }) => references);
    if (uses.some(({ identifier }) => !encloses(condition, identifier))) found.add(whole);
  }
  return found;
}

/** Solid may read it long after the statement has run, so its holder must not serve another capture. */
export function isReadInJsx({ references }: Variable): boolean {
  return references.some(({ site }) => expressionInJsx(site) !== undefined);
}

function expressionInJsx(start: Site): Site["node"] | undefined {
  for (let site = start; site.parent !== null; site = site.parent) {
    const { kind } = site.node;
    if (kind === "Function" || kind === "Class" || kind === "CaseFunction" || kind === "Every") return undefined;
    if (site.parent.node.kind === "Jsx") return kind === "Spread" ? undefined : site.node;
  }
  return undefined;
}

function conditionsOf(node: Site["node"]): Span[] {
  if (node.kind === "Conditional") return node.branches.map(({ test }) => test);
  const last = node.kind === "Logical" && node.operator === "&&" ? node.operands.at(-2) : undefined;
  return last === undefined ? [] : [{ start: node.start, end: last.end }];
}
