import { dirname, join, posix } from "node:path";
import { asProjectError, ProjectError } from "../project/errors.ts";
import { realPath } from "../project/files.ts";
import type { Input } from "../project/inputs.ts";
import { answersToOtherCase, differsOnlyInCase, isRespelled } from "../project/letter-case.ts";
import { displayPath, isSourcePath, isWithin, portablePath, withForwardSlashes } from "../project/paths.ts";
import { type WalkObserver, walk } from "../project/walk.ts";
import { Manifest } from "./manifest.ts";
import type { Claim } from "./manifest-format.ts";
import { createTarget, type Target, Targets } from "./targets.ts";
import type { BuildSettings } from "./types.ts";

/** What the inputs hold. It is read once, then kept up to date path by path. */
export class SourceTree {
  readonly targets = new Targets();
  /** What could not be read, by path. */
  readonly faults = new Map<string, ProjectError>();
  readonly #settings: BuildSettings;
  readonly #manifest: Manifest;
  readonly #observer: WalkObserver | undefined;
  readonly #realOutputFolder: string;
  readonly #folders = new Set<string>();
  /** The files that builds into other folders have written among the inputs. */
  readonly #generatedByOthers = new Set<string>();

  constructor(settings: BuildSettings, manifest: Manifest, observer?: WalkObserver) {
    this.#settings = settings;
    this.#manifest = manifest;
    this.#observer = observer;
    this.#realOutputFolder = realPath(settings.outputFolder);
    for (const input of settings.inputs) {
      if (input.kind === "file" && !isSourcePath(input.start)) {
        throw new ProjectError(
          `${displayPath(input.start)} is not a .tsx-case file.`,
          "Name only .tsx-case files, or the folder that holds them.",
        );
      }
      this.#scan(input, input.start);
    }
  }

  /** Reads a file or folder again. */
  refresh(path: string): { present: Target[]; gone: Target[] } {
    const before = this.#folders.has(path) ? this.targets.below(path) : this.targets.from(path);
    for (const faulty of this.faults.keys()) if (isWithin(path, faulty)) this.faults.delete(faulty);
    if (this.#folders.has(path))
      for (const folder of this.#folders) if (isWithin(path, folder)) this.#folders.delete(folder);
    // A folder that the inputs skip is watched too if `import case` reads from it.
    const isReached = this.#folders.has(dirname(path));
    const present = this.#settings.inputs.flatMap((input) =>
      path === input.start || (isReached && isWithin(input.start, path) && !isRespelled(path, input.start))
        ? this.#scan(input, path)
        : [],
    );
    const found = new Set(present);
    const gone = before.filter((target) => !found.has(target));
    for (const target of gone) this.targets.delete(target);
    return { present, gone };
  }

  /** Where letter case is ignored, a rename may be reported under its new name alone, or under that first. */
  withFormerSpellings(paths: readonly string[]): string[] {
    const arrivals = paths.filter(
      (path) => !this.#folders.has(path) && this.targets.from(path).length === 0 && answersToOtherCase(path),
    );
    if (arrivals.length === 0) return [...paths];
    const spellings = new Set(arrivals.map((path) => path.toLowerCase()));
    const known = [...this.#folders, ...this.targets.all().map(({ sourcePath }) => sourcePath)];
    return [...new Set([...known.filter((path) => spellings.has(path.toLowerCase())), ...paths])];
  }

  /** Whether a source is among the inputs in another letter case, and is no file of its own. */
  hasRespelled(sourcePath: string): boolean {
    return (
      isRespelled(sourcePath, "") &&
      this.targets.all().some((target) => differsOnlyInCase(target.sourcePath, sourcePath))
    );
  }

  isUnreadable(path: string): boolean {
    return [...this.faults.keys()].some((faulty) => isWithin(faulty, path));
  }

  /** Whether these inputs are the ones that made the claim, as opposed to another call with the same output folder. */
  accountsFor({ source, output }: Claim, sourcePath: string): boolean {
    return this.#settings.inputs.some(
      (input) =>
        input.covers(sourcePath) &&
        createTarget(sourcePath, source, portablePath(input.root, sourcePath)).outputs.includes(output),
    );
  }

  #scan(input: Input, start: string): Target[] {
    const realRoot = realPath(input.root);
    const takes = (path: string, isFolder: boolean): boolean => {
      if (!input.takes(path, isFolder)) return false;
      if (!isFolder) return this.#settings.copy || isSourcePath(path);
      if (path !== input.root && this.#isOutputFolder(path, realRoot)) return false;
      this.#folders.add(path);
      return true;
    };
    const { files, outputFolders, faults } = walk(start, takes, this.#observer);
    for (const { path, error } of faults) this.faults.set(path, error);
    for (const folder of outputFolders) this.#noteGeneratedFiles(folder);

    const { outputFolder } = this.#settings;
    const isBesideSources = realRoot === this.#realOutputFolder;
    // Worked out once: `relative` for each file would be much of an unchanged build.
    const sourceFolder = portablePath(outputFolder, input.root);
    const rootInOutput = isWithin(this.#realOutputFolder, realRoot) && portablePath(this.#realOutputFolder, realRoot);
    return files.flatMap((path) => {
      const relativePath = pathBelow(input.root, path);
      if (!isSourcePath(path)) {
        if (isBesideSources || this.#generatedByOthers.has(path)) return [];
        if (rootInOutput && this.#manifest.claimsOn(`${rootInOutput}/${relativePath}`).length > 0) return [];
      }
      const source = sourceFolder.endsWith("..")
        ? portablePath(outputFolder, path)
        : posix.join(sourceFolder, relativePath);
      return this.targets.add(createTarget(path, source, relativePath));
    });
  }

  /** Also true of a link into it, unless the sources themselves lie in it. */
  #isOutputFolder(folder: string, realRoot: string): boolean {
    return !isWithin(this.#realOutputFolder, realRoot) && isWithin(this.#realOutputFolder, realPath(folder));
  }

  #noteGeneratedFiles(folder: string): void {
    if (realPath(folder) === this.#realOutputFolder) return;
    try {
      for (const { output } of new Manifest(folder).all()) this.#generatedByOthers.add(join(folder, output));
    } catch (error) {
      this.faults.set(folder, asProjectError(error));
    }
  }
}

function pathBelow(folder: string, path: string): string {
  return withForwardSlashes(path.slice(folder.length)).replace(/^\//, "");
}
