/** From a `.tsx-case` file to TypeScript or TSX, in the view for running, for a host that takes it from there. */
import { projectModules } from "../../build/project-modules.ts";
import { type CompileResult, compile } from "../../index.ts";
import type { ModuleReader, Read } from "../../project/module-reader.ts";
import { OptionsFinder, type PackageOptions } from "../../project/options.ts";
import type { Source } from "../../project/read-source.ts";
import type { TsconfigFinder } from "../../project/tsconfig.ts";

/** It remembers what it read, so make a new one to see changes. */
export class SourceCompiler {
  readonly modules: ModuleReader;
  readonly #found = new OptionsFinder();
  readonly #given: PackageOptions | undefined;
  /** A host often asks twice in a row: for a cache key and then the code, or for TypeScript and then JavaScript. */
  #last: { source: Source; compiled: CompileResult; reads: Read[] } | undefined;

  /** `options` win over package.json. */
  constructor(tsconfigs: TsconfigFinder, options?: PackageOptions) {
    this.#given = options;
    this.modules = projectModules({ tsconfigs, options });
  }

  /** Adds what `import case` asks for to `reads`. Bad options throw a `ProjectError`. */
  compile({ path, text }: Source, reads: Read[] = []): CompileResult {
    if (this.#last?.source.path === path && this.#last.source.text === text) {
      reads.push(...this.#last.reads);
      return this.#last.compiled;
    }
    const options = { ...this.#found.forSource(path), ...this.#given, readModule: this.modules.recordingIn(reads) };
    const compiled = compile(text, { ...options, filename: path, view: "run" });
    this.#last = { source: { path, text }, compiled, reads: [...reads] };
    return compiled;
  }
}
