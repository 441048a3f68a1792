import { spawn } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { CLI_PATH, outcomeOf, runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { CHECK, PLAIN, SYNTAX_ERROR } from "./samples.ts";

const compiledCheck = (): string => compile(CHECK, { filename: "a.tsx-case" }).code;
/** Far more than a pipe holds. */
const LARGE = `// ${"é".repeat(200)}\n`.repeat(5000);

test("prints one file's TypeScript, and writes nothing", async () => {
  const folder = tempFolder({ "a.tsx-case": CHECK });
  const outcome = await runCli(folder, ["a.tsx-case"]);
  expect(outcome).toEqual({ status: 0, stdout: compiledCheck(), stderr: "" });
  expect(outcome.stdout).toContain("=== 200");
  expect(folder.list()).toEqual(["a.tsx-case"]);
});

test("prints the file of a glob that matches just one", async () => {
  const outcome = await runCli(tempFolder({ "a.tsx-case": PLAIN }), ["*.tsx-case"]);
  expect(outcome).toEqual({ status: 0, stdout: PLAIN, stderr: "" });
});

test.each([{ args: ["-"] }, { args: [] }])("compiles standard input given $args", async ({ args }) => {
  const outcome = await runCli(tempFolder(), args, { input: CHECK });
  expect(outcome).toEqual({ status: 0, stdout: compiledCheck(), stderr: "" });
});

test.each([
  { name: "empty input", input: "" },
  { name: "a byte-order mark, CRLF and no last line end", input: "\uFEFFlet a = 1;\r\nlet b = 2;" },
  { name: "input larger than a pipe", input: LARGE },
])("passes on $name unchanged", async ({ input }) => {
  expect(await runCli(tempFolder(), ["-"], { input })).toEqual({ status: 0, stdout: input, stderr: "" });
});

test("--filename names standard input", async () => {
  const folder = tempFolder();
  const named = await runCli(folder, ["--filename", "lib/piped.tsx-case"], { input: SYNTAX_ERROR });
  expect(named.stderr).toMatch(/^lib\/piped\.tsx-case:2:16: error/);
  const unnamed = await runCli(folder, [], { input: SYNTAX_ERROR });
  expect(unnamed.stderr).toMatch(/^stdin\.tsx-case:2:16: error/);
});

test("a closed pipe is no error", async () => {
  const folder = tempFolder({ "a.tsx-case": LARGE });
  const child = spawn(process.execPath, [CLI_PATH, "a.tsx-case"], { cwd: folder.path });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await outcomeOf(child)).toMatchObject({ status: 0, stderr: "" });
});

test("a closed standard error does not stop the build or change its status", async () => {
  const folder = tempFolder({ "src/a.tsx-case": SYNTAX_ERROR, "src/b.tsx-case": PLAIN });
  const child = spawn(process.execPath, [CLI_PATH, "src", "-o", "gen"], { cwd: folder.path });
  child.stderr.destroy();
  expect((await outcomeOf(child)).status).toBe(1);
  expect(folder.list("gen")).toEqual(["b.ts", "b.ts.map"]);
});

test.runIf(existsSync("/dev/full"))("output that cannot be written is an I/O error", async () => {
  const folder = tempFolder({ "a.tsx-case": PLAIN });
  const full = openSync("/dev/full", "w");
  const child = spawn(process.execPath, [CLI_PATH, "a.tsx-case"], {
    cwd: folder.path,
    stdio: ["ignore", full, "pipe"],
  });
  closeSync(full);
  expect(await outcomeOf(child)).toMatchObject({
    status: 2,
    stderr: "error: Cannot write to standard output: no space left on device.\n",
  });
});
