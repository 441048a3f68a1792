import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { fileError, isMissing, type ProjectError } from "../project/errors.ts";
import { realPath } from "../project/files.ts";
import { isWithin } from "../project/paths.ts";
import type { WalkObserver } from "../project/walk.ts";

/**
 * Watches each folder that a walk enters, and names the paths that change. chokidar reads a whole folder again
 * whenever an editor saves by renaming, so that an edit would cost more the larger the tree.
 */
export class FolderWatcher implements WalkObserver {
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #linkWatchers = new Map<string, FSWatcher>();
  readonly #onChange: (path: string) => void;

  constructor(onChange: (path: string) => void) {
    this.#onChange = onChange;
  }

  folder(folder: string): void {
    this.#open(this.#watchers, folder, folder, (event, name) => {
      const path = name === null ? folder : join(folder, name);
      // Windows reports a folder as changed along with each file in it.
      if (event === "rename" || name === null || !this.#watchers.has(path)) this.#onChange(path);
    });
  }

  /** A change to the file behind a link shows only in that file's own folder. */
  linkedFile(link: string): void {
    const file = realPath(link);
    this.#open(this.#linkWatchers, link, dirname(file), (_event, name) => {
      if (name === null || join(dirname(file), name) === file) this.#onChange(link);
    });
  }

  /** Stops watching at and below a path that has changed: a watcher follows its folder when that is moved away. */
  release(path: string): void {
    const isFolder = this.#watchers.has(path);
    for (const watchers of [this.#watchers, this.#linkWatchers]) {
      for (const watched of isFolder ? watchers.keys() : [path]) {
        if (!isWithin(path, watched)) continue;
        watchers.get(watched)?.close();
        watchers.delete(watched);
      }
    }
  }

  close(): void {
    for (const watcher of [...this.#watchers.values(), ...this.#linkWatchers.values()]) watcher.close();
  }

  #open(
    watchers: Map<string, FSWatcher>,
    key: string,
    folder: string,
    listener: (event: string, name: string | null) => void,
  ): void {
    const previous = watchers.get(key);
    try {
      // Windows reports the deletion of the folder itself as an error.
      watchers.set(
        key,
        watch(folder, listener).on("error", () => this.#onChange(key)),
      );
    } catch (cause) {
      if (isMissing(cause)) return;
      throw watchError(folder, cause);
    }
    previous?.close();
  }
}

function watchError(folder: string, cause: unknown): ProjectError {
  const isOverLimit = (cause as NodeJS.ErrnoException).code === "ENOSPC";
  return fileError("watch", folder, isOverLimit ? "the system's limit on watched folders is reached" : cause);
}
