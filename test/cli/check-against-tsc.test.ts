import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../docs/pages.ts";
import { run, runCli } from "../support/cli.ts";
import { sampled } from "../support/long.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { config, LAYOUTS } from "./check-layouts.ts";

const WRONG = "export const wrong: string = 1;\n";
const words = (text) => text.split(" ").filter(Boolean);

function project(files, version, links = {}) {
  const folder = tempFolder({ "package.json": '{ "type": "module" }', ...files });
  const typescript = join(ROOT, "node_modules", version ? `typescript-${version}` : "typescript");
  for (const [link, target] of [["node_modules/typescript", typescript], ...Object.entries(links)]) {
    mkdirSync(dirname(join(folder.path, link)), { recursive: true });
    symlinkSync(target === typescript ? target : join(folder.path, target), join(folder.path, link), "junction");
  }
  return folder;
}

/** A file's name without its folders or extension is the same before and after a build. */
function errorsIn(text) {
  const errors = text.matchAll(/^(?:(\S+?)[(:](\d+)[,:]\d+\)?: )?(?:tsx-case: )?error:? (\S+)/gm);
  return [...errors].map(([, file = "", line, code]) => `${posix.parse(file).name}:${line} ${code}`).sort();
}

const CASES = sampled(Object.entries(LAYOUTS), ([name], index) => index % 4 === 0 || name.includes("baseUrl"));

test.each(CASES)("agrees with a build and tsc on %s", async (_, layout) => {
  const { files, version, links, built, forTsc = {}, builds = ["src -o gen"], tsc = "", check = "" } = layout;
  const folder = project(files, version, links);
  const checks = built ? [] : [await runCli(folder, ["check", ...words(check)])];
  for (const build of builds) expect(await runCli(folder, words(build))).toMatchObject({ status: 0 });
  checks.push(await runCli(folder, ["check", ...words(check)]));

  folder.write(forTsc);
  const { stdout } = await run(folder, process.execPath, ["node_modules/typescript/bin/tsc", ...words(tsc)]);
  expect(errorsIn(stdout)).not.toEqual([]);
  for (const { status, stderr } of checks) {
    expect([status, errorsIn(stderr)], stderr + stdout).toEqual([1, errorsIn(stdout)]);
    for (const [file] of stderr.matchAll(/^\S+(?=:\d+:\d+: )/gm)) expect(Object.keys(files)).toContain(file);
  }
});

test("an output folder that is out of date stands for today's sources", async () => {
  const folder = project({
    "tsconfig.json": config({ include: ["out"] }),
    "lib/mended.tsx-case": WRONG,
    "lib/deleted.tsx-case": WRONG,
    "lib/importer.ts": 'import {} from "./deleted.js";',
  });
  await runCli(folder, ["lib", "-o", "out"]);
  folder.remove("lib/deleted.tsx-case");
  folder.write({ "lib/mended.tsx-case": "export {};", "lib/new/added.tsx-case": WRONG, "out/own.ts": WRONG });
  const { stderr } = await runCli(folder, ["check"]);
  expect(errorsIn(stderr)).toEqual(["added:1 TS2322:", "importer:1 TS2307:", "own:1 TS2322:"]);
  expect(existsSync(join(folder.path, "out/new"))).toBe(false);
});

test.each([
  [[], 2, "leaves out every .tsx-case file, such as src/a.tsx-case"],
  [["empty"], 2, "There is nothing to check in empty"],
  [["-p", "tsconfig.scripts.json"], 0, "Checked 0 .tsx-case files: no errors. To check sources"],
])("check %j says that it checked no source", async (args, status, message) => {
  const folder = project({
    "tsconfig.json": config({ include: ["scripts"] }),
    "tsconfig.scripts.json": '{ "extends": "./tsconfig.json" }',
    "scripts/s.ts": "export {};",
    "empty/notes.txt": "",
    "src/a.tsx-case": WRONG,
  });
  expect(await runCli(folder, ["check", ...args])).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test.each([
  ["its defaults", {}, "export const last = [1].at(-1);", 0],
  ["its options", { target: "es2025" }, "export {};", 0],
  ["its options, with an error", { target: "es2025" }, WRONG, 1],
])("a project for TypeScript 7 that keeps 5 for a linter is read by 7: %s", async (_, options, source, expected) => {
  const files = { "tsconfig.json": config({}, { lib: undefined, ...options }), "a.tsx-case": source };
  const { status, stderr } = await runCli(project(files, 5), ["check"]);
  expect([status, errorsIn(stderr).length], stderr).toEqual([expected, expected]);
  expect(stderr).toMatch(/warning.*own 5\.\d+\.\d+ refuses it/);
});

test("says which sources an input that is missing may stand for, and faults a lost import case once", async () => {
  const folder = project({
    "tsconfig.json": config({ include: ["out", "scripts"] }),
    "scripts/s.tsx-case": `import case type { T } from "./t.js";
      export const f = (t: T) => match (t as { type: "A" } | { type: "B" }) { case A: 1; case B: 2; };`,
    "src/a.tsx-case": WRONG,
  });
  const { stderr } = await runCli(folder, ["check"]);
  expect(stderr).toContain("names out, which is missing or empty, and the sources in src were not checked");
  expect(errorsIn(stderr).filter((error) => !error.startsWith("s:1 "))).toEqual([]);
});
