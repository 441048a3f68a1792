/** Random checks and matches, held to the verdicts that the Haxe compiler gave on the same cases. */
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildProject } from "../support/programs.ts";

const { checks, matches } = JSON.parse(readFileSync(new URL("haxe-verdicts.json", import.meta.url), "utf8"));

function checkSource({ pattern, guard, captures }) {
  const check = `value case ${pattern}${guard === null ? "" : ` if ${guard}`}`;
  // Every capture in these cases is a number, so the annotation also tests their types.
  return `values.map((value) => (${check}) ? verdict(${captures.join(", ")}) : "-").join(" "),`;
}

const checksSource = `export ${checks.declarations}
const values: T[] = [${checks.values.join(", ")}];
const verdict = (...captures: number[]) => "y" + captures.join("");
console.log(JSON.stringify([
${checks.cases.map(checkSource).join("\n")}
]));`;

function matchSource({ params, subject, arms }) {
  return `${matches.declarations.replace(/^enum/gm, "export enum")}
export function run(${params}) {
  void ${subject};
  return match (${subject}) {
${arms.map((arm, index) => `    case ${arm}: ${index};`).join("\n")}
  };
}`;
}

let project;
let errors;
let verdicts;
beforeAll(async () => {
  const files = Object.fromEntries(matches.cases.map((item, index) => [`match${index}.tsx-case`, matchSource(item)]));
  // `Color` is an ordinary enum, which is not erasable.
  project = buildProject({ "checks.tsx-case": checksSource, ...files }, { erasableSyntaxOnly: false });
  errors = await project.typeCheck();
  const { stdout, stderr } = await project.run("checks");
  expect(stderr).toBe("");
  verdicts = JSON.parse(stdout);
});
afterAll(() => project?.remove());

const errorsIn = (name) => errors.filter(({ file }) => file === name);
const numbered = (cases) => cases.map((item, index) => ({ ...item, index }));

describe("checks", () => {
  test("satisfy tsc", () => expect(errorsIn("checks")).toEqual([]));

  test.each(numbered(checks.cases))("$index: $pattern", ({ index, expected }) => {
    expect(verdicts[index]).toBe(expected);
  });
});

describe("matches", () => {
  const cases = numbered(matches.cases);

  test.each(cases.filter((item) => item.exhaustive))("$index is exhaustive", ({ index }) => {
    expect(errorsIn(`match${index}`)).toEqual([]);
  });

  test.each(cases.filter((item) => !item.exhaustive))("$index misses a case", (item) => {
    const lines = matchSource(item).split("\n");
    const line = lines.findIndex((text) => text.includes("match (")) + 1;
    expect(errorsIn(`match${item.index}`)).toMatchObject([{ line, message: expect.stringContaining("missing case") }]);
  });
});
