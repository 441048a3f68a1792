import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { ROOT, readPage } from "../docs/pages.ts";

export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** A project with the built package copied in: the server runs only a mapper that lies inside the workspace. */
export function mappedProject(files) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "tsx-case-")));
  mkdirSync(join(path, "node_modules/tsx-case"), { recursive: true });
  for (const part of ["package.json", "bin", "dist"]) {
    cpSync(join(ROOT, part), join(path, "node_modules/tsx-case", part), { recursive: true });
  }
  for (const name of ["enhanced-resolve", "get-tsconfig"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(path, "node_modules", name), "junction");
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(path, name), text);
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

/** Drives `tsc --lsp --stdio`. A text that is opened may hold one `‸`, the cursor. */
export async function startServer(folder) {
  const child = spawn(process.execPath, [TSC, "--lsp", "--stdio"], { cwd: folder });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map(() => null) : null,
  );
  connection.listen();
  const rootUri = pathToFileURL(folder).href;
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: "test" }],
    capabilities: { textDocument: { diagnostic: {} } },
    initializationOptions: JSON.parse(/initialization options `([^`]*)`/.exec(readPage("docs/editors.md"))[1]),
  });
  await connection.sendNotification("initialized", {});

  const texts = new Map();
  let version = 0;
  let cursor;
  const ask = (method, rest = {}) => connection.sendRequest(`textDocument/${method}`, { ...cursor, ...rest });
  const offsetIn = (text, { line, character }) =>
    text.split("\n", line).reduce((sum, { length }) => sum + length + 1, character);
  const placeOf = ({ uri, range: { start } }) => `${basename(uri)}:${start.line + 1}:${start.character + 1}`;

  return {
    async open(name, marked) {
      const [before, after = ""] = marked.split("‸");
      const [uri, text, lines] = [`${rootUri}/${name}`, before + after, before.split("\n")];
      const textDocument = { uri, version: ++version };
      await (texts.has(name)
        ? connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] })
        : connection.sendNotification("textDocument/didOpen", {
            textDocument: { ...textDocument, languageId: "typescript", text },
          }));
      texts.set(name, text);
      cursor = { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1).length } };
    },
    changedOnDisk: (name) =>
      connection.sendNotification("workspace/didChangeWatchedFiles", {
        changes: [{ uri: `${rootUri}/${name}`, type: 2 }],
      }),
    hover: async () => (await ask("hover"))?.contents.value ?? "",
    completions: async () => ((await ask("completion"))?.items ?? []).map(({ label }) => label),
    definition: async () => ((await ask("definition")) ?? []).map(placeOf),
    references: async () =>
      ((await ask("references", { context: { includeDeclaration: true } })) ?? []).map(placeOf).sort(),
    diagnostics: async () =>
      (await ask("diagnostic")).items
        .filter(({ severity }) => severity === 1)
        .map(({ range, code, message }) => `${range.start.line + 1}:${range.start.character + 1} ${code} ${message}`),
    /** The new text of each open file that changes. */
    async rename(newName) {
      const { changes = {} } = (await ask("rename", { newName })) ?? {};
      const apply = (text, edits) =>
        edits
          .map(({ range, newText }) => [offsetIn(text, range.start), offsetIn(text, range.end), newText])
          .sort((a, b) => b[0] - a[0])
          .reduce((result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end), text);
      return Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [basename(uri), apply(texts.get(basename(uri)), edits)]),
      );
    },
    stop() {
      connection.dispose();
      child.stdin.end();
      child.kill();
    },
  };
}
