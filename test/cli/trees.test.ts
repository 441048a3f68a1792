import { chmodSync, cpSync, existsSync, renameSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { type TempFolder, tempFolder } from "../support/temp-folder.ts";
import { CHECK, JSX, MANIFEST, MISTAKE, NO_MAPS, PLAIN, WARNING } from "./samples.ts";

const build = (folder: TempFolder, ...flags: string[]) => runCli(folder, ["src", "-o", "gen", ...flags]);
const IMPORT = 'import "./a.tsx-case";\n';

test("the other files are copied with their modes, and their imports rewritten", async () => {
  const folder = tempFolder({
    "src/a.tsx-case": CHECK,
    "src/b.ts": IMPORT,
    "src/c.tsx": IMPORT + JSX,
    "src/d.mts": IMPORT,
    "src/e.js": `#!/usr/bin/env node\n${IMPORT}`,
    "src/data/notes.md": IMPORT,
    "src/data/logo.png": Buffer.from([0x89, 0xff, 0]),
    "src/unparsed.ts": `${IMPORT}const = ;`,
    "src/unrelated.js": "const = ;",
  });
  chmodSync(join(folder.path, "src/e.js"), 0o755);
  const { status, stderr } = await build(folder);
  expect(status).toBe(0);
  for (const file of ["b.ts", "c.tsx", "d.mts", "e.js"]) {
    expect(folder.read(`gen/${file}`)).toBe(folder.read(`src/${file}`).replace(".tsx-case", ".js"));
  }
  for (const file of ["data/notes.md", "data/logo.png", "unparsed.ts", "unrelated.js"]) {
    expect(folder.read(`gen/${file}`)).toBe(folder.read(`src/${file}`));
  }
  expect(stderr).toMatch(
    /^warning: src\/unparsed\.ts was copied with its \.tsx-case imports unchanged\. .*:2:\d+: .*\n9 files/,
  );
  expect(statSync(join(folder.path, "gen/e.js")).mode).toBe(statSync(join(folder.path, "src/e.js")).mode);

  await build(folder, "--no-copy");
  expect(folder.list("gen")).toEqual(["a.ts", "a.ts.map"]);
});

test("node_modules, dot-folders, output folders and --ignore's globs are skipped", async () => {
  const skipped = ["node_modules/x.ts", ".git/x", "ui/a.test.ts", "ui/fixtures/b.tsx-case", "docs/x.md", "ui/old/x.ts"];
  const folder = tempFolder({
    ...Object.fromEntries(skipped.map((file) => [`app/${file}`, PLAIN])),
    "app/ui/a.tsx-case": PLAIN,
  });
  const ignore = ["*.test.ts", "fixtures", "app/docs/**", "ui/old"].flatMap((glob) => ["--ignore", glob]);
  for (const output of ["app/gen", "app/gen", "other"]) {
    expect((await runCli(folder, ["app", "-o", output, ...NO_MAPS, ...ignore])).status).toBe(0);
    expect(folder.list(output)).toEqual(["ui/a.ts"]);
  }
});

test("-o src writes beside the sources, changes none of them, and makes no inputs", async () => {
  const folder = tempFolder({ "src/a.tsx-case": CHECK, "src/b.ts": IMPORT });
  for (const summary of [/^1 file written \(/, /^0 files written, 1 unchanged/]) {
    expect((await runCli(folder, ["src", "-o", "src"])).stderr).toMatch(summary);
  }
  expect(folder.list("src")).toEqual(["a.ts", "a.ts.map", "a.tsx-case", "b.ts"]);
  expect(folder.read("src/b.ts")).toBe(IMPORT);
  expect((await build(folder)).status).toBe(0);

  folder.remove("src/a.tsx-case");
  await runCli(folder, ["src", "-o", "src"]);
  expect(folder.list("src")).toEqual(["b.ts"]);
});

test("a rebuild touches only outputs whose content changes, and repeats its warnings", async () => {
  const folder = tempFolder({ "src/a.tsx-case": CHECK, "src/b.tsx-case": WARNING, "src/c.json": "1", "src/d.ts": "" });
  await build(folder);
  const stamps = () => folder.list("gen").map((file) => `${file} ${statSync(join(folder.path, "gen", file)).ctimeMs}`);
  const before = stamps();
  folder.write({ "src/a.tsx-case": CHECK, "src/c.json": "2" });
  expect((await build(folder)).stderr).toMatch(/warning tsx-case.*1 file written, 3 unchanged, 1 warning/s);
  expect(stamps().filter((stamp) => !before.includes(stamp))).toEqual([expect.stringMatching(/^c\.json /)]);
});

test("an unchanged tree is rebuilt without the compiler", async () => {
  const folder = tempFolder({
    "src/a.tsx-case": JSX,
    "src/b.ts": IMPORT,
    "hooks.mjs": `export function resolve(name, context, next) {
      if (name.includes("/compiler-")) throw new Error("the compiler was loaded");
      return next(name, context);
    }`,
    "register.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const args = ["src", "-o", "gen", "--import-extension", "ts"];
  const env = { NODE_OPTIONS: "--import ./register.mjs" };
  expect((await runCli(folder, args, { env })).stderr).toContain("the compiler was loaded");
  await runCli(folder, args);
  expect((await runCli(folder, args, { env })).stderr).toMatch(/^0 files written, 2 unchanged/);
});

test("outputs go when their source is deleted, is renamed or gains JSX, and importers follow", async () => {
  const folder = tempFolder({
    "src/a.tsx-case": PLAIN,
    "src/main.tsx-case": IMPORT,
    "src/old/b.tsx-case": PLAIN,
    "src/c.ts": PLAIN,
    "src/d.json": "{}",
  });
  await build(folder, "--import-extension", "ts");
  folder.write({ "src/a.tsx-case": JSX });
  folder.remove("src/old");
  folder.remove("src/d.json");
  renameSync(join(folder.path, "src/c.ts"), join(folder.path, "src/c.tsx-case"));
  expect((await build(folder, "--import-extension", "ts")).status).toBe(0);
  expect(folder.list("gen")).toEqual(["a.tsx", "a.tsx.map", "c.ts", "c.ts.map", "main.ts", "main.ts.map"]);
  expect(existsSync(join(folder.path, "gen/old"))).toBe(false);
  expect(folder.read("gen/main.ts")).toContain('"./a.tsx"');

  // A failing source keeps its last good output, and its importers go on naming that.
  folder.write({ "src/a.tsx-case": MISTAKE });
  expect((await build(folder, "--import-extension", "ts")).status).toBe(1);
  expect(folder.read("gen/a.tsx")).toContain(JSX);
  expect(folder.read("gen/main.ts")).toContain('"./a.tsx"');
});

test("a source and a copied file with one output are refused, naming both", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN, "src/a.tsx": JSX });
  const { status, stderr } = await build(folder);
  expect(status).toBe(2);
  expect(stderr).toContain("src/a.tsx and src/a.tsx-case would both be written to gen/a.tsx.");
  expect(existsSync(join(folder.path, "gen"))).toBe(false);
});

test("two calls share an output folder, but not an output", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN, "lib/b.tsx-case": PLAIN });
  await Promise.all(["src", "lib"].map((input) => runCli(folder, [input, "-o", "gen", ...NO_MAPS])));
  folder.write({ "src/b.tsx-case": CHECK });
  expect((await build(folder, ...NO_MAPS)).stderr).toContain("lib/b.tsx-case and src/b.tsx-case would both be written");
  expect(folder.list("gen")).toEqual(["a.ts", "b.ts"]);
  expect(folder.read("gen/b.ts")).toBe(PLAIN);
});

