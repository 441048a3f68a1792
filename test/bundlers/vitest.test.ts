import { basename } from "node:path";
import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { installedProject } from "./project.ts";

const TESTS = `import { test } from "vitest";
import { halve } from "./halve.js";

interface Unused { moves: "the lines" }

test("passes", () => {
  const case { half: 2 } = halve(4);
});

test("fails", () => {
  const case { half: 2 } = halve(6);
});
`;

test("Vitest finds and runs a test written as a source, and shows a failure at its line", async () => {
  const folder = installedProject({
    ...documented("vitest.config.js"),
    "halve.tsx-case": "export const halve = (n: unknown) => n case number as x ? { half: x / 2 } : null;\n",
    "halve.test.tsx-case": TESTS,
  });
  const { status, stdout, stderr } = await run(folder, process.execPath, ["node_modules/vitest/vitest.mjs", "run"], {
    env: { NO_COLOR: "1" },
  });
  expect(stdout).toContain("1 failed | 1 passed");
  expect(stderr).toMatch(/❯ halve\.test\.tsx-case:11:\d+/);
  expect(stderr).toContain("11|   const case { half: 2 } = halve(6);");
  expect(status).toBe(1);
});

test("its patterns for TypeScript files take in and leave out sources, and a source can be mocked", async () => {
  const coverage = { enabled: true, include: ["src/*.{ts,tsx}"], reporter: ["json-summary"] };
  const folder = installedProject({
    "vitest.config.js": `import tsxCase from "tsx-case/vite";
      export default { plugins: [tsxCase()], test: ${JSON.stringify({ exclude: ["**/node_modules", "**/*.e2e.test.ts"], coverage })} };`,
    "src/untested.tsx-case": "export const first = (list: number[]) => list case [n] && n;",
    "src/name.tsx-case": 'export const name: string = "real";',
    "src/slow.e2e.test.tsx-case": 'throw new Error("not left out");',
    "src/name.test.tsx-case": `import { expect, test, vi } from "vitest";
      import { name } from "./name.js";
      vi.mock("./name.js", () => ({ name: "mock" }));
      test("mocks", () => expect(name).toBe("mock"));`,
  });
  const { status, stdout, stderr } = await run(folder, process.execPath, ["node_modules/vitest/vitest.mjs", "run"]);
  expect(status, stdout + stderr).toBe(0);
  const covered = Object.keys(JSON.parse(folder.read("coverage/coverage-summary.json"))).map((path) => basename(path));
  expect(covered.sort()).toEqual(["name.tsx-case", "total", "untested.tsx-case"]);
});
