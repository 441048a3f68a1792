import { fstatSync, lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { FSWatcher } from "chokidar";
import { ChangeQueue } from "./change-queue.ts";
import { fileError, ProjectError } from "./errors.ts";
import { quietly, realPath } from "./files.ts";
import { isWithin } from "./paths.ts";
import type { WalkObserver } from "./walk.ts";

const POLL_MS = 500;

export interface WatchOptions {
  /** Look at the files at intervals, instead of relying on the system's events. */
  poll: boolean;
  signal: AbortSignal;
}

interface Watch {
  events: FSWatcher;
  ready: Promise<void>;
  failure?: ProjectError;
  /** Takes an entry of the folder as known, as it is now. */
  note(name: string): void;
}

type Filter = (path: string, isFolder: boolean) => boolean;

/**
 * Names the paths that change. Tell it of each folder or file, by its absolute path, before reading that. Each has a
 * watch of its own, one level deep, because only the reader knows which folders and links it follows.
 */
export class Watcher implements WalkObserver {
  readonly #watches = new Map<string, Watch>();
  readonly #queue: ChangeQueue;
  readonly #poll: boolean;
  readonly #matters: Filter;

  /** `matters` chooses among the entries of a folder. */
  constructor({ poll, signal }: WatchOptions, matters: Filter) {
    this.#queue = new ChangeQueue(signal);
    this.#poll = poll;
    this.#matters = matters;
  }

  /** One that is missing is left to its parent's watch. */
  folder(path: string, { mustBeReadable = false } = {}): void {
    if (!this.#watches.has(path) && quietly(() => statSync(path))?.isDirectory())
      this.#open(path, { isFolder: true, mustBeReadable });
  }

  /** It may be anywhere, a link, or missing as yet. */
  file(path: string): void {
    if (!this.#watches.has(path)) this.#open(path, { isFolder: false, mustBeReadable: false });
  }

  /** Waits until every watch has started. Gives one failure at most, since a limit fails every folder after it. */
  async started(): Promise<ProjectError | undefined> {
    const watches = [...this.#watches.values()];
    await Promise.all(watches.map(({ ready }) => ready));
    return watches.find(({ failure }) => failure)?.failure;
  }

  /** Ends when the signal is aborted. A path that has changed may lead elsewhere now, so its watches are dropped. */
  async *changes(): AsyncGenerator<string[]> {
    for await (const batch of this.#queue.batches()) {
      const paths = batch.filter((path) => !isOwnLog(path));
      for (const path of paths) {
        if (this.#watches.has(path)) this.drop((watched) => isWithin(path, watched));
        this.#watches.get(dirname(path))?.note(basename(path));
      }
      if (paths.length > 0) yield paths;
    }
  }

  drop(isUnwanted: (path: string) => boolean): void {
    for (const [path, { events }] of this.#watches) {
      if (!isUnwanted(path)) continue;
      void events.close();
      this.#watches.delete(path);
    }
  }

  close(): void {
    this.drop(() => true);
  }

  #open(path: string, { isFolder, mustBeReadable }: { isFolder: boolean; mustBeReadable: boolean }): void {
    const real = quietly(() => realPath(path)) ?? path;
    const named = (found: string): string => join(path, relative(real, found));
    const takes = (found: string, stats?: Stats): boolean =>
      resolve(found) === real || this.#matters(named(found), stats?.isDirectory() ?? false);
    const events = new FSWatcher({
      depth: 0,
      followSymlinks: false,
      ignoreInitial: true,
      ignored: (found, stats) => stats !== undefined && !takes(found, stats),
      ignorePermissionErrors: !mustBeReadable,
      // It would hide files named like an editor's backups, which a build copies.
      atomic: false,
      backend: this.#poll ? "polling" : "native",
      pollingInterval: POLL_MS,
      pollingBinaryInterval: POLL_MS,
    });

    // What the caller has read. chokidar starts only after that, and between two polls it misses a folder that goes
    // and comes back.
    const known = versionsAt(real, takes);
    const note = (found: string): void => void known.set(found, versionAt(found));
    const changed = (found: string): void => {
      note(found);
      this.#queue.add(named(found));
    };
    const catchUp = (): void => {
      const now = versionsAt(real, takes);
      for (const found of new Set([...known.keys(), ...now.keys()])) {
        if (known.get(found) !== now.get(found)) changed(found);
      }
    };
    let isReady = false;
    const ready = new Promise<void>((done) => events.once("ready", done)).then(() => {
      isReady = true;
      catchUp();
    });
    const watch: Watch = { events, ready, note: (name) => note(join(real, name)) };
    this.#watches.set(path, watch);

    // chokidar's own events overtake one another, so a later save could be built before an earlier one. The system's
    // come in order, and go first where there are any.
    events
      .on("raw", (event, name, details) => {
        const { watchedPath } = details as { watchedPath?: string };
        if (!name || !isFolder || resolve(watchedPath ?? name) !== real) return;
        if (watchedPath === undefined) return catchUp();
        const found = join(real, name);
        const stats = quietly(() => lstatSync(found));
        // Windows reports a folder as changed along with each file in it.
        const isEcho = process.platform === "win32" && event === "change" && stats?.isDirectory();
        if (!isEcho && takes(found, stats)) changed(found);
      })
      .on("all", (event, given) => {
        const found = resolve(given);
        const hasEnded = event === "unlinkDir" && found === real;
        if (hasEnded || (isWithin(real, found) && known.get(found) !== versionAt(found))) changed(found);
      })
      .on("error", (cause) => {
        watch.failure = watchError(path, cause);
        // To be tried afresh, and reported if it fails again.
        if (isReady) changed(real);
      })
      .add(real);
  }
}

/** A text that differs once a file is written or a folder replaced. */
function versionAt(path: string, stats = quietly(() => lstatSync(path))): string | undefined {
  if (stats === undefined) return undefined;
  return stats.isDirectory() ? `${stats.ino}` : `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

/** Of a path and its entries. */
function versionsAt(start: string, takes: (path: string, stats: Stats) => boolean): Map<string, string | undefined> {
  const versions = new Map<string, string | undefined>();
  for (const name of ["", ...(quietly(() => readdirSync(start)) ?? [])]) {
    const path = join(start, name);
    const stats = quietly(() => lstatSync(path));
    if (stats !== undefined && takes(path, stats)) versions.set(path, versionAt(path, stats));
  }
  return versions;
}

/** With `> src/build.log`, each report would set off another. */
function isOwnLog(path: string): boolean {
  const file = quietly(() => statSync(path));
  const streams = [1, 2].map((descriptor) => quietly(() => fstatSync(descriptor)));
  return file !== undefined && streams.some((stream) => stream?.dev === file.dev && stream.ino === file.ino);
}

function watchError(path: string, cause: unknown): ProjectError {
  const isOverLimit = (cause as NodeJS.ErrnoException).code === "ENOSPC";
  const { message } = fileError(
    "watch",
    path,
    isOverLimit ? "the system's limit on watched folders is reached" : cause,
  );
  return new ProjectError(message, isOverLimit ? "Raise the limit, or use --poll." : undefined);
}
