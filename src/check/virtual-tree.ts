/**
 * The disk as tsc would see it after a build in place: each `a.tsx-case` is an `a.ts` or `a.tsx`, and imports of it
 * are rewritten. Nothing is written, and a file is compiled only when tsc asks for it.
 */
import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type FileSystemCallbacks, type FileSystemEntries, serverFS } from "typescript/fs";
import { Manifest } from "../build/manifest.ts";
import { type Compilation, compileFile } from "../compile.ts";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { ProjectError } from "../project/errors.ts";
import { OptionsFinder } from "../project/options.ts";
import { isSourcePath, MANIFEST_NAME, withoutSourceExtension } from "../project/paths.ts";
import { mayImportSources, readSource, type Source } from "../project/read-source.ts";

export interface CompiledFile {
  source: Source;
  compilation: Compilation;
}

export interface TreeObserver {
  /** Called before a folder outside `node_modules` is first looked into. */
  visit(folder: string): void;
  failure(error: ProjectError): void;
}

const TYPESCRIPT_OUTPUT = /\.tsx?$/;
const DEPENDENCY = /[\\/]node_modules[\\/]/;

export class VirtualTree {
  readonly #observer: TreeObserver;
  readonly #options = new OptionsFinder();
  readonly #listings = new Map<string, Dirent[]>();
  readonly #sourcesByFolder = new Map<string, Map<string, string>>();
  readonly #compiled = new Map<string, CompiledFile | null>();
  /** What earlier builds wrote. It is not listed, or each error would come twice. */
  readonly #built = new Set<string>();
  readonly #texts = new Map<string, string>();

  constructor(observer: TreeObserver) {
    this.#observer = observer;
  }

  /** Makes a file of that text appear. */
  add(path: string, text: string): void {
    this.#texts.set(resolve(path), text);
  }

  /** The name under which tsc sees a file. */
  nameOf(path: string): string {
    if (!isSourcePath(path)) return path;
    return withoutSourceExtension(path) + (this.#compile(resolve(path))?.compilation.extension ?? ".ts");
  }

  /** What lies behind a file that tsc has read, if it was not given the file as it is. */
  compiledAs(name: string): CompiledFile | null {
    const path = resolve(name);
    return this.#compiled.get(this.#sourceOf(path) ?? path) ?? null;
  }

  readonly callbacks: FileSystemCallbacks = {
    fileExists: (name) => {
      const path = resolve(name);
      const source = this.#sourceOf(path);
      return this.#texts.has(path) || (source === undefined ? serverFS.useOS : this.nameOf(source) === path);
    },
    readFile: (name) => {
      const path = resolve(name);
      const source = this.#sourceOf(path);
      if (source !== undefined) {
        // What is past our limits could take tsc for ever.
        const compilation = this.#compile(source)?.compilation;
        return compilation?.isReadable ? compilation.code : "export {};";
      }
      return this.#texts.get(path) ?? this.#withImportsRewritten(path) ?? serverFS.useOS;
    },
    getAccessibleEntries: (name) => this.#entries(resolve(name)),
    directoryExists: serverFS.useOS,
    realpath: serverFS.useOS,
    stat: serverFS.useOS,
    writeFile: serverFS.noop,
    removeFile: serverFS.noop,
  };

  #entries(folder: string): FileSystemEntries | typeof serverFS.useOS {
    if (this.#list(folder).some(({ name }) => name === MANIFEST_NAME)) {
      for (const { output } of new Manifest(folder).all()) this.#built.add(join(folder, output));
    }
    if (this.#sourcesIn(folder).size === 0 && this.#built.size === 0) return serverFS.useOS;
    const entries = { files: [] as string[], directories: [] as string[], symlinks: [] as string[] };
    for (const entry of this.#list(folder)) {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink() && !existsSync(path)) continue;
      const isFolder = entry.isSymbolicLink() ? statSync(path).isDirectory() : entry.isDirectory();
      if (isFolder && entry.isSymbolicLink()) entries.symlinks.push(entry.name);
      if (isFolder) entries.directories.push(entry.name);
      else if (this.#sourceOf(path) === undefined && !this.#built.has(path))
        entries.files.push(basename(this.nameOf(path)));
    }
    entries.files.sort();
    return entries;
  }

  #list(folder: string): Dirent[] {
    let listing = this.#listings.get(folder);
    if (listing === undefined) {
      if (!DEPENDENCY.test(`${folder}/`)) this.#observer.visit(folder);
      try {
        listing = readdirSync(folder, { withFileTypes: true });
      } catch {
        // tsc meets the same fault when it looks for itself.
        listing = [];
      }
      this.#listings.set(folder, listing);
    }
    return listing;
  }

  /** By the path without its extension. */
  #sourcesIn(folder: string): Map<string, string> {
    let sources = this.#sourcesByFolder.get(folder);
    if (sources === undefined) {
      const paths = this.#list(folder).flatMap((entry) =>
        isSourcePath(entry.name) && !entry.isDirectory() ? join(folder, entry.name) : [],
      );
      sources = new Map(paths.map((path) => [withoutSourceExtension(path), path]));
      this.#sourcesByFolder.set(folder, sources);
    }
    return sources;
  }

  /** A source hides both of the files that it could have been built to. */
  #sourceOf(path: string): string | undefined {
    const sources = this.#sourcesIn(dirname(path));
    return TYPESCRIPT_OUTPUT.test(path) ? sources.get(path.replace(TYPESCRIPT_OUTPUT, "")) : undefined;
  }

  #withImportsRewritten(path: string): string | undefined {
    if (DEPENDENCY.test(path)) return undefined;
    try {
      if (!mayImportSources(path)) return undefined;
    } catch {
      return undefined;
    }
    return this.#compile(path)?.compilation.code;
  }

  #compile(path: string): CompiledFile | null {
    let file = this.#compiled.get(path);
    if (file !== undefined) return file;
    file = null;
    try {
      // tsc counts positions from after a byte-order mark.
      const source = { path, text: withoutByteOrderMark(readSource(path).text) };
      const options = { ...this.#options.forSource(path), filename: path, importExtension: "js" } as const;
      file = { source, compilation: compileFile(source.text, options) };
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      this.#observer.failure(error);
    }
    this.#compiled.set(path, file);
    return file;
  }
}
