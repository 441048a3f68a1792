/** The configs that tsc is given: never the user's own, but ones beside them that exist only in memory. */
import { basename, dirname, resolve } from "node:path";
import { append } from "../collections.ts";
import { ProjectError } from "../project/errors.ts";
import { isWithin } from "../project/paths.ts";
import { readBytes } from "../project/read-source.ts";
import type { TscError } from "./checker.ts";
import { DECLARATION_FILE, namedConfig, nearestConfig, type Project, type ProjectReader } from "./projects.ts";
import type { VirtualTree } from "./virtual-tree.ts";

export interface CheckRequest {
  /** A tsconfig, or a folder that has one. */
  project: string | undefined;
  /** Files, folders or globs to check in place of those that the tsconfig names. */
  paths: readonly string[];
}

/** One program to check. */
export interface Job {
  config: string;
  /** If set, only the files of this config's program are reported on. */
  scope?: string | undefined;
  /** Null if there is no tsconfig. */
  project: Project | null;
  errors: TscError[];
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
const NO_EMIT = { noEmit: true, emitDeclarationOnly: false };

/** Puts the user's config in the place of ours, in a path or a message. */
export function withOwnConfig(text: string): string {
  return text.replace(/\.[a-z]+\.tsx-case\.json/g, "");
}

export class Planner {
  readonly #reader: ProjectReader;
  readonly #tree: VirtualTree;

  constructor(reader: ProjectReader, tree: VirtualTree) {
    this.#reader = reader;
    this.#tree = tree;
  }

  jobsFor({ project, paths }: CheckRequest): Job[] {
    const first = project === undefined ? nearestConfig(paths[0] ?? ".") : namedConfig(project);
    if (first === null) return [this.#withoutConfig(paths)];
    if (paths.length === 0) return this.#reader.withReferences(first).map((each) => this.#whole(each));

    const chosen = new Map<Project, string[]>();
    const configOf = (path: string): string => (project === undefined && nearestConfig(path)) || first;
    for (const config of new Set(paths.map(configOf))) {
      const projects = this.#reader.withReferences(config);
      const names = this.#filesAt(
        paths.filter((path) => configOf(path) === config),
        config,
      );
      for (const [owner, origin] of withOwners([...names.keys()], projects)) append(chosen, owner, origin);
    }
    return [...chosen].map(([owner, origins]) => this.#part(owner, origins));
  }

  #filesAt(paths: readonly string[], config: string | null): Map<string, string> {
    const names = this.#reader.byOrigin(this.#reader.filesAt(paths, config));
    if (names.size > 0) return names;
    const places = paths.map((path) => (path === "." ? "the working folder" : path));
    throw new ProjectError(`There is nothing to check in ${places.join(", ")}.`, "Name a folder that has sources.");
  }

  #withoutConfig(paths: readonly string[]): Job {
    const config = resolve("tsconfig.json.whole.tsx-case.json");
    const files = [...this.#filesAt(paths.length > 0 ? paths : ["."], null).values()];
    this.#tree.add(config, JSON.stringify({ compilerOptions: { ...STRICT_DEFAULTS, noEmit: true }, files }));
    return { config, project: null, errors: [] };
  }

  #whole(project: Project): Job {
    const options = project.isImplied ? forAnyFiles(project) : NO_EMIT;
    const config = this.#derive(project, "whole", [...project.roots.values()], options);
    return { config, project, errors: project.errors };
  }

  /** Nothing imports the files that declare globals, so they have to be kept. */
  #part(project: Project, origins: readonly string[]): Job {
    const names = new Set(project.roots.values());
    const outputs = new Set(
      [...project.roots.keys()].flatMap((origin) =>
        this.#placesOf(origin).flatMap(({ path, build }) => (names.has(path) ? build : [])),
      ),
    );
    // A file that the config leaves out goes where its neighbours go, or it would import second copies of them.
    const nameOf = (origin: string): string =>
      project.roots.get(origin) ??
      this.#placesOf(origin).find(({ path, build }) => outputs.has(build) && this.#tree.originOf(path) === origin)
        ?.path ??
      this.#tree.nameOf(origin);
    const files = new Set([...origins.map(nameOf), ...[...names].filter((name) => DECLARATION_FILE.test(name))]);
    const config = this.#derive(project, "part", [...files], forAnyFiles(project));
    const globals = [...project.roots].flatMap(([origin, name]) =>
      !project.isImplied && !files.has(name) && mayDeclareGlobals(origin) ? name : [],
    );
    if (globals.length === 0) return { config, project, errors: [] };
    const wider = this.#derive(project, "wider", [...globals, ...files], forAnyFiles(project));
    return { config: wider, scope: config, project, errors: [] };
  }

  #placesOf(origin: string): ReturnType<VirtualTree["outputs"]["placesOf"]> {
    return this.#tree.outputs.placesOf(this.#tree.nameOf(origin));
  }

  #derive(project: Project, role: string, files: readonly string[], options: object): string {
    // A project that is referred to has to emit, so it gets a config of its own for that.
    for (const other of this.#reader.withReferences(project.config)) {
      if (this.#tree.hasFile(derivedPath(other.config, "referred"))) continue;
      this.#write(other, "referred", [...other.roots.values()], {});
    }
    return this.#write(project, role, files, options);
  }

  #write({ config, paths, references }: Project, role: string, files: readonly string[], options: object): string {
    const derived = {
      extends: `./${basename(config)}`,
      compilerOptions: { ...options, paths },
      files,
      include: [],
      references: references.map((reference) => ({ path: derivedPath(reference, "referred") })),
      // The mapper would compile the sources a second time.
      contentMappers: [],
    };
    this.#tree.add(derivedPath(config, role), JSON.stringify(derived));
    return derivedPath(config, role);
  }
}

function derivedPath(config: string, role: string): string {
  return `${config}.${role}.tsx-case.json`;
}

/** Lifts the rules on where files lie and that all are listed, and keeps the rest of what `composite` means. */
function forAnyFiles({ isComposite }: Project): object {
  const implied = isComposite && { declaration: true, incremental: true };
  return { ...NO_EMIT, rootDir: resolve("/"), composite: false, ...implied };
}

/** A file belongs to the first project if that has it, or else to those that do, or else to its neighbours'. */
function withOwners(origins: readonly string[], projects: readonly Project[]): [Project, string][] {
  const [first] = projects as [Project];
  const withCode = projects.filter(({ roots }) => roots.size > 0);
  const neighbours = (origin: string): Project => {
    for (let folder = dirname(origin); dirname(folder) !== folder; folder = dirname(folder)) {
      const counts = withCode.map(({ roots }) => [...roots.keys()].filter((root) => isWithin(folder, root)).length);
      if (counts.some(Boolean)) return withCode[counts.indexOf(Math.max(...counts))] as Project;
    }
    return first;
  };
  return origins.flatMap((origin) => {
    const owners = first.roots.has(origin) ? [first] : projects.filter(({ roots }) => roots.has(origin));
    if (owners.length === 0) owners.push(first.roots.size > 0 ? first : neighbours(origin));
    return owners.map((owner): [Project, string] => [owner, origin]);
  });
}

function mayDeclareGlobals(path: string): boolean {
  try {
    const text = readBytes(path).toString();
    return /\bdeclare\s+(?:global|module)\b|<reference\s/.test(text) || !/^\s*(?:import|export)\b/m.test(text);
  } catch {
    // It was not asked for.
    return false;
  }
}
