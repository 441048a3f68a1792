/**
 * Has Vite's server and Vitest compile a source again when what it read by `import case` changes. `addWatchFile` would
 * not do: if the source also imports the file, Vite keeps its code and only renews the addresses in it.
 */
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ResolvedConfig, ViteDevServer } from "vite";
import { type ModuleRecord, recordOf } from "../../build/module-record.ts";
import { Dependents, pathsOf } from "../../project/dependents.ts";
import type { Read } from "../../project/module-reader.ts";
import { foldersAbove, isInPackage, isModuleFile, isSourcePath, isWithin } from "../../project/paths.ts";
import type { Watcher } from "../../project/watcher.ts";
import type { Outcome, Project } from "./project.ts";

export class ServedImporters {
  readonly #dependents = new Dependents<string>();
  /** What each importer was compiled with. Null once two compiles differ, as one environment may then be behind. */
  readonly #records = new Map<string, ModuleRecord | null>();
  readonly #renew: () => Project;
  #server: ViteDevServer | undefined;
  /** For what Vite cannot watch: packages, and files outside its root that are not there yet. */
  #own: { watcher: Promise<Watcher>; stop: AbortController } | undefined;

  /** `renew` is called before any importer is asked for again. */
  constructor(renew: () => Project) {
    this.#renew = renew;
  }

  follow(server: ViteDevServer): void {
    if (server === this.#server || server.config.server.watch === null) return;
    this.#server = server;
    // Only real changes come as "all", so those that are made up here go no further.
    server.watcher.on("all", (_event, path) => this.#changed([resolve(path)]));
  }

  async record(importer: string, reads: readonly Read[]): Promise<void> {
    if (this.#server === undefined) return;
    this.#dependents.record(importer, reads);
    const [earlier, record] = [this.#records.get(importer), recordOf(reads, dirname(importer))];
    if (record)
      this.#records.set(importer, earlier === undefined || earlier?.answers === record.answers ? record : null);
    const { root, server } = this.#server.config;
    const paths = Object.values(pathsOf(reads)).flat();
    const unwatched = paths.filter((path) => !isWithin(resolve(root), path) || isInPackage(path));
    if (unwatched.length === 0) return;
    if (this.#own === undefined) {
      const stop = new AbortController();
      this.#own = { stop, watcher: this.#watch(server.watch?.usePolling === true, stop.signal) };
    }
    const { watcher, stop } = this.#own;
    const started = await watcher;
    if (!stop.signal.aborted) for (const folder of new Set(unwatched.flatMap(foldersAbove))) started.folder(folder);
  }

  /** At a restart this comes after the next server is followed, so that one is kept. */
  close(): void {
    this.#own?.stop.abort();
    this.#own = undefined;
  }

  async #watch(poll: boolean, signal: AbortSignal): Promise<Watcher> {
    const { Watcher } = await import("../../project/watcher.ts");
    const watcher = new Watcher({ poll, signal }, (path) => isModuleFile(path) || this.#dependents.on(path).length > 0);
    void (async () => {
      for await (const paths of watcher.changes()) this.#changed(paths);
      watcher.close();
    })();
    return watcher;
  }

  #changed(paths: readonly string[]): void {
    const project = this.#renew();
    for (const importer of new Set(paths.flatMap((path) => this.#dependents.on(path)))) {
      const record = this.#records.get(importer);
      const sameReads = record && project.confirm(record, dirname(importer));
      this.#records.delete(importer);
      if (sameReads) void this.record(importer, sameReads);
      else if (existsSync(importer)) this.#server?.watcher.emit("change", importer);
    }
  }
}

/** For a build. Rolldown passes over a missing file, so the folder is watched in which one that is needed may appear. */
export function pathsToWatch({ reads }: Outcome, { root, build }: Pick<ResolvedConfig, "root" | "build">): string[] {
  const awaited = pathsOf(reads.filter(({ lookup }) => lookup.module === undefined)).missing;
  const folders = new Set(awaited.filter(isSourcePath).map((path) => dirname(path)));
  const outputs = [build.rolldownOptions.output].flat().map((output) => resolve(root, output?.dir ?? build.outDir));
  // Else each build would set off the next.
  const isApart = (folder: string): boolean => outputs.every((out) => !isWithin(folder, out) && !isWithin(out, folder));
  return [...pathsOf(reads).files, ...[...folders].filter(isApart)];
}
