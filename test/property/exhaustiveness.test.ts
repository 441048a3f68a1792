/** The verdicts of the compiler and tsc on a match, and its results, must be those of trying every value. */
import { beforeAll, describe, expect, test } from "vitest";
import { MODES } from "./compiler.ts";
import { hasContradiction } from "./finite-matches.ts";
import { armOnLine } from "./printer.ts";
import { expectNone } from "./report.ts";
import { TIMEOUT } from "./settings.ts";
import { isOwn, judgeMatches, unreportedGaps, wronglyRefused, wrongRuns } from "./verdicts.ts";

describe.each(MODES)("$name output", (mode) => {
  let cases;
  beforeAll(async () => {
    cases = await judgeMatches(mode, 150);
  }, TIMEOUT);

  test("the sample holds both complete and incomplete matches, long ones, and some of two files", () => {
    const share = (isSo) => cases.filter(isSo).length / cases.length;
    expect(share(({ isComplete }) => isComplete)).toBeGreaterThan(0.25);
    expect(share(({ isComplete }) => isComplete)).toBeLessThan(0.85);
    expect(share(({ match }) => match.arms.length > 16)).toBeGreaterThan(0.03);
    expect(share(({ files }) => files.types)).toBeGreaterThan(0.05);
    expect(share(({ files }) => files.main.includes("import case"))).toBeGreaterThan(0.03);
  });

  test("a complete match is accepted", () => {
    expectNone(wronglyRefused(cases));
  });

  test("an incomplete match gets one error, which says that a case is missing", () => {
    expectNone(unreportedGaps(cases));
  });

  test("the compiler refuses only arms that no value reaches", () => {
    const wrong = cases.filter(({ written, refused }) => refused.some((arm) => written.reached.has(arm)));
    expectNone(wrong.map(({ written, refused }) => ({ ...written, note: `refused: ${refused}` })));
  });

  test("tsc refuses only arms that no value reaches, or in which `&` joins what cannot both hold", () => {
    const failures = cases.flatMap(({ match, files, errors, reached }) => {
      const isFair = ({ file, line }) => {
        const arm = file === "main" && match.arms.find(({ id }) => id === armOnLine(files.main, line));
        return arm && (!reached.has(arm.id) || hasContradiction(arm.pattern));
      };
      return errors.filter((error) => !isOwn(error) && !isFair(error)).map((error) => ({ files, errors: [error] }));
    });
    expectNone(failures);
  });

  test("every value, even one that defies the type, takes the interpreter's arm in both views", {
    timeout: TIMEOUT,
  }, () => {
    expectNone(wrongRuns(cases));
  });
});
