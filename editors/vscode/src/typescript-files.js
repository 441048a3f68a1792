// How `.ts` and `.tsx` files are shared with VS Code's own TypeScript. tsserver-plugin.js is the other half.
const vscode = require("vscode");
const { IS_SILENT, importsSource } = require("./imports-source.js");

const PLUGIN = "tsx-case-tsserver-plugin";
const LANGUAGES = ["typescript", "typescriptreact"];

/** The capability that each method is registered from. Formatting, the outline and the like stay with VS Code. */
const FEATURES = {
  "textDocument/rename": "renameProvider",
  "textDocument/definition": "definitionProvider",
  "textDocument/references": "referencesProvider",
  "textDocument/typeDefinition": "typeDefinitionProvider",
  "textDocument/hover": "hoverProvider",
  "textDocument/completion": "completionProvider",
  "textDocument/signatureHelp": "signatureHelpProvider",
  "textDocument/codeAction": "codeActionProvider",
  "textDocument/diagnostic": "diagnosticProvider",
};

/**
 * @param {import("vscode-languageclient/node").LanguageClient} client
 * @param {vscode.WorkspaceFolder} folder
 */
exports.serveTypeScriptFiles = (client, folder) => {
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*" };
  const documentSelector = LANGUAGES.map((language) => ({ language, scheme: "file", pattern }));
  const register = (method, options) =>
    client
      .getFeature(method)
      .register({ id: `${method} in TypeScript`, registerOptions: { ...options, documentSelector } });

  // A feature of our own is initialised after the client's, and again when the server is restarted.
  client.registerFeature({
    fillClientCapabilities() {},
    getState: () => ({ kind: "static" }),
    clear() {},
    initialize(capabilities) {
      const sync = capabilities.textDocumentSync;
      register("textDocument/didOpen");
      register("textDocument/didChange", { syncKind: sync.change ?? sync });
      register("textDocument/didClose");
      for (const [method, capability] of Object.entries(FEATURES)) {
        if (capabilities[capability]) register(method, capabilities[capability]);
      }
    },
  });
};

/** @param {vscode.TextDocument} document */
async function isOurs(document) {
  if (document.languageId === "tsx-case" || importsSource(document.getText())) return true;
  // Only TypeScript knows where the file's imports lead. It may be turned off.
  const asked = vscode.commands.executeCommand("typescript.tsserverRequest", IS_SILENT, { file: document.uri });
  return asked.then(
    (reply) => reply?.body === true,
    () => false,
  );
}

/** The last argument of a middleware is the function that asks the server. */
const onlyIfOurs = async (document, ...rest) => ((await isOurs(document)) ? rest.pop()(document, ...rest) : undefined);

/** Rename, definition and references are asked of the server in every file, since any name may be used in a source. */
exports.typeScriptMiddleware = {
  provideTypeDefinition: onlyIfOurs,
  provideHover: onlyIfOurs,
  provideCompletionItem: onlyIfOurs,
  // Asked by a command, VS Code gives a null character, which the protocol does not allow.
  provideSignatureHelp: (document, position, context, ...rest) =>
    onlyIfOurs(document, position, { ...context, triggerCharacter: context.triggerCharacter ?? undefined }, ...rest),
  async provideCodeActions(document, ...rest) {
    const actions = await onlyIfOurs(document, ...rest);
    if (document.languageId === "tsx-case") return actions;
    return actions?.filter(({ kind }) => kind && vscode.CodeActionKind.QuickFix.contains(kind));
  },
  async provideDiagnostics(target, previousResultId, token, next) {
    const uri = String(target.uri ?? target);
    const document = vscode.workspace.textDocuments.find((open) => String(open.uri) === uri);
    const wanted = document ? await isOurs(document) : uri.endsWith(".tsx-case");
    return wanted ? next(target, previousResultId, token) : { kind: "full", items: [] };
  },
};

/** @param {string[]} folders where a server is running */
exports.muteBuiltInTypeScript = async (folders) => {
  const builtIn = await vscode.extensions.getExtension("vscode.typescript-language-features")?.activate();
  builtIn?.getAPI(0)?.configurePlugin(PLUGIN, { folders });
};
