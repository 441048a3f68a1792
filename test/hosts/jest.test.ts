import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { BABEL_CONFIG, expectToWork, jestProject, runJest, tsconfig } from "./jest-project.ts";

const PRESET = documented("jest.config.json", "docs/jest.md");

test("the preset works alone, for the project's TypeScript too", async () => {
  const project = jestProject("commonjs", {
    ...PRESET,
    ...tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    "src/extra.tsx": "export const Box = () => <i />;\nexport function two() { return 2; }",
    "src/extra.test.tsx": `import "reflect-metadata";
import { Box } from "./extra-box";
import * as extra from "./extra";
import { area } from "./area.js";
jest.mock("./extra-box", () => ({ Box: () => <u /> }), { virtual: true });
const seen: unknown[] = [];
const note = (...args: unknown[]) => void seen.push(args[2]);
namespace Sizes { export const one = 1; }
class Service { run(@note id: number) {} }
test("TypeScript", () => {
  jest.spyOn(extra, "two").mockReturnValue(3);
  expect([Box().type, extra.two(), seen, Sizes.one, area({ kind: "Dot" })]).toEqual(["u", 3, [0], 1, 0]);
  expect(Reflect.getMetadata("design:paramtypes", Service.prototype, "run")).toEqual([Number]);
});`,
    "src/extra-a.tsx-case": 'export { early } from "./extra-b";\nexport function late() { return 7; }',
    "src/extra-b.ts": 'import { late } from "./extra-a";\nexport const early = late();',
    "src/extra.test.js": `test("JavaScript, and a circle", () => expect(require("./extra-a").early).toBe(7));`,
  });
  await expectToWork(project, "commonjs", "babel");
});

test("the preset runs ES modules", async () => {
  await expectToWork(jestProject("module", PRESET), "module", "v8");
});

test("the transformer works beside babel-jest", async () => {
  const project = jestProject("commonjs", { ...documented("jest.config.cjs", "docs/jest.md"), ...BABEL_CONFIG });
  await expectToWork(project, "commonjs", "babel");
});

test("the transformer works beside ts-jest", { tags: "long" }, async () => {
  const files = { ...documented("jest.config.mjs", "docs/jest.md"), ...tsconfig({ isolatedModules: true }) };
  await expectToWork(jestProject("commonjs", files), "commonjs", "babel");
});

test("the cache follows import case, and an error is shown in its source", { tags: "long" }, async () => {
  const project = jestProject("commonjs", {
    "jest.config.json": JSON.stringify({ preset: "tsx-case", testRegex: "check\\.tsx-case$", testMatch: null }),
    "src/kinds.ts": `export type Kind = { kind: "A" } | { kind: "B" };`,
    "src/tag.check.tsx-case": `import case { Kind } from "./kinds.js";
test("tag", () => expect(JSON.parse('{ "kind": "A", "type": "B" }') case Kind.A).toBe(true));`,
    "src/bad.check.tsx-case": "const a = match (1) { case: 2 };",
  });
  const first = await runJest(project, "commonjs");
  expect(first.numPassedTests, first.stderr).toBe(1);
  expect(first.stderr).toContain("bad.check.tsx-case:1:27");
  project.write({ "src/kinds.ts": `export type Kind = { type: "A" } | { type: "B" };` });
  expect((await runJest(project, "commonjs", "tag")).numFailedTests).toBe(1);
});
