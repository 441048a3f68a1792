/** The built plugin, as Prettier's command and a browser load it. */
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { documented, ROOT } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

function project(files) {
  const folder = tempFolder(files);
  mkdirSync(join(folder.path, "node_modules"));
  symlinkSync(ROOT, join(folder.path, "node_modules/tsx-case"), "junction");
  return folder;
}

test("with the documented config, Prettier formats sources, and leaves alone a broken one and a fence", async () => {
  const untouched = { "broken.tsx-case": "a  = b case C || ;\n", "page.md": "```tsx-case\na  case  B\n```\n" };
  const config = documented(".prettierrc", "docs/formatting.md");
  const folder = project({ ...config, ...untouched, "a.tsx-case": "a  case  B", "b.ts": "b( )" });
  const command = join(ROOT, "node_modules/prettier/bin/prettier.cjs");
  const { status, stderr } = await run(folder, process.execPath, [command, "--no-color", "--write", "."]);
  expect(stderr).toMatch(/broken\.tsx-case: SyntaxError: tsx-case\d+: Expected an expression.* \(1:18\)/);
  expect(status).toBe(2);
  expect([folder.read("a.tsx-case"), folder.read("b.ts")]).toEqual(["a case B;\n", "b();\n"]);
  for (const [name, text] of Object.entries(untouched)) expect(folder.read(name)).toBe(text);
});

test("bundled for a browser, it formats with none of Node's globals", async () => {
  const contents = `import { format } from "prettier/standalone";
    import plugin from "tsx-case/prettier";
    globalThis.result = format("a  case  {b}", { parser: "tsx-case", plugins: [plugin] });`;
  const options = { bundle: true, platform: "browser", write: false, logLevel: "error" };
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: ROOT } });
  const page = {};
  runInNewContext(outputFiles[0].text, page);
  expect(await page.result).toBe("a case { b };\n");
});
