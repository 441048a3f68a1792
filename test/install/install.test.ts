import { execFileSync } from "node:child_process";
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { run } from "../support/cli.ts";
import { type TempFolder, tempFolder } from "../support/temp-folder.ts";
import { CONSUMER } from "./consumer.ts";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const CLI = "node_modules/tsx-case/bin/tsx-case.js";
const HANG_LIMIT = 400_000;

/** Variables that `npm test` or a git hook sets, and that would point a nested npm or git back at the checkout. */
const INHERITED = /^(npm_(package|lifecycle)_|npm_config_local_prefix$|GIT_(DIR|WORK_TREE|INDEX_FILE)$)/;
const env = Object.fromEntries(Object.keys(process.env).flatMap((name) => (INHERITED.test(name) ? [[name]] : [])));

async function succeed(folder: TempFolder, command: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await run(folder, command, args, { env });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Packing rebuilds `dist/`, which other tests are using, so it is done on a copy. */
function copyWorkingTree(): TempFolder {
  const copy = tempFolder();
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const file of execFileSync("git", listing, { cwd: CHECKOUT, encoding: "utf8" }).split("\0")) {
    if (file !== "" && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(copy.path, file));
  }
  return copy;
}

async function install(source: string, ...flags: string[]): Promise<TempFolder> {
  const project = tempFolder(CONSUMER);
  await succeed(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...flags, source);
  return project;
}

async function expectMainJobDone(project: TempFolder): Promise<void> {
  await succeed(project, "npm", "exec", "--no", "--", "tsx-case", "src", "-o", "gen");
  await succeed(project, "npm", "exec", "--no", "--", "tsc");
  expect(await succeed(project, process.execPath, "out/main.js")).toBe("12 20\n");
}

async function expectApiUsable(project: TempFolder, typescriptPackage: string): Promise<void> {
  await succeed(project, process.execPath, join(CHECKOUT, "node_modules", typescriptPackage, "bin/tsc"), "-p", "api");
  expect(await succeed(project, process.execPath, "api/use.js")).toBe(".ts 3 0\n");
}

async function expectPlainErrorsWithoutBinaries(project: TempFolder): Promise<void> {
  await succeed(project, process.execPath, CLI, "src", "-o", "gen");
  expect(project.list("gen")).toContain("main.ts");

  project.write({
    "rollup.config.js":
      'import plugin from "tsx-case/rollup"; export default { input: "src/main.tsx-case", plugins: [plugin()] };',
  });
  for (const [tool, expectedStatus, ...args] of [
    ["esbuild", 2, CLI, "run", "src/main.tsx-case"],
    ["esbuild", 2, "--import", "tsx-case/register", "src/main.tsx-case"],
    ["esbuild", 1, join(CHECKOUT, "node_modules/rollup/dist/bin/rollup"), "--config"],
    ["TypeScript", 2, CLI, "check"],
    ["TypeScript", 2, CLI, "check", "--watch"],
  ] as const) {
    const { status, stderr } = await run(project, process.execPath, args);
    expect(stderr).toContain(`This needs ${tool}, whose binary`);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(expectedStatus);
  }
}

test("installed from npm pack, it does the main job, and says what it cannot do without binaries", {
  timeout: HANG_LIMIT,
}, async () => {
  const copy = copyWorkingTree();
  symlinkSync(join(CHECKOUT, "node_modules"), join(copy.path, "node_modules"), "junction");
  await succeed(copy, "npm", "pack");
  const archive = join(copy.path, `${manifest.name}-${manifest.version}.tgz`);
  const project = await install(archive, "--ignore-scripts");

  await expectMainJobDone(project);
  expect(await succeed(project, process.execPath, CLI, "run", "src/main.tsx-case")).toBe("12 20\n");
  for (const typescript of ["typescript-5", "typescript-6", "typescript"]) await expectApiUsable(project, typescript);

  const { packages } = JSON.parse(project.read("package-lock.json"));
  expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual(["node_modules/esbuild"]);
  expect(project.read("node_modules/tsx-case/LICENSE")).toContain("MIT License");
  expect(project.read("node_modules/tsx-case/dist/THIRD-PARTY-NOTICES.txt")).toMatch(
    /^chevrotain 11\.\S+\s+Apache License/m,
  );

  // Or esbuild's script would fetch the binary.
  await expectPlainErrorsWithoutBinaries(await install(archive, "--ignore-scripts", "--omit=optional"));
});

test("installed from a git URL, it does the main job", { timeout: HANG_LIMIT }, async () => {
  const repository = copyWorkingTree();
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await succeed(repository, "git", "init");
  await succeed(repository, "git", "add", ".");
  await succeed(repository, "git", ...identity, "commit", "--message", "The working tree");
  const project = await install(`git+${pathToFileURL(repository.path)}`);

  await expectMainJobDone(project);
  await expectApiUsable(project, "typescript");
});
