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

const namer = (plain: string, view: string): string => `new URL("./ui/view${view}", import.meta.url);
new Worker(new URL(\`./plain${plain}?a#b\`, import.meta.url));
import.meta.resolve("./plain${plain}");
require("./plain${plain}").answer, require.resolve('./ui/view${view}'), module.require("./plain${plain}");
import(\`./ui/\${name}${view}\`), import("./ui/" + name + "${view}"), import(\`./\${f(\`\${a}.tsx-case\`)}${plain}\`);
import(a ? "./plain${plain}" : ("./ui/view${view}" as string));
vi.mock("./plain${plain}", () => vi.importActual<object>("./plain${plain}")), vi.mock(import("./plain${plain}"));
jest.mock("./plain${plain}").unmock("./ui/view${view}"), jest.unstable_mockModule("./plain${plain}", f);
const later = (a = require?.("./plain${plain}")) => jest.requireActual("./plain${plain}");
import { vi as mocker } from "vitest";
const load = createRequire(import.meta.url);
load("./plain${plain}"), load.resolve("./plain${plain}"), mocker.doMock("./plain${plain}");
import "./plain${plain}?worker";
import "./plain.tsx-case?raw";
new URL("./plain.tsx-case", base), new URL("https://example.test/a.tsx-case", import.meta.url);
other.require("./plain.tsx-case"), other.mock("./plain.tsx-case"), jest.fn("./plain.tsx-case");
require(f("./plain.tsx-case")), require("a", "./plain.tsx-case"), import(a === "./plain.tsx-case" ? b : c);
`;

test.each([
  ["js", namer(".js", ".js")],
  ["ts", namer(".ts", ".tsx")],
  ["none", namer("", "")],
])("--import-extension %s rewrites names in calls, and no other string", async (style, expected) => {
  const text = namer(".tsx-case", ".tsx-case");
  const folder = tempFolder({
    "src/plain.tsx-case": PLAIN,
    "src/ui/view.tsx-case": JSX,
    "src/main.tsx-case": text,
    "src/copied.ts": text,
    "src/arms.tsx-case": `export const a = match (require("./plain.tsx-case")) { case { b }: import(\`./\${b}.tsx-case\`); };`,
  });
  const { stderr } = await runCli(folder, ["src", "-qo", "gen", "--source-map", "none", "--import-extension", style]);
  expect([stderr, folder.read("gen/main.ts"), folder.read("gen/copied.ts")]).toEqual(["", expected, expected]);
  expect(folder.read("gen/arms.ts")).not.toMatch(/\.tsx-case["`]/);
});

test("a name that cannot be rewritten gets a warning in every build", async () => {
  const folder = tempFolder({
    "src/pages/view.tsx-case": JSX,
    "src/main.tsx-case": "import(`./pages/$" + "{name}.tsx-case`);",
    "src/all.ts": 'import.meta.glob("./pages/*.tsx-case");',
  });
  const build = async () => (await runCli(folder, ["src", "-o", "gen", "--import-extension", "ts"])).stderr;
  expect(await build()).not.toContain("both .ts and .tsx");
  expect(folder.read("gen/main.ts")).toContain("}.tsx`");
  folder.write({ "src/pages/plain.tsx-case": PLAIN });
  for (const _ of [1, 2]) expect(await build()).toMatch(/all\.ts has an import\.meta\.glob[\s\S]*both \.ts and \.tsx/);
});
