// An extension that lets the tests run VS Code's commands. A place is `[file, line, character]`.
const { connect } = require("node:net");
const { basename } = require("node:path");
const { createInterface } = require("node:readline");
const vscode = require("vscode");

const { commands, languages, window, workspace } = vscode;
const uriOf = (file) => vscode.Uri.joinPath(workspace.workspaceFolders[0].uri, file);
const ask = (command, file, ...rest) => commands.executeCommand(`vscode.execute${command}`, uriOf(file), ...rest);
const askAt = (command, [file, ...at], ...rest) => ask(command, file, new vscode.Position(...at), ...rest);
const wholeOf = (document) => document.validateRange(new vscode.Range(0, 0, document.lineCount, 0));
const labelOf = ({ label }) => label.label ?? label;
const placeOf = (link) =>
  `${basename((link.targetUri ?? link.uri).path)}:${(link.targetSelectionRange ?? link.range).start.line}`;
const namesOf = (symbols = []) => symbols.flatMap(({ name, children }) => [name, ...namesOf(children)]);

async function goTo([file, line, character]) {
  await window.showTextDocument(uriOf(file), {
    preview: false,
    selection: new vscode.Range(line, character, line, character),
  });
}

const driver = {
  goTo,
  command: async (...args) => void (await commands.executeCommand(...args)),
  activeFile: () => basename(window.activeTextEditor.document.fileName),
  text: async (file) => (await workspace.openTextDocument(uriOf(file))).getText(),
  async setText(file, text) {
    const document = await workspace.openTextDocument(uriOf(file));
    if (document.getText() === text) return;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, wholeOf(document), text);
    await workspace.applyEdit(edit);
  },
  diagnostics: (file) =>
    languages.getDiagnostics(uriOf(file)).map(({ range, severity, message }) => ({
      line: range.start.line,
      severity: ["error", "warning", "information", "hint"][severity],
      message,
    })),
  hover: async (place) =>
    (await askAt("HoverProvider", place)).flatMap(({ contents }) => contents.map(({ value }) => value)).join("\n"),
  definitions: async (place) => [...new Set((await askAt("DefinitionProvider", place)).map(placeOf))],
  references: async (place) => [...new Set((await askAt("ReferenceProvider", place)).map(placeOf))],
  rename: async (place, name) => workspace.applyEdit(await askAt("DocumentRenameProvider", place, name)),
  completions: async (place) => (await askAt("CompletionItemProvider", place)).items.map(labelOf),
  signatures: async (place) => (await askAt("SignatureHelpProvider", place))?.signatures.map(labelOf) ?? [],
  outline: async (file) => namesOf(await ask("DocumentSymbolProvider", file)),
  symbols: async (query) => namesOf(await commands.executeCommand("vscode.executeWorkspaceSymbolProvider", query)),
  folds: async (file) => (await ask("FoldingRangeProvider", file)).map(({ start }) => start),
  async inlayHints(file) {
    const hints = await ask("InlayHintProvider", file, wholeOf(await workspace.openTextDocument(uriOf(file))));
    return hints.map(
      ({ position, label }) =>
        `${position.line}:${position.character} ${label.map?.(({ value }) => value).join("") ?? label}`,
    );
  },
  async format(file) {
    await goTo([file, 0, 0]);
    await commands.executeCommand("editor.action.formatDocument");
  },
  async quickFix([file, line, character], title) {
    const actions = await ask(
      "CodeActionProvider",
      file,
      new vscode.Range(line, character, line, character),
      "quickfix",
      20,
    );
    const action = actions.find((each) => new RegExp(title, "i").test(each.title));
    if (!action) throw new Error(`The fixes are ${JSON.stringify(actions.map((each) => each.title))}.`);
    await workspace.applyEdit(action.edit);
  },
  async toggleComment(place) {
    await goTo(place);
    await commands.executeCommand("editor.action.commentLine");
  },
};

exports.activate = async () => {
  const socket = connect(process.env.DRIVER_SOCKET);
  const answer = async ([name, ...args]) => ({ result: await driver[name](...args) });
  void (async () => {
    for await (const line of createInterface({ input: socket })) {
      const reply = await answer(JSON.parse(line)).catch((error) => ({ error: String(error) }));
      socket.write(`${JSON.stringify(reply)}\n`);
    }
  })();
};
