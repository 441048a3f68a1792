const { dirname, sep } = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { installedCopy } = require("./installed-copy.js");
const { SECTIONS, settingsMiddleware } = require("./settings.js");
const { muteBuiltInTypeScript, serveTypeScriptFiles, typeScriptMiddleware } = require("./typescript-files.js");

const MISSING = "tsx-case is not installed in this project, so only highlighting works. Run `npm install -D tsx-case`.";
const TOO_OLD = "This project's tsx-case has no language server. Run `npm install -D tsx-case@latest`.";

/** One language server for each workspace folder that has `.tsx-case` files. */
exports.Servers = class Servers {
  /** @type {Map<string, LanguageClient>} by the folder's path */
  #clients = new Map();
  /** @type {Set<string>} */
  #warned = new Set();
  #context;
  #mapper;

  /** @param {vscode.ExtensionContext} context */
  constructor(context) {
    this.#context = context;
  }

  async start() {
    await Promise.all(vscode.workspace.textDocuments.map((document) => this.startForDocument(document)));
    // A rename may start in a `.ts` file before any source has been opened.
    for (const folder of vscode.workspace.workspaceFolders ?? []) {
      const sources = new vscode.RelativePattern(folder, "**/*.tsx-case");
      const [source] = await vscode.workspace.findFiles(sources, "**/node_modules/**", 1);
      if (source && installedCopy(dirname(source.fsPath))) await this.#startFor(source);
    }
  }

  /** @param {vscode.TextDocument} document */
  async startForDocument({ languageId, uri }) {
    if (languageId === "tsx-case" && uri.scheme === "file") await this.#startFor(uri);
  }

  async stop() {
    const clients = [...this.#clients.values()];
    this.#clients.clear();
    this.#warned.clear();
    await Promise.allSettled(clients.map((client) => client.dispose()));
  }

  async restart() {
    await this.stop();
    await this.#muteBuiltIn();
    await this.start();
  }

  /** @param {vscode.Uri} source */
  async #startFor(source) {
    const folder = outermostFolder(source);
    if (!folder) return this.#warn("", "Open this file's project as a folder to start tsx-case's language server.");
    const root = folder.uri.fsPath;
    if (this.#clients.has(root)) return;

    const copy = installedCopy(dirname(source.fsPath));
    if (!copy) return this.#warn(root, MISSING);
    if (!copy.hasServer) return (await this.#useContentMapper()) || this.#warn(root, TOO_OLD);

    const client = createClient(folder, copy.cli);
    this.#clients.set(root, client);
    serveTypeScriptFiles(client, folder);
    client.onDidChangeState(() => this.#muteBuiltIn());
    // The client shows why a start failed.
    await client.start().catch(() => {});
  }

  #muteBuiltIn() {
    return muteBuiltInTypeScript([...this.#clients].filter(([, client]) => client.isRunning()).map(([root]) => root));
  }

  /** An older tsx-case can still be read by TypeScript's own extension. */
  async #useContentMapper() {
    const api = await vscode.extensions.getExtension("TypeScriptTeam.native-preview")?.activate();
    if (typeof api?.registerContentMappers !== "function") return false;
    this.#mapper ??= api.registerContentMappers(this.#context.extension.id, [{ extensions: [".tsx-case"] }]);
    this.#context.subscriptions.push(this.#mapper);
    return true;
  }

  /** Once for each folder. */
  #warn(root, message) {
    if (this.#warned.has(root)) return;
    this.#warned.add(root);
    vscode.window.showWarningMessage(message, "Try again").then((chosen) => chosen && this.restart());
  }
};

/** A folder inside another shares its server, or each answer would come twice. */
function outermostFolder({ fsPath }) {
  return vscode.workspace.workspaceFolders
    ?.filter(({ uri }) => fsPath.startsWith(uri.fsPath.endsWith(sep) ? uri.fsPath : uri.fsPath + sep))
    .sort((a, b) => a.uri.fsPath.length - b.uri.fsPath.length)[0];
}

function createClient(folder, cli) {
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*" };
  return new LanguageClient(
    "tsx-case",
    "tsx-case",
    {
      command: process.execPath,
      args: [cli, "lsp", "--stdio"],
      options: { cwd: folder.uri.fsPath, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
    },
    {
      documentSelector: [{ language: "tsx-case", scheme: "file", pattern }],
      workspaceFolder: folder,
      synchronize: { configurationSection: SECTIONS },
      middleware: { ...typeScriptMiddleware, workspace: settingsMiddleware },
    },
  );
}
