/** The verdicts of the compiler and tsc on a match, and its results, must be those of trying every value. */
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { refusedArms, withoutArms } from "./arms.ts";
import { checkAll, compileAll, MODES, RUNNING } from "./compiler.ts";
import { generateFiniteMatch, hasContradiction, outcomesOf, printFiniteMatch } from "./finite-matches.ts";
import { firstDisagreement } from "./finite-runs.ts";
import { armOnLine } from "./printer.ts";
import { arbitraryOf } from "./random.ts";
import { expectNone } from "./report.ts";
import { settings, TIMEOUT } from "./settings.ts";

function enumerate(match) {
  const outcomes = outcomesOf(match);
  return {
    match,
    files: printFiniteMatch(match),
    reached: new Set(outcomes.map((outcome) => outcome?.arm)),
    isComplete: match.hasDefault || !outcomes.includes(null),
  };
}

const isOwn = ({ file, line }) => file === "main" && line === 1;

describe.each(MODES)("$name output", (mode) => {
  let cases;
  beforeAll(async () => {
    const programs = fc.sample(arbitraryOf(generateFiniteMatch), settings(150)).map((match) => {
      const written = enumerate(match);
      const refused = refusedArms(written.files.main, mode, written.files);
      return { written, refused, ...(refused.length > 0 ? enumerate(withoutArms(match, refused)) : written) };
    });
    cases = await checkAll(programs, mode);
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
    expectNone(cases.filter(({ isComplete, errors }) => isComplete && errors.some(isOwn)));
  });

  test("an incomplete match gets one error, which says that a case is missing", () => {
    const isReported = (errors) => errors.length === 1 && errors[0].message.includes("missing case");
    expectNone(cases.filter(({ isComplete, errors }) => !isComplete && !isReported(errors.filter(isOwn))));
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
    const bothViews = cases.flatMap((each) => [each, { ...each, outputs: compileAll(each.files, RUNNING).outputs }]);
    const runs = bothViews.map((each) => ({
      files: each.files,
      note: firstDisagreement(each) ?? firstDisagreement(each, { defying: true }),
    }));
    expectNone(runs.filter(({ note }) => note));
  });
});
