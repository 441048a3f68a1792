/** The entry points of the archive that no host's own test reaches. */
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { documented, fencesOf, ROOT } from "../docs/pages.ts";
import { CONSUMER } from "../install/consumer.ts";
import { startEditor } from "../lsp/editor.ts";
import { run } from "../support/cli.ts";
import { hostProject, installed } from "./project.ts";

const CLI = installed("tsx-case/bin/tsx-case.js");
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const INCOMPLETE =
  "enum Light { On(number), Off }\nexport const f = (light: Light) => match (light) { case On(n): n; };\n";

function nodeIn(files) {
  const folder = hostProject(files);
  return { folder, node: (...args) => run(folder, process.execPath, args) };
}

test("a build, remap and the API", async () => {
  const { node, folder } = nodeIn(CONSUMER);
  for (const args of [
    [CLI, "src", "-o", "gen"],
    [TSC, "--sourceMap"],
    [CLI, "remap", "out"],
    [TSC, "-p", "api"],
  ]) {
    expect(await node(...args)).toMatchObject({ status: 0, stdout: "" });
  }
  expect((await node("out/main.js")).stdout).toBe("12 20\n");
  expect(JSON.parse(folder.read("out/main.js.map")).sources).toEqual(["../src/main.tsx-case"]);
  expect((await node("api/use.js")).stdout).toBe(".ts 3 0\n");
});

test("the content mapper", async () => {
  const tsconfig = { compilerOptions: { noEmit: true, types: [] }, contentMappers: [{ package: "tsx-case" }] };
  const { node } = nodeIn({ "tsconfig.json": JSON.stringify(tsconfig), "a.tsx-case": INCOMPLETE });
  expect((await node(TSC, "--runExternalCode")).stdout).toMatch(/^a\.tsx-case\(2,.*missing case: Off/);
});

test("the language server", async () => {
  const editor = await startEditor({ "a.tsx-case": INCOMPLETE }, { textDocument: { diagnostic: {} } }, { cli: CLI });
  onTestFinished(() => editor.stop());
  await editor.open("a.tsx-case");
  expect(await editor.messages()).toEqual([expect.stringContaining("Off")]);
});

test("Prettier", async () => {
  const { node } = nodeIn({ ...documented(".prettierrc"), "a.tsx-case": "x  case Some( n )if n>0" });
  expect((await node(installed("prettier/bin/prettier.cjs"), "a.tsx-case")).stdout).toBe("x case Some(n) if n > 0;\n");
});

test("ESLint", async () => {
  const config = fencesOf("docs/eslint.md").find(({ text }) => text.includes("eslint.config.js")).text;
  const { node } = nodeIn({ "eslint.config.js": config, "a.tsx-case": "export const f = (x: any) => x case [_];\n" });
  const { stdout } = await node(installed("eslint/bin/eslint.js"), "--format", "json", "a.tsx-case");
  expect(JSON.parse(stdout)[0].messages).toMatchObject([{ ruleId: "@typescript-eslint/no-explicit-any", column: 22 }]);
});

test("migrate", async () => {
  const { node, folder } = nodeIn({
    "a.ts": `import { match } from "ts-pattern";
export const f = (on: boolean) => match(on).with(true, () => 1).with(false, () => 0).exhaustive();
console.log(f(true), f(false));
`,
  });
  expect(await node(CLI, "migrate", "a.ts", "--write")).toMatchObject({ status: 0 });
  expect(folder.read("a.tsx-case")).not.toContain("ts-pattern");
  expect((await node(CLI, "run", "a.tsx-case")).stdout).toBe("1 0\n");
});
