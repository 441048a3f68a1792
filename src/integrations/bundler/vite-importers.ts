/**
 * Has Vite's server and Vitest compile a source again when what it read by `import case` changes. `addWatchFile` would
 * not do: if the source also imports the file, Vite keeps its code and only renews the addresses in it.
 */
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ViteDevServer } from "vite";
import { Dependents, pathsOf } from "../../project/dependents.ts";
import { isInPackage, isWithin } from "../../project/paths.ts";
import type { Outcome } from "./project.ts";

export class ServedImporters {
  readonly #dependents = new Dependents<string>();
  readonly #watchers = new Set<ViteDevServer["watcher"]>();
  readonly #watched = new Set<string>();
  readonly #onChange: () => void;
  #root = "";

  /** `onChange` is called before any importer is asked for again. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  follow({ watcher, config }: Pick<ViteDevServer, "watcher" | "config">): void {
    if (this.#watchers.has(watcher)) return;
    this.#watchers.add(watcher);
    this.#root = resolve(config.root);
    // Only real changes come as "all", so those that are made up here go no further.
    watcher.on("all", (_event, path) => {
      this.#onChange();
      for (const importer of this.#dependents.on(resolve(path))) {
        if (importer !== resolve(path) && existsSync(importer)) watcher.emit("change", importer);
      }
    });
  }

  record({ source, reads }: Outcome): void {
    this.#dependents.record(source.path, reads);
    for (const path of Object.values(pathsOf(reads)).flat()) {
      // Vite watches all of its root, and nothing in packages.
      if (this.#watched.has(path) || isWithin(this.#root, path) || isInPackage(path)) continue;
      if (!existsSync(dirname(path))) continue;
      this.#watched.add(path);
      for (const watcher of this.#watchers) watcher.add(path);
    }
  }
}
