import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { expect, test, vi } from "vitest";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { ROOT } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

/** Activates the extension against a stand-in for VS Code. */
async function activate({ isTrusted, api }) {
  const vscode = {
    extensions: {
      getExtension: (id) => (api && id === "TypeScriptTeam.native-preview" ? { activate: async () => api } : undefined),
    },
    window: { showWarningMessage: vi.fn() },
    workspace: { isTrusted, onDidGrantWorkspaceTrust: vi.fn() },
  };
  const context = { subscriptions: [], extension: { id: "tsx-case.tsx-case" } };
  const exports = {};
  const code = readFileSync(join(ROOT, "editors/vscode", manifest.main), "utf8");
  compileFunction(code, ["exports", "require"])(exports, () => vscode);
  await exports.activate(context);
  return { vscode, context };
}

test("it registers the mapper once the workspace is trusted", async () => {
  const registration = {};
  const api = { registerContentMappers: vi.fn(() => registration) };
  const { vscode, context } = await activate({ isTrusted: false, api });
  expect(api.registerContentMappers).not.toHaveBeenCalled();
  await vscode.workspace.onDidGrantWorkspaceTrust.mock.calls[0][0]();
  expect(api.registerContentMappers).toHaveBeenCalledWith("tsx-case.tsx-case", [{ extensions: [".tsx-case"] }]);
  expect(context.subscriptions).toContain(registration);
});

test.for([undefined, {}])("it says what to install if TypeScript's extension is missing or old", async (api) => {
  const { vscode } = await activate({ isTrusted: true, api });
  expect(vscode.window.showWarningMessage).toHaveBeenCalledWith(expect.stringContaining("native-preview"));
});

test("it packs, with every file that its manifest names", async () => {
  const folder = tempFolder();
  expect(await run(folder, process.execPath, [join(ROOT, "scripts/pack-extension.js")])).toMatchObject({ status: 0 });
  const { languages, grammars } = manifest.contributes;
  for (const path of [manifest.main, languages[0].configuration, grammars[0].path]) {
    expect(folder.read("tsx-case.vsix").includes(join("extension", path)), path).toBe(true);
  }
});
