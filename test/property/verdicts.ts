/** Random matches, each with what the compiler and tsc say of it and what trying every value does. */
import fc from "fast-check";
import { refusedArms, withoutArms } from "./arms.ts";
import { checkAll, compileAll, RUNNING } from "./compiler.ts";
import { generateFiniteMatch, outcomesOf, printFiniteMatch } from "./finite-matches.ts";
import { firstDisagreement } from "./finite-runs.ts";
import { arbitraryOf } from "./random.ts";
import { settings } from "./settings.ts";

function enumerate(match) {
  const outcomes = outcomesOf(match);
  return {
    match,
    files: printFiniteMatch(match),
    reached: new Set(outcomes.map((outcome) => outcome?.arm)),
    isComplete: match.hasDefault || !outcomes.includes(null),
  };
}

/** An error on the line of `match` itself. */
export const isOwn = ({ file, line }) => file === "main" && line === 1;

export function judgeMatches(mode, runs, options) {
  const programs = fc
    .sample(
      arbitraryOf((random) => generateFiniteMatch(random, options)),
      settings(runs),
    )
    .map((match) => {
      const written = enumerate(match);
      const refused = refusedArms(written.files.main, mode, written.files);
      return { written, refused, ...(refused.length > 0 ? enumerate(withoutArms(match, refused)) : written) };
    });
  return checkAll(programs, mode);
}

export const wronglyRefused = (cases) => cases.filter(({ isComplete, errors }) => isComplete && errors.some(isOwn));

export function unreportedGaps(cases) {
  const isReported = (errors) => errors.length === 1 && errors[0].message.includes("missing case");
  return cases.filter(({ isComplete, errors }) => !isComplete && !isReported(errors.filter(isOwn)));
}

export function wrongRuns(cases) {
  const bothViews = cases.flatMap((each) => [each, { ...each, outputs: compileAll(each.files, RUNNING).outputs }]);
  const runs = bothViews.map((each) => ({
    files: each.files,
    note: firstDisagreement(each) ?? firstDisagreement(each, { defying: true }),
  }));
  return runs.filter(({ note }) => note);
}
