/** For `Bun.build`. Loading this file, as `preload` does, also lets the running Bun import sources. */
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import { unlessFaulty } from "../../project/errors.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isSourcePath } from "../../project/paths.ts";
import { ModuleResolver } from "../../project/resolver.ts";
import { TsconfigFinder } from "../../project/tsconfig.ts";
import { Project } from "../bundler/project.ts";
import { errorOf, warningTexts } from "../bundler/report.ts";

/** The part of Bun's builder that is used here, so that these types need none of Bun's. */
interface Builder {
  /** Only `Bun.build` has it. */
  onStart?(callback: () => void): unknown;
  onResolve(
    constraints: { filter: RegExp },
    callback: (args: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(constraints: { filter: RegExp }, callback: (args: { path: string }) => Loaded | Promise<Loaded>): unknown;
}

interface Loaded {
  contents: string;
  loader: "js" | "ts" | "tsx";
}

interface Plugin {
  name: string;
  setup(build: Builder): void;
}

const { Bun } = globalThis as {
  Bun?: { plugin(plugin: Plugin): unknown; resolveSync(specifier: string, folder: string): string };
};

/** The running Bun asks its first plugin first, which is the one below. So a later one only passes on its options. */
let runtime: Sources | undefined;

export default function tsxCase(options?: PackageOptions): Plugin {
  return {
    name: "tsx-case",
    setup(build) {
      if (!build.onStart && runtime) return runtime.renew(options);
      const sources = new Sources(options);
      if (build.onStart) build.onStart(() => sources.renew(options));
      else runtime = sources;
      build.onResolve({ filter: /./ }, ({ path, importer }) => sources.resolve(path, importer));
      build.onLoad({ filter: /\.tsx-case$/i }, ({ path }) =>
        build.onStart ? sources.loadForBundle(path) : sources.load(path),
      );
    },
  };
}

class Sources {
  #options: PackageOptions | undefined;
  #project: Project;
  #tsconfigs = new TsconfigFinder();
  readonly #loaded = new Set<string>();
  readonly #resolved = new Set<string>();
  #isAskingBun = false;

  constructor(options: PackageOptions | undefined) {
    this.#options = options;
    this.#project = new Project(options);
  }

  renew(options: PackageOptions | undefined): void {
    this.#options = options;
    this.#project = new Project(options);
    this.#tsconfigs = new TsconfigFinder();
    this.#loaded.clear();
  }

  /** A source that Bun would have found if it were named `.tsx`. */
  resolve(specifier: string, importer: string): { path: string } | undefined {
    if (this.#isAskingBun || !isAbsolute(importer) || isBuiltin(specifier)) return undefined;
    if (this.#isFoundByBun(specifier, importer)) return undefined;
    // Bun has its own words for a bad tsconfig.json or package.json.
    const path = unlessFaulty(() =>
      new ModuleResolver(this.#tsconfigs).resolve(specifier, resolve(importer), () => {}),
    );
    if (path === undefined || !isSourcePath(path)) return undefined;
    this.#resolved.add(path);
    return { path };
  }

  load(path: string): Loaded {
    // `bun --hot` is loading the program again.
    if (this.#loaded.has(path)) this.renew(this.#options);
    this.#loaded.add(path);
    const outcome = this.#project.toTypeScript(path);
    for (const warning of warningTexts(outcome)) console.warn(warning);
    // Over an `Error`, Bun would print the lines of this plugin that made it.
    if (!outcome.output) throw errorOf(outcome).message;
    return { contents: outcome.output.code, loader: outcome.output.extension === ".tsx" ? "tsx" : "ts" };
  }

  /** `Bun.build` applies no tsconfig to a file that a plugin resolved. */
  async loadForBundle(path: string): Promise<Loaded> {
    const loaded = this.load(path);
    if (!this.#resolved.has(path)) return loaded;
    const options = this.#tsconfigs.compilerOptions(path);
    if (!needsTsconfig(loaded.contents, options)) {
      return loaded.loader === "tsx" ? { ...loaded, contents: withJsxPragmas(loaded.contents, options) } : loaded;
    }
    const outcome = await this.#project.compile(path);
    if (!outcome.output) throw errorOf(outcome).message;
    return { contents: outcome.output.code, loader: "js" };
  }

  #isFoundByBun(specifier: string, importer: string): boolean {
    this.#isAskingBun = true;
    try {
      return Boolean(Bun?.resolveSync(specifier, dirname(importer)));
    } catch {
      return false;
    } finally {
      this.#isAskingBun = false;
    }
  }
}

/** Settings for classes have no pragmas. */
function needsTsconfig(code: string, options: TsConfigJson.CompilerOptions): boolean {
  const hasDecorators = options.experimentalDecorators === true && /(?<!["']|\* )@[\p{ID_Start}$_(]/u.test(code);
  return /\bclass\b/.test(code) && (hasDecorators || options.useDefineForClassFields === false);
}

/** On the first line of code, so that lines keep their numbers. The file's own pragmas come later, and win. */
function withJsxPragmas(code: string, options: TsConfigJson.CompilerOptions): string {
  const { jsx = "", jsxFactory, jsxFragmentFactory, jsxImportSource } = options;
  const pragmas = /^react$/i.test(jsx)
    ? { jsxRuntime: "classic", jsx: jsxFactory, jsxFrag: jsxFragmentFactory }
    : { jsxImportSource };
  const comments = Object.entries(pragmas).map(([name, value]) => (value ? `/** @${name} ${value} */` : ""));
  return code.replace(/^(?:#!.*\n)?/, (hashbang) => hashbang + comments.join(""));
}

Bun?.plugin(tsxCase());
