import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { type Files, tempFolder } from "../support/temp-folder.ts";

/** Runs ESLint's own command in a project that has the built package installed. */
export async function runEslint(files: Files) {
  const folder = tempFolder({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder.path, "node_modules"));
  symlinkSync(ROOT, join(folder.path, "node_modules/tsx-case"));
  for (const name of ["@eslint", "typescript-eslint"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(folder.path, "node_modules", name));
  }
  const preload = new URL("typescript-6.js", import.meta.url).href;
  const eslint = join(ROOT, "node_modules/eslint/bin/eslint.js");
  const { status, stdout, stderr } = await run(folder, process.execPath, ["--import", preload, eslint, "-f", "json"]);
  if (stdout === "") throw new Error(stderr);
  const reports = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, ruleId }) => `${filePath.slice(folder.path.length + 1)}:${line}:${column} ${ruleId}`),
  );
  return { status, reports };
}
