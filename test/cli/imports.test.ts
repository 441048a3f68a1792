import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { JSX, PLAIN } from "./samples.ts";

const importer = (plain: string, view: string): string => `import { answer } from "./plain${plain}";
import './ui/view${view}';
export * from "./plain${plain}";
export { view } from "./ui/view${view}";
export type Plain = typeof import("./plain${plain}");
export const later = import("./ui/view${view}");
export const onlyText = "./plain.tsx-case";
`;

const FILES = {
  "src/main.tsx-case": importer(".tsx-case", ".tsx-case"),
  "src/plain.tsx-case": PLAIN,
  "src/ui/view.tsx-case": JSX,
};

test.each([
  { flags: [], expected: importer(".js", ".js") },
  { flags: ["--import-extension", "js"], expected: importer(".js", ".js") },
  { flags: ["--import-extension", "ts"], expected: importer(".ts", ".tsx") },
  { flags: ["--import-extension", "none"], expected: importer("", "") },
  { flags: ["--import-extension", "keep"], expected: importer(".tsx-case", ".tsx-case") },
])("rewrites every kind of import given $flags, printed or written", async ({ flags, expected }) => {
  const folder = tempFolder(FILES);
  expect((await runCli(folder, ["src/main.tsx-case", ...flags])).stdout).toBe(expected);
  await runCli(folder, ["src", "-o", "gen", "--source-map", "none", ...flags]);
  expect(folder.read("gen/main.ts")).toBe(expected);
});

test("--import-extension ts copes with a cycle and with a missing file", async () => {
  const folder = tempFolder({
    "a.tsx-case": 'import "./b.tsx-case";\nimport "./missing.tsx-case";\n',
    "b.tsx-case": `import "./a.tsx-case";\n${JSX}`,
  });
  expect(await runCli(folder, ["a.tsx-case", "--import-extension", "ts"])).toEqual({
    status: 0,
    stdout: 'import "./b.tsx";\nimport "./missing.ts";\n',
    stderr: "",
  });
});
