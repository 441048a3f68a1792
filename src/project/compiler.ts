import { dirname, resolve } from "node:path";
import { remember } from "../collections.ts";
import { type CompileOptions, type CompileResult, compile } from "../index.ts";
import { describeCause, ProjectError, unlessFaulty } from "./errors.ts";
import { ModuleReader } from "./module-reader.ts";
import { OptionsFinder } from "./options.ts";
import { displayPath } from "./paths.ts";
import { readSource, type Source } from "./read-source.ts";

export type ImportExtension = NonNullable<CompileOptions["importExtension"]>;
export type Extension = CompileResult["extension"];

export { sharedHelpers } from "../index.ts";

/** A source, with the way from its output to the shared helpers if it is to use them. */
export type PlacedSource = Source & Pick<CompileOptions, "helpersFrom">;

/** `compile()` with what it needs from the disk. It remembers what it read, so one instance serves one build. */
export class ProjectCompiler {
  readonly #options = new OptionsFinder();
  readonly #extensionByPath = new Map<string, Extension>();
  readonly #importExtension: ImportExtension;
  readonly #modules: ModuleReader;

  constructor(importExtension: ImportExtension, modules = new ModuleReader()) {
    this.#modules = modules;
    this.#importExtension = importExtension;
  }

  /** `extensionOf` says what an imported source becomes, for a caller that knows without compiling it. */
  compile(
    { path, text, helpersFrom }: PlacedSource,
    extensionOf = (imported: string) => this.#extensionOf(imported),
    readModule = this.#modules.readModule,
  ): CompileResult {
    const options = this.#options.forSource(path);
    try {
      return compile(text, {
        ...options,
        helpersFrom,
        filename: path,
        readModule,
        importExtension: this.#importExtension,
        resolveExtension: (specifier) => extensionOf(resolve(dirname(path), specifier)),
      });
    } catch (cause) {
      if (cause instanceof ProjectError) throw cause;
      throw new ProjectError(
        `tsx-case failed on ${displayPath(path)}: ${describeCause(cause)}`,
        "This is a bug in tsx-case. Please report it, with that file.",
      );
    }
  }

  #extensionOf(path: string): Extension {
    // An import that leads nowhere is for tsc to report.
    const find = (): Extension =>
      unlessFaulty(() => compile(readSource(path).text, { filename: path }).extension) ?? ".ts";
    return remember(this.#extensionByPath, path, find);
  }
}

export function hasErrors({ diagnostics }: CompileResult): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
