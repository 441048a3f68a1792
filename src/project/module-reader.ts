/** What `import case` reads from the disk, and the record of it by which a host knows when to compile again. */
import { dirname, join, resolve } from "node:path";
import type { ModuleText, ReadModule } from "../analyze/module-text.ts";
import { remember } from "../collections.ts";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { asProjectError, ProjectError } from "./errors.ts";
import { statIfPresent } from "./files.ts";
import { OptionsFinder, type PackageOptions } from "./options.ts";
import { foldersAbove, isInPackage, isSourcePath } from "./paths.ts";
import { readSource } from "./read-source.ts";
import { type Layout, ModuleResolver } from "./resolver.ts";
import { type Consult, TsconfigFinder } from "./tsconfig.ts";

export interface ReaderSettings {
  tsconfigs?: TsconfigFinder | undefined;
  layout?: Layout | undefined;
  /** These win over package.json, as they do when a source is compiled. */
  options?: PackageOptions | undefined;
  /** Told of each path as it is first looked at, so that a watcher misses no change. */
  observe?: Consult | undefined;
}

/** The answer to one import. */
export interface Lookup {
  module?: ModuleText | undefined;
  failure?: ProjectError;
  /** The answer stands until one of these files changes or goes... */
  files: string[];
  /** ...or something appears at one of these paths. */
  missing: string[];
}

export interface Read {
  specifier: string;
  /** Absolute. */
  importer: string;
  lookup: Lookup;
}

/** It remembers its answers, so make a new one to see changes. An unchanged file is still the same object then. */
export class ModuleReader {
  readonly #settings: ReaderSettings;
  readonly #resolver: ModuleResolver;
  readonly #options = new OptionsFinder();
  readonly #lookups = new Map<string, Lookup>();
  readonly #modules = new Map<string, ModuleText>();

  constructor(settings: ReaderSettings = {}) {
    this.#settings = settings;
    this.#resolver = new ModuleResolver(settings.tsconfigs ?? new TsconfigFinder(), settings.layout);
  }

  /** Throws a `ProjectError` if the module, or a config on the way to it, cannot be read. */
  readonly readModule: ReadModule = (specifier, importer) => moduleOf(this.lookUp(specifier, importer));

  /** A `readModule` that adds each different question to `reads`, also if it then throws. */
  recordingIn(reads: Read[]): ReadModule {
    const seen = new Set<Lookup>();
    return (specifier, importer) => {
      const lookup = this.lookUp(specifier, importer);
      if (!seen.has(lookup)) reads.push({ specifier, importer: resolve(importer), lookup });
      seen.add(lookup);
      return moduleOf(lookup);
    };
  }

  lookUp(specifier: string, importer: string): Lookup {
    const key = `${importer}\0${specifier}`;
    return remember(this.#lookups, key, () => this.#find(specifier, resolve(importer)));
  }

  #find(specifier: string, importer: string): Lookup {
    const consulted = new Set<string>();
    const lookup: Lookup = { files: [], missing: [] };
    const consult = (path: string): void => {
      if (!consulted.has(path)) this.#settings.observe?.(path);
      consulted.add(path);
    };
    try {
      const path = this.#resolver.resolve(specifier, importer, consult, this.#resolver.suffixesFor(importer, consult));
      if (path !== undefined) {
        for (const folder of foldersAbove(path)) {
          consult(join(folder, "package.json"));
          if (this.#resolver.kindOf(join(folder, "package.json")) === "file") break;
        }
        lookup.module = this.#read(path);
      }
    } catch (error) {
      // As a `SourceError` it would pass for an error in the importer.
      const { message, hint } = asProjectError(error);
      lookup.failure = new ProjectError(message, hint);
    }
    for (const path of consulted) {
      const kind = this.#resolver.kindOf(path);
      if (kind !== "folder") (kind === "file" ? lookup.files : lookup.missing).push(path);
    }
    return lookup;
  }

  #read(path: string): ModuleText {
    let module = this.#modules.get(path);
    if (module === undefined) {
      const isCompiledHere = isSourcePath(path) || !isInPackage(dirname(path));
      module = currentText(path, { ...this.#options.forSource(path), ...(isCompiledHere && this.#settings.options) });
      this.#modules.set(path, module);
    }
    return module;
  }
}

function moduleOf({ module, failure }: Lookup): ModuleText | undefined {
  if (failure) throw failure;
  return module;
}

/** A file's times may not show a second change that comes within this long. */
const CLOCK_TICK_MS = 2000;
const texts = new Map<string, { module: ModuleText; version: string | undefined }>();

/** The same object for as long as the text and the options are the same, so that it is parsed once. */
function currentText(path: string, { tag, payload }: PackageOptions): ModuleText {
  const stats = statIfPresent(path);
  const isSettled = stats !== undefined && Date.now() - stats.ctimeMs > CLOCK_TICK_MS;
  const version = isSettled ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : undefined;
  const key = JSON.stringify([path, tag, payload]);
  const known = texts.get(key);
  if (version !== undefined && known?.version === version) return known.module;
  const text = withoutByteOrderMark(readSource(path).text);
  const module = known?.module.text === text ? known.module : { path, text, tag, payload };
  texts.set(key, { module, version });
  return module;
}
