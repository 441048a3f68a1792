/** What can be checked without VS Code. test/real-editors runs the extension in it. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { ROOT } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

const require = createRequire(join(ROOT, "editors/vscode/src/"));

test("it finds the nearest copy of tsx-case, and knows one that has no server", () => {
  const { installedCopy } = require("./installed-copy.js");
  const folder = tempFolder({
    "app/node_modules/tsx-case/package.json": JSON.stringify(require(join(ROOT, "package.json"))),
    "app/old/node_modules/tsx-case/package.json": '{ "exports": { ".": "./dist/index.js" } }',
  });
  const cli = join(folder.path, "app/node_modules/tsx-case/bin/tsx-case.js");
  expect(installedCopy(join(folder.path, "app/src/deep"))).toEqual({ cli, hasServer: true });
  expect(installedCopy(join(folder.path, "app/old/src"))).toMatchObject({ hasServer: false });
  expect(installedCopy(folder.path)).toBeUndefined();
});

test("VS Code's own TypeScript is silent only where a running server takes over", () => {
  const ts = require("typescript-5");
  const folder = tempFolder({
    "importer.ts": 'import { a } from "./a.tsx-case";\na;',
    "indirect.ts": 'import { a } from "./re-export";\na;',
    "re-export.ts": 'export * from "./a.tsx-case";',
    "plain.ts": 'import { b } from "./b";\nb;',
  });
  const files = folder.list().map((file) => join(folder.path, file));
  const languageServiceHost = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ noLib: true, types: [] }),
    getDefaultLibFileName: () => "",
    getScriptFileNames: () => files,
    getScriptVersion: () => "1",
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file)),
  };
  const plugin = require("./tsserver-plugin.js")({ typescript: ts });
  const service = plugin.create({
    languageService: ts.createLanguageService(languageServiceHost),
    project: { isClosed: () => false, refreshDiagnostics() {} },
    config: {},
  });
  const errorsWhenServing = (folders) => {
    plugin.onConfigurationChanged({ folders });
    return files.map((file) => service.getSemanticDiagnostics(file).length);
  };
  expect(errorsWhenServing([folder.path])).toEqual([0, 0, 1, 0]);
  expect(errorsWhenServing([join(folder.path, "other")])).toEqual([1, 1, 1, 1]);
  expect(errorsWhenServing([])).toEqual([1, 1, 1, 1]);
});

test("it packs, with every file that its manifest names", async () => {
  const folder = tempFolder();
  expect(await run(folder, process.execPath, [join(ROOT, "scripts/pack-extension.js")])).toMatchObject({ status: 0 });
  const { languages, grammars, typescriptServerPlugins } = manifest.contributes;
  const plugin = `node_modules/${typescriptServerPlugins[0].name}/index.js`;
  for (const path of [manifest.main, languages[0].configuration, grammars[0].path, plugin]) {
    expect(folder.read("tsx-case.vsix").includes(join("extension", path)), path).toBe(true);
  }
});
