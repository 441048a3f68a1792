import { basename, dirname, join, resolve } from "node:path";
import type { BuildOptions, OnLoadResult, Plugin, PluginBuild, ResolveResult } from "esbuild";
import { pathsOf } from "../../project/dependents.ts";
import { inlineMapUrl, mapComment } from "../../project/map-comment.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isModuleFile, relativeSpecifier } from "../../project/paths.ts";
import { compilesJsx, type Tsconfig, TsconfigFinder } from "../../project/tsconfig.ts";
import { esbuildMessages } from "../bundler/esbuild-messages.ts";
import { asSourceSpecifier, withSourceExtensions } from "../bundler/extensions.ts";
import { SOURCE_ID } from "../bundler/ids.ts";
import { mapOf } from "../bundler/maps.ts";
import { type Outcome, Project } from "../bundler/project.ts";
import type { TranspileSettings } from "../transpile/transpiler.ts";

const DEFAULT_EXTENSIONS = [".tsx", ".ts", ".jsx", ".js", ".css", ".json"];
const ASKED_BY_US = Symbol("tsx-case");

export default function tsxCase(options?: PackageOptions): Plugin {
  return { name: "tsx-case", setup: (build) => setup(build, options) };
}

function setup(build: PluginBuild, options: PackageOptions | undefined): void {
  const { initialOptions } = build;
  const hasOwnOrder = initialOptions.resolveExtensions !== undefined;
  initialOptions.resolveExtensions = withSourceExtensions(initialOptions.resolveExtensions ?? DEFAULT_EXTENSIONS);
  let project: Project;
  build.onStart(() => {
    project = new Project(options, settingsOf(initialOptions));
  });

  // esbuild finds a source by itself, but for `./order.js`, and for `paths` in a tsconfig that it does not read.
  build.onResolve({ filter: /./, namespace: "file" }, async ({ path, pluginData, ...request }) => {
    if (pluginData === ASKED_BY_US || SOURCE_ID.test(path)) return undefined;
    const meant = project.resolveSource(path, request.importer);
    const spelling = meant ? relativeSpecifier(request.importer, meant) : asSourceSpecifier(path);
    if (spelling === undefined) return undefined;
    const ask = (name: string): Promise<ResolveResult> => build.resolve(name, { ...request, pluginData: ASKED_BY_US });
    const { errors, path: found } = await ask(path);
    const isOverruled = meant && project.precedence.overrules({ specifier: path, meant, found }, hasOwnOrder);
    if (errors.length === 0 && !isOverruled) return undefined;
    // By way of esbuild, which applies `alias`, `external` and `sideEffects` and follows links.
    const source = await ask(spelling);
    return source.errors.length === 0 ? { ...source, pluginData: ASKED_BY_US } : undefined;
  });

  build.onLoad({ filter: /\.tsx-case$/i, namespace: "file" }, async ({ path, pluginData, with: attributes }) => {
    const isAsset = attributes.type !== undefined;
    if (isAsset) return undefined;
    const typed = project.toTypeScript(path);
    const name = encodeURIComponent(basename(path));
    if (typed.output === undefined) return reportOf(typed);
    const { code, extension } = typed.output;
    const tsconfig = project.tsconfigOf(path);
    // esbuild applies no tsconfig to a file that a plugin resolved, and follows no `references`.
    const nearest = project.tsconfigOf(join(dirname(path), "included-by-none"));
    const isReferenced = tsconfig !== nearest;
    const mayBeByPlugin = pluginData === ASKED_BY_US || initialOptions.plugins?.length !== 1;
    const missesTsconfig = isReferenced || (mayBeByPlugin && (tsconfig ?? initialOptions.tsconfigRaw));
    if (!missesTsconfig && (extension === ".ts" || isJsxChosen(initialOptions, tsconfig, code))) {
      const loader = extension === ".ts" ? "ts" : "tsx";
      return { ...reportOf(typed), contents: withMap(code, mapOf(typed.output, name)), loader };
    }
    const lowered = await project.compile(path);
    if (lowered.output === undefined) return reportOf(lowered);
    const map = JSON.stringify({ ...lowered.output.map, sources: [name] });
    return { ...reportOf(lowered), contents: withMap(lowered.output.code, map), loader: "jsx" };
  });
}

/** Otherwise a source gets the automatic runtime, where esbuild would call a `React` that is not there. */
function isJsxChosen({ jsx, jsxFactory }: BuildOptions, tsconfig: Tsconfig | undefined, code: string): boolean {
  const isInTsconfig = compilesJsx(tsconfig?.compilerOptions);
  return isInTsconfig || jsx !== undefined || jsxFactory !== undefined || /@jsx\s|\b(const|let|var) React\b/.test(code);
}

function withMap(code: string, map: string): string {
  return `${code}\n${mapComment(inlineMapUrl(map))}\n`;
}

function reportOf(outcome: Outcome): OnLoadResult {
  return { ...esbuildMessages(outcome), ...watchListOf(outcome) };
}

/** esbuild must be told whether a file or a folder is awaited. */
function watchListOf({ source, reads }: Outcome): { watchFiles: string[]; watchDirs: string[] } {
  const { files, missing } = pathsOf(reads);
  return {
    watchFiles: [source.path, ...files, ...missing.filter(isModuleFile)],
    watchDirs: missing.filter((path) => !isModuleFile(path)),
  };
}

function settingsOf(options: BuildOptions): TranspileSettings {
  const { jsx, jsxDev, jsxFactory, jsxFragment, jsxImportSource, jsxSideEffects } = options;
  const { tsconfig, tsconfigRaw, absWorkingDir = "." } = options;
  return {
    jsx: { jsx, jsxDev, jsxFactory, jsxFragment, jsxImportSource, jsxSideEffects },
    tsconfigs: new TsconfigFinder(tsconfig && resolve(absWorkingDir, tsconfig)),
    compilerOptions: (typeof tsconfigRaw === "string" ? JSON.parse(tsconfigRaw) : tsconfigRaw)?.compilerOptions,
  };
}
