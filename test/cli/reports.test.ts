import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { CLI_PATH, canOpenTerminal, run, runCli, runCliOnTerminal } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { CHECK, JSX, MISTAKE, manySources, PLAIN } from "./samples.ts";

const TSC = fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));

test.runIf(canOpenTerminal())("progress shows only on a terminal, and --quiet drops it and the summary", async () => {
  // Progress is shown once a build has taken a while, so the clock leaps at each look.
  const folder = tempFolder({
    ...manySources("src", 3),
    "slow.cjs": "let now = 0; performance.now = () => (now += 100);",
  });
  const env = { NODE_OPTIONS: "--require ./slow.cjs" };
  const { stdout: screen } = await runCliOnTerminal(folder, "src -o shown", env);
  expect(screen).toMatch(/Building \d\/3.*\[K3 files written \([\d.]+ s\)\.\r\n$/s);
  expect((await runCliOnTerminal(folder, "src -o quiet --quiet", env)).stdout).toBe("");
  expect(await runCli(folder, ["src", "-o", "piped"], { env })).toMatchObject({
    stdout: "",
    stderr: expect.stringMatching(/^3 files written \([\d.]+ s\)\.\n$/),
  });
});

test("--format json puts the whole report on standard output", async () => {
  const folder = tempFolder({ "src/a.tsx-case": MISTAKE, "src/b.tsx-case": PLAIN });
  const { status, stdout, stderr } = await runCli(folder, ["src", "-o", "gen", "--format", "json"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    ok: false,
    diagnostics: [{ file: "src/a.tsx-case", line: 2, column: 22, severity: "error", code: "tsx-case2001" }],
    written: ["gen/b.ts", "gen/b.ts.map"],
    removed: [],
  });
});

test("--format json has the same shape for printed code and for a failure", async () => {
  const folder = tempFolder();
  const empty = { version: 1, diagnostics: [], written: [], removed: [] };
  const printed = await runCli(folder, ["--format", "json"], { input: PLAIN });
  expect(JSON.parse(printed.stdout)).toEqual({ ...empty, ok: true, code: PLAIN });
  const failed = await runCli(folder, ["src", "-o", "gen", "--format", "json"]);
  expect(failed.status).toBe(2);
  const diagnostics = [{ severity: "error", message: "There is no file or folder src." }];
  expect(JSON.parse(failed.stdout)).toEqual({ ...empty, ok: false, diagnostics });
});

test("--list prints the TypeScript files, changed or not", async () => {
  const folder = tempFolder({ "src/a.tsx-case": JSX, "src/b.ts": PLAIN, "src/c.json": "{}" });
  expect((await runCli(folder, ["src", "-o", "gen", "--list"])).stdout).toBe("gen/a.tsx\ngen/b.ts\n");
  expect((await runCli(folder, ["src", "-o", "gen", "-0"])).stdout).toBe("gen/a.tsx\0gen/b.ts\0");
});

test.runIf(process.platform !== "win32")("--list -0 feeds names with spaces to tsc", async () => {
  const folder = tempFolder({ "src/my file.tsx-case": CHECK, "src/b.ts": 'export * from "./my file.tsx-case";' });
  const pipe = '"$NODE" "$CLI" src -o gen -q --list -0 | xargs -0 "$NODE" "$TSC" --strict --outDir js';
  const env = { NODE: process.execPath, CLI: CLI_PATH, TSC };
  expect(await run(folder, "sh", ["-c", pipe], { env })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(folder.list("js")).toEqual(["b.js", "my file.js"]);
});
