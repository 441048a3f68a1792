import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { canOpenTerminal, runCli, runCliOnTerminal } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { MISTAKE, PLAIN, SYNTAX_ERROR, WARNING } from "./samples.ts";

const ESCAPE = "\x1b[";

test("an error goes to standard error with its place, a code frame and the fix", async () => {
  const [expected] = compile(MISTAKE, { filename: "a.tsx-case" }).diagnostics;
  const { status, stdout, stderr } = await runCli(tempFolder({ "src/a.tsx-case": MISTAKE }), ["src/a.tsx-case"]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr.split("\n")).toEqual([
    `src/a.tsx-case:2:22: error ${expected?.code}: ${expected?.message}`,
    "  1 | declare const value: unknown;",
    "  2 | export const wrong = !value case 1;",
    expect.stringMatching(/^ {4}\| {22}\^+$/),
    `  fix: ${expected?.hint}`,
    "",
    "",
  ]);
});

test.each([SYNTAX_ERROR, "if (value case {", "const text = `open", "class { 1 2 }"])(
  "a syntax error is one plain sentence, with no token list or stack trace: %j",
  async (input) => {
    const { status, stdout, stderr } = await runCli(tempFolder(), ["-"], { input });
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(/^stdin\.tsx-case:\d+:\d+: error tsx-case\d{4}: .{10,160}\n +\d+ \| /);
    expect(stderr).not.toMatch(/Expecting|token sequence|Exception|^\s+at /im);
  },
);

test("a warning is shown and fails nothing", async () => {
  const folder = tempFolder({ "a.tsx-case": WARNING });
  const printed = await runCli(folder, ["a.tsx-case"]);
  expect(printed.status).toBe(0);
  expect(printed.stderr).toMatch(/^a\.tsx-case:2:\d+: warning tsx-case\d{4}: /);
  expect(printed.stdout).toContain("export const always =");
  expect(printed.stdout).not.toContain("warning");

  expect(await runCli(folder, ["a.tsx-case", "-o", "gen", "-q"])).toEqual({
    status: 0,
    stdout: "",
    stderr: printed.stderr,
  });
  expect(folder.list("gen")).toEqual(["a.ts", "a.ts.map"]);
});

test("a pipe gets no colour, even on CI", async () => {
  const env = { CI: "true", TERM: "xterm", NO_COLOR: undefined };
  const { stderr } = await runCli(tempFolder(), ["-"], { input: MISTAKE, env });
  expect(stderr).toContain("error");
  expect(stderr).not.toContain(ESCAPE);
});

describe.runIf(canOpenTerminal())("on a terminal", () => {
  test("errors have colour, and the same text", async () => {
    const folder = tempFolder({ "a.tsx-case": MISTAKE });
    const { stdout: screen } = await runCliOnTerminal(folder, "a.tsx-case > stdout.txt");
    expect(screen).toContain(`${ESCAPE}31merror`);
    const { stderr } = await runCli(folder, ["a.tsx-case"]);
    expect(stripVTControlCharacters(screen).replaceAll("\r\n", "\n")).toBe(stderr);
  });

  test.each([{ NO_COLOR: "1" }, { TERM: "dumb" }])("%o turns colour off", async (env) => {
    const { stdout: screen } = await runCliOnTerminal(tempFolder({ "a.tsx-case": MISTAKE }), "a.tsx-case", env);
    expect(screen).toContain("error");
    expect(screen).not.toContain(ESCAPE);
  });

  test("redirected errors have no colour", async () => {
    const folder = tempFolder({ "a.tsx-case": MISTAKE });
    await runCliOnTerminal(folder, "a.tsx-case 2> stderr.txt");
    expect(folder.read("stderr.txt")).toMatch(/^a\.tsx-case:2:22: error /);
  });

  test("the result has no colour", async () => {
    const { stdout: screen } = await runCliOnTerminal(tempFolder({ "a.tsx-case": PLAIN }), "a.tsx-case");
    expect(screen.replaceAll("\r\n", "\n")).toBe(PLAIN);
  });
});
