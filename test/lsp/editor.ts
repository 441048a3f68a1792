import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ROOT } from "../docs/pages.ts";

/** Drives `tsx-case lsp` in a new folder of `files`. A text that is opened may hold one `‸`, the cursor. */
export async function startEditor(
  files,
  capabilities,
  { settings = {}, initializationOptions = {}, cli = join(ROOT, "bin/tsx-case.js") } = {},
) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "tsx-case-")));
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const child = spawn(process.execPath, [cli, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const rootUri = pathToFileURL(folder).href;
  const [pushed, asked, texts] = [new Map(), [], new Map()];
  const nameOf = (uri) => uri.slice(rootUri.length + 1);
  connection.onRequest((method, params) => {
    asked.push(method);
    return method === "workspace/configuration" ? params.items.map(() => settings) : null;
  });
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    pushed.set(
      nameOf(uri),
      diagnostics.filter(({ severity }) => severity < 3).map(({ message }) => message),
    );
  });
  connection.listen();
  const initialized = await connection.sendRequest("initialize", {
    processId: null,
    rootUri,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification("initialized", {});

  let version = 0;
  let cursor;
  const documentOf = (name) =>
    TextDocument.create("", "", 0, texts.get(name) ?? readFileSync(join(folder, name), "utf8"));
  const editor = {
    folder,
    rootUri,
    pid: child.pid,
    capabilities: initialized.capabilities,
    pushed,
    asked,
    write,
    connection,
    async open(name, marked = files[name]) {
      const text = marked.replace("‸", "");
      const textDocument = { uri: `${rootUri}/${name}`, version: ++version };
      const languageId = name.endsWith(".ts") ? "typescript" : "tsx-case";
      await (texts.has(name)
        ? connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] })
        : connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, languageId, text } }));
      texts.set(name, text);
      cursor = { textDocument, position: documentOf(name).positionAt(marked.indexOf("‸")) };
    },
    ask: (method, rest = {}) => connection.sendRequest(`textDocument/${method}`, { ...cursor, ...rest }),
    whole() {
      const document = documentOf(nameOf(cursor.textDocument.uri));
      return { start: document.positionAt(0), end: document.positionAt(Infinity) };
    },
    diagnostics: async () => (await editor.ask("diagnostic")).items,
    messages: async () =>
      (await editor.diagnostics()).filter(({ severity }) => severity < 3).map(({ message }) => message),
    places: async (method) =>
      (await editor.ask(method, { context: { includeDeclaration: true } }))
        .map(({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1} ${documentOf(nameOf(uri)).getText(range)}`)
        .sort(),
    edited: (edits, name = nameOf(cursor.textDocument.uri)) => TextDocument.applyEdits(documentOf(name), edits),
    /** The new text of each file that changes. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [nameOf(uri), editor.edited(edits, nameOf(uri))]),
      ),
    rename: async (newName) => editor.applied(await editor.ask("rename", { newName })),
    /** The open file's text after each action, by title. */
    async actions(only) {
      const context = { diagnostics: await editor.diagnostics(), only };
      const actions = await editor.ask("codeAction", { range: editor.whole(), context });
      return Object.fromEntries(actions.map(({ title, edit }) => [title, Object.values(editor.applied(edit))[0]]));
    },
    async stop() {
      await connection.sendRequest("shutdown");
      const exited = new Promise((resolve) => child.on("exit", resolve));
      await connection.sendNotification("exit");
      await exited;
      connection.dispose();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  return editor;
}
