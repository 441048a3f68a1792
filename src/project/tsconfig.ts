import { readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { FileMatcher, PathsMatcher, TsConfigJson, TsConfigJsonResolved } from "get-tsconfig";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { decode } from "./decode.ts";
import { describeCause, ProjectError } from "./errors.ts";
import { statIfPresent } from "./files.ts";
import { library } from "./libraries.ts";
import { displayPath, foldersAbove, withForwardSlashes } from "./paths.ts";

export interface Tsconfig {
  folder: string;
  compilerOptions: TsConfigJson.CompilerOptions;
  references: string[];
  includes: FileMatcher;
  aliases: PathsMatcher | null;
}

/** Hears of each file that an answer depends on, whether or not it is there. */
export type Consult = (path: string) => void;

const READ_CALL = /^readFileSync:(.*):utf8$/s;
const DECLARATIONS = /\.d(?:\.[cm]?[jt]s|\.[^./\\]+\.ts)?$/;

/** Whether it names a way to compile JSX, and does not leave that to another tool. */
export function compilesJsx({ jsx }: TsConfigJson.CompilerOptions = {}): boolean {
  return /^react(-jsx(dev)?)?$/i.test(jsx ?? "");
}

/** Finds the tsconfig.json that governs each file. It remembers them, so make a new one to see changes. */
export class TsconfigFinder {
  readonly #byPath = new Map<string, { tsconfig: Tsconfig | ProjectError; files: string[] }>();
  readonly #isFileByPath = new Map<string, boolean>();
  readonly #chosen: string | undefined;

  /** `chosen` is the path of a tsconfig to use in place of the nearest. */
  constructor(chosen?: string) {
    this.#chosen = chosen;
  }

  compilerOptions(file: string): TsConfigJson.CompilerOptions {
    return this.forFile(file)?.compilerOptions ?? {};
  }

  /** Where `paths` and `baseUrl` send a specifier, best first. A declaration file has no code to load, and is left out. */
  aliasTargets(specifier: string, importer: string): string[] {
    return (
      this.forFile(importer)
        ?.aliases?.(specifier)
        .filter((path) => !DECLARATIONS.test(path)) ?? []
    );
  }

  /** `copies` are the places that builds give the file, which a tsconfig may name in its stead. */
  forFile(file: string, consult?: Consult, copies: readonly string[] = []): Tsconfig | undefined {
    // A package's tsconfig often extends one that was not published with it.
    if (file.split(sep).includes("node_modules")) return undefined;
    const path = this.#chosen ?? this.#nearest(file, consult);
    if (path === undefined) return undefined;
    const nearest = this.#read(path, consult);
    const names = [file, ...copies].map((name) => withForwardSlashes(name).replace(/\.tsx-case$/i, ".tsx"));
    const hasFile = ({ includes }: Tsconfig): boolean => names.some((name) => includes(name));
    if (hasFile(nearest)) return nearest;
    // The nearest serves even if it leaves the file out, since it may include only the generated folder.
    return nearest.references.map((reference) => this.#read(reference, consult)).find(hasFile) ?? nearest;
  }

  #nearest(file: string, consult?: Consult): string | undefined {
    for (const folder of foldersAbove(file)) {
      const path = join(folder, "tsconfig.json");
      consult?.(path);
      if (!this.#isFileByPath.has(path)) this.#isFileByPath.set(path, statIfPresent(path)?.isFile() === true);
      if (this.#isFileByPath.get(path)) return path;
    }
    return undefined;
  }

  #read(path: string, consult?: Consult): Tsconfig {
    let known = this.#byPath.get(path);
    if (known === undefined) {
      const calls = new DecodingCache();
      known = { tsconfig: readTsconfig(path, calls), files: [path, ...configsAmong(calls)] };
      this.#byPath.set(path, known);
    }
    for (const file of known.files) consult?.(file);
    if (known.tsconfig instanceof ProjectError) throw known.tsconfig;
    return known.tsconfig;
  }
}

/** get-tsconfig would take a file in UTF-16 for UTF-8, but asks its cache first. */
class DecodingCache extends Map<string, string> {
  override get(call: string): string | undefined {
    const path = READ_CALL.exec(call)?.[1];
    if (path !== undefined && !this.has(call)) this.set(call, withoutByteOrderMark(decode(readFileSync(path)).text));
    return super.get(call);
  }
}

/** The config with all that it extends. Throws if it cannot be read. */
export function parseTsconfig(path: string, calls = new DecodingCache()): TsConfigJsonResolved {
  return library("get-tsconfig").parseTsconfig(path, calls);
}

function readTsconfig(path: string, calls: DecodingCache): Tsconfig | ProjectError {
  const { createFilesMatcher, createPathsMatcher } = library("get-tsconfig");
  try {
    const config = parseTsconfig(path, calls);
    return {
      folder: dirname(path),
      compilerOptions: config.compilerOptions ?? {},
      references: (config.references ?? []).map(({ path: target }) =>
        resolve(dirname(path), target, target.endsWith(".json") ? "" : "tsconfig.json"),
      ),
      includes: createFilesMatcher({ path, config }),
      aliases: createPathsMatcher({ path, config }),
    };
  } catch (cause) {
    return new ProjectError(`Cannot use ${displayPath(path)}: ${describeCause(cause)}`);
  }
}

/** get-tsconfig tells which files `extends` led to only by the keys of its cache, such as `existsSync:/a.json`. */
function configsAmong(calls: ReadonlyMap<string, unknown>): string[] {
  return [...calls.keys()].flatMap((call) => {
    const path = (READ_CALL.exec(call) ?? /^existsSync:(.*\.json)$/s.exec(call))?.[1];
    return path === undefined ? [] : resolve(path);
  });
}
