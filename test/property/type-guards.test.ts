/** A type guard covers what the pattern that it stands for would, at any depth. */
import { beforeAll, describe, expect, test } from "vitest";
import { MODES } from "./compiler.ts";
import { expectNone } from "./report.ts";
import { TIMEOUT } from "./settings.ts";
import { judgeMatches, unreportedGaps, wronglyRefused, wrongRuns } from "./verdicts.ts";

describe.each(MODES)("$name output", (mode) => {
  let cases;
  beforeAll(async () => {
    cases = await judgeMatches(mode, 40, { hasGuards: true });
  }, TIMEOUT);

  test("a complete match is accepted", () => {
    const guarded = cases.filter(({ isComplete, files }) => isComplete && /isGuarded\d+\(_\)/.test(files.main));
    expect(guarded.length / cases.length).toBeGreaterThan(0.15);
    expectNone(wronglyRefused(cases));
  });

  test("an incomplete match gets one error, which says that a case is missing", () => {
    expectNone(unreportedGaps(cases));
  });

  test("every value takes the interpreter's arm in both views", { timeout: TIMEOUT }, () => {
    expectNone(wrongRuns(cases));
  });
});
