import { renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { CLI_PATH, runCli, start } from "../support/cli.ts";
import { type Files, tempFolder } from "../support/temp-folder.ts";
import { CHECK, JSX, MANIFEST, MISTAKE, manySources, NO_EVENTS, NO_MAPS, PLAIN, WATCH_LIMIT } from "./samples.ts";

const TSC = fileURLToPath(new URL("../../node_modules/typescript-5/bin/tsc", import.meta.url));

interface Report {
  ok: boolean;
  diagnostics: { message: string; file?: string }[];
  written: string[];
  removed: string[];
}

async function watching(files: Files, args = ["src", "-o", "gen"], preload = args.includes("--poll") ? NO_EVENTS : "") {
  const folder = tempFolder({ ...files, ".preload.cjs": preload });
  const cli = start(folder, "--require=./.preload.cjs", [CLI_PATH, ...args, "--watch", "--format", "json", ...NO_MAPS]);
  const nextBuild = async (): Promise<Report> => JSON.parse(await cli.nextLine());
  /** A change of several steps may be met by several builds. */
  const until = async (isDone: (report: Report) => unknown): Promise<Report> => {
    const report = await nextBuild();
    return isDone(report) ? report : until(isDone);
  };
  const untilWritten = (file: string) => until(({ written }) => written.includes(file));
  // By the disk, not at a report: a build that finds nothing to do has its lock there, and reports nothing.
  const untilOutputs = (...names: string[]) => expect.poll(() => folder.list("gen")).toEqual(names);
  const untilHolds = (file: string, text: string) => expect.poll(() => folder.read(file)).toBe(text);
  const rename = (from: string, to: string) => renameSync(join(folder.path, from), join(folder.path, to));
  const save = (file: string, text: string) => folder.save({ [file]: text });
  const first = await nextBuild();
  return { folder, cli, first, nextBuild, until, untilWritten, untilOutputs, untilHolds, rename, save };
}

test("builds, then rebuilds only what changed, however it was saved", async () => {
  const { folder, first, nextBuild, untilHolds, save } = await watching({ "src/a.tsx-case": PLAIN, "src/b.json": "1" });
  expect(first.written).toEqual(["gen/a.ts", "gen/b.json"]);
  for (const text of ["let one;", "let two;"]) {
    save("src/a.tsx-case", text);
    expect(await nextBuild()).toMatchObject({ written: ["gen/a.ts"], removed: [] });
    expect(folder.read("gen/a.ts")).toBe(text);
  }
  folder.write({ "src/b.json": "2" });
  await untilHolds("gen/b.json", "2");
});

test.each(["--watch", "--poll"])("%s follows new files and folders, renames, deletions and links", async (flag) => {
  const { folder, untilHolds, untilOutputs, rename } = await watching(
    { "src/a.tsx-case": PLAIN, "lib/l.tsx-case": PLAIN },
    ["src", "-o", "gen", flag],
  );
  folder.write({ "src/new/deep/b.tsx-case": PLAIN });
  await untilOutputs("a.ts", "new/deep/b.ts");
  rename("src/new", "src/moved");
  await untilOutputs("a.ts", "moved/deep/b.ts");
  rename("src/a.tsx-case", "src/moved/deep/c.tsx-case");
  await untilOutputs("moved/deep/b.ts", "moved/deep/c.ts");
  folder.remove("src");
  await untilOutputs();
  folder.write({ "src/back.tsx-case": PLAIN });
  await untilOutputs("back.ts");
  symlinkSync("../lib/l.tsx-case", join(folder.path, "src/l.tsx-case"));
  await untilOutputs("back.ts", "l.ts");
  folder.write({ "lib/l.tsx-case": "let changed;" });
  await untilHolds("gen/l.ts", "let changed;");
});

test.each(["--watch", "--poll"])("%s goes on in a folder that is replaced at once, or linked", async (flag) => {
  const files = { "src/in/deep/a.tsx-case": PLAIN, "lib/b.tsx-case": PLAIN };
  const { folder, untilHolds, untilOutputs, rename, save } = await watching(files, ["src", "-o", "gen", flag]);
  const expectEditSeen = async (source: string, output: string) => {
    save(source, "let edited;");
    await untilHolds(output, "let edited;");
  };
  folder.remove("src/in");
  folder.write({ "src/in/deep/b.tsx-case": PLAIN });
  await untilOutputs("in/deep/b.ts");
  await expectEditSeen("src/in/deep/b.tsx-case", "gen/in/deep/b.ts");
  rename("src", "old");
  folder.write({ "src/in/deep/c.tsx-case": PLAIN });
  symlinkSync("../lib", join(folder.path, "src/lib"));
  await untilOutputs("in/deep/c.ts", "lib/b.ts");
  await expectEditSeen("src/in/deep/c.tsx-case", "gen/in/deep/c.ts");
  await expectEditSeen("lib/b.tsx-case", "gen/lib/b.ts");
});

test("says when a folder cannot be watched", async () => {
  const { first } = await watching({ "src/a.tsx-case": PLAIN }, undefined, WATCH_LIMIT);
  const message = expect.stringContaining("limit on watched folders is reached");
  expect(first).toMatchObject({ ok: false, written: ["gen/a.ts"], diagnostics: [{ message }] });
});

test("after a branch switch and Ctrl-C, the output is that of a clean build", async () => {
  const { folder, cli, untilWritten, save } = await watching({
    ...manySources("src/a", 100),
    ...manySources("src/b", 100),
  });
  folder.remove("src/a");
  folder.write({ ...manySources("src/b", 100, JSX), ...manySources("src/c/d", 100) });
  save("src/z.tsx-case", PLAIN);
  await untilWritten("gen/z.ts");
  expect(await cli.stop("SIGINT")).toMatchObject({ status: 0, stderr: "" });
  await runCli(folder, ["src", "-o", "new", ...NO_MAPS]);
  const contents = (output: string) =>
    [MANIFEST, ...folder.list(output)].map((file) => folder.read(`${output}/${file}`));
  expect(contents("gen")).toEqual(contents("new"));
});

test("follows the options in package.json, and restores a cleaned output folder", async () => {
  const { folder, until, untilWritten, save } = await watching({
    "src/a.tsx-case": "export const f = (x: any) => x case Some(1);",
  });
  save("package.json", "{ oops");
  await until(({ ok }) => !ok);
  save("package.json", '{ "tsxCase": { "tag": "type" } }');
  await untilWritten("gen/a.ts");
  expect(folder.read("gen/a.ts")).toContain('.type === "Some"');
  folder.remove("gen");
  save("src/b.tsx-case", PLAIN);
  await untilWritten("gen/a.ts");
});

test("an error keeps the last good output, is shown while it stands, and clears when fixed", async () => {
  const { folder, cli, nextBuild, save } = await watching({ "src/a.tsx-case": PLAIN });
  const failing = { ok: false, diagnostics: [{ file: "src/a.tsx-case" }] };
  save("src/a.tsx-case", MISTAKE);
  expect(await nextBuild()).toMatchObject(failing);
  save("src/b.tsx-case", PLAIN);
  expect(await nextBuild()).toMatchObject({ ...failing, written: ["gen/b.ts"] });
  expect(folder.read("gen/a.ts")).toBe(PLAIN);
  save("src/a.tsx-case", CHECK);
  expect(await nextBuild()).toMatchObject({ ok: true, diagnostics: [], written: ["gen/a.ts", "gen/.tsx-case.d.cts"] });
  expect((await cli.stop("SIGINT")).status).toBe(0);
});

test("importers are rebuilt when a source gains JSX", async () => {
  const files = { "src/a.tsx-case": PLAIN, "src/b.ts": 'import "./a.tsx-case";' };
  const { folder, nextBuild, save } = await watching(files, ["src", "-o", "gen", "--import-extension", "ts"]);
  save("src/a.tsx-case", JSX);
  expect(await nextBuild()).toMatchObject({ written: ["gen/a.tsx", "gen/b.ts"], removed: ["gen/a.ts"] });
  expect(folder.read("gen/b.ts")).toBe('import "./a.tsx";');
});

test.each(["src", "src/gen", "."])("its own output in %s sets off no build", async (output) => {
  const { nextBuild, save } = await watching({ "src/a.tsx-case": PLAIN }, ["src", "-o", output]);
  for (const text of ["let one;", "let two;", "let three;"]) {
    save("src/a.tsx-case", text);
    expect((await nextBuild()).written).toEqual([join(output, "a.ts")]);
  }
});

test("a file that was in the way is replaced once it is deleted", async () => {
  const { folder, first, untilWritten } = await watching({ "src/a.tsx-case": CHECK, "src/a.ts": "" }, [
    "src",
    "-o",
    "src",
  ]);
  expect(first.ok).toBe(false);
  folder.remove("src/a.ts");
  expect((await untilWritten("src/a.ts")).ok).toBe(true);
});

test("works beside tsc --watch", async () => {
  const tsconfig = { compilerOptions: { outDir: "js", types: [], lib: ["es5"], skipLibCheck: true }, include: ["gen"] };
  const { folder, save } = await watching({ "src/a.tsx-case": PLAIN, "tsconfig.json": JSON.stringify(tsconfig) });
  const tsc = start(folder, TSC, ["--watch", "--pretty", "false", "--preserveWatchOutput"]);
  const untilTscSays = async (text: string) => {
    while (!(await tsc.nextLine()).includes(text));
  };
  await untilTscSays("Found 0 errors");
  save("src/a.tsx-case", "export const answer: string = 42;");
  await untilTscSays("gen/a.ts(1,14): error TS2322");
  save("src/a.tsx-case", PLAIN);
  await untilTscSays("Found 0 errors");
});
