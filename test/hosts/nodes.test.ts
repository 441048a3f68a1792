import { expect, test } from "vitest";
import { run } from "../support/cli.ts";
import { nodeOf } from "./nodes.ts";
import { hostProject, installed } from "./project.ts";
import { APP, ARGUMENTS, CHECKED, RAN } from "./runtime-app.ts";

const CLI = installed("tsx-case/bin/tsx-case.js");

test.for(["20.19.3", "22.22.3", "24.16.0", "26.10.0"])("Node %s builds, checks and runs", async (version) => {
  const folder = hostProject(APP);
  const node = (...args) => run(folder, nodeOf(version), args);
  expect((await node("-v")).stdout).toContain(`v${version.replace(/\d+$/, "")}`);
  expect(await node(CLI, "check")).toEqual(CHECKED);
  expect(await node(CLI, "lib", "-o", "gen")).toMatchObject({ status: 0 });
  expect(folder.list("gen")).toContain("shape.ts");
  expect(await node(CLI, "run", "main.tsx-case", ...ARGUMENTS)).toEqual(RAN);
  const thrown = await node("--import", "tsx-case/register", "throws.tsx-case");
  expect(thrown).toMatchObject({ status: 1, stderr: expect.stringContaining("throws.tsx-case:2:25") });
  expect(thrown.stderr).not.toContain("Warning");
});

// conda-forge has no 22.2, so the next release stands in, less the function that it added.
test("Node 22.3 without process.getBuiltinModule builds, checks and runs", { tags: "long" }, async () => {
  const folder = hostProject({ ...APP, "older.cjs": "delete process.getBuiltinModule;" });
  const node = (...args) => run(folder, nodeOf("22.3.0"), ["--require", "./older.cjs", ...args]);
  expect(await node(CLI, "check")).toEqual(CHECKED);
  expect(await node(CLI, "lib", "-o", "gen")).toMatchObject({ status: 0 });
  expect(await node(CLI, "run", "main.tsx-case", ...ARGUMENTS)).toEqual(RAN);
  expect(await node("--import", "tsx-case/register", "main.tsx-case", ...ARGUMENTS)).toEqual(RAN);
});

test.for(["22.22.3", "24.16.0", "26.10.0"])("on Node %s, require and import share a module", async (version) => {
  const folder = hostProject({
    "main.tsx-case": `
      import { Worker } from "node:worker_threads";
      import { state } from "./state";
      import required from "./required.cjs";
      console.log(required.state === state, required.old);
      new Worker("./bad.tsx-case").on("exit", console.log);`,
    "state.tsx-case": 'export { state } from "./deeper.js";',
    "deeper.tsx-case": "export const state = {};",
    "old.ts": "module.exports = 1 as number;",
    "required.cjs": 'module.exports = { state: require("./state.tsx-case").state, old: require("./old.ts") };',
    "bad.tsx-case": "x case ;",
  });
  const env = { NODE_OPTIONS: "--import tsx-case/register" };
  expect(await run(folder, nodeOf(version), ["main.tsx-case"], { env })).toEqual({
    status: 0,
    stdout: "true 1\n1\n",
    stderr: expect.stringMatching(/^bad\.tsx-case:1:8: error/),
  });
});
