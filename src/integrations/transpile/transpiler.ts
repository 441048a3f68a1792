/** From a `.tsx-case` or TypeScript file to JavaScript, with one map back to that file. Types are not checked. */
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import type { DecodedSourceMap, EncodedSourceMap } from "@jridgewell/remapping";
import type { Loader, Message, TransformOptions, TransformResult } from "esbuild";
import type { TsConfigJson } from "get-tsconfig";
import { Lines, withoutByteOrderMark } from "../../diagnostics/lines.ts";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import type { CompileResult } from "../../index.ts";
import type { Read } from "../../project/module-reader.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isSourcePath } from "../../project/paths.ts";
import type { Source } from "../../project/read-source.ts";
import { compilesJsx, TsconfigFinder } from "../../project/tsconfig.ts";
import { chainMaps, withHelpersUnmapped } from "../../remap/chain.ts";
import { Positions } from "../../remap/positions.ts";
import { importTypeScript, MetadataEmitter } from "./decorator-metadata.ts";
import { messagesOf, transformSyncWithRestart, transformWithRestart } from "./esbuild.ts";
import { SourceCompiler } from "./source-compiler.ts";

export type JsxOptions = Pick<
  TransformOptions,
  "jsx" | "jsxDev" | "jsxFactory" | "jsxFragment" | "jsxImportSource" | "jsxSideEffects"
>;

export interface TranspileSettings {
  /** An esbuild target. By default no syntax is lowered. */
  target?: string | string[];
  tsconfigs?: TsconfigFinder;
  /** These win over package.json. */
  options?: PackageOptions;
  /** These win over tsconfig.json. */
  compilerOptions?: TsConfigJson.CompilerOptions;
  /** As in esbuild, tsconfig.json wins over these. */
  jsx?: JsxOptions;
}

export type Format = "module" | "commonjs";

/** By default only a `.cts` file becomes CommonJS. With `as-written`, so does any file with no `import` or `export`. */
export type FormatWanted = Format | "as-written";

export interface Transpiled {
  /** Missing if there are errors. The code has no source map comment, and its imports keep their spelling. */
  output?: { code: string; map: EncodedSourceMap; format: Format };
  diagnostics: Diagnostic[];
}

/** Work that pauses for each call of esbuild, so that one text of it serves both those who can wait and those who cannot. */
type Steps = Generator<[code: string, options: TransformOptions], Transpiled, TransformResult>;

