import { dirname, resolve, sep } from "node:path";
import {
  createFilesMatcher,
  createPathsMatcher,
  type FileMatcher,
  findTsconfig,
  type PathsMatcher,
  parseTsconfig,
  type TsConfigJson,
} from "get-tsconfig";
import { describeCause, ProjectError } from "../../project/errors.ts";
import { displayPath, withForwardSlashes } from "../../project/paths.ts";

interface Tsconfig {
  compilerOptions: TsConfigJson.CompilerOptions;
  references: string[];
  includes: FileMatcher;
  aliases: PathsMatcher | null;
}

/** Finds the tsconfig.json that governs each file. It remembers them, so make a new one to see changes. */
export class TsconfigFinder {
  readonly #byPath = new Map<string, Tsconfig>();
  readonly #lookups = new Map<string, unknown>();
  readonly #chosen: string | undefined;

  /** `chosen` is the path of a tsconfig to use in place of the nearest. */
  constructor(chosen?: string) {
    this.#chosen = chosen;
  }

  compilerOptions(file: string): TsConfigJson.CompilerOptions {
    return this.#forFile(file)?.compilerOptions ?? {};
  }

  /** Where `paths` and `baseUrl` send a specifier, best first. */
  aliasTargets(specifier: string, importer: string): string[] {
    return this.#forFile(importer)?.aliases?.(specifier) ?? [];
  }

  #forFile(file: string): Tsconfig | undefined {
    // A package's tsconfig often extends one that was not published with it.
    if (file.split(sep).includes("node_modules")) return undefined;
    const path = this.#chosen ?? findTsconfig(dirname(file), "tsconfig.json", this.#lookups);
    if (path === undefined) return undefined;
    const nearest = this.#read(path);
    const asTypeScript = withForwardSlashes(file).replace(/\.tsx-case$/i, ".tsx");
    if (nearest.includes(asTypeScript)) return nearest;
    // The nearest serves even if it leaves the file out, since it may include only the generated folder.
    const referenced = nearest.references.map((reference) => this.#read(reference));
    return referenced.find(({ includes }) => includes(asTypeScript)) ?? nearest;
  }

  #read(path: string): Tsconfig {
    const tsconfig = this.#byPath.get(path) ?? readTsconfig(path);
    this.#byPath.set(path, tsconfig);
    return tsconfig;
  }
}

function readTsconfig(path: string): Tsconfig {
  try {
    const config = parseTsconfig(path);
    return {
      compilerOptions: config.compilerOptions ?? {},
      references: (config.references ?? []).map(({ path: target }) =>
        resolve(dirname(path), target, target.endsWith(".json") ? "" : "tsconfig.json"),
      ),
      includes: createFilesMatcher({ path, config }),
      aliases: createPathsMatcher({ path, config }),
    };
  } catch (cause) {
    throw new ProjectError(`Cannot use ${displayPath(path)}: ${describeCause(cause)}`);
  }
}
