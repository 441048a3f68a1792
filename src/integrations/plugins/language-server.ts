/** What `tsx-case lsp` loads. */
import { createConnection } from "vscode-languageserver/node";
import { serveOn } from "../lsp/server.ts";

export function serve(): void {
  serveOn(createConnection(process.stdin, process.stdout), new URL("prettier.js", import.meta.url));
}
