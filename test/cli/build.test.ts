import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { CHECK, JSX, MISTAKE, NO_MAPS, PLAIN } from "./samples.ts";

test("a folder's contents keep their layout, as .ts or .tsx, each with its map", async () => {
  const folder = tempFolder({ "src/a.tsx-case": CHECK, "src/ui/deep/view.tsx-case": JSX });
  expect(await runCli(folder, ["src", "-o", "out/gen", "--quiet"])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(folder.list("out/gen")).toEqual(["a.ts", "a.ts.map", "ui/deep/view.tsx", "ui/deep/view.tsx.map"]);
  expect(folder.read("out/gen/a.ts")).toContain("=== 200");
});

test("files go straight into the output folder", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN, "lib/deep/b.tsx-case": JSX, "src/other.tsx-case": PLAIN });
  await runCli(folder, ["src/a.tsx-case", "lib/deep/b.tsx-case", "--out-dir", "gen"]);
  expect(folder.list("gen")).toEqual(["a.ts", "a.ts.map", "b.tsx", "b.tsx.map"]);
});

test.each([
  { glob: "src/**/*.tsx-case", outputs: ["a.ts", "ui/b.ts", "ui/c.ts"] },
  { glob: "./src/**", outputs: ["a.ts", "notes.md", "ui/b.ts", "ui/c.ts"] },
  { glob: "src/ui/{b,z}.tsx-case", outputs: ["b.ts"] },
  { glob: "*/ui", outputs: ["src/ui/b.ts", "src/ui/c.ts"] },
])("what $glob matches keeps its layout below the glob's fixed start", async ({ glob, outputs }) => {
  const folder = tempFolder({
    "src/a.tsx-case": PLAIN,
    "src/ui/b.tsx-case": PLAIN,
    "src/ui/c.tsx-case": PLAIN,
    "src/notes.md": "# Notes",
  });
  expect((await runCli(folder, [glob, "-o", "gen", ...NO_MAPS])).status).toBe(0);
  expect(folder.list("gen")).toEqual(outputs);
});

test("takes absolute paths and globs", async () => {
  const folder = tempFolder({ "src/ui/a.tsx-case": PLAIN });
  await runCli(tempFolder(), [join(folder.path, "src/**/*.tsx-case"), "-o", join(folder.path, "gen"), ...NO_MAPS]);
  expect(folder.list("gen")).toEqual(["ui/a.ts"]);
});

test.each(["app/(shop)/[id]", "app/(shop)/[id]/[slug].tsx-case", "app/(shop)/[id]/*.tsx-case"])(
  "glob characters in an existing path are taken literally: %s",
  async (input) => {
    const folder = tempFolder({ "app/(shop)/[id]/[slug].tsx-case": PLAIN, "app/shop/i/s.tsx-case": PLAIN });
    await runCli(folder, [input, "-o", "gen", ...NO_MAPS]);
    expect(folder.list("gen")).toEqual(["[slug].ts"]);
  },
);

test("skips node_modules and dot-folders, unless they are what was named", async () => {
  const folder = tempFolder({
    "a.tsx-case": PLAIN,
    "node_modules/library/b.tsx-case": PLAIN,
    ".hidden/c.tsx-case": PLAIN,
  });
  await runCli(folder, [".", "-o", "all", ...NO_MAPS]);
  expect(folder.list("all")).toEqual(["a.ts"]);
  await runCli(folder, ["node_modules/library", ".hidden", "-o", "named", ...NO_MAPS]);
  expect(folder.list("named")).toEqual(["b.ts", "c.ts"]);
});

test("a file that is named twice is built once", async () => {
  const folder = tempFolder({ "src/a.tsx-case": MISTAKE });
  const { status, stderr } = await runCli(folder, ["src", "src/a.tsx-case", "-o", "gen"]);
  expect(status).toBe(1);
  expect(stderr.match(/: error /g)).toHaveLength(1);
});

test("a file with errors writes nothing, and the others are still built", async () => {
  const folder = tempFolder({
    "src/a.tsx-case": PLAIN,
    "src/b.tsx-case": MISTAKE,
    "src/c.tsx-case": MISTAKE,
    "src/d.tsx-case": PLAIN,
    "gen/c.ts": "// the last good output\n",
  });
  const { status, stdout, stderr } = await runCli(folder, ["src", "-o", "gen"]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr.match(/^src\/.*?:2:/gm)).toEqual(["src/b.tsx-case:2:", "src/c.tsx-case:2:"]);
  expect(folder.list("gen")).toEqual(["a.ts", "a.ts.map", "c.ts", "d.ts", "d.ts.map"]);
  expect(folder.read("gen/c.ts")).toBe("// the last good output\n");
});

test("an output that cannot be written gives status 2, and the others are still built", async () => {
  const folder = tempFolder({
    "src/a.tsx-case": PLAIN,
    "src/b.tsx-case": MISTAKE,
    "src/c.tsx-case": PLAIN,
    "gen/a.ts/in-the-way": "",
  });
  const { status, stderr } = await runCli(folder, ["src", "-o", "gen", ...NO_MAPS]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: gen\/a\.ts is in the way .*\n.*\nsrc\/b\.tsx-case:2:/);
  expect(folder.list("gen")).toEqual(["a.ts/in-the-way", "c.ts"]);
});

test("an output folder that is a file is reported once", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN, "src/b.tsx-case": PLAIN, gen: "" });
  expect(await runCli(folder, ["src", "-o", "gen", "-q"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "error: Cannot create the folder gen: file already exists.\n",
  });
});

test("a source that is not UTF-8 is refused rather than changed", async () => {
  const folder = tempFolder({ "src/a.tsx-case": Buffer.from('let a = "é";', "latin1"), "src/b.tsx-case": PLAIN });
  const { status, stderr } = await runCli(folder, ["src", "-o", "gen", ...NO_MAPS]);
  expect(status).toBe(1);
  expect(stderr).toContain(
    "src/a.tsx-case:1:10: error tsx-case1901: This file is not valid UTF-8: it has the byte 0xE9",
  );
  expect(folder.list("gen")).toEqual(["b.ts"]);
});
