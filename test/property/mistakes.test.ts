/** The reverse oracle: one mistake in a well-typed program must be refused, by the compiler or by tsc. */
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { checkAll, MODES } from "./compiler.ts";
import { generateFiniteMatch, printFiniteMatch } from "./finite-matches.ts";
import { firstDisagreement } from "./finite-runs.ts";
import { MISTAKES, withDecoy } from "./mistakes.ts";
import { arbitraryOf } from "./random.ts";
import { expectNone } from "./report.ts";
import { settings, TIMEOUT } from "./settings.ts";

const CHANGES = { ...MISTAKES, decoy: withDecoy };

/** A match, and then each changed copy of it. They claim no types, or a claim could catch what a user's code would not. */
function generateFamily(random) {
  const original = generateFiniteMatch(random, { isComplete: true });
  const copies = Object.entries(CHANGES).map(([change, apply]) => ({ change, match: apply(random, original) }));
  return [{ match: original }, ...copies]
    .filter(({ match }) => match)
    .map((each) => ({ ...each, original, files: printFiniteMatch(each.match, { claimsTypes: false }) }));
}

describe.each(MODES)("$name output", (mode) => {
  let checked;
  beforeAll(async () => {
    checked = await checkAll(fc.sample(arbitraryOf(generateFamily), settings(40)).flat(), mode);
  }, TIMEOUT);

  /** A refusal proves nothing unless the original was accepted. */
  function copiesWith(wanted) {
    const accepted = new Set(
      checked.flatMap(({ change, match, errors }) => (change || errors.length > 0 ? [] : [match])),
    );
    const copies = checked.filter(({ change, original }) => change === wanted && accepted.has(original));
    if (TIMEOUT === 0) console.log(`${copies.length} programs with ${wanted}`);
    expect(copies.length).toBeGreaterThan(0);
    return copies;
  }

  test.each(Object.keys(MISTAKES))("%s is refused", (mistake) => {
    expectNone(copiesWith(mistake).filter(({ errors }) => errors.length === 0));
  });

  test("an unrelated type with an imported variant's name is refused, or changes nothing", { timeout: TIMEOUT }, () => {
    const accepted = copiesWith("decoy").filter(({ errors }) => errors.length === 0);
    expectNone(accepted.map((each) => ({ ...each, note: firstDisagreement(each) })).filter(({ note }) => note));
  });
});
