/** A user's tsconfig, resolved: its options, the projects that it refers to, and its files after a build. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { API } from "typescript/sync";
import type { Build } from "../build/builds.ts";
import { remember } from "../collections.ts";
import { ProjectError } from "../project/errors.ts";
import { fixedStart } from "../project/find-sources.ts";
import { isFolder } from "../project/inputs.ts";
import { displayPath, foldersAbove, isWithin, withForwardSlashes } from "../project/paths.ts";
import { forOutputs, pathsForOutputs } from "./aliases.ts";
import type { TscError } from "./checker.ts";
import { guessBuild } from "./guess-build.ts";
import type { VirtualTree } from "./virtual-tree.ts";

export interface Project {
  config: string;
  /** The names that tsc starts from, by the file on the disk that each stands for. */
  roots: Map<string, string>;
  /** True if the config names no code, so that the roots are those of its folder. */
  isImplied: boolean;
  /** One that would fill an input that is missing, with sources that are now left out. */
  possibleBuild: Build | undefined;
  references: string[];
  emitsTo: string[];
  isComposite: boolean;
  usesMappers: boolean;
  /** Set if they had to be respelled. */
  paths: Record<string, string[]> | undefined;
  /** What is wrong with `files`, `include`, `exclude` and `references`, which our configs replace. */
  errors: TscError[];
}

interface Inputs {
  files?: string[] | undefined;
  include?: string[] | undefined;
  exclude?: string[] | undefined;
}

export const DECLARATION_FILE = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/;
const BAD_PATTERN = [5010, 5065];
const NO_INPUTS = 18003;

export class ProjectReader {
  readonly #api: API;
  readonly #tree: VirtualTree;
  readonly #projects = new Map<string, Project>();

  constructor(api: API, tree: VirtualTree) {
    this.#api = api;
    this.#tree = tree;
  }

  /** The project, then all that it refers to, directly or not. */
  withReferences(config: string): Project[] {
    const configs = new Set([config]);
    for (const path of configs) for (const reference of this.read(path).references) configs.add(reference);
    return [...configs].map((path) => this.read(path));
  }

  read(config: string): Project {
    return remember(this.#projects, config, () => this.#read(config));
  }

  /** The names of the files that paths on the command line stand for, under a config's options. */
  filesAt(paths: readonly string[], config: string | null): string[] {
    const projects = config === null ? [] : this.withReferences(config);
    return paths.flatMap((path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) return this.#tree.nameOf(resolve(path));
      if (stats === undefined && !/[*?]/.test(path) && !this.#tree.hasFolder(path))
        throw new ProjectError(`Cannot find ${path}.`, "Name a file, a folder or a glob.");
      const start = resolve(path);
      const include = [withForwardSlashes(start)];
      // The folders that tsc writes to stay out, unless one is asked for.
      const exclude = projects.flatMap(({ emitsTo }) => emitsTo).filter((folder) => !isWithin(folder, start));
      // A project that is referred to may take more kinds of file than the first.
      const listed = projects.flatMap(({ roots }) => [...roots].filter(([origin]) => isWithin(start, origin)));
      return [...this.#expand(config, { files: [], include, exclude }).names, ...listed.map(([, name]) => name)];
    });
  }

  /** One name for each file on the disk: its own, unless only its place in an output folder is under `rootDir`. */
  byOrigin(names: readonly string[], rootDir?: string): Map<string, string> {
    const roots = new Map<string, string>();
    const rank = (name: string, origin: string): number =>
      (rootDir === undefined || isWithin(resolve(rootDir), name) ? 2 : 0) + Number(dirname(name) === dirname(origin));
    for (const name of names) {
      const origin = this.#tree.originOf(name);
      const rival = roots.get(origin);
      if (rival === undefined || rank(name, origin) > rank(rival, origin)) roots.set(origin, name);
    }
    return roots;
  }

  #read(config: string): Project {
    const folder = dirname(config);
    const { options, projectReferences = [], raw, errors: ownErrors } = this.#api.parseConfigFile(config);
    // `raw` has what is inherited too, relative to this config.
    const { files, include, exclude, contentMappers } = (raw ?? {}) as Record<string, unknown>;
    const absolute = (path: string): string => resolve(folder, path.replace(/^\$\{configDir\}/, "."));
    const inputs = { files: strings(files)?.map(absolute), include: strings(include), exclude: strings(exclude) };
    const references = projectReferences.map(({ path }) => namedConfig(path));

    let { names, errors } = this.#expand(config, inputs);
    const wanted = [...(inputs.files ?? []), ...(inputs.include ?? []).map(absolute).map(fixedStart)];
    const namesNoCode = (): boolean => references.length === 0 && names.every((name) => DECLARATION_FILE.test(name));
    const guess = guessBuild(this.#tree, { folder, wanted, names, rootDir: options.rootDir });
    const isInDoubt = guess?.isTaken === true && guess.hasRivals && namesNoCode();
    if (guess?.isTaken) {
      this.#tree.outputs.add(guess.build);
      ({ names, errors } = this.#expand(config, inputs));
    }
    const isImplied = isInDoubt || namesNoCode();
    if (isImplied) {
      names = [...names, ...this.#expand(config, { files: [], include: ["."], exclude: inputs.exclude }).names];
    }

    const { baseUrl, pathsBasePath } = options as { baseUrl?: string; pathsBasePath?: string };
    const base = baseUrl ?? pathsBasePath ?? folder;
    return {
      config,
      roots: this.byOrigin(names, options.rootDir),
      isImplied,
      possibleBuild: guess?.isTaken === false ? guess.build : undefined,
      references,
      emitsTo: [options.outDir, options.declarationDir].flatMap((path) => (path === undefined ? [] : resolve(path))),
      isComposite: options.composite === true,
      usesMappers: Array.isArray(contentMappers) && contentMappers.length > 0,
      paths: pathsForOutputs(options.paths ?? {}, (target) => withForwardSlashes(resolve(base, target))),
      errors: [
        ...ownErrors.filter(({ text }) => text.includes("'reference.path'")),
        ...errors.filter(({ code }) => BAD_PATTERN.includes(code) || (code === NO_INPUTS && names.length === 0)),
      ],
    };
  }

  /** Leaves the globs to TypeScript. */
  #expand(config: string | null, { files, include, exclude }: Inputs): { names: string[]; errors: TscError[] } {
    const { fileNames, errors } = this.#api.parseJsonConfigFileContent(
      {
        ...(config !== null && { extends: `./${basename(config)}` }),
        files: files?.map((file) => this.#tree.nameOf(file)),
        include: include?.flatMap(forOutputs),
        exclude: exclude?.flatMap(forOutputs),
        contentMappers: [],
      },
      { configFileName: `${config ?? resolve("tsconfig.json")}.inputs.tsx-case.json` },
    );
    return { names: fileNames.map((name) => resolve(name)), errors };
  }
}

export function namedConfig(project: string): string {
  const path = resolve(project, isFolder(project) ? "tsconfig.json" : "");
  if (existsSync(path)) return path;
  throw new ProjectError(`Cannot find ${displayPath(path)}.`, "Name a tsconfig, or a folder that has a tsconfig.json.");
}

/** At or above a path. */
export function nearestConfig(path: string): string | null {
  const folders = [resolve(path), ...foldersAbove(resolve(path))];
  return folders.map((folder) => join(folder, "tsconfig.json")).find((config) => existsSync(config)) ?? null;
}

function strings(value: unknown): string[] | undefined {
  return Array.isArray(value) && value.every((item) => typeof item === "string") ? value : undefined;
}
