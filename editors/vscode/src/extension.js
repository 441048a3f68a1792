const vscode = require("vscode");
const { Servers } = require("./servers.js");

/** @type {Servers | undefined} */
let servers;

/** @param {vscode.ExtensionContext} context */
function serve(context) {
  const started = new Servers(context);
  servers = started;
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument((document) => started.startForDocument(document)),
    vscode.workspace.onDidChangeWorkspaceFolders(() => started.restart()),
  );
  return started.start();
}

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("tsx-case.restartServer", async () => {
      if (servers) await servers.restart();
      else vscode.window.showWarningMessage("Trust this workspace to start tsx-case's server.");
    }),
  );
  // The server is code from the project's node_modules.
  if (vscode.workspace.isTrusted) await serve(context);
  else context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(() => serve(context)));
};

exports.deactivate = () => servers?.stop();
