/** The parts of the source that a capture reaches. */

import type { Site } from "../../analyze/scopes.ts";
import { firstIndex } from "../../collections.ts";
import type { Branch, Span } from "../../parser/tree.ts";

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function branchTestedBy<Body>(branches: readonly Branch<Body>[], node: Span): Branch<Body> | undefined {
  const branch = branches[firstIndex(branches, ({ test }) => test.start >= node.start)];
  return branch?.test === node ? branch : undefined;
}

/** The largest part of the source that holds the use and not the form. */
export function regionOf(use: Site, form: Span): Site {
  let site = use;
  while (site.parent !== null && !encloses(site.parent.node, form)) site = site.parent;
  return site;
}

/** The region as a place for declarations, if it is the body of a statement or of an arm that runs statements. */
export function blockOf(region: Site): Site | null {
  const { node, parent } = region;
  const owner = parent?.node;
  if (node.kind === "Do") return region;
  if (owner?.kind === "If") return branchTestedBy(owner.branches, node) ? null : region;
  if (owner?.kind === "Loop" || owner?.kind === "ForCase") return owner.body === node ? region : null;
  const match = parent?.parent?.node;
  const isStatementArm = owner?.kind === "Arm" && match?.kind === "Match" && match.form === "statement";
  return isStatementArm && owner.guard?.condition !== node ? parent : null;
}
