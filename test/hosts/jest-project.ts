import { join } from "node:path";
import { expect } from "vitest";
import { run } from "../support/cli.ts";
import type { Files, TempFolder } from "../support/temp-folder.ts";
import { hostProject, installed } from "./project.ts";

export const BABEL_CONFIG = {
  "babel.config.json": JSON.stringify({
    presets: [
      ["@babel/preset-env", { targets: { node: "current" } }],
      ["@babel/preset-react", { runtime: "automatic" }],
      "@babel/preset-typescript",
    ],
  }),
};

export const tsconfig = (options: object = {}): Files => ({
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "commonjs",
      jsx: "react-jsx",
      esModuleInterop: true,
      types: [],
      paths: { "@/*": ["./src/*"] },
      ...options,
    },
  }),
});

const SOURCES = {
  "src/shape.tsx-case": "export enum Shape { Square(side: number), Dot, Line(length: number) }\n",
  "src/area.tsx-case": `import case { Shape } from "./shape.js";

export function area(shape: Shape): number {
  return match (shape) {
    case Square(side): side * side;
    case Dot: 0;
    case Line(length):
      refuse(length);
  };
}

export function refuse(length: number): never {
  throw new Error("no area " + length);
}

export function unused(): number {
  return 1;
}
`,
  "src/label.tsx-case": `export const Label = (p: { n?: number }) => <b>{p case { n: 1 } ? "one" : "many"}</b>;\n`,
  "src/price.ts": "export const price = (): unknown => 1;\n",
  "src/total.tsx-case": `import { price } from "./price.js";\nexport const total = () => price();\n`,
};

const COMMON_TESTS = `
test("runs", () => {
  expect(area(Shape.Square(<number>3))).toBe(9);
  expect(area(Shape.Dot)).toBe(0);
  expect(Label({ n: 1 }).props.children).toBe("one");
});
test("mocks", () => expect(total()).toBe(42));
test("fails", () => {
  if (Shape.Line(2) case Line(length)) expect(length).toBe(3);
});
test("throws", () => void (areaOf({ ...Shape.Dot, ...JSON.parse(JSON.stringify(Shape.Line(1))) })));
`;

const IMPORTS = `import { expect, jest, test } from "@jest/globals";
import case { Shape } from "./shape.tsx-case";
import { area, area as areaOf } from "./area";
import { Label } from "@/label";`;
const FACTORY = `() => ({ price: () => match (JSON.parse("[21]")) { case [n]: n * 2; case { a }: a; } })`;

const HOISTED = `${IMPORTS}
import { total } from "./total.js";
jest.mock("./price.js", ${FACTORY});${COMMON_TESTS}`;

const FOR_MODULES = {
  "src/extra.test.tsx-case": `import { expect, jest, test } from "@jest/globals";
jest.unstable_mockModule("./price.js", ${FACTORY});
const { total } = await import("./total.js");
test("mocks by hand", () => expect([total(), import.meta.url]).toEqual([42, expect.stringMatching(/tsx-case$/)]));`,
};

type Kind = "commonjs" | "module";

export function jestProject(type: Kind, files: Files): TempFolder {
  const own = { "package.json": JSON.stringify({ type }), "src/area.test.tsx-case": HOISTED };
  return hostProject({ ...SOURCES, ...tsconfig(), ...own, ...(type === "module" && FOR_MODULES), ...files });
}

export async function runJest(project: TempFolder, type: Kind, ...args: string[]) {
  const flags = type === "module" ? ["--experimental-vm-modules"] : [];
  const jest = [installed("jest/bin/jest.js"), "-i", "--json", "--cacheDirectory", join(project.path, ".cache")];
  const { stdout, stderr } = await run(project, process.execPath, [...flags, ...jest, ...args]);
  if (stdout === "") throw new Error(stderr);
  return { ...JSON.parse(stdout), stderr };
}

/** Runs the project's tests with coverage, and checks results, positions and lines. */
export async function expectToWork(project: TempFolder, type: Kind, provider: "babel" | "v8"): Promise<void> {
  const coverage = ["--coverage", `--coverageProvider=${provider}`, "--coverageReporters=lcovonly"];
  const { testResults, stderr } = await runJest(project, type, ...coverage, "--collectCoverageFrom=src/*");
  const results = testResults.flatMap((file) => file.assertionResults);
  const failed = results.filter(({ status }) => status !== "passed");
  expect(
    failed.map(({ title }) => title),
    stderr,
  ).toEqual(["fails", "throws"]);
  expect(
    testResults.filter((file) => file.assertionResults.length === 0),
    stderr,
  ).toEqual([]);
  expect(failed[0].failureMessages[0]).toContain("area.test.tsx-case:14:55");
  expect(failed[1].failureMessages[0]).toMatch(/src.area\.tsx-case:13:9\)\n.*area\.tsx-case:8:7\)/);

  const records = project.read("coverage/lcov.info").split("end_of_record");
  const files = records.flatMap((record) => /^SF:src.(.*)$/m.exec(record)?.[1] ?? []);
  expect(files.filter((file) => !file.startsWith("extra")).sort()).toEqual(
    Object.keys(SOURCES)
      .map((path) => path.slice("src/".length))
      .sort(),
  );
  const area = records.find((record) => record.includes("area.tsx-case")) ?? "";
  const missed = Array.from(area.matchAll(/^DA:(\d+),0$/gm), ([, line]) => Number(line));
  // V8 counts lines, and whether a function's first line ran depends on how its export was compiled.
  expect(missed.filter((line) => provider === "babel" || line !== 16)).toEqual(provider === "babel" ? [17] : [17, 18]);
  expect(area).toContain("DA:13,1");
}
