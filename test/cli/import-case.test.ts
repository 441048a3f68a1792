import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI_PATH, run, runCli, start } from "../support/cli.ts";
import { CHANGES, importer, PROJECT, tsconfig, union } from "../support/declarations.ts";
import { sampled } from "../support/long.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { startWatcher } from "../support/watching.ts";
import { MANIFEST, NO_EVENTS, PLAIN } from "./samples.ts";

const BUILD = ["app/src", "-o", "gen", "--format", "json"];
/** Says on standard error whether the compiler or the resolver was loaded. */
const SPY = `
require("node:module").register("data:text/javascript," + encodeURIComponent(\`import { writeSync } from "node:fs";
export const load = (url, context, next) => (/compiler-/.test(url) && writeSync(2, "compiler "), next(url, context));\`));
process.on("exit", () => Object.keys(require.cache).some((path) => /enhanced-resolve|get-tsconfig/.test(path)) && require("node:fs").writeSync(2, "resolver "));`;

test("a build compiles an importer again after each kind of change, and otherwise leaves the compiler unloaded", async () => {
  const folder = tempFolder({ ...PROJECT, "app/src/plain.tsx-case": PLAIN, "spy.cjs": SPY });
  const build = (where) => run(where, process.execPath, ["-r", "./spy.cjs", CLI_PATH, ...BUILD]);
  expect((await runCli(folder, BUILD)).status).toBe(1);
  for (const [key, files] of CHANGES) {
    folder.write(files);
    expect(JSON.parse((await runCli(folder, BUILD)).stdout).written).toContain("gen/main.ts");
    expect(folder.read("gen/main.ts")).toContain(key);
  }
  const manifest = folder.read(`gen/${MANIFEST}`);
  expect(manifest).toMatch(/^\{"tsxCaseManifest":1\}\n/);
  expect(manifest).not.toContain(folder.path);

  const moved = tempFolder();
  cpSync(folder.path, moved.path, { recursive: true });
  moved.write({ "types/model.ts": union("unused") });
  expect(await build(moved)).toMatchObject({ status: 0, stderr: "resolver " });
  moved.write({ [`gen/${MANIFEST}`]: manifest.replace(/"asked":\[/g, '"asked":[0,') });
  expect((await build(moved)).status).toBe(0);
  moved.remove("other");
  expect((await build(moved)).status).toBe(1);
  moved.remove("app/src/main.tsx-case");
  moved.write({ "app/src/plain.tsx-case": "let changed;" });
  expect(await build(moved)).toMatchObject({ status: 0, stderr: expect.stringMatching(/^(compiler )+$/) });
});

test.each(sampled(["--watch", "--poll"], (flag) => flag === "--watch"))(
  "%s rebuilds importers, wherever their declarations lie",
  async (flag) => {
    const folder = tempFolder({
      ...PROJECT,
      "app/src/packaged.tsx-case": importer("shapes"),
      "app/src/skipping.tsx-case": importer("./.hidden/model.js"),
      "app/src/.hidden/model.ts": union("keyOfHidden"),
      "preload.cjs": flag === "--poll" ? NO_EVENTS : "",
    });
    const cli = start(folder, "--require=./preload.cjs", [CLI_PATH, ...BUILD, flag]);
    const expectRebuilt = async (files, name, key) => {
      folder.save(files);
      for (;;) {
        const { written } = JSON.parse(await cli.nextLine());
        expect(written.filter((path) => !path.startsWith(`gen/${name}.ts`))).toEqual([]);
        if (written.length > 0 && folder.read(`gen/${name}.ts`).includes(key)) return;
      }
    };
    expect(JSON.parse(await cli.nextLine()).ok).toBe(false);
    for (const [key, files] of CHANGES) await expectRebuilt(files, "main", key);
    for (const key of ["keyOfInstall", "keyOfUpdate"]) {
      await expectRebuilt({ "node_modules/shapes/index.d.ts": union(key) }, "packaged", key);
    }
    await expectRebuilt({ "app/src/.hidden/model.ts": union("keyOfSkipped") }, "skipping", "keyOfSkipped");
    expect(folder.list("gen/.hidden")).toEqual([]);
  },
);

test("every command takes an output folder for its sources, in a linked package too, before any build", async () => {
  const folder = tempFolder({
    "package.json": JSON.stringify({ type: "module", scripts: { build: "tsx-case src -o gen" } }),
    "tsconfig.json": tsconfig({ "@/*": ["./gen/*"] }, { include: ["gen"] }),
    "src/model.tsx-case": union("keyOfSource"),
    "src/linked.tsx-case": importer("shapes"),
    "src/main.tsx-case": `${importer("@/model.js")}if (size({ keyOfSource: "A", n: 7 }) !== 7) throw new Error();`,
    "shapes/package.json": JSON.stringify({ exports: "./gen/index.ts", scripts: { build: "tsx-case lib -o gen" } }),
    "shapes/lib/index.tsx-case": union("keyOfLinked"),
    "node_modules/.keep": "",
  });
  symlinkSync("../shapes", join(folder.path, "node_modules/shapes"));
  expect(await runCli(folder, ["check"])).toMatchObject({ status: 0 });
  expect(await runCli(folder, ["run", "src/main.tsx-case"])).toMatchObject({ status: 0, stderr: "" });
  expect((await runCli(folder, ["src/linked.tsx-case"])).stdout).toContain("keyOfLinked");
  const piped = await runCli(folder, ["-", "--filename", "src/new.tsx-case"], { input: importer("./model.js") });
  expect(piped.stdout).toContain("keyOfSource");

  folder.write({ "package.json": "{}", "more/beside.tsx-case": importer("./model.js") });
  expect(await runCli(folder, ["src", "more", "-o", "gen"])).toMatchObject({ status: 0 });
  folder.write({ "src/model.tsx-case": union("keyOfEdit") });
  await runCli(folder, ["src", "more", "-o", "gen"]);
  for (const name of ["main", "beside"]) expect(folder.read(`gen/${name}.ts`)).toContain("?.keyOfEdit");
});

test("a declaration that cannot be read is named, and the other files are built", async () => {
  const folder = tempFolder({
    "src/a.tsx-case": importer("../bad.js"),
    "src/b.tsx-case": PLAIN,
    "bad.ts": Buffer.from([0x20, 0xff]),
  });
  expect(await runCli(folder, ["src", "-o", "gen"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.ts:1:2"),
  });
  expect(folder.list("gen")).toEqual(["b.ts", "b.ts.map"]);
});

test("check --watch follows a declaration in a package", async () => {
  const folder = tempFolder({
    "tsconfig.json": tsconfig({}),
    "a.tsx-case": importer("shapes"),
    "node_modules/.keep": "",
  });
  const expectAfter = startWatcher(folder, [CLI_PATH, "check", "--watch"]);
  await expectAfter({}, "1 .tsx-case file");
  await expectAfter({ "node_modules/shapes/index.d.ts": union("type") }, "no errors");
  await expectAfter(
    { "node_modules/shapes/index.d.ts": union("op").replace(";\n", ' | { op: "C" };') },
    "a.tsx-case:2",
  );
});
