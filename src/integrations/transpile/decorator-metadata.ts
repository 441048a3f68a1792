/**
 * `emitDecoratorMetadata`, which esbuild lacks. It takes a type checker: only that can tell whether an imported name is
 * a class, an enum, or an interface that does not exist at run time.
 */
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import type { FileSystemCallbacks } from "typescript/fs";
import type { API, Program } from "typescript/sync";
import { withoutByteOrderMark } from "../../diagnostics/lines.ts";
import { ProjectError, unlessFaulty } from "../../project/errors.ts";
import { findMapComments } from "../../project/map-comment.ts";
import { isSourcePath, withForwardSlashes } from "../../project/paths.ts";
import { readSource } from "../../project/read-source.ts";
import { ModuleResolver } from "../../project/resolver.ts";
import type { TsconfigFinder } from "../../project/tsconfig.ts";
import { startTypeScript } from "../../project/typescript-process.ts";
import type { SourceCompiler } from "./source-compiler.ts";

type Library = typeof import("typescript/sync") & typeof import("typescript/fs");
type Options = TsConfigJson.CompilerOptions;

export interface TypeScriptFile {
  path: string;
  /** That of the code, which for a source is not that of the path. */
  extension: string;
  code: string;
}

export interface Lowered {
  code: string;
  map: string;
}

let library: Library | undefined;
/** Each build of a watcher has its own emitter, and only the latest keeps a process. */
let running: { owner: MetadataEmitter; api: API } | undefined;

/** Call this first where waiting is possible, since not every Node can `require` an ES module. */
export async function importTypeScript(): Promise<void> {
  library ??= { ...(await import("typescript/sync")), ...(await import("typescript/fs")) };
}

export function requireTypeScript(): Library {
  const require = createRequire(import.meta.url);
  try {
    library ??= { ...require("typescript/sync"), ...require("typescript/fs") } as Library;
    return library;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_REQUIRE_ESM") throw error;
    throw new ProjectError(
      `Node ${process.versions.node} cannot apply "emitDecoratorMetadata" to a file that is loaded with require.`,
      "Load the file with import, or use Node 20.19, or 22.12 or later.",
    );
  }
}

/** It remembers what it read, so make a new one to see changes. */
export class MetadataEmitter {
  readonly #sources: SourceCompiler;
  readonly #resolver: ModuleResolver;
  /** What TypeScript has been given, by the name under which it sees each file. */
  readonly #texts = new Map<string, string>();
  readonly #namesOfSources = new Map<string, string | undefined>();
  /** By their options. A program holds all that its root imports, and so serves most files that come after it. */
  readonly #programs = new Map<string, { program: Program; names: Set<string> }[]>();

  constructor(tsconfigs: TsconfigFinder, sources: SourceCompiler) {
    this.#sources = sources;
    this.#resolver = new ModuleResolver(tsconfigs);
  }

  /** JavaScript with its modules and JSX as they were, and a map to `file.code`. */
  lower(file: TypeScriptFile, options: Options): Lowered {
    try {
      return this.#emit(file, options);
    } catch (error) {
      if (error instanceof ProjectError) throw error;
      // Ctrl-C ends TypeScript's process, but a program that handles the signal may go on importing.
      stop();
      return this.#emit(file, options);
    }
  }

