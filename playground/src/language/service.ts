/** TypeScript's language service for a project of one file. */
import libraries from "virtual:libraries";
import ts from "typescript-6";

export const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  // Programs run in a worker.
  lib: ["lib.esnext.d.ts", "lib.webworker.d.ts"],
  types: [],
};

const JSX_TYPES = `declare namespace JSX {
  interface Element { type: unknown; props: Record<string, unknown> }
  interface IntrinsicElements { [name: string]: Record<string, unknown> }
  interface IntrinsicAttributes { key?: unknown }
  interface ElementChildrenAttribute { children: unknown }
}`;

/** Shared, so that the libraries are parsed once. */
const registry = ts.createDocumentRegistry();

export class Service {
  readonly typescript: ts.LanguageService;
  readonly #name: string;
  #path = "";
  #text = "";
  #version = 0;

  constructor(name: string) {
    this.#name = name;
    const readFile = (path: string): string | undefined =>
      path === this.#path ? this.#text : path === "/jsx.d.ts" ? JSX_TYPES : libraries[path.slice(1)];
    const host: ts.LanguageServiceHost = {
      getCompilationSettings: () => OPTIONS,
      getScriptFileNames: () => [this.#path, "/jsx.d.ts"],
      getScriptVersion: (path) => String(path === this.#path ? this.#version : 0),
      getScriptSnapshot: (path) => {
        const text = readFile(path);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => "/",
      getDefaultLibFileName: () => "/lib.esnext.d.ts",
      fileExists: (path) => readFile(path) !== undefined,
      readFile,
    };
    this.typescript = ts.createLanguageService(host, registry);
  }

  /** Sets the file's text, and gives its path. */
  open(text: string, extension: string): string {
    if (text !== this.#text) this.#version++;
    this.#text = text;
    this.#path = `/${this.#name}${extension}`;
    return this.#path;
  }
}
