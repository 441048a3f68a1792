/**
 * Finds the file that declares a module's types, as tsc would. enhanced-resolve walks the packages, over a disk on
 * which `a.js` is there if and only if something declares it.
 */
import type { Stats } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { ResolveOptions, Resolver } from "enhanced-resolve";
import { remember } from "../collections.ts";
import { ProjectError, unlessFaulty } from "./errors.ts";
import { realPath, statIfPresent } from "./files.ts";
import { library } from "./libraries.ts";
import { isRecord, readPackageJson } from "./options.ts";
import { foldersAbove, isInPackage, isPathSpecifier, isSourcePath, isWithin } from "./paths.ts";
import type { Consult, Tsconfig, TsconfigFinder } from "./tsconfig.ts";
import { typesVersionsTargets } from "./types-versions.ts";

/** How builds lay out their output. An import that leads there means the source, since the output may be stale. */
export interface Layout {
  /** The files or folders whose output would have this path. */
  originsOf(path: string): string[];
  copiesOf(path: string): string[];
}

interface Search {
  consult: Consult;
  /** Whether tsc's own output stands for its input too. */
  seesThroughOutDir: boolean;
  suffixes: readonly string[];
  fault?: ProjectError;
}

// Sources come first: a file beside one, with the same stem, is an output that may be stale.
// Each group is tried with every suffix before the next. To tsc a source is a `.ts` or `.tsx` file, so it shares a group.
const TS_FIRST = [[".tsx-case", ".ts"], [".tsx"], [".d.ts"]];
const TSX_FIRST = [[".tsx-case", ".tsx"], [".ts"], [".d.ts"]];
const DECLARED_BY: Readonly<Record<string, readonly string[][]>> = {
  ".js": TS_FIRST,
  ".ts": TS_FIRST,
  ".d.ts": TS_FIRST,
  ".jsx": TSX_FIRST,
  ".tsx": TSX_FIRST,
  ".mjs": [[".mts"], [".d.mts"]],
  ".mts": [[".mts"], [".d.mts"]],
  ".d.mts": [[".d.mts"], [".mts"]],
  ".cjs": [[".cts"], [".d.cts"]],
  ".cts": [[".cts"], [".d.cts"]],
  ".d.cts": [[".d.cts"], [".cts"]],
};
const EXTENSION = /(?:\.d\.[cm]?ts|\.[cm]?[jt]s|\.[jt]sx)$/;

/** It remembers what it found on the disk, so make a new one to see changes. */
export class ModuleResolver {
  readonly #tsconfigs: TsconfigFinder;
  readonly #layout: Layout | undefined;
  readonly #byConditions = new Map<string, Resolver>();
  readonly #stats = new Map<string, Stats | undefined>();
  readonly #realPaths = new Map<string, string>();
  readonly #packages = new Map<string, unknown>();
  #search: Search = { consult: () => {}, seesThroughOutDir: false, suffixes: [""] };

  constructor(tsconfigs: TsconfigFinder, layout?: Layout) {
    this.#tsconfigs = tsconfigs;
    this.#layout = layout;
  }

