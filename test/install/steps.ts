import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { run } from "../support/cli.ts";
import { type TempFolder, tempFolder } from "../support/temp-folder.ts";
import { CONSUMER } from "./consumer.ts";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const HANG_LIMIT = 400_000;

/** Variables that `npm test` or a git hook sets, and that would point a nested npm or git back at the checkout. */
const INHERITED = /^(npm_(package|lifecycle)_|npm_config_local_prefix$|GIT_(DIR|WORK_TREE|INDEX_FILE)$)/;
const env = Object.fromEntries(Object.keys(process.env).flatMap((name) => (INHERITED.test(name) ? [[name]] : [])));

export async function succeed(folder: TempFolder, command: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await run(folder, command, args, { env });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Packing rebuilds `dist/`, which other tests are using, so it is done on a copy. */
export function copyWorkingTree(): TempFolder {
  const copy = tempFolder();
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const file of execFileSync("git", listing, { cwd: CHECKOUT, encoding: "utf8" }).split("\0")) {
    if (file !== "" && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(copy.path, file));
  }
  return copy;
}

export async function install(source: string, ...flags: string[]): Promise<TempFolder> {
  const project = tempFolder(CONSUMER);
  await succeed(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...flags, source);
  return project;
}

export async function expectMainJobDone(project: TempFolder): Promise<void> {
  await succeed(project, "npm", "exec", "--no", "--", "tsx-case", "src", "-o", "gen");
  await succeed(project, "npm", "exec", "--no", "--", "tsc");
  expect(await succeed(project, process.execPath, "out/main.js")).toBe("12 20\n");
}

export async function expectApiUsable(project: TempFolder, typescriptPackage: string): Promise<void> {
  await succeed(project, process.execPath, join(CHECKOUT, "node_modules", typescriptPackage, "bin/tsc"), "-p", "api");
  expect(await succeed(project, process.execPath, "api/use.js")).toBe(".ts 3 0\n");
}
