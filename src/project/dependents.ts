import type { Read } from "./module-reader.ts";
import { foldersAbove } from "./paths.ts";

/** The paths that an importer's output rests on, as a watcher wants them. */
export function pathsOf(reads: readonly Read[]): { files: string[]; missing: string[] } {
  return {
    files: [...new Set(reads.flatMap(({ lookup }) => lookup.files))],
    missing: [...new Set(reads.flatMap(({ lookup }) => lookup.missing))],
  };
}

/** Which importers a change at a path may concern. A folder stands for all that is in it. */
export class Dependents<Importer> {
  readonly #byPath = new Map<string, Set<Importer>>();
  readonly #paths = new Map<Importer, Set<string>>();

  record(importer: Importer, reads: readonly Read[]): void {
    this.forget(importer);
    if (reads.length === 0) return;
    const { files, missing } = pathsOf(reads);
    const paths = new Set([...files, ...missing].flatMap((path) => [path, ...foldersAbove(path)]));
    for (const path of paths) this.#byPath.set(path, (this.#byPath.get(path) ?? new Set()).add(importer));
    this.#paths.set(importer, paths);
  }

  forget(importer: Importer): void {
    for (const path of this.#paths.get(importer) ?? []) this.#byPath.get(path)?.delete(importer);
    this.#paths.delete(importer);
  }

  on(path: string): Importer[] {
    return [...(this.#byPath.get(path) ?? [])];
  }
}
