/** One version of a file's text, and what the compiler makes of it. */
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Facts } from "../../analyze/index.ts";
import { uniqueBy } from "../../collections.ts";
import type { Compilation } from "../../compile.ts";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import { parse } from "../../parser/index.ts";
import type { Program, Span } from "../../parser/tree.ts";
import { type Syntax, syntaxOf } from "./syntax.ts";

export interface Edit extends Span {
  text: string;
}

/** A buffer that is not on the disk goes by its URI. */
export function pathOf(uri: string): string {
  if (!uri.startsWith("file:")) return uri;
  return fileURLToPath(uri).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function applied(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

export class File {
  readonly uri: string;
  readonly path: string;
  readonly text: string;
  /** Null for plain TypeScript, and for a source whose compilation threw `failure`. */
  compilation: Compilation | null = null;
  failure: unknown;
  readonly #document: TextDocument;
  #syntax: Syntax | undefined;
  #program: Program | null | undefined;

  constructor(uri: string, text: string) {
    this.uri = uri;
    this.path = pathOf(uri);
    this.text = text;
    this.#document = TextDocument.create(uri, "", 0, text);
  }

  get program(): Program | null {
    this.#program ??= this.compilation?.tree?.program ?? parse(this.text).program;
    return this.#program;
  }

  /** Null without new syntax. */
  get facts(): Facts | null {
    return this.compilation?.tree?.facts ?? null;
  }

  get syntax(): Syntax {
    this.#syntax ??= syntaxOf(this.program);
    return this.#syntax;
  }

  get lineEnd(): string {
    return /\r?\n/.exec(this.text)?.[0] ?? "\n";
  }

  /** How many of the compiler's diagnostics pass a test. */
  count(test: (diagnostic: Diagnostic) => boolean): number {
    return this.compilation?.diagnostics.filter(test).length ?? 0;
  }

  offsetAt(position: Position): number {
    return this.#document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.#document.positionAt(offset);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uri, range: this.rangeOf(span) };
  }

  textEdit(edit: Edit): TextEdit {
    return { range: this.rangeOf(edit), newText: edit.text };
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  lineStart(offset: number): number {
    return offset - this.positionAt(offset).character;
  }

  indentationAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? "";
  }

  startsLine(offset: number): boolean {
    return this.text.slice(this.lineStart(offset), offset).trim() === "";
  }
}

export interface FileSpan {
  file: File;
  span: Span;
}

export function hasSameStart(a: FileSpan, b: FileSpan): boolean {
  return a.file.path === b.file.path && a.span.start === b.span.start;
}

export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => unknown = (item) => item): Item[] {
  return uniqueBy(items, (item) => JSON.stringify(keyOf(item)));
}
