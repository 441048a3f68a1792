/** The parts of Monaco that the playground uses. */
import "monaco-editor/features/bracketMatching/register.js";
import "monaco-editor/features/clipboard/register.js";
import "monaco-editor/features/codeEditor/register.js";
import "monaco-editor/features/codicon/register.js";
import "monaco-editor/features/comment/register.js";
import "monaco-editor/features/contextmenu/register.js";
import "monaco-editor/features/find/register.js";
import "monaco-editor/features/gotoError/register.js";
import "monaco-editor/features/hover/register.js";
import "monaco-editor/features/linesOperations/register.js";
import "monaco-editor/features/multicursor/register.js";
import "monaco-editor/features/readOnlyMessage/register.js";
import "monaco-editor/features/wordOperations/register.js";
import { editor, Range } from "monaco-editor/editor.js";
import type { Span } from "../../../src/parser/tree.ts";

export * from "monaco-editor/editor.js";

export type Editor = editor.IStandaloneCodeEditor;

globalThis.MonacoEnvironment = { getWorker: () => new Worker("editor-worker.js", { type: "module" }) };

export function createEditor(host: HTMLElement, options: editor.IStandaloneEditorConstructionOptions): Editor {
  return editor.create(host, {
    automaticLayout: true,
    fixedOverflowWidgets: true,
    fontSize: 13,
    lineNumbersMinChars: 3,
    minimap: { enabled: false },
    padding: { top: 8, bottom: 8 },
    scrollBeyondLastLine: false,
    scrollbar: { alwaysConsumeMouseWheel: false },
    tabFocusMode: true,
    wordWrap: "on",
    wrappingIndent: "indent",
    ...options,
  });
}

export function rangeOf(model: editor.ITextModel, { start, end }: Span): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}
