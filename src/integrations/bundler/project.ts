import { dirname, isAbsolute, resolve } from "node:path";
import { confirm, type ModuleRecord } from "../../build/module-record.ts";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import type { CompileResult } from "../../index.ts";
import { asProjectError, type ProjectError, unlessFaulty } from "../../project/errors.ts";
import type { Read } from "../../project/module-reader.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isPathSpecifier, isSourcePath } from "../../project/paths.ts";
import { readSource, type Source, SourceError } from "../../project/read-source.ts";
import { type Tsconfig, TsconfigFinder } from "../../project/tsconfig.ts";
import { fileMeantBy } from "../transpile/resolve.ts";
import { isTranspiled, type Transpiled, Transpiler, type TranspileSettings } from "../transpile/transpiler.ts";
import { pathOf, queryOf } from "./ids.ts";
import { Precedence } from "./precedence.ts";

export interface Outcome<Output = unknown> {
  source: Source;
  /** Missing if there are errors or a failure. */
  output?: Output | undefined;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  failure?: ProjectError;
  /** What `import case` asked for, also if there are errors. */
  reads: Read[];
}

/** What every plugin asks about the user's files. It remembers their settings, so make a new one for each build. */
export class Project {
  readonly precedence = new Precedence();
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

  /** Makes TypeScript or TSX of a source. `text` is what the host read, which an earlier plugin may have changed. */
  toTypeScript(id: string, text?: string): Outcome<CompileResult> {
    const begun = beginning(id, text);
    try {
      begun.source = reread(begun.source, text);
      const compiled = this.#transpiler.sources.compile(begun.source, begun.reads);
      const outcome = { ...begun, ...bySeverity(compiled.diagnostics) };
      return outcome.errors.length > 0 ? outcome : { ...outcome, output: compiled };
    } catch (error) {
      return failed(begun, error);
    }
  }

  /** Makes JavaScript of a source or a TypeScript file, for a host that cannot. */
  async compile(id: string, text?: string): Promise<Outcome<Transpiled["output"]>> {
    const begun = beginning(id, text);
    try {
      begun.source = reread(begun.source, text);
      const { output, diagnostics } = await this.#transpiler.transpile(begun.source, begun.reads);
      return { ...begun, ...bySeverity(diagnostics), output };
    } catch (error) {
      return failed(begun, error);
    }
  }

  /** What `import case` reads now, if that is the same again. */
  confirm(record: ModuleRecord, base: string): Read[] | undefined {
    return confirm(record, base, this.#transpiler.sources.modules);
  }

  /** Where the tsconfig's `paths` and `baseUrl` send a specifier, best first. */
  aliasTargets(specifier: string, importer: string): string[] {
    const isTypeScript = isAbsolute(importer) && isTranspiled(pathOf(importer));
    if (!isTypeScript || isPathSpecifier(specifier) || specifier.includes("\0")) return [];
    return this.tsconfigOf(importer)?.aliases?.(specifier) ?? [];
  }

  tsconfigOf(id: string): Tsconfig | undefined {
    return unlessFaulty(() => this.#tsconfigs.forFile(resolve(pathOf(id))));
  }

  #placesOf(specifier: string, importer: string): string[] {
    if (isPathSpecifier(specifier)) return [resolve(dirname(importer), specifier)];
    return this.aliasTargets(specifier, importer);
  }
}

function beginning(id: string, text = ""): Outcome<never> {
  return { source: { path: resolve(pathOf(id)), text }, errors: [], warnings: [], reads: [] };
}

/** Bundlers take every file for UTF-8, and put U+FFFD where it is not. */
function reread(source: Source, given: string | undefined): Source {
  const isInDoubt = given === undefined || (isSourcePath(source.path) && given.includes("\uFFFD"));
  return isInDoubt ? readSource(source.path) : source;
}

function bySeverity(diagnostics: readonly Diagnostic[]): Pick<Outcome, "errors" | "warnings"> {
  return {
    errors: diagnostics.filter(({ severity }) => severity === "error"),
    warnings: diagnostics.filter(({ severity }) => severity !== "error"),
  };
}

function failed(begun: Outcome<never>, error: unknown): Outcome<never> {
  return error instanceof SourceError
    ? { ...begun, source: error.source, errors: [error.diagnostic] }
    : { ...begun, failure: asProjectError(error) };
}
