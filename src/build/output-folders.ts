/** The output folders of a project, found as their surroundings are looked at, and what each stands for. */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { asProjectError, type ProjectError } from "../project/errors.ts";
import { ifPresent } from "../project/files.ts";
import { isHidden, isInPackage, isWithin, MANIFEST_NAME } from "../project/paths.ts";
import type { Layout } from "../project/resolver.ts";
import { type Build, recordedBuilds, scriptedBuilds } from "./builds.ts";
import { hashOf } from "./hash.ts";

/** The folder of a build's input that has the same place as some folder of its output. */
export interface Counterpart {
  folder: string;
  build: Build;
}

export class OutputFolders implements Layout {
  readonly #builds: Build[] = [];
  readonly #written = new Map<string, string[]>();
  readonly #counterparts = new Map<string, Counterpart[]>();
  readonly #searched = new Set<string>();
  readonly #onFailure: (error: ProjectError) => void;

  constructor(onFailure: (error: ProjectError) => void) {
    this.#onFailure = onFailure;
  }

  add(build: Build): void {
    if (build.root !== build.output) this.#builds.push(build);
    this.#counterparts.clear();
  }

  /** The folders whose files a build would put in this one. */
  counterparts(folder: string): Counterpart[] {
    this.#search(folder);
    const known = this.#counterparts.get(folder);
    if (known !== undefined) return known;
    const found = this.#builds.flatMap((build) => {
      if (!isWithin(build.output, folder)) return [];
      const counterpart = join(build.root, relative(build.output, folder));
      return this.takes(build, counterpart, true) ? { folder: counterpart, build } : [];
    });
    this.#counterparts.set(folder, found);
    return found;
  }

  /** The names of the subfolders that a build would make on the way to its output folder. */
  leadingToOutputs(folder: string): string[] {
    this.#search(folder);
    return this.#builds
      .filter(({ output }) => output !== folder && isWithin(folder, output))
      .map(({ output }) => relative(folder, output).split(sep)[0] as string);
  }

  /** Where builds would put a file. */
  placesOf(path: string): { path: string; build: Build }[] {
    return this.#builds
      .filter(({ root }) => isWithin(root, path))
      .map((build) => ({ path: join(build.output, relative(build.root, path)), build }));
  }

  originsOf(path: string): string[] {
    const folders = this.counterparts(path).map(({ folder }) => folder);
    const files = this.counterparts(dirname(path)).map(({ folder }) => join(folder, basename(path)));
    return [...new Set([...folders, ...files])];
  }

  copiesOf(path: string): string[] {
    this.#search(dirname(path));
    return this.placesOf(path).map((place) => place.path);
  }

  takes(build: Build, path: string, isFolder: boolean): boolean {
    if (path === build.root) return true;
    if (isHidden(build.root, path)) return false;
    const isOutput = this.#builds.some(({ output }) => isWithin(output, path) && !isWithin(output, build.root));
    return !isOutput && build.takes(path, isFolder);
  }

  /** Whether a file is as an earlier build left it, so that the next one would replace or remove it. */
  isLeftOver(path: string): boolean {
    this.#search(dirname(path));
    const hashes = this.#written.get(path);
    const bytes = hashes && ifPresent(path, () => readFileSync(path));
    return bytes !== undefined && hashes?.includes(hashOf(bytes)) === true;
  }

  #search(folder: string): void {
    if (this.#searched.has(folder)) return;
    this.#searched.add(folder);
    this.#search(dirname(folder));
    if (isInPackage(folder)) return;
    try {
      for (const build of scriptedBuilds(folder)) this.add(build);
      if (!existsSync(join(folder, MANIFEST_NAME))) return;
      const { builds, written, sources } = recordedBuilds(folder);
      for (const [path, hashes] of written) this.#written.set(path, hashes);
      for (const build of builds) {
        // Which new files belong is for a script to say, as it has the flags.
        const isScripted = this.#builds.some(({ root, output }) => root === build.root && output === folder);
        const takes = (path: string, isFolder: boolean): boolean =>
          build.takes(path, isFolder) && (!isScripted || isFolder || sources.has(path));
        this.add({ ...build, takes });
      }
    } catch (error) {
      this.#onFailure(asProjectError(error));
    }
  }
}
