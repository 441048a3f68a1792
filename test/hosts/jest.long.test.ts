import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { BABEL_CONFIG, expectToWork, jestProject, runJest, tsconfig } from "./jest-project.ts";

const PRESET = documented("jest.config.json", "docs/jest.md");
const TS_JEST = documented("jest.config.mjs", "docs/jest.md");
const TS_JEST_FOR_MODULES = {
  "jest.config.json": JSON.stringify({ preset: "tsx-case", transform: { "\\.tsx?$": ["ts-jest", { useESM: true }] } }),
  ...tsconfig({ module: "esnext", isolatedModules: true }),
};

test.each([
  ["the preset", "commonjs", "v8", PRESET],
  ["the preset", "module", "babel", PRESET],
  ["the preset and Babel", "commonjs", "v8", { ...PRESET, ...BABEL_CONFIG }],
  ["the preset and Babel", "module", "babel", { ...PRESET, ...BABEL_CONFIG }],
  ["ts-jest with its checker", "commonjs", "v8", TS_JEST],
  ["ts-jest", "module", "babel", TS_JEST_FOR_MODULES],
] as const)("%s, as %s, with coverage by %s", async (_, type, provider, files) => {
  await expectToWork(jestProject(type, files), type, provider);
});

test("a stack trace names a source in a folder whose name is no URL", async () => {
  const project = jestProject("commonjs", {
    ...PRESET,
    "C#/hash.test.tsx-case": 'test("a", () => match (1) { case 2: 0; });',
  });
  const { stderr } = await runJest(project, "commonjs", "hash.test");
  expect(stderr).toContain("(C#/hash.test.tsx-case:1:17)");
});
