import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { run } from "../support/cli.ts";
import type { TempFolder } from "../support/temp-folder.ts";
import {
  CHECKOUT,
  copyWorkingTree,
  expectApiUsable,
  expectMainJobDone,
  HANG_LIMIT,
  install,
  succeed,
} from "./steps.ts";

const CLI = "node_modules/tsx-case/bin/tsx-case.js";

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
  tags: "long",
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