test("the output, manifest included, is the same in every folder and after any history", async () => {
  const [first, second] = [tempFolder({ "src/a.tsx-case": JSX, "src/gone.ts": "" }), tempFolder()];
  await build(first);
  first.write({ "src/a.tsx-case": CHECK, "src/0/b.ts": PLAIN });
  first.remove("src/gone.ts");
  await build(first);
  cpSync(join(first.path, "src"), join(second.path, "src"), { recursive: true });
  await runCli(tempFolder(), [join(second.path, "src"), "-o", join(second.path, "gen")]);
  const contents = (folder: TempFolder) => [MANIFEST, ...folder.list("gen")].map((file) => folder.read(`gen/${file}`));
  expect(contents(second)).toEqual(contents(first));
});

test("links among the sources are followed, and a loop is one error", async () => {
  const folder = tempFolder({ "src/ui/a.tsx-case": PLAIN, "common/b.tsx-case": PLAIN });
  symlinkSync("../common", join(folder.path, "src/linked"));
  symlinkSync("..", join(folder.path, "src/ui/loop"));
  const { status, stderr } = await build(folder, ...NO_MAPS);
  expect(status).toBe(2);
  expect(stderr.match(/^error: .*/gm)).toEqual([
    expect.stringContaining("src/ui/loop is a link to a folder that holds"),
  ]);
  folder.remove("src/ui/loop");
  expect(folder.list("gen")).toEqual(["linked/b.ts", "ui/a.ts"]);
});
