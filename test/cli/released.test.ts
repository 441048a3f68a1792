/** The fixture is a project as a release left it. It is never built again in place. */
import { cpSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

function exportsOf(folder) {
  const options = { absWorkingDir: folder.path, entryPoints: ["gen/main.ts"], bundle: true, globalName: "main" };
  const [{ text }] = buildSync({ ...options, write: false }).outputFiles;
  return { ...new Function(`${text}; return main;`)() };
}

test("a folder that f437ff2 built is taken over, and its program gives the same values", async () => {
  const folder = tempFolder();
  cpSync(new URL("../fixtures/built-by-f437ff2", import.meta.url), folder.path, { recursive: true });
  const before = exportsOf(folder);
  folder.remove("src/gone.tsx-case");

  const { status, stdout } = await runCli(folder, ["src", "-o", "gen", "--import-extension", "ts", "--format", "json"]);
  const report = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(report).toMatchObject({ version: 1, ok: true, diagnostics: [], removed: ["gen/gone.ts", "gen/gone.ts.map"] });
  expect(Object.keys(report)).toEqual(expect.arrayContaining(Object.keys(JSON.parse(folder.read("report.json")))));
  expect(before.sizes).toEqual([1, 3, 12, 0]);
  expect(exportsOf(folder)).toEqual(before);
});
