import { dirname, isAbsolute, resolve } from "node:path";
import { confirm, type ModuleRecord } from "../../build/module-record.ts";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import { asProjectError, type ProjectError } from "../../project/errors.ts";
import type { Read } from "../../project/module-reader.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isSourcePath } from "../../project/paths.ts";
import { readSource, type Source, SourceError } from "../../project/read-source.ts";
import { TsconfigFinder } from "../../project/tsconfig.ts";
import { fileMeantBy } from "../transpile/resolve.ts";
import { isTranspiled, type Transpiled, Transpiler, type TranspileSettings } from "../transpile/transpiler.ts";
import { pathOf, queryOf } from "./ids.ts";

export interface Outcome {
  source: Source;
  /** Missing if there are errors or a failure. */
  output?: Transpiled["output"];
  errors: Diagnostic[];
  warnings: Diagnostic[];
  failure?: ProjectError;
  /** What `import case` asked for, also if there are errors. */
  reads: Read[];
}

const RELATIVE = /^\.\.?(\/|$)/;

/** What every plugin asks about the user's files. It remembers their settings, so make a new one for each build. */
export class Project {
  readonly #tsconfigs: TsconfigFinder;
  readonly #transpiler: Transpiler;

  constructor({ tag, payload }: PackageOptions = {}, settings: TranspileSettings = {}) {
    const options = { ...(tag && { tag }), ...(payload && { payload }) };
    this.#tsconfigs = settings.tsconfigs ?? new TsconfigFinder();
    this.#transpiler = new Transpiler({ ...settings, options, tsconfigs: this.#tsconfigs });
  }

  /** The id that an import means to TypeScript, if it names one of the project's files. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    if (!importer || !isAbsolute(importer) || !isTranspiled(pathOf(importer))) return undefined;
    const found = this.#placesOf(pathOf(specifier), resolve(pathOf(importer)))
      .map(fileMeantBy)
      .find(Boolean);
    return found && found + queryOf(specifier);
  }

  /** For a bundler that finds TypeScript files itself. */
  resolveSource(specifier: string, importer: string | undefined): string | undefined {
    const id = this.resolve(specifier, importer);
    return id !== undefined && isSourcePath(pathOf(id)) ? id : undefined;
  }

  /** `text` is what the bundler read, which an earlier plugin may have changed. */
  async compile(id: string, text?: string): Promise<Outcome> {
    const path = resolve(pathOf(id));
    let source = { path, text: text ?? "" };
    const reads: Read[] = [];
    try {
      // Bundlers take every file for UTF-8, and put this character where it is not.
      if (text === undefined || (isSourcePath(path) && text.includes("\uFFFD"))) source = readSource(path);
      const { output, diagnostics } = await this.#transpiler.transpile(source, reads);
      return {
        source,
        output,
        reads,
        errors: diagnostics.filter(({ severity }) => severity === "error"),
        warnings: diagnostics.filter(({ severity }) => severity !== "error"),
      };
    } catch (error) {
      if (error instanceof SourceError)
        return { source: error.source, errors: [error.diagnostic], warnings: [], reads };
      return { source, errors: [], warnings: [], reads, failure: asProjectError(error) };
    }
  }

  /** Whether `import case` would read the same again. */
  confirms(record: ModuleRecord, base: string): boolean {
    return confirm(record, base, this.#transpiler.modules) !== undefined;
  }

  #placesOf(specifier: string, importer: string): string[] {
    if (RELATIVE.test(specifier) || isAbsolute(specifier)) return [resolve(dirname(importer), specifier)];
    try {
      return this.#tsconfigs.aliasTargets(specifier, importer);
    } catch (error) {
      // A bad tsconfig is reported when a file under it is compiled.
      asProjectError(error);
      return [];
    }
  }
}
