import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { canOpenTerminal, runCli, runCliOnTerminal } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { JSX, PLAIN } from "./samples.ts";

const FILES = {
  "empty/notes.md": "",
  "lib/a.tsx-case": JSX,
  "my code/c.tsx-case": PLAIN,
  "src/a.tsx-case": PLAIN,
  "src/b.tsx-case": PLAIN,
  "src/plain.ts": PLAIN,
};

test("--version prints the package's version", async () => {
  expect(await runCli(tempFolder(), ["--version"])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
});

test("--help lists the options and has examples", async () => {
  const { status, stdout, stderr } = await runCli(tempFolder(), ["--help"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  for (const option of ["--out-dir", "--filename", "--source-map", "--import-extension"]) {
    expect(stdout).toContain(option);
  }
  expect(stdout).toMatch(/Examples:\n +tsx-case src -o gen/);
});

test.runIf(canOpenTerminal())("no arguments on a terminal shows the help instead of waiting for input", async () => {
  const folder = tempFolder();
  const { status, stdout: screen } = await runCliOnTerminal(folder, "> stdout.txt");
  expect(status).toBe(2);
  expect(screen).toContain("Usage: tsx-case");
  expect(folder.read("stdout.txt")).toBe("");
});

test.each([
  { args: ["src"], says: "tsx-case src -o gen" },
  { args: ["my code"], says: "tsx-case 'my code' -o gen" },
  { args: ["src/a.tsx-case", "src/b.tsx-case"], says: "tsx-case src/a.tsx-case src/b.tsx-case -o gen" },
  { args: ["src/*.tsx-case"], says: "tsx-case 'src/*.tsx-case' -o gen" },
  { args: ["missing.tsx-case"], says: "There is no file or folder missing.tsx-case." },
  { args: ["src/a"], says: "fix: Write src/a.tsx-case." },
  { args: ["src", "missing", "-o", "gen"], says: "There is no file or folder missing." },
  { args: ["src/z*", "-o", "gen"], says: "No .tsx-case file matches src/z*." },
  { args: ["empty", "-o", "gen"], says: "There are no .tsx-case files in empty." },
  { args: ["src", "lib", "-o", "gen"], says: "src/a.tsx-case and lib/a.tsx-case would both be written to gen/a.ts." },
  { args: ["src/plain.ts", "-o", "src"], says: "src/plain.ts is not a .tsx-case file." },
  { args: ["src/a.tsx-case", "--source-map", "file"], says: "Add -o gen, or use --source-map inline." },
  { args: ["src/a.tsx-case", "--source-map", "yes"], says: "file, inline, none" },
  { args: ["src/a.tsx-case", "--import-extension", "mjs"], says: "js, ts, none, keep" },
  { args: ["src/a.tsx-case", "--filename", "b.tsx-case"], says: "Remove --filename." },
  { args: ["src/a.tsx-case", "--sourcemap"], says: "Did you mean --source-map?" },
  { args: ["src/a.tsx-case", "-"], says: "Standard input cannot be compiled with other inputs." },
  { args: ["-o", "gen"], says: "tsx-case src -o gen" },
  { args: ["src/a.tsx-case", "--poll"], says: "--poll needs an output folder." },
  { args: ["src/a.tsx-case", "--watch"], says: "--watch needs an output folder." },
  { args: ["src", "-o", "gen", "-w", "--list"], says: "--list cannot be used with --watch." },
  { args: ["src", "-o"], says: "argument missing" },
  { args: ["src", "-o", ""], says: "An empty argument" },
])("$args is a usage error that writes nothing", async ({ args, says }) => {
  const folder = tempFolder(FILES);
  const { status, stdout, stderr } = await runCli(folder, args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^error: /);
  expect(stderr).toContain(says);
  expect(folder.list()).toEqual(Object.keys(FILES));
});