  /** The tsconfig's `moduleSuffixes`, which count for types, and not for what a runtime loads. */
  suffixesFor(importer: string, consult: Consult): readonly string[] | undefined {
    const config = unlessFaulty(() => this.#tsconfigOf(importer, consult));
    const suffixes = config?.compilerOptions.moduleSuffixes;
    return Array.isArray(suffixes) && suffixes.length > 0 ? suffixes : undefined;
  }

  /** `importer` is absolute. */
  resolve(
    specifier: string,
    importer: string,
    consult: Consult,
    suffixes: readonly string[] = [""],
  ): string | undefined {
    if (specifier === "" || specifier.includes("\0")) return undefined;
    const folder = dirname(importer);
    const tsconfig = (): Tsconfig | undefined => this.#tsconfigOf(importer, consult);
    const isPath = isPathSpecifier(specifier);
    this.#search = { consult, seesThroughOutDir: !isPath, suffixes };
    if (isPath) {
      const path = resolve(folder, specifier) + (/(?:^|\/)\.{0,2}$/.test(specifier) ? "/" : "");
      // Several inputs of a build meet in its output folder.
      const besideCopies = (): string[] =>
        this.#layout?.copiesOf(importer).map((copy) => resolve(dirname(copy), specifier)) ?? [];
      return this.#first([path], folder) ?? this.#first([...inOtherRoots(path, tsconfig()), ...besideCopies()], folder);
    }
    const config = tsconfig();
    const aliased =
      this.#first(config?.aliases?.(specifier) ?? [], folder) ??
      this.#first(this.#byTypesVersions(specifier, importer), folder);
    if (aliased !== undefined) return aliased;
    const requests = [specifier, `@types/${specifier.replace(/^@([^/]*)\//, "$1__")}`];
    for (const conditions of conditionsFor(importer, config)) {
      const found = this.#first(specifier.startsWith("#") ? [specifier] : requests, folder, conditions);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  kindOf(path: string): "file" | "folder" | undefined {
    try {
      const stats = this.#stat(path);
      return stats && (stats.isDirectory() ? "folder" : "file");
    } catch {
      // The search that first asked has reported why.
      return undefined;
    }
  }

  #tsconfigOf(importer: string, consult: Consult): Tsconfig | undefined {
    return this.#tsconfigs.forFile(importer, consult, this.#layout?.copiesOf(importer));
  }

  #byTypesVersions(specifier: string, importer: string): string[] {
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/#][^/]*)(?:\/(.*))?$/s.exec(specifier) ?? [];
    if (name === undefined) return [];
    const path = foldersAbove(importer)
      .map((folder) => join(folder, "node_modules", name, "package.json"))
      .find((candidate) => this.#look(candidate)?.isFile());
    return path === undefined ? [] : typesVersionsTargets(path, this.#manifest(path), subpath);
  }

  #manifest(path: string): Record<string, unknown> {
    const manifest = remember(this.#packages, path, () => readPackageJson(path));
    return isRecord(manifest) ? manifest : {};
  }

  #first(requests: readonly string[], folder: string, conditions: string[] = []): string | undefined {
    for (const request of requests) {
      let found: string | false | undefined;
      // The library would take these for the start of a query or a fragment.
      const escaped = request.replace(/(?!^)[#?]/g, "\0$&");
      this.#resolver(conditions).resolve({}, folder, escaped, {}, (_error, _text, result) => {
        found = result?.path;
      });
      if (this.#search.fault) throw this.#search.fault;
      if (found) return this.#fileFor(found);
    }
    return undefined;
  }

  #resolver(conditionNames: string[]): Resolver {
    let resolver = this.#byConditions.get(conditionNames.join());
    resolver ??= library("enhanced-resolve").ResolverFactory.createResolver({
      fileSystem: this.#fileSystem(),
      useSyncFileSystemCalls: true,
      conditionNames,
      extensions: [".js"],
      mainFields: ["typings", "types", "main"],
      symlinks: false,
    });
    this.#byConditions.set(conditionNames.join(), resolver);
    return resolver;
  }

  #fileSystem(): ResolveOptions["fileSystem"] {
    // The library takes whatever is thrown for "not there", so a fault is kept until it has finished.
    const answering = (find: (path: string) => unknown) => (path: string) => {
      try {
        const found = find(resolve(path));
        if (found !== undefined) return found;
      } catch (error) {
        if (error instanceof ProjectError) this.#search.fault ??= error;
      }
      throw NOT_THERE;
    };
    return {
      statSync: answering((path) => {
        const found = this.#fileFor(path) ?? this.#placesOf(path).find((place) => this.#look(place)?.isDirectory());
        return found && this.#stat(found);
      }),
      readJsonSync: answering((path) => (this.#look(path)?.isFile() ? this.#manifest(path) : undefined)),
    } as unknown as ResolveOptions["fileSystem"];
  }

  #fileFor(path: string): string | undefined {
    if (!EXTENSION.test(path) && !isSourcePath(path)) return undefined;
    const found = this.#placesOf(path)
      .flatMap((place) => declaringNames(place, this.#search.suffixes))
      .find((name) => this.#look(name)?.isFile());
    return found && this.#unlinked(found);
  }

  /** Where to look for what a path stands for, best first. */
  #placesOf(path: string): string[] {
    const real = this.#unlinked(path);
    if (isInPackage(real)) return [path];
    const inputs = this.#search.seesThroughOutDir ? this.#inputsOfTsc(real) : [];
    const withOrigins = (place: string): string[] => [...(this.#layout?.originsOf(place) ?? []), place];
    return [...inputs.flatMap(withOrigins), ...(this.#layout?.originsOf(real) ?? []), path];
  }

  /** A package's `imports` and `exports` name what tsc will write, which need not be there yet. */
  #inputsOfTsc(path: string): string[] {
    let config: Tsconfig | undefined;
    try {
      config = this.#tsconfigs.forFile(path, this.#search.consult);
    } catch {
      // It may be another project's, and no concern of the importer's.
    }
    if (config === undefined) return [];
    const { folder, compilerOptions } = config;
    const { outDir, declarationDir, rootDir = "." } = compilerOptions;
    return [declarationDir, outDir].flatMap((output) =>
      output !== undefined && isWithin(resolve(folder, output), path)
        ? resolve(folder, rootDir, relative(resolve(folder, output), path))
        : [],
    );
  }

  /** Like tsc, this follows only the links by which packages are installed. */
  #unlinked(path: string): string {
    if (!isInPackage(path)) return path;
    return remember(this.#realPaths, path, () => realPath(path));
  }

  #look(path: string): Stats | undefined {
    this.#search.consult(path);
    // A watcher sees the changes in a linked package only at their real place.
    this.#search.consult(this.#unlinked(path));
    return this.#stat(path);
  }

  #stat(path: string): Stats | undefined {
    if (!this.#stats.has(path)) this.#stats.set(path, statIfPresent(path));
    return this.#stats.get(path);
  }
}

const NOT_THERE = Object.assign(new Error("no such file or directory"), { code: "ENOENT" });

function declaringNames(path: string, suffixes: readonly string[]): string[] {
  const [extension = ""] = EXTENSION.exec(path) ?? [];
  const groups = DECLARED_BY[extension];
  if (groups === undefined) return [path];
  const stem = path.slice(0, -extension.length);
  return groups.flatMap((endings) => suffixes.flatMap((suffix) => endings.map((ending) => stem + suffix + ending)));
}

/** The same place under each of `rootDirs`. */
function inOtherRoots(path: string, config: Tsconfig | undefined): string[] {
  const roots = config?.compilerOptions.rootDirs?.map((root) => resolve(config.folder, root)) ?? [];
  const [own] = roots.filter((root) => isWithin(root, path)).sort((a, b) => b.length - a.length);
  return own === undefined ? [] : roots.map((root) => join(root, relative(own, path)));
}

/** A package that offers only one module format has the same types for both. */
function conditionsFor(importer: string, config: Tsconfig | undefined): string[][] {
  const { customConditions = [], moduleResolution = "", module = "" } = config?.compilerOptions ?? {};
  const platform = /^node(?:\d\d|next)$/i.test(moduleResolution || module) ? ["node"] : [];
  const isCommonJs = importer.endsWith(".cts") || /^commonjs$/i.test(module);
  const formats = isCommonJs ? ["require", "import"] : ["import", "require"];
  return [
    ...formats.map((format) => ["types", format, ...platform, ...customConditions]),
    ...(platform.length === 0 ? [["types", "node", ...formats, ...customConditions]] : []),
  ];
}
