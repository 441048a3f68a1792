/** The configs that tsc is given: never the user's own, but ones beside them that exist only in memory. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { API } from "typescript/sync";
import { ProjectError } from "../project/errors.ts";
import { displayPath, isSourcePath, withForwardSlashes, withoutSourceExtension } from "../project/paths.ts";
import type { VirtualTree } from "./virtual-tree.ts";

export interface CheckRequest {
  /** A tsconfig, or a folder that has one. */
  project: string | undefined;
  /** Files, folders or globs to check in place of those that the tsconfig names. */
  paths: readonly string[];
}

interface Config {
  extends?: string;
  compilerOptions?: Record<string, unknown>;
  files?: string[] | undefined;
  include?: string[] | undefined;
  exclude?: string[] | undefined;
  references?: { path: string }[] | undefined;
  contentMappers?: unknown[];
}

const STRICT_DEFAULTS = {
  strict: true,
  target: "esnext",
  module: "preserve",
  moduleDetection: "force",
  jsx: "preserve",
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  types: ["*"],
};

/** The paths of the configs to open: one, and one for each project that it refers to. */
export function prepareConfigs(api: API, tree: VirtualTree, { project, paths }: CheckRequest): string[] {
  const own = project === undefined ? nearestConfig(paths) : namedConfig(project);
  const inputs = paths.length === 0 ? null : inputsOf(tree, paths);
  if (own === null) {
    const path = resolve("tsconfig.tsx-case.json");
    // tsc refuses an empty list of files, even beside an `include`.
    const files = inputs?.files.length ? inputs.files : undefined;
    tree.add(path, JSON.stringify({ compilerOptions: { ...STRICT_DEFAULTS, noEmit: true }, ...inputs, files }));
    return [path];
  }

  const prepared: string[] = [];
  const pending = new Set([own]);
  for (const path of pending) {
    const config = (api.readConfigFile(path).config ?? {}) as Config;
    const folder = dirname(path);
    const references = Array.isArray(config.references) ? config.references : undefined;
    const derived: Config = {
      extends: `./${basename(path)}`,
      compilerOptions: { noEmit: true, emitDeclarationOnly: false },
      files: strings(config.files)?.map((file) => tree.nameOf(resolve(folder, file))),
      include: strings(config.include)?.flatMap(forOutputs),
      exclude: strings(config.exclude)?.flatMap(forOutputs),
      references,
      // The mapper would compile the sources a second time.
      contentMappers: [],
    };
    const derivedPath = path.replace(/(\.json)?$/, ".tsx-case.json");
    tree.add(derivedPath, JSON.stringify(derived));
    if (inputs === null) {
      for (const reference of references ?? []) pending.add(namedConfig(resolve(folder, String(reference.path))));
    }
    const { fileNames } = api.parseConfigFile(derivedPath);
    // Declaration files always stay, as nothing imports the globals that they declare.
    const declarations = fileNames.filter((file) => /\.d\.[cm]?ts$/.test(file));
    const namesOnlyOutput = fileNames.length === declarations.length && references === undefined;
    const chosen = inputs ?? (namesOnlyOutput ? inputsOf(tree, [folder]) : null);
    if (chosen !== null) {
      const compilerOptions = { ...derived.compilerOptions, rootDir: resolve("/"), composite: false };
      const files = [...chosen.files, ...declarations];
      tree.add(
        derivedPath,
        JSON.stringify({
          ...derived,
          compilerOptions,
          include: chosen.include,
          files,
          exclude: inputs === null ? derived.exclude : [],
        }),
      );
    }
    prepared.push(derivedPath);
  }
  return prepared;
}

/** Puts the user's config in the place of ours, in a path or a message. */
export function withOwnConfig(text: string): string {
  return text.replaceAll(".tsx-case.json", ".json");
}

function strings(value: unknown): string[] | undefined {
  return Array.isArray(value) && value.every((item) => typeof item === "string") ? value : undefined;
}

function forOutputs(pattern: string): string[] {
  return isSourcePath(pattern)
    ? [".ts", ".tsx"].map((extension) => withoutSourceExtension(pattern) + extension)
    : [pattern];
}

function inputsOf(tree: VirtualTree, paths: readonly string[]): { files: string[]; include: string[] } {
  const inputs = { files: [] as string[], include: [] as string[] };
  for (const path of paths) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isFile()) inputs.files.push(tree.nameOf(resolve(path)));
    else if (stats !== undefined || /[*?]/.test(path))
      inputs.include.push(...forOutputs(withForwardSlashes(resolve(path))));
    else throw new ProjectError(`Cannot find ${path}.`, "Name a file, a folder or a glob.");
  }
  return inputs;
}

function namedConfig(project: string): string {
  const path = resolve(project, statSync(project, { throwIfNoEntry: false })?.isDirectory() ? "tsconfig.json" : "");
  if (existsSync(path)) return path;
  throw new ProjectError(`Cannot find ${displayPath(path)}.`, "Name a tsconfig, or a folder that has a tsconfig.json.");
}

/** At or above the first path, or the working folder. */
function nearestConfig([first = "."]: readonly string[]): string | null {
  for (let folder = resolve(first); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "tsconfig.json"))) return join(folder, "tsconfig.json");
    if (dirname(folder) === folder) return null;
  }
}
