/** The verdicts of the compiler and tsc on a match must be those of trying every value. */
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buildProject } from "../support/programs.ts";
import { refusedArms, withoutArms } from "./arms.ts";
import { generateFiniteMatch } from "./finite-types.ts";
import { matchArms, partsOf } from "./interpreter.ts";
import { printFiniteMatch } from "./printer.ts";
import { arbitraryOf } from "./random.ts";
import { expectNone } from "./report.ts";
import { settings, TIMEOUT } from "./settings.ts";

function enumerate(match) {
  const matched = new Set();
  const outcomes = match.type.values.map((value) =>
    matchArms(match.arms, value, { onMatch: (part) => matched.add(part) }),
  );
  const hasDeadPart = (pattern) => !matched.has(pattern) || partsOf(pattern).some(hasDeadPart);
  return {
    source: printFiniteMatch(match),
    reached: new Set(outcomes.map((outcome) => outcome?.arm)),
    withDeadPart: new Set(match.arms.flatMap(({ pattern }, arm) => (hasDeadPart(pattern) ? [arm] : []))),
    isComplete: match.hasDefault || !outcomes.includes(null),
  };
}

let project;
let cases;
beforeAll(async () => {
  cases = fc.sample(arbitraryOf(generateFiniteMatch), settings(200)).map((match) => {
    const written = enumerate(match);
    const refused = refusedArms(written.source);
    return { written, refused, ...enumerate(withoutArms(match, refused)), errors: [] };
  });
  const files = Object.fromEntries(cases.map(({ source }, index) => [`${index}.tsx-case`, source]));
  project = buildProject(files, { noUnusedParameters: false, noEmit: true });
  for (const error of await project.typeCheck()) cases[error.file].errors.push(error);
}, TIMEOUT);
afterAll(() => project?.remove());

const ownErrors = ({ errors }) => errors.filter(({ line }) => line === 1);

test("the sample holds both complete and incomplete matches", () => {
  const share = cases.filter(({ isComplete }) => isComplete).length / cases.length;
  expect(share).toBeGreaterThan(0.25);
  expect(share).toBeLessThan(0.85);
});

test("a complete match is accepted", () => {
  expectNone(cases.filter((item) => item.isComplete && ownErrors(item).length > 0));
});

test("an incomplete match gets one error, which says that a case is missing", () => {
  const isReported = (errors) => errors.length === 1 && errors[0].message.includes("missing case");
  expectNone(cases.filter((item) => !item.isComplete && !isReported(ownErrors(item))));
});

test("the compiler refuses only arms that no value reaches", () => {
  const wrong = cases.filter(({ written, refused }) => refused.some((arm) => written.reached.has(arm)));
  expectNone(wrong.map(({ written }) => written));
});

// The subject is narrowed by what came before, and a tag or literal that it can no longer have is a type error.
test("tsc refuses only arms with a part that no value can match", () => {
  const failures = cases.flatMap(({ source, errors, withDeadPart }) => {
    const isDeadArm = (line) => source.split("\n")[line - 1]?.startsWith("case ") && withDeadPart.has(line - 2);
    return errors.filter(({ line }) => line > 1 && !isDeadArm(line)).map((error) => ({ source, errors: [error] }));
  });
  expectNone(failures);
});