  #emit({ path, extension, code }: TypeScriptFile, options: Options): Lowered {
    const name = withForwardSlashes(isSourcePath(path) ? path + extension : path);
    if ((this.#texts.get(name) ?? code) !== code) stop();
    const api = this.#api();
    this.#texts.set(name, code);
    const { outputFiles } = this.#programWith(name, options, api).getJavaScriptEmit([name]);
    const outputs = new Map([...outputFiles].map(([output, { text }]) => [extname(output) === ".map", text]));
    const [script, map] = [outputs.get(false), outputs.get(true)];
    if (script === undefined || map === undefined) throw new Error(`TypeScript emitted nothing for ${path}.`);
    const bare = script.slice(0, findMapComments(script).at(-1)?.start);
    // esbuild would take a file with `this` at its top level for CommonJS.
    return { code: withLateTypes(bare.replace(/^(var __\w+ = )\(this && this\.__\w+\) \|\| /gm, "$1")), map };
  }

  #api(): API {
    if (running?.owner === this) return running.api;
    stop();
    for (const known of [this.#texts, this.#namesOfSources, this.#programs]) known.clear();
    const { API, serverFS } = requireTypeScript();
    const fs: FileSystemCallbacks = {
      fileExists: (name) => this.#texts.has(name) || serverFS.useOS,
      readFile: (name) => this.#read(name) ?? serverFS.useOS,
      directoryExists: serverFS.useOS,
      getAccessibleEntries: serverFS.useOS,
      realpath: serverFS.useOS,
      stat: serverFS.useOS,
      writeFile: serverFS.noop,
      removeFile: serverFS.noop,
    };
    running = { owner: this, api: startTypeScript(() => new API({ cwd: process.cwd(), fs })) };
    return running.api;
  }

  #read(name: string): string | undefined {
    if (!this.#texts.has(name) && /(?<!\.d)\.[cm]?tsx?$/.test(name)) {
      const text = unlessFaulty(() => withoutByteOrderMark(readSource(name).text));
      if (text !== undefined) this.#texts.set(name, text);
    }
    return this.#texts.get(name);
  }

  #programWith(name: string, options: Options, api: API): Program {
    const settings = settingsFor(options);
    const programs = this.#programs.get(JSON.stringify(settings)) ?? [];
    const known = programs.find(({ names }) => names.has(name));
    if (known) return known.program;
    const moduleResolver = api.createModuleResolver(settings, {
      resolveModuleName: (specifier, folder) => {
        const resolvedFileName = unlessFaulty(() => this.#declaring(specifier, folder));
        return resolvedFileName === undefined ? {} : { resolvedFileName };
      },
    });
    const program = api.createProgram([name], settings, { moduleResolver });
    this.#programs.set(JSON.stringify(settings), [
      ...programs,
      { program, names: new Set(program.getSourceFileNames()) },
    ]);
    return program;
  }

  #declaring(specifier: string, folder: string): string | undefined {
    const path = this.#resolver.resolve(specifier, join(folder, "index.ts"), () => {});
    if (path === undefined || !isSourcePath(path)) return path && withForwardSlashes(path);
    if (!this.#namesOfSources.has(path)) {
      const { code, extension } = this.#sources.compile(readSource(path));
      const name = withForwardSlashes(path + extension);
      this.#namesOfSources.set(path, name);
      if (!this.#texts.has(name)) this.#texts.set(name, withoutByteOrderMark(code));
    }
    return this.#namesOfSources.get(path);
  }
}

function stop(): void {
  const api = running?.api;
  running = undefined;
  try {
    api?.close();
  } catch {
    // Its process has ended already.
  }
}

function settingsFor(options: Options): Parameters<API["createProgram"]>[1] {
  const { JsxEmit, ModuleDetectionKind, ModuleKind, ScriptTarget } = requireTypeScript();
  const { strict, strictNullChecks, verbatimModuleSyntax, jsxFactory, jsxFragmentFactory, target = "" } = options;
  return {
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleDetection: ModuleDetectionKind.Force,
    jsx: JsxEmit.Preserve,
    types: options.types ?? ["node"],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    isolatedModules: true,
    sourceMap: true,
    allowJs: true,
    // Nothing is written, but TypeScript emits no file whose output would replace an input.
    outDir: "tsx-case-output",
    useDefineForClassFields: options.useDefineForClassFields ?? !/^es([356]|201\d|202[01])$/i.test(target),
    strictNullChecks: strictNullChecks ?? strict,
    verbatimModuleSyntax,
    jsxFactory,
    jsxFragmentFactory,
  };
}

const METADATA = /^( +__metadata\("design:\w+")(,.*?\),?)$/gms;
const NAMED_TYPE = /(?<=[,[]\s*)[\p{ID_Continue}$.]+(?=[,\])])/gu;
const LATE_TYPE = "function __lateType(read) { try { return read(); } catch {} }\n";

/**
 * In a circle of imports, a class may be named before it is made. CommonJS gives `undefined` for it, which `forwardRef`
 * and the like count on, where an ES module would throw. These calls have lines to themselves, so the map still holds.
 */
function withLateTypes(code: string): string {
  const guarded = code.replace(
    METADATA,
    (_call, key: string, types: string) => key + types.replace(NAMED_TYPE, (type) => `__lateType(() => ${type})`),
  );
  return `${guarded}\n${LATE_TYPE}`;
}
