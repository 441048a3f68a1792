import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI_PATH, run, runCli } from "../support/cli.ts";
import { type TempFolder, tempFolder } from "../support/temp-folder.ts";
import { CHECK, killedAt, MANIFEST, manySources, NO_MAPS, PLAIN } from "./samples.ts";

const MINE = "// written by hand\n";
const HEADER = '{"tsxCaseManifest":1}\n';
const build = (folder: TempFolder, ...flags: string[]) => runCli(folder, ["src", "-o", "gen", ...flags]);
const claim = (output: string, source: string, content: string): string =>
  `${JSON.stringify({ output, source, hash: createHash("sha256").update(content).digest("base64url").slice(0, 22) })}\n`;

test("a hand-written file beside its namesake source is refused, naming both", async () => {
  const mine = { "src/a.ts": MINE, "src/b.tsx": MINE, "src/c.ts.map": MINE };
  const sources = { "src/a.tsx-case": PLAIN, "src/b.tsx-case": PLAIN, "src/c.tsx-case": PLAIN };
  const folder = tempFolder({ ...mine, ...sources });
  const { status, stderr } = await runCli(folder, ["src", "-o", "src"]);
  expect(status).toBe(2);
  for (const file of Object.keys(mine)) {
    expect(stderr).toContain(`${file} is in the way of the output of ${file.replace(/\..*/, ".tsx-case")}`);
    expect(folder.read(file)).toBe(MINE);
  }
  expect(folder.list()).toHaveLength(6);
});

test("an output that was edited by hand is neither overwritten nor removed", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN, "src/b.tsx-case": PLAIN });
  await build(folder, ...NO_MAPS);
  folder.write({ "gen/a.ts": MINE, "gen/b.ts": MINE });
  folder.remove("src/b.tsx-case");
  const { status, stderr } = await build(folder, ...NO_MAPS);
  expect(status).toBe(2);
  expect(stderr).toContain("error: gen/a.ts has been edited");
  expect(stderr).toContain("warning: gen/b.ts is no longer an output");
  expect([folder.read("gen/a.ts"), folder.read("gen/b.ts")]).toEqual([MINE, MINE]);
});

test.each(["missing", "corrupt"])("with a %s manifest, only unmistakable outputs are taken back", async (state) => {
  const folder = tempFolder({ "src/a.tsx-case": CHECK, "src/same.json": "{}", "src/gone.ts": PLAIN });
  await build(folder, ...NO_MAPS);
  if (state === "missing") folder.remove(`gen/${MANIFEST}`);
  else folder.write({ [`gen/${MANIFEST}`]: "\0{ oops" });
  folder.remove("src/gone.ts");
  expect((await build(folder, ...NO_MAPS)).status).toBe(0);
  folder.remove("src/a.tsx-case");
  folder.remove("src/same.json");
  await build(folder, ...NO_MAPS);
  expect(folder.list("gen")).toEqual(["gone.ts", "same.json"]);
});

test("a manifest from a newer version stops the build", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN, [`gen/${MANIFEST}`]: '{"tsxCaseManifest":2}\n' });
  expect(await build(folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("newer version") });
  expect(folder.list("gen")).toEqual([]);
});

test("a manifest gives no right to files outside the folder, or to ones that no source could make", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN, "out/x.ts": MINE, "gen/notes.md": MINE, "gen/stale.ts": MINE });
  symlinkSync("../out", join(folder.path, "gen/link"));
  const outputs = ["../out/x.ts", "a/../../out/x.ts", join(folder.path, "out/x.ts"), "link/x.ts", "notes.md"];
  const claims = outputs.map((output) => claim(output, "../src/x.tsx-case", MINE));
  const honest = claim("stale.ts", "../src/stale.tsx-case", MINE);
  folder.write({ [`gen/${MANIFEST}`]: `${HEADER}${claims.join("")}null\n${honest}{"output":"half` });
  expect((await build(folder, ...NO_MAPS)).status).toBe(0);
  folder.remove("gen/link");
  expect(folder.list()).toEqual(["gen/a.ts", "gen/notes.md", "out/x.ts", "src/a.tsx-case"]);
});

test("nothing is written through a link that leads outside the output folder", async () => {
  const folder = tempFolder({
    "src/ui/deep/a.tsx-case": PLAIN,
    "src/b.tsx-case": PLAIN,
    "src/c.ts": "",
    "out/b": MINE,
  });
  mkdirSync(join(folder.path, "real"));
  // The output folder itself may be a link.
  const links = { gen: "real", "real/ui": "../out", "real/b.ts": "../out/b", "real/c.ts": "../out/new" };
  for (const [link, destination] of Object.entries(links)) symlinkSync(destination, join(folder.path, link));
  folder.write({ "src/d.tsx-case": PLAIN });
  const { status, stderr } = await build(folder);
  expect(status).toBe(2);
  expect(stderr).toContain("a link leads it outside gen");
  expect(stderr).toContain("1 file written, 3 errors");

  folder.remove(`real/${MANIFEST}`);
  symlinkSync("../out/b", join(folder.path, "real", MANIFEST));
  expect((await build(folder)).stderr).toContain("is not a plain file");
  expect(readdirSync(join(folder.path, "out"))).toEqual(["b"]);
  expect(folder.read("out/b")).toBe(MINE);
});

test.for(["before", "after"])(
  "a kill %s a file is put in place leaves whole files, and is recovered from",
  async (at) => {
    const version = (name: string) => manySources("src", 5, `export const ${name} = 1;\n`);
    const folder = tempFolder({ ...version("first"), "kill.cjs": killedAt(at, "f2.ts") });
    await build(folder, ...NO_MAPS);
    folder.write(version("second"));
    await run(folder, process.execPath, ["-r", "./kill.cjs", CLI_PATH, "src", "-o", "gen", ...NO_MAPS]);
    const names = ["second", "second", at === "after" ? "second" : "first", "first", "first"];
    for (const [n, name] of names.entries())
      expect(folder.read(`gen/f${n}.ts`)).toBe(`export const ${name} = 1;\n// ${n}\n`);

    // The sources move on, so that no file is recognised just by being up to date. No process has this number.
    folder.write({ ...version("third"), "gen/.tsx-case-99999999.tmp": "half" });
    expect(await build(folder, ...NO_MAPS)).toMatchObject({ status: 0, stderr: expect.stringMatching(/^5 files/) });
    expect(folder.list("gen")).toHaveLength(5);
  },
);
