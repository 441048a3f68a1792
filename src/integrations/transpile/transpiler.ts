/** From a `.tsx-case` or TypeScript file to JavaScript, with one map back to that file. Types are not checked. */
import { extname } from "node:path";
import remapping, { type EncodedSourceMap } from "@jridgewell/remapping";
import {
  type Loader,
  type Message,
  stop,
  type TransformFailure,
  type TransformOptions,
  type TransformResult,
  transform,
} from "esbuild";
import type { TsConfigJson } from "get-tsconfig";
import { Lines, withoutByteOrderMark } from "../../diagnostics/lines.ts";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import type { CompileResult } from "../../index.ts";
import { missingBinaryError } from "../../project/errors.ts";
import type { Read } from "../../project/module-reader.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isSourcePath } from "../../project/paths.ts";
import type { Source } from "../../project/read-source.ts";
import { TsconfigFinder } from "../../project/tsconfig.ts";
import { encodeChained, withHelpersUnmapped } from "../../remap/chain.ts";
import { Positions } from "../../remap/positions.ts";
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

export interface Transpiled {
  /** Missing if there are errors. The code has no source map comment, and its imports keep their spelling. */
  output?: { code: string; map: EncodedSourceMap; format: "module" | "commonjs" };
  diagnostics: Diagnostic[];
}

const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".jsx": "jsx",
};

export function isTranspiled(path: string): boolean {
  return isSourcePath(path) || extname(path) in LOADERS;
}

/** It remembers the options that it read, so make a new one to see changes. */
export class Transpiler {
  readonly #tsconfigs: TsconfigFinder;
  readonly sources: SourceCompiler;
  readonly #settings: TranspileSettings;

  constructor(settings: TranspileSettings = {}) {
    this.#settings = settings;
    this.#tsconfigs = settings.tsconfigs ?? new TsconfigFinder();
    this.sources = new SourceCompiler(this.#tsconfigs, settings.options);
  }

  /**
   * Takes a file for which `isTranspiled` holds, or JSON, and adds what `import case` asks for to `reads`.
   * Bad options or a missing esbuild throw a `ProjectError`.
   */
  async transpile({ path, text }: Source, reads: Read[] = []): Promise<Transpiled> {
    const { target = "esnext", compilerOptions, jsx = {} } = this.#settings;
    const compiled = isSourcePath(path) ? this.sources.compile({ path, text }, reads) : undefined;
    const diagnostics = compiled?.diagnostics ?? [];
    if (diagnostics.some(({ severity }) => severity === "error")) return { diagnostics };

    const extension = compiled?.extension ?? extname(path);
    const isCommonJs = extension === ".cts";
    try {
      const { code, map } = await transformWithRestart(withoutByteOrderMark(compiled?.code ?? text), {
        loader: LOADERS[extension] ?? "json",
        format: isCommonJs ? "cjs" : "esm",
        platform: isCommonJs ? "node" : "neutral",
        target,
        sourcefile: path,
        sourcemap: "external",
        ...withJsxCompiled(jsx, { ...this.#tsconfigs.compilerOptions(path), ...compilerOptions }),
      });
      const chained = compiled ? encodeChained(remapping([map, withHelpersUnmapped(compiled)], () => null)) : map;
      return { output: { code, map: JSON.parse(chained), format: isCommonJs ? "commonjs" : "module" }, diagnostics };
    } catch (error) {
      const { errors } = error as Partial<TransformFailure>;
      if (!errors?.length) throw error;
      return { diagnostics: [...diagnostics, ...errors.map((message) => toDiagnostic(message, text, compiled))] };
    }
  }
}

/** Ctrl-C ends esbuild's process, but a program that handles the signal may go on importing. */
async function transformWithRestart(code: string, options: TransformOptions): Promise<TransformResult> {
  try {
    return await transform(code, options);
  } catch (error) {
    if ((error as Partial<TransformFailure>).errors?.length) throw error;
    await stop();
  }
  try {
    // Not awaited: esbuild throws at once only if it cannot find its binary.
    return transform(code, options);
  } catch {
    throw missingBinaryError("esbuild");
  }
}

/** A project that leaves JSX for another tool to compile gets the automatic runtime, unless it names a factory. */
function withJsxCompiled(given: JsxOptions, options: TsConfigJson.CompilerOptions): TransformOptions {
  const isChosen = /^react(-jsx(dev)?)?$/i.test(options.jsx ?? "");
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
