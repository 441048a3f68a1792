import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { createVSIX } from "@vscode/vsce";
import { chromium } from "playwright-core";
import { ROOT } from "../../docs/pages.ts";
import { findChromium, OFFLINE } from "../../hosts/browser.ts";
import { INLAY_HINTS } from "./editing.ts";
import { beside, program } from "./programs.ts";
import { makeHome, writeFiles } from "./project.ts";
import { acceptDriver } from "./remote.ts";

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "npm.fetchOnlinePackageInfo": false,
  "json.schemaDownload.enable": false,
  "workbench.enableExperiments": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "editor.inlayHints.enabled": "offUnlessPressed",
  "editor.wordBasedSuggestions": "off",
  "typescript.inlayHints.parameterNames.enabled": INLAY_HINTS.parameterNames.enabled,
  "typescript.inlayHints.variableTypes.enabled": INLAY_HINTS.variableTypes.enabled,
};

const DRIVER = {
  name: "driver",
  publisher: "test",
  version: "1.0.0",
  engines: { vscode: "^1.100.0" },
  main: "driver.js",
  files: ["driver.js"],
  activationEvents: ["onStartupFinished"],
  capabilities: { untrustedWorkspaces: { supported: true } },
};

/** Opens the project in code-server, with the packed extension and the driver as the only ones added. */
export async function startVsCode({ installed = true, trusted = true } = {}) {
  const command = program("CODE_SERVER");
  const { home, project, env: homeEnv } = makeHome({ installed });
  const DRIVER_SOCKET = join(home, "driver");
  const env = { ...homeEnv, PATH: beside(command).PATH, DRIVER_SOCKET, EXTENSIONS_GALLERY: "{}" };
  const folders = ["--user-data-dir", join(home, "user"), "--extensions-dir", join(home, "extensions")];
  writeFiles(home, {
    "user/User/settings.json": JSON.stringify(SETTINGS),
    "driver-extension/package.json": JSON.stringify(DRIVER),
    "driver-extension/driver.js": readFileSync(join(import.meta.dirname, "../drivers/vscode.cjs")),
  });
  const vsix = join(home, "tsx-case.vsix");
  execFileSync(process.execPath, [join(ROOT, "scripts/pack-extension.js"), vsix]);
  const driver = join(home, "driver.vsix");
  const lenient = { dependencies: false, allowMissingRepository: true, skipLicense: true };
  await createVSIX({ cwd: join(home, "driver-extension"), packagePath: driver, ...lenient });
  execFileSync(command, [...folders, "--install-extension", vsix, "--install-extension", driver], { env });

  // A password keeps the machine's other users out.
  const PASSWORD = crypto.randomUUID();
  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  if (trusted) flags.push("--disable-workspace-trust");
  const server = spawn(command, [...folders, ...flags], {
    env: { ...env, PASSWORD },
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "exit");
  let browser;
  const stop = async () => {
    await browser?.close();
    // The whole group, since the command may be a script round the server.
    if (server.exitCode === null) process.kill(-server.pid);
    await ended;
    rmSync(home, { recursive: true, maxRetries: 10 });
  };

  try {
    const url = await addressOf(server);
    browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
    const page = await browser.newPage({ viewport: { width: 1000, height: 560 } });
    page.setDefaultTimeout(20_000);
    await page.route(
      (address) => address.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await page.request.post(`${url}login`, { form: { password: PASSWORD } });
    const screenshot = (name, clip) => page.screenshot({ path: join(ROOT, ".cache/screenshots", `${name}.png`), clip });
    const connected = Promise.all([acceptDriver(DRIVER_SOCKET), page.goto(`${url}?folder=${project}`)]);
    const [editor] = await connected.catch(async (error) => {
      await screenshot("failed-start");
      throw error;
    });
    return { editor, page, project, screenshot, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function addressOf(server) {
  for await (const line of createInterface({ input: server.stdout })) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (!address) continue;
    setImmediate(() => server.stdout.resume());
    return address;
  }
  throw new Error("code-server ended before it listened.");
}
