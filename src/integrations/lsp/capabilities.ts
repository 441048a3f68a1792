/** What we tell TypeScript of the editor, and the editor of ourselves. */
import {
  type ClientCapabilities,
  SemanticTokenModifiers,
  SemanticTokenTypes,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";

/** Answers that we rework come in one form, whatever the editor could take. */
export function capabilitiesFor({ textDocument = {} }: ClientCapabilities): ClientCapabilities {
  const { hover, signatureHelp, completion, foldingRange } = textDocument;
  return {
    workspace: {
      workspaceFolders: true,
      didChangeWatchedFiles: { dynamicRegistration: true },
      // Not for diagnostics: it would ask after each edit of a source, and have that file checked twice.
      inlayHint: { refreshSupport: true },
    },
    textDocument: {
      hover,
      signatureHelp,
      foldingRange,
      completion: { ...completion, completionList: undefined },
      diagnostic: { relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
      publishDiagnostics: { relatedInformation: true },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
      rename: { prepareSupport: true },
      semanticTokens: {
        requests: { full: true, range: true },
        formats: ["relative"],
        tokenTypes: Object.values(SemanticTokenTypes),
        tokenModifiers: [...Object.values(SemanticTokenModifiers), "local"],
      },
    },
  };
}

export function ownCapabilities(theirs: ServerCapabilities, client: ClientCapabilities): ServerCapabilities {
  const { tokenTypes = [], tokenModifiers = [] } = theirs.semanticTokensProvider?.legend ?? {};
  const legend = { tokenTypes: [...new Set([...tokenTypes, "keyword"])], tokenModifiers };
  const pulling = { identifier: "tsx-case", interFileDependencies: true, workspaceDiagnostics: false };
  return {
    ...theirs,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    diagnosticProvider: client.textDocument?.diagnostic && pulling,
    semanticTokensProvider: { legend, full: true, range: true },
    codeActionProvider: {
      codeActionKinds: [
        "quickfix",
        "source.organizeImports",
        "source.removeUnusedImports",
        "source.sortImports",
        "source.fixAll",
      ],
    },
    // Prettier formats whole files.
    documentRangeFormattingProvider: undefined,
    documentOnTypeFormattingProvider: undefined,
    // A lens's count would leave out patterns.
    codeLensProvider: undefined,
    experimental: undefined,
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: {
        willRename: { filters: [{ scheme: "file", pattern: { glob: "**/*.{tsx-case,ts,tsx,mts,cts}" } }] },
      },
    },
  };
}
