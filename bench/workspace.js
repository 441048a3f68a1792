import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile } from "../dist/index.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CLI = join(ROOT, "bin/tsx-case.js");

const SCRATCH = mkdtempSync(join(tmpdir(), "tsx-case-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

/** A folder of `files` that sees this project's packages, and is removed at exit. */
export function workspace(files) {
  const path = mkdtempSync(join(SCRATCH, "case-"));
  symlinkSync(join(ROOT, "node_modules"), join(path, "node_modules"), "junction");
  for (const [name, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  }
  return path;
}

/** Runs Node, which must succeed. */
export function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

export function compiled(source, filename = "bench.tsx-case", options = {}) {
  const result = compile(source, { filename, importExtension: "js", ...options });
  const error = result.diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${filename}:${error.line}: ${error.message}`);
  return result;
}
