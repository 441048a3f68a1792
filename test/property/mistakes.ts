/** Ways to make one mistake in a well-typed, complete match. Each gives the changed match, or nothing if it has no place. */

import { nodesOf, outcomesOf } from "./finite-matches.ts";
import { literal } from "./finite-types.ts";
import { mapParts } from "./interpreter.ts";
import { POOL } from "./scope.ts";

const replaced = (pattern, target, replacement) =>
  pattern === target ? replacement : mapParts(pattern, (part) => replaced(part, target, replacement));
const withArm = (match, arm, changes) => ({
  ...match,
  arms: match.arms.map((each) => (each === arm ? { ...arm, ...changes } : each)),
});
const pickAny = ({ pick }, options) => (options.length > 0 ? pick(options) : undefined);

/**
 * Spoils one part whose type is not `any`. The spoilt pattern is a further arm, often the last, so that the match stays
 * complete and only the mistake itself can be the reason to refuse it.
 */
const inFurtherArm = (isPlace, spoil) => (random, match) => {
  const places = match.arms.flatMap(({ pattern }) =>
    nodesOf(pattern).flatMap((node) => (node.type && !node.type.isOpen && isPlace(node) ? [{ pattern, node }] : [])),
  );
  const place = pickAny(random, places);
  if (!place) return undefined;
  const arm = { id: match.id + 1, pattern: replaced(place.pattern, place.node, spoil(place.node, random)) };
  const at = random.oneIn(2) ? match.arms.length : random.below(match.arms.length);
  return { ...match, arms: match.arms.toSpliced(at, 0, arm) };
};

/** Changes an arm that some value has no other arm for. */
const inNeededArm = (change) => (random, match) => {
  const arm = match.hasDefault ? undefined : random.pick(match.arms);
  const without = { ...match, arms: match.arms.filter((each) => each !== arm) };
  return arm && outcomesOf(without).includes(null) ? change(match, arm, without) : undefined;
};

export const MISTAKES = {
  "an impossible literal": inFurtherArm(
    ({ kind }) => kind === "literal",
    (_node, { pick }) => literal(pick(["sideways", 7])),
  ),
  "an impossible alternative": (random, match) => {
    const arm = random.oneIn(2) ? match.arms.at(-1) : random.pick(match.arms);
    const literals = nodesOf(arm.pattern).filter(({ kind, type }) => kind === "literal" && type && !type.isOpen);
    const left = pickAny(random, literals);
    const either = { kind: "or", left, right: literal("sideways") };
    return left && withArm(match, arm, { pattern: replaced(arm.pattern, left, either) });
  },
  "a misspelt tag": inFurtherArm(
    ({ kind }) => kind === "variant",
    (node) => ({ ...node, name: `${node.name}x` }),
  ),
  "a misspelt field": inFurtherArm(
    ({ kind, fields }) => kind === "object" && fields.length > 0,
    (node, { below }) => {
      const at = below(node.fields.length);
      return { ...node, fields: node.fields.with(at, { ...node.fields[at], key: "typo" }) };
    },
  ),
  "a dropped arm": inNeededArm((_match, _arm, without) => (without.arms.length > 0 ? without : undefined)),
  "a guard on an arm that is needed": inNeededArm((match, arm) => withArm(match, arm, { guard: "Math.random() < 2" })),
  // Only a capture of type `any` or `never` would pass.
  "a capture used as another type": (random, match) => {
    const reached = new Set(outcomesOf(match).map((outcome) => outcome?.arm));
    const places = match.arms
      .filter(({ id }) => reached.has(id))
      .flatMap((arm) =>
        nodesOf(arm.pattern).flatMap((node) => (node.capture && !node.type.isOpen ? [{ arm, node }] : [])),
      );
    const place = pickAny(random, places);
    return place && withArm(match, place.arm, { claim: `${place.node.capture} satisfies symbol` });
  },
};

/** Captures the payload of an imported variant, beside an unrelated type that has its name and other keys. */
export function withDecoy(random, match) {
  const nodes = match.arms.flatMap(({ pattern }) => nodesOf(pattern));
  const variants = nodes.filter(({ name, args, type }) => args && type && match.unseenTags.includes(name));
  const { name, type } = pickAny(random, variants) ?? {};
  if (!name) return undefined;
  // With several fields, one argument would be the variant itself, which reads no key that tsc could miss.
  const others = random.oneIn(4) ? "code: number" : "code: number; log: string";
  const decoy = `{ kind: "${name}"; ${others} } | { kind: "Other" }`;
  const pattern = { kind: "variant", name, args: [{ kind: "capture", capture: random.pick(POOL) }] };
  const arms = [{ id: 0, pattern }];
  return { ...match, id: 1, type, arms, hasDefault: true, isSpread: false, extra: `export type Decoy = ${decoy};` };
}
