import { chmodSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { applyChanges, unfinishedChanges } from "../../src/migrate/journal.ts";
import { CLI_PATH, run, runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

const CHAIN = `import { match } from "ts-pattern";

export const name = (n: 1 | 2) =>
  match(n)
    .with(1, () => "one")
    .with(2, () => {
      const two = "two";
      return two;
    })
    .exhaustive();
`;
const MATCH = `export const name = (n: 1 | 2) =>
  match (n) {
    case 1: "one";
    case 2: do {
      const two = "two";
      two;
    }
  };
`;

function project(files) {
  const compilerOptions = {
    strict: true,
    module: "preserve",
    lib: ["es2022"],
    types: [],
    skipLibCheck: true,
    paths: { "@/*": ["./src/*"] },
  };
  const folder = tempFolder({ "package.json": "{}", "tsconfig.json": JSON.stringify({ compilerOptions }), ...files });
  mkdirSync(join(folder.path, "node_modules"));
  const library = fileURLToPath(new URL("../../node_modules/ts-pattern", import.meta.url));
  symlinkSync(library, join(folder.path, "node_modules/ts-pattern"), "junction");
  return folder;
}

const contents = (folder) =>
  Object.fromEntries(
    folder
      .list()
      .filter((name) => !name.startsWith("node_modules"))
      .map((name) => [name, folder.read(name)]),
  );
const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

test("a diff writes nothing; --write renames and mends; a second run changes nothing", async () => {
  const imports = (a, lib) =>
    `export { name } from './${a}';\nimport("@/${a}");\nexport type T = typeof import("./${lib}");\nexport const text = "./a";\n`;
  const folder = project({
    "package.json": '{ "main": "src/a.ts" }',
    "src/a.ts": CHAIN,
    "src/lib/index.ts": windows(CHAIN),
    "src/main.ts": imports("a", "lib"),
    "src/own.tsx-case": 'import { name } from "./a.js";\nexport const is = name(1) case "one";\n',
    "src/taken.ts": CHAIN,
    "src/taken.tsx-case": "export {};\n",
    "test/a.js": 'vi.mock("../src/a");\nrequire("../src/taken");\n',
  });
  chmodSync(join(folder.path, "src/a.ts"), 0o755);
  const before = contents(folder);
  const shown = await runCli(folder, ["migrate", "src"]);
  expect(shown.stdout).toContain("--- a/src/a.ts\n+++ b/src/a.tsx-case\n@@ -1,10 +1,8 @@\n-import { match }");
  expect(contents(folder)).toEqual(before);

  const { stderr, status } = await runCli(folder, ["migrate", "src", "--write"]);
  expect(status).toBe(0);
  expect(stderr).toContain("Left src/taken.ts:4:3: src/taken.tsx-case is in the way");
  expect(stderr).toContain("Converted 2 of 3 uses of ts-pattern: 2 files renamed, 3 others changed.");
  expect(stderr).toContain("Change src/a.ts to src/a.tsx-case in package.json.");
  const { "src/a.ts": _a, "src/lib/index.ts": _lib, ...others } = before;
  const after = {
    ...others,
    "src/a.tsx-case": MATCH,
    "src/lib/index.tsx-case": windows(MATCH),
    "src/main.ts": imports("a.tsx-case", "lib/index.tsx-case"),
    "src/own.tsx-case": before["src/own.tsx-case"].replace("a.js", "a.tsx-case"),
    "test/a.js": before["test/a.js"].replace("src/a", "src/a.tsx-case"),
  };
  expect(contents(folder)).toEqual(after);
  expect(statSync(join(folder.path, "src/a.tsx-case")).mode & 0o777).toBe(0o755);
  expect(await runCli(folder, ["migrate", "src", "src/a.ts", "--write"])).toMatchObject({ status: 0, stdout: "" });
  expect(contents(folder)).toEqual(after);
});

test("a chain whose new type would break another file keeps its handlers", {
  tags: "long",
}, async () => {
  const folder = project({
    "a.ts": `${CHAIN}export const word = match(name(1)).with("one", () => "a").otherwise(() => "b");\n`,
    "b.ts": 'import { word } from "./a";\nexport const isC = word === "c";\n',
  });
  const { stderr } = await runCli(folder, ["migrate", "a.ts", "--write"]);
  expect(stderr).toContain("Converted 2 of 2");
  expect(folder.read("a.tsx-case")).toContain(MATCH);
  expect(folder.read("a.tsx-case")).toContain('case "one": (() => "a")();');
  expect((await runCli(folder, ["check"])).stderr).toContain("no errors");
});

test(
  "a kill before any step loses nothing, and the next run finishes",
  { tags: "long" },
  async () => {
    const killer = `import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    let left = Number(process.env.STEPS);
    for (const name of ["renameSync", "rmSync"]) {
      const real = fs[name];
      fs[name] = (...args) => (left-- === 0 ? process.kill(process.pid, "SIGKILL") : real(...args));
    }
    syncBuiltinESMExports();`;
    // The record, the new file, the importer, the old file, and the record again.
    for (const steps of [0, 1, 2, 3, 4]) {
      const folder = project({ "src/a.ts": CHAIN, "src/b.ts": 'import "./a";\n', "kill.mjs": killer });
      const args = ["migrate", "src/a.ts", "--write"];
      const killed = await run(folder, process.execPath, ["--import", "./kill.mjs", CLI_PATH, ...args], {
        env: { STEPS: `${steps}` },
      });
      expect(killed.status).toBe(null);
      expect((await runCli(folder, args)).status).toBe(0);
      const { "kill.mjs": _killer, "package.json": _package, "tsconfig.json": _config, ...rest } = contents(folder);
      expect(rest).toEqual({ "src/a.tsx-case": MATCH, "src/b.ts": 'import "./a.tsx-case";\n' });
    }
  },
  120_000,
);

test("finishing a run overwrites no later work, and reaches no file outside the project", () => {
  const change = { from: "a.ts", to: "a.tsx-case", before: "old", after: "new" };
  for (const files of [
    { "a.ts": "edited", "a.tsx-case": "new" },
    { "a.ts": "old", "a.tsx-case": "edited" },
  ]) {
    const folder = tempFolder({ ...files, ".tsx-case-migration.json": JSON.stringify([change]) });
    expect(() => applyChanges(folder.path, unfinishedChanges(folder.path))).toThrow("has changed since");
    expect(contents(folder)).toMatchObject(files);
  }
  const folder = tempFolder({ ".tsx-case-migration.json": JSON.stringify([{ ...change, to: "../a.tsx-case" }]) });
  expect(() => unfinishedChanges(folder.path)).toThrow("is not the record of a migration here");
});

test("a missing path is an error, and a file with a syntax error is listed", { tags: "long" }, async () => {
  const folder = project({ "a.ts": `${CHAIN}const = ;` });
  expect(await runCli(folder, ["migrate", "nowhere"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("nowhere"),
  });
  expect((await runCli(folder, ["migrate", ".", "--write"])).stderr).toMatch(
    /^Left a.ts: it cannot be read: .*\(11:6\)/,
  );
  expect(folder.list()).toContain("a.ts");
});

test("a folder named migrate can still be built", async () => {
  const folder = tempFolder({ "migrate/a.tsx-case": "export {};" });
  expect((await runCli(folder, ["migrate", "-o", "gen"])).status).toBe(0);
  expect(folder.list("gen")).toContain("a.ts");
});

test("a chain stays if each way to write it brings a type error", { tags: "long" }, async () => {
  const counting = "export const n = match(1).with(1, function (_a) { return arguments.length; }).run();\n";
  const folder = project({ "a.ts": CHAIN + counting });
  const { stderr } = await runCli(folder, ["migrate", "a.ts", "--write"]);
  expect(stderr).toMatch(/^Left a.ts:11:18: it would bring a type error: .*\nConverted 1 of 2/);
  expect(folder.read("a.tsx-case")).toBe(`import { match } from "ts-pattern";\n\n${MATCH}${counting}`);
});
