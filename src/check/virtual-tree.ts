/**
 * The disk as tsc would see it after a build: each `a.tsx-case` is an `a.ts` or `a.tsx`, imports of it are rewritten,
 * and each output folder is up to date. Nothing is written, and a file is compiled only when tsc asks for it.
 */
import { type Dirent, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { OutputFolders } from "../build/output-folders.ts";
import { remember } from "../collections.ts";
import { type Compilation, compileFile } from "../compile.ts";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { sharedHelpers } from "../emit/helpers/shared.ts";
import { asProjectError, type ProjectError } from "../project/errors.ts";
import { quietly, realPath } from "../project/files.ts";
import { ModuleReader } from "../project/module-reader.ts";
import { OptionsFinder } from "../project/options.ts";
import { packagedHelpers } from "../project/packaged-helpers.ts";
import { isInPackage, isSourcePath, isWithin, withoutSourceExtension } from "../project/paths.ts";
import { mayImportSources, readSource, type Source } from "../project/read-source.ts";
import { packageForOutputs } from "./aliases.ts";

export interface CompiledFile {
  source: Source;
  compilation: Compilation;
}

export interface TreeObserver {
  /** Called before a folder is looked into; in `node_modules`, only for `import case`. */
  visit(folder: string): void;
  failure(error: ProjectError): void;
}

export interface Entries {
  files: string[];
  directories: string[];
  symlinks: string[];
}

/** By name. A broken link is left out. */
type Listing = Map<string, { isFolder: boolean; isLink: boolean }>;

const TYPESCRIPT_OUTPUT = /\.tsx?$/;

/** Its paths are absolute. Where a method gives undefined, the disk has the answer. */
export class VirtualTree {
  readonly outputs: OutputFolders;
  readonly #observer: TreeObserver;
  readonly #options = new OptionsFinder();
  readonly #modules: ModuleReader;
  readonly #helpers = packagedHelpers();
  readonly #listings = new Map<string, Listing | null>();
  readonly #realFolders = new Map<string, string>();
  readonly #sourcesByFolder = new Map<string, Map<string, string>>();
  readonly #compiled = new Map<string, CompiledFile | null>();
  readonly #texts = new Map<string, string>();

  constructor(observer: TreeObserver) {
    this.#observer = observer;
    this.outputs = new OutputFolders(observer.failure);
    this.#modules = new ModuleReader({ layout: this.outputs, observe: (path) => observer.visit(dirname(path)) });
    this.add(this.#helpers, sharedHelpers());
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

  /** The file on the disk that a name stands for. */
  originOf(name: string): string {
    return this.#standIn(resolve(name)) ?? resolve(name);
  }

  /** What lies behind a file that tsc has read, if it was not given the file as it is. */
  compiledAs(name: string): CompiledFile | null {
    return this.#compiled.get(this.originOf(name)) ?? null;
  }

  hasFile(name: string): boolean | undefined {
    const path = resolve(name);
    if (this.#texts.has(path)) return true;
    const origin = this.#standIn(path);
    if (origin !== undefined) return basename(this.nameOf(origin)) === basename(path);
    return this.outputs.isLeftOver(this.#unlinked(path)) ? false : undefined;
  }

  hasFolder(name: string): true | undefined {
    const folder = this.#unlinkedFolder(resolve(name));
    const isMade =
      this.outputs.leadingToOutputs(folder).length > 0 ||
      this.outputs.counterparts(folder).some((counterpart) => this.#list(counterpart.folder) !== null);
    return isMade || undefined;
  }

  /** Null for a file that a build would remove. */
  read(name: string): string | null | undefined {
    const path = resolve(name);
    if (this.hasFile(path) === false) return null;
    const added = this.#texts.get(path);
    if (added !== undefined) return added;
    const origin = this.originOf(path);
    if (origin !== path && isSourcePath(origin)) {
      // What is past our limits could take tsc for ever.
      const compilation = this.#compile(origin)?.compilation;
      return compilation?.isReadable ? compilation.code : "export {};";
    }
    const isPackage = basename(path) === "package.json";
    try {
      if (!isInPackage(origin) && mayImportSources(origin)) return this.#compile(origin)?.compilation.code;
      if (origin === path && !isPackage) return undefined;
      const text = withoutByteOrderMark(readSource(origin).text);
      return (isPackage && packageForOutputs(text)) || text;
    } catch (error) {
      if (origin !== path) this.#observer.failure(asProjectError(error));
      return undefined;
    }
  }

  /** The system cannot follow the links on the way to what is not on the disk. */
  realPathOf(name: string): string | undefined {
    return this.hasFile(name) || this.hasFolder(name) ? realPath(resolve(name)) : undefined;
  }

  entries(name: string): Entries {
    const folder = resolve(name);
    const files = new Set<string>();
    const directories = new Set(this.outputs.leadingToOutputs(folder));
    const symlinks: string[] = [];
    for (const { folder: from, build } of [{ folder, build: null }, ...this.outputs.counterparts(folder)]) {
      for (const [entry, { isFolder, isLink }] of this.#list(from) ?? []) {
        const path = join(from, entry);
        if (build !== null && (!this.outputs.takes(build, path, isFolder) || this.outputs.isLeftOver(path))) continue;
        if (!isFolder) files.add(basename(this.nameOf(path)));
        // A build does not follow a link to a folder that holds it.
        else if (build === null || !isLink || !isWithin(realPath(path), realPath(from))) directories.add(entry);
        if (isFolder && isLink && build === null) symlinks.push(entry);
      }
    }
    return {
      files: [...files].filter((file) => this.hasFile(join(folder, file)) !== false).sort(),
      directories: [...directories].sort(),
      symlinks,
    };
  }

  /** The source or the original of a copy. A source hides both of the files that it could have been built to. */
  #standIn(name: string): string | undefined {
    const path = this.#unlinked(name);
    for (const { folder, build } of this.outputs.counterparts(dirname(path))) {
      const twin = join(folder, basename(path));
      const origin = this.#sourceOf(twin) ?? twin;
      const isFile = this.#list(folder)?.get(basename(origin))?.isFolder === false;
      const isInput = isFile && !isSourcePath(twin) && this.outputs.takes(build, origin, false);
      if (isInput && !this.outputs.isLeftOver(origin)) return origin;
    }
    return this.#sourceOf(path);
  }

  #sourceOf(path: string): string | undefined {
    const folder = dirname(path);
    let sources = this.#sourcesByFolder.get(folder);
    if (sources === undefined) {
      sources = new Map();
      for (const [name, { isFolder }] of this.#list(folder) ?? []) {
        if (!isFolder && isSourcePath(name)) sources.set(withoutSourceExtension(name), join(folder, name));
      }
      this.#sourcesByFolder.set(folder, sources);
    }
    return TYPESCRIPT_OUTPUT.test(path) ? sources.get(basename(path).replace(TYPESCRIPT_OUTPUT, "")) : undefined;
  }

  #unlinked(path: string): string {
    return join(this.#unlinkedFolder(dirname(path)), basename(path));
  }

  /** The packages of a workspace are reached through links in `node_modules`. */
  #unlinkedFolder(folder: string): string {
    if (!isInPackage(folder)) return folder;
    return remember(this.#realFolders, folder, () => quietly(() => realPath(folder)) ?? folder);
  }

  #list(folder: string): Listing | null {
    let listing = this.#listings.get(folder);
    if (listing === undefined) {
      if (!isInPackage(folder)) this.#observer.visit(folder);
      listing = listFolder(folder);
      this.#listings.set(folder, listing);
    }
    return listing;
  }

  #compile(path: string): CompiledFile | null {
    let file = this.#compiled.get(path);
    if (file !== undefined) return file;
    file = null;
    try {
      // tsc counts positions from after a byte-order mark.
      const source = { path, text: withoutByteOrderMark(readSource(path).text) };
      const options = { ...this.#options.forSource(path), filename: path, importExtension: "js" } as const;
      file = {
        source,
        compilation: compileFile(source.text, {
          ...options,
          helpersFrom: this.#helpers,
          readModule: this.#modules.readModule,
        }),
      };
    } catch (error) {
      this.#observer.failure(asProjectError(error));
    }
    this.#compiled.set(path, file);
    return file;
  }
}

/** Like tsc, this passes over what it cannot read. */
function listFolder(folder: string): Listing | null {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return null;
  }
  const listing: Listing = new Map();
  for (const entry of entries) {
    try {
      const isLink = entry.isSymbolicLink();
      listing.set(entry.name, {
        isLink,
        isFolder: (isLink ? statSync(join(folder, entry.name)) : entry).isDirectory(),
      });
    } catch {
      // A broken link.
    }
  }
  return listing;
}