/** In esbuild's output, where only a statement at the top level starts its line. */
const MODULE_SYNTAX = /^(?:import[ "]|export )|\bimport\.meta\b/m;

const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".jsx": "jsx",
};

export const TRANSPILED_EXTENSIONS: readonly string[] = [".tsx-case", ...Object.keys(LOADERS)];

export function isTranspiled(path: string): boolean {
  return isSourcePath(path) || extname(path) in LOADERS;
}

/** It remembers the options that it read, so make a new one to see changes. */
export class Transpiler {
  readonly #tsconfigs: TsconfigFinder;
  readonly sources: SourceCompiler;
  readonly #settings: TranspileSettings;
  #metadata: MetadataEmitter | undefined;

  constructor(settings: TranspileSettings = {}) {
    this.#settings = settings;
    this.#tsconfigs = settings.tsconfigs ?? new TsconfigFinder();
    this.sources = new SourceCompiler(this.#tsconfigs, settings.options);
  }

  /**
   * Takes a file for which `isTranspiled` holds, or JSON, and adds what `import case` asks for to `reads`.
   * Bad options or a missing esbuild throw a `ProjectError`.
   */
  async transpile(source: Source, reads: Read[] = [], format?: FormatWanted): Promise<Transpiled> {
    if (this.#optionsFor(source.path).emitDecoratorMetadata) await importTypeScript();
    const steps = this.#steps(source, reads, format);
    let step = steps.next();
    while (!step.done) {
      step = await transformWithRestart(...step.value).then(
        (result) => steps.next(result),
        (error) => steps.throw(error),
      );
    }
    return step.value;
  }

  transpileSync(source: Source, reads: Read[] = [], format?: FormatWanted): Transpiled {
    const steps = this.#steps(source, reads, format);
    let step = steps.next();
    while (!step.done) {
      let result: TransformResult;
      try {
        result = transformSyncWithRestart(...step.value);
      } catch (error) {
        step = steps.throw(error);
        continue;
      }
      step = steps.next(result);
    }
    return step.value;
  }

  #optionsFor(path: string): TsConfigJson.CompilerOptions {
    return { ...this.#tsconfigs.compilerOptions(path), ...this.#settings.compilerOptions };
  }

  *#steps({ path, text }: Source, reads: Read[], wanted: FormatWanted | undefined): Steps {
    const { target = "esnext", jsx = {} } = this.#settings;
    const compiled = isSourcePath(path) ? this.sources.compile({ path, text }, reads) : undefined;
    const diagnostics = compiled?.diagnostics ?? [];
    if (diagnostics.some(({ severity }) => severity === "error")) return { diagnostics };

    const extension = compiled?.extension ?? extname(path);
    const code = withoutByteOrderMark(compiled?.code ?? text);
    const compilerOptions = this.#optionsFor(path);
    const asked = wanted ?? (extension === ".cts" ? "commonjs" : "module");
    const options: TransformOptions = {
      loader: LOADERS[extension] ?? "json",
      target,
      sourcefile: path,
      sourcemap: "external",
      ...formatOptions(asked, path),
      ...withJsxCompiled(jsx, compilerOptions),
    };
    let result: TransformResult;
    try {
      result = yield [code, options];
    } catch (error) {
      const errors = messagesOf(error);
      if (errors.length === 0) throw error;
      return { diagnostics: [...diagnostics, ...errors.map((message) => toDiagnostic(message, text, compiled))] };
    }

    const earlierMaps: (string | DecodedSourceMap)[] = compiled ? [withHelpersUnmapped(compiled)] : [];
    const { emitDecoratorMetadata, experimentalDecorators } = compilerOptions;
    // esbuild has gone first all the same, to report errors and to tell which files have decorators.
    if (
      emitDecoratorMetadata &&
      experimentalDecorators &&
      extension !== ".jsx" &&
      result.code.includes("__decorateClass")
    ) {
      this.#metadata ??= new MetadataEmitter(this.#tsconfigs, this.sources);
      const lowered = this.#metadata.lower({ path, extension, code }, compilerOptions);
      // esbuild would rename the class in TypeScript's `let A = class A`, and injectors go by that name.
      result = yield [lowered.code, { ...options, loader: "jsx", keepNames: true }];
      earlierMaps.push(JSON.stringify({ ...JSON.parse(lowered.map), sources: [path], sourcesContent: [code] }));
    }
    const map = earlierMaps.length > 0 ? chainMaps([...earlierMaps, result.map]) : result.map;
    const format = asked === "as-written" ? (MODULE_SYNTAX.test(result.code) ? "module" : "commonjs") : asked;
    return { output: { code: result.code, map: JSON.parse(map), format }, diagnostics };
  }
}

function formatOptions(format: FormatWanted, path: string): TransformOptions {
  if (format === "as-written") return {};
  if (format === "module") return { format: "esm", platform: "neutral" };
  // esbuild would leave `import.meta` empty.
  const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
  const define = Object.entries(meta).map(([key, value]) => [`import.meta.${key}`, JSON.stringify(value)]);
  return { format: "cjs", platform: "node", define: Object.fromEntries(define) };
}

/** A project that leaves JSX for another tool to compile gets the automatic runtime, unless it names a factory. */
function withJsxCompiled(given: JsxOptions, options: TsConfigJson.CompilerOptions): TransformOptions {
  const isChosen = compilesJsx(options);
  return {
    ...given,
    jsx: given.jsx ?? (options.jsxFactory || given.jsxFactory ? "transform" : "automatic"),
    tsconfigRaw: JSON.stringify({ compilerOptions: { ...options, jsx: isChosen ? options.jsx : undefined } }),
  };
}

function toDiagnostic({ text: message, location }: Message, text: string, compiled?: CompileResult): Diagnostic {
  // esbuild counts columns in bytes.
  const before = Buffer.from(location?.lineText ?? "").toString("utf8", 0, location?.column);
  const reported = { line: location?.line ?? 1, column: before.length + 1 };
  const { line, column } = (compiled && new Positions(compiled.code, compiled.map).inSource(reported)) ?? reported;
  const start = (new Lines(text).starts[line - 1] ?? text.length) + column - 1;
  return { severity: "error", code: "esbuild", message, line, column, start, end: start + 1 };
}
