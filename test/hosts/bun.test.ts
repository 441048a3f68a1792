import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { platformBinary } from "./platform-binary.ts";
import { hostProject } from "./project.ts";
import { APP, ARGUMENTS, CHECKED, RAN } from "./runtime-app.ts";

const PAGE = "docs/runtimes.md";
const env = { NO_COLOR: "1", DO_NOT_TRACK: "1" };

function bunIn(files) {
  const folder = hostProject({ ...APP, ...files });
  return (...args) => run(folder, platformBinary("@oven", "bin/bun"), args, { env });
}

test("the CLI checks, builds and runs in Bun", async () => {
  const bun = bunIn({
    "where.tsx-case": "console.log(typeof Bun, import.meta.main, preloaded);",
    "bunfig.toml": 'preload = ["./preload.js"]',
    "preload.js": "globalThis.preloaded = 1;",
  });
  const cli = (...args) => bun("--bun", "tsx-case", ...args);
  expect(await cli("check")).toEqual(CHECKED);
  expect(await cli("lib", "-o", "gen")).toMatchObject({ status: 0 });
  expect(await cli("run", "main.tsx-case", ...ARGUMENTS)).toMatchObject({ status: RAN.status, stdout: RAN.stdout });
  expect(await cli("run", "where.tsx-case")).toEqual({ status: 0, stdout: "object true 1\n", stderr: "" });
  expect(await cli("run", "broken.tsx-case")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.tsx-case:1:8: error"),
  });
  expect(await bun("--eval", 'import "tsx-case/register"')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('preload = ["tsx-case/bun"]'),
  });
});

test("with the preload, Bun runs and tests sources, and its own resolution wins", async () => {
  const bun = bunIn({
    ...documented("bunfig.toml", PAGE),
    "a.test.tsx-case": `
      import { expect, test } from "bun:test";
      import { env } from "./env.js";
      test("a", () => expect([env] case [name] && name).toBe("js"));`,
    "env.js": 'export const env = "js";',
    "env.tsx-case": 'export const env = "source";',
    "options.js": 'import tsxCase from "tsx-case/bun"; Bun.plugin(tsxCase({ tag: "t" }));',
    "options.toml": 'preload = ["./options.js"]',
    "tagged.tsx-case": 'console.log({ t: "A" } case A);',
  });
  expect(await bun("main.tsx-case", "--", ...ARGUMENTS)).toEqual(RAN);
  expect(await bun("test")).toMatchObject({ status: 0, stderr: expect.stringContaining("1 pass") });
  expect((await bun("throws.tsx-case")).stderr).toContain("throws.tsx-case:2:");
  expect((await bun("--config=options.toml", "tagged.tsx-case")).stdout).toBe("true\n");
});

test("Bun.build bundles sources, and reports their errors", async () => {
  const { "bundle.js": script } = documented("bundle.js", PAGE);
  const bun = bunIn({
    "build.js": script,
    "build-broken.js": script.replace("main", "broken"),
    // A bundle has no `require.cache`.
    "plain.cjs": APP["plain.cjs"].replace("require.cache", "{}"),
  });
  expect(await bun("build.js")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(await bun("dist/main.js", "--", ...ARGUMENTS)).toEqual(RAN);
  expect(await bun("build-broken.js")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.tsx-case:1:8: error"),
  });
});
