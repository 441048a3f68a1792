const vscode = require("vscode");

const TYPESCRIPT_EXTENSION = "TypeScriptTeam.native-preview";

/**
 * TypeScript's extension ignores a `.tsx-case` file until it is told of the extension or has loaded a tsconfig.
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
async function registerMapper(context) {
  const api = await vscode.extensions.getExtension(TYPESCRIPT_EXTENSION)?.activate();
  if (typeof api?.registerContentMappers === "function") {
    context.subscriptions.push(api.registerContentMappers(context.extension.id, [{ extensions: [".tsx-case"] }]));
    return;
  }
  vscode.window.showWarningMessage(
    `For errors, hover and completion in .tsx-case files, install or update ${TYPESCRIPT_EXTENSION} and reload the window.`,
  );
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
exports.activate = async (context) => {
  // A mapper is code from the project's node_modules.
  if (vscode.workspace.isTrusted) await registerMapper(context);
  else context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(() => registerMapper(context)));
};
