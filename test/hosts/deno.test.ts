import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../support/cli.ts";
import { platformBinary } from "./platform-binary.ts";
import { hostProject, installed } from "./project.ts";
import { APP, ARGUMENTS, CHECKED, RAN } from "./runtime-app.ts";

test("the CLI checks, runs and builds in Deno", async () => {
  const folder = hostProject({
    ...APP,
    "package.json": JSON.stringify({ ...JSON.parse(APP["package.json"]), dependencies: { "tsx-case": "*" } }),
    // Deno looks for a .cts file's names itself, and knows only this spelling.
    "typed.cts": APP["typed.cts"].replace("export const required: string", "exports.required"),
    "src/main.tsx-case": 'import { a } from "./a.tsx-case"; console.log(a);',
    "src/a.tsx-case": "export const a = [1] case [n] && n;",
  });
  symlinkSync(installed("tsx-case"), join(folder.path, "node_modules/tsx-case"), "junction");
  const env = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DENO_DIR: join(folder.path, ".deno") };
  const deno = (...args) => run(folder, platformBinary("@deno", "deno"), ["run", "--cached-only", ...args], { env });
  const cli = (...args) => deno("-A", "npm:tsx-case", ...args);
  expect(await cli("check")).toEqual(CHECKED);
  expect(await cli("run", "main.tsx-case", ...ARGUMENTS)).toEqual(RAN);
  expect(await cli("run", "throws.tsx-case")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("throws.tsx-case:2:25"),
  });
  expect(await cli("src", "-o", "gen", "--import-extension", "ts")).toMatchObject({ status: 0 });
  expect(await deno("gen/main.ts")).toEqual({ status: 0, stdout: "1\n", stderr: "" });
});
