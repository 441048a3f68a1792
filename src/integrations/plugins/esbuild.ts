import { basename, resolve } from "node:path";
import type { BuildOptions, Plugin, PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { pathsOf } from "../../project/dependents.ts";
import { inlineMapUrl, mapComment } from "../../project/map-comment.ts";
import type { PackageOptions } from "../../project/options.ts";
import { isModuleFile } from "../../project/paths.ts";
import { TsconfigFinder } from "../../project/tsconfig.ts";
import { esbuildMessages } from "../bundler/esbuild-messages.ts";
import { pathOf } from "../bundler/ids.ts";
import { type Outcome, Project } from "../bundler/project.ts";
import type { TranspileSettings } from "../transpile/transpiler.ts";

// unplugin's common hooks would move our files out of the `file` namespace, and have no place for notes.
const tsxCase: (options?: PackageOptions) => Plugin = createEsbuildPlugin<PackageOptions | undefined, false>(
  (options) => ({ name: "tsx-case", esbuild: { setup: (build) => setup(build, options) } }),
);

export default tsxCase;

function setup(build: PluginBuild, options: PackageOptions | undefined): void {
  let project: Project;
  build.onStart(() => {
    project = new Project(options, settingsOf(build.initialOptions));
  });

  build.onResolve({ filter: /./, namespace: "file" }, ({ path, importer, kind, resolveDir }) => {
    const id = project.resolveSource(path, importer);
    if (id === undefined || pathOf(path).endsWith(basename(pathOf(id)))) return undefined;
    // By way of esbuild, which applies `external` and `sideEffects` and follows links.
    return build.resolve(id, { importer, kind, resolveDir });
  });

  build.onLoad({ filter: /\.tsx-case$/i, namespace: "file" }, async ({ path, with: attributes }) => {
    const isAsset = attributes.type !== undefined;
    if (isAsset) return undefined;
    const outcome = await project.compile(path);
    const messages = { ...esbuildMessages(outcome), ...watchListOf(outcome) };
    if (!outcome.output) return messages;
    const map = JSON.stringify({ ...outcome.output.map, sources: [encodeURIComponent(basename(path))] });
    return { ...messages, contents: `${outcome.output.code}${mapComment(inlineMapUrl(map))}\n`, loader: "jsx" };
  });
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
