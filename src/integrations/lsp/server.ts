/** The language server: which of the editor's messages goes where. What is not named here is TypeScript's to answer. */
import {
  type CancellationToken,
  type Connection,
  FileChangeType,
  type InitializeParams,
  type InitializeResult,
  type SemanticTokensLegend,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocuments,
  type TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../../package.json" with { type: "json" };
import { inlayHints, signatureHelp } from "./calls.ts";
import { ownCapabilities } from "./capabilities.ts";
import { codeActions } from "./code-actions.ts";
import { completion, resolveCompletion } from "./completion.ts";
import { type File, pathOf } from "./file.ts";
import { format } from "./format.ts";
import { moveFiles } from "./move.ts";
import { definition, highlights, hover, references } from "./navigation.ts";
import { passOn } from "./pass-on.ts";
import { Publisher } from "./publisher.ts";
import { prepareRename, rename } from "./rename.ts";
import { Session } from "./session.ts";
import { folding, outline, workspaceSymbols } from "./structure.ts";
import { semanticTokens } from "./tokens.ts";

/** `plugin` is the formatter's module. */
export function serveOn(client: Connection, plugin: URL): void {
  // The handlers of `exit` remove what we wrote, and end TypeScript's server.
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => process.exit());
  process.on("unhandledRejection", (error) => client.console.error(`${(error as Error)?.stack ?? error}`));
  const documents = new TextDocuments(TextDocument);
  documents.listen(client);
  client.onInitialize(async (params: InitializeParams): Promise<InitializeResult> => {
    const session = new Session(client, params);
    const { result } = await session.typescript.start();
    const capabilities = ownCapabilities(result.capabilities, params.capabilities);
    follow(session, documents);
    answer(session, capabilities.semanticTokensProvider?.legend as SemanticTokensLegend, plugin);
    return { capabilities, serverInfo: { name: manifest.name, version: manifest.version } };
  });
  client.listen();
}

function follow(session: Session, documents: TextDocuments<TextDocument>): void {
  const { client } = session;
  const publisher = new Publisher(session);
  session.onChange = (path) => publisher.changed(path);
  client.onInitialized(() => session.initialized());
  documents.onDidChangeContent(({ document }) => {
    const { uri, languageId, version } = document;
    session.put({ uri, languageId, version, text: document.getText() });
  });
  documents.onDidSave(({ document: { uri } }) => session.diskChanged([{ uri, type: FileChangeType.Changed }]));
  documents.onDidClose(({ document: { uri } }) => {
    publisher.closed(uri);
    session.close(uri);
  });
  client.onDidChangeWatchedFiles(({ changes }) => {
    const wanted = changes.filter(({ uri }) => !uri.includes("/.git/"));
    if (wanted.length > 0) session.diskChanged(wanted);
  });
  client.onDidChangeConfiguration(({ settings }) => session.wait(() => session.configure(settings)));
  client.onNotification("workspace/didChangeWorkspaceFolders", ({ event }) => {
    for (const { uri } of event.added) session.projects.addFolder(pathOf(uri));
  });
  client.languages.diagnostics.on(async ({ textDocument }, token) => ({
    kind: "full",
    items: await publisher.diagnosticsOf(pathOf(textDocument.uri), token),
  }));
}

function answer(session: Session, legend: SemanticTokensLegend, plugin: URL): void {
  const { client, files } = session;
  const inFile =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      handle: (file: File, params: Params, token: CancellationToken) => Promise<Result>,
    ) =>
    async (params: Params, token: CancellationToken): Promise<Result> => {
      const path = pathOf(params.textDocument.uri);
      await session.settle();
      if (!files.buffers.has(path)) await session.load(path);
      return handle(files.get(path), params, token);
    };
  const atCursor = <Params extends TextDocumentPositionParams, Result>(
    handle: (session: Session, file: File, offset: number, params: Params) => Promise<Result>,
  ) => inFile((file, params: Params) => handle(session, file, file.offsetAt(params.position), params));

  client.onHover(atCursor(hover));
  client.onDefinition(atCursor((_, file, offset) => definition(session, file, offset, "definition")));
  client.onTypeDefinition(atCursor((_, file, offset) => definition(session, file, offset, "typeDefinition")));
  client.onImplementation(atCursor((_, file, offset) => definition(session, file, offset, "implementation")));
  client.onReferences(
    atCursor((_, file, offset, { context }) => references(session, file, offset, context?.includeDeclaration ?? true)),
  );
  client.onDocumentHighlight(atCursor(highlights));
  client.onPrepareRename(atCursor(prepareRename));
  client.onRenameRequest(atCursor((_, file, offset, { newName }) => rename(session, file, offset, newName)));
  client.onCompletion(inFile((file, params, token) => completion(session, file, params, token)));
  client.onCompletionResolve((item, token) => resolveCompletion(session, item, token));
  client.onSignatureHelp(inFile((file, params) => signatureHelp(session, file, params)));
  client.onCodeAction(inFile((file, params) => codeActions(session, file, params)));
  client.onFoldingRanges(inFile((file) => folding(session, file)));
  client.onDocumentSymbol(inFile((file) => outline(session, file)));
  client.onWorkspaceSymbol(({ query }) => session.settle().then(() => workspaceSymbols(session, { query })));
  client.onDocumentFormatting(
    inFile((file, { options }) =>
      files.isSource(file.path)
        ? format(session, file, plugin)
        : session.ask<TextEdit[]>("formatting", file, { options }),
    ),
  );
  client.languages.inlayHint.on(inFile((file, params) => inlayHints(session, file, params)));
  client.languages.semanticTokens.on(inFile((file) => semanticTokens(session, file, legend)));
  client.languages.semanticTokens.onRange(inFile((file, { range }) => semanticTokens(session, file, legend, range)));
  client.workspace.onWillRenameFiles((params) => moveFiles(session, params));
  client.onRequest((method, params, token) => passOn(session, method, params ?? {}, token));
}
