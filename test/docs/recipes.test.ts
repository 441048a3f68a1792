import { readdirSync } from "node:fs";
import { isMatching, P } from "ts-pattern";
import { expect, test } from "vitest";
import { installedExample } from "../bundlers/project.ts";
import { run, runCli } from "../support/cli.ts";
import { evaluate } from "../support/programs.ts";
import { ROOT, readPage } from "./pages.ts";

const recipes = readPage("docs/recipes.md");
const [, fromTsPattern] = readPage("docs/migrating.md").split("## The two side by side");

/** The first piece of code in each cell of each row. */
const rowsOf = (markdown) =>
  (markdown.match(/^\|.*`.*/gm) ?? []).map((row) =>
    row.split(" | ").map((cell) => /(`+) ?(.*?) ?\1/.exec(cell)?.[2].replaceAll("\\|", "|")),
  );

test("examples/recipes type-checks, and its tests pass", async () => {
  const folder = installedExample("recipes");
  const [checked, tested] = await Promise.all([
    runCli(folder, ["check"]),
    run(folder, process.execPath, ["node_modules/vitest/vitest.mjs", "run"], { env: { NO_COLOR: "1" } }),
  ]);
  expect(checked.stderr).toBe("Checked 7 .tsx-case files: no errors.\n");
  expect(tested.stdout + tested.stderr).toMatch(/Test Files +7 passed \(7\)/);
  expect(tested.status).toBe(0);
});

test("each recipe on the page is in the examples", () => {
  const names = readdirSync(`${ROOT}/examples/recipes`).filter((name) => name.endsWith(".tsx-case"));
  const examples = names.map((name) => readPage(`examples/recipes/${name}`)).join("");
  const shown = rowsOf(recipes).map((cells) => cells.at(-1));
  expect(shown.length).toBeGreaterThan(20);
  expect(shown.filter((code) => !examples.includes(code))).toEqual([]);
});

const VALUES = [
  ...[null, undefined, true, 0, -0, 1, 2.5, 7, Number.NaN, Infinity, 1n, 2n, "", "a", "aa", "ab", "b", "abc"],
  ...[{}, { a: 1 }, { a: 1, b: 2 }, { a: "a" }, { a: null }, { a: undefined }, [], [1], [1, "a"], ["a"], [undefined]],
  ...[new Set([1]), new Set(["a"]), new Map([["a", 1]]), new Map([[1, 1]])],
];
const [same, differing] = fromTsPattern.split("\n### ").slice(1, 3).map(rowsOf);
const evaluated = (code) => new Function("P", `return ${code};`)(P);
const theirMatches = (pattern, values) => values.filter((value) => isMatching(evaluated(pattern), value));
const ourMatches = (pattern, values) => evaluate(`return values.filter((value) => value case ${pattern});`, { values });

test.for(same)("ts-pattern's %s is %s", ([theirs, ours]) => {
  const values = [...VALUES, new Error()];
  expect(theirMatches(theirs, values)).not.toEqual([]);
  expect(ourMatches(ours, values)).toEqual(theirMatches(theirs, values));
});

test.for(differing)("ts-pattern's %s differs from %s on %s, and is %s", ([theirs, lookalike, witness, ours]) => {
  const value = evaluated(witness);
  expect(ourMatches(lookalike, [value])).not.toEqual(theirMatches(theirs, [value]));
  expect(ourMatches(ours, [...VALUES, value])).toEqual(theirMatches(theirs, [...VALUES, value]));
});
