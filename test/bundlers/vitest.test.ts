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
