import { readdirSync } from "node:fs";
import { isMatching, P } from "ts-pattern";
import { expect, test } from "vitest";
import { installedExample } from "../bundlers/project.ts";
import { run, runCli } from "../support/cli.ts";
import { evaluate } from "../support/programs.ts";
import { ROOT, readPage } from "./pages.ts";

const [recipes, fromTsPattern] = readPage("docs/recipes.md").split("## From ts-pattern");

/** The first piece of code in each cell of each row. */
const rowsOf = (markdown) =>
  (markdown.match(/^\|.*`.*/gm) ?? []).map((row) =>
    row.split(" | ").map((cell) => /`(.*?)`/.exec(cell)?.[1].replaceAll("\\|", "|")),
  );

test("examples/recipes type-checks, and its tests pass", async () => {
  const folder = installedExample("recipes");
  const [checked, tested] = await Promise.all([
    runCli(folder, ["check"]),
    run(folder, process.execPath, ["node_modules/vitest/vitest.mjs", "run"], { env: { NO_COLOR: "1" } }),
  ]);
  expect(checked.stderr).toBe("Checked 4 .tsx-case files: no errors.\n");
  expect(tested.stdout + tested.stderr).toMatch(/Test Files +4 passed \(4\)/);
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
  ...[null, undefined, true, 1, 2.5, 7, "a", "ab", "b", new Error()],
  ...[{}, { a: 1 }, { a: 1, b: 2 }, { a: "a" }, [], [1], [1, "a"], ["a"]],
  ...[new Set([1]), new Set(["a"]), new Map([["a", 1]]), new Map([[1, 1]])],
];

test.for(rowsOf(fromTsPattern.split("| Ours |")[1]))("ts-pattern's %s is %s", ([theirs, ours]) => {
  const pattern = new Function("P", `return ${theirs};`)(P);
  const expected = VALUES.filter((value) => isMatching(pattern, value));
  expect(expected).not.toEqual([]);
  expect(evaluate(`return values.filter((value) => value case ${ours});`, { values: VALUES })).toEqual(expected);
});
