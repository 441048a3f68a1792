/** A gap's decisions, sorted by the place that each is about. */
import type { Fact, Place } from "../../analyze/coverage/formula.ts";
import type { Gap } from "../../analyze/coverage/search.ts";
import { literalText } from "../output/code.ts";

/** What one gap says of one place. */
export interface GapNode {
  place: Place;
  parent: GapNode | null;
  holds: Fact[];
  fails: Fact[];
  children: GapNode[];
}

/** The nodes, from the root on. */
export function gapTree(gap: Gap, root: Place): [GapNode, ...GapNode[]] {
  const nodes = new Map<Place, GapNode>();
  const nodeAt = (place: Place): GapNode => {
    let node = nodes.get(place);
    if (node === undefined) {
      node = { place, parent: place.parent && nodeAt(place.parent), holds: [], fails: [], children: [] };
      node.parent?.children.push(node);
      nodes.set(place, node);
    }
    return node;
  };
  nodeAt(root);
  for (const { fact, holds } of gap) nodeAt(fact.place)[holds ? "holds" : "fails"].push(fact);
  return [...nodes.values()] as [GapNode, ...GapNode[]];
}

/** Whether only the subject's type can say what is left at this place. */
export function isOpen(node: GapNode): boolean {
  const isOnlyPresent = node.fails.length === 0 && node.holds[0]?.is === "present";
  if (node.children.length > 0 || node.place.step?.to === "length" || isOnlyPresent) return false;
  return soleValue(node) === undefined && !isAbsent(node);
}

/** The one value that the place has in this gap, as a pattern. */
export function soleValue({ holds }: GapNode): string | undefined {
  for (const fact of holds) {
    if (fact.is === "literal") return literalText(fact.value);
    if (fact.is === "constant") return fact.operand.path?.map(({ name }) => name).join(".");
  }
  return undefined;
}

export function lengthOf({ place, holds: [fact] }: GapNode): number | undefined {
  return place.step?.to === "length" && fact?.is === "literal" ? (fact.value as number) : undefined;
}

export function leastLength(array: GapNode | null): number {
  const length = array?.children.find(({ place }) => place.step?.to === "length");
  const excluded = new Set(length?.fails.map((fact) => fact.is === "literal" && fact.value));
  let least = (length && lengthOf(length)) ?? 0;
  while (excluded.has(least)) least++;
  return least;
}

export function isAbsent({ fails }: GapNode): boolean {
  return fails.some((fact) => fact.is === "present");
}
