import { dirname, resolve } from "node:path";
import { type CompileOptions, type CompileResult, compile } from "../index.ts";
import { describeCause, ProjectError } from "./errors.ts";
import { OptionsFinder } from "./options.ts";
import { displayPath } from "./paths.ts";
import { readSource, type Source } from "./read-source.ts";

export type ImportExtension = NonNullable<CompileOptions["importExtension"]>;
type Extension = CompileResult["extension"];

/** `compile()` with what it needs from the disk. It remembers what it read, so one instance serves one build. */
export class ProjectCompiler {
  readonly #options = new OptionsFinder();
  readonly #extensionByPath = new Map<string, Extension>();
  readonly #importExtension: ImportExtension;

  constructor(importExtension: ImportExtension) {
    this.#importExtension = importExtension;
  }

  compile({ path, text }: Source): CompileResult {
    const options = this.#options.forSource(path);
    try {
      return compile(text, {
        ...options,
        filename: path,
        importExtension: this.#importExtension,
        resolveExtension: (specifier) => this.#importedExtension(path, specifier),
      });
    } catch (cause) {
      throw new ProjectError(
        `tsx-case failed on ${displayPath(path)}: ${describeCause(cause)}`,
        "This is a bug in tsx-case. Please report it, with that file.",
      );
    }
  }

  #importedExtension(importer: string, specifier: string): Extension {
    const path = resolve(dirname(importer), specifier);
    let extension = this.#extensionByPath.get(path);
    if (extension === undefined) {
      extension = outputExtension(path);
      this.#extensionByPath.set(path, extension);
    }
    return extension;
  }
}

function outputExtension(path: string): Extension {
  try {
    return compile(readSource(path).text, { filename: path }).extension;
  } catch (cause) {
    // An import that leads nowhere is for tsc to report.
    if (cause instanceof ProjectError) return ".ts";
    throw cause;
  }
}

export function hasErrors({ diagnostics }: CompileResult): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
