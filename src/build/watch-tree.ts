import { fstatSync, statSync } from "node:fs";
import { basename } from "node:path";
import { asProjectError } from "../project/errors.ts";
import { foldersAbove, isWithin } from "../project/paths.ts";
import { TreeBuild } from "./build-tree.ts";
import { ChangeQueue } from "./change-queue.ts";
import { FolderWatcher } from "./folder-watcher.ts";
import { type BuildReporter, type BuildResult, type BuildSettings, emptyResult } from "./types.ts";

export interface WatchReporter extends BuildReporter {
  finish(result: BuildResult): void;
}

/** Builds, then rebuilds what changes until `signal` is aborted. Each build gets a reporter of its own. */
export async function watchTree(
  settings: BuildSettings,
  createReporter: () => WatchReporter,
  signal: AbortSignal,
): Promise<void> {
  const queue = new ChangeQueue(signal);
  const watcher = new FolderWatcher((path) => {
    if (mayMatter(path, settings)) queue.add(path);
  });
  let build: TreeBuild | undefined;

  function start(): TreeBuild {
    watchAboveInputs(watcher, settings);
    return new TreeBuild(settings, { observer: watcher, signal });
  }

  async function rebuild(paths: readonly string[], reporter: BuildReporter): Promise<BuildResult | undefined> {
    try {
      for (const path of paths) watcher.release(path);
      if (build && !build.needsFreshStart(paths)) return await build.update(paths, reporter);
      const previous = build;
      build = undefined;
      previous?.finish();
      build = start();
      return await build.buildAll(reporter);
    } catch (error) {
      await reporter.failure(asProjectError(error));
      return emptyResult();
    }
  }

  async function report(run: (reporter: BuildReporter) => Promise<BuildResult | undefined>): Promise<void> {
    const reporter = createReporter();
    const result = await run(reporter);
    if (result && !signal.aborted) reporter.finish(result);
  }

  try {
    const first = start();
    build = first;
    await report((reporter) => first.buildAll(reporter));
    for await (const batch of queue.batches()) {
      const paths = batch.filter((path) => !isOwnLog(path));
      if (paths.length > 0) await report((reporter) => rebuild(paths, reporter));
    }
    build?.finish();
  } finally {
    watcher.close();
  }
}

/** For a package.json up there, and for an input that is deleted and comes back. */
function watchAboveInputs(watcher: FolderWatcher, { inputs }: BuildSettings): void {
  for (const folder of new Set(inputs.flatMap(({ start }) => foldersAbove(start).reverse()))) {
    try {
      watcher.folder(folder);
    } catch (error) {
      // The user may have no right to read a folder that far up.
      asProjectError(error);
    }
  }
}

function mayMatter(path: string, { inputs }: BuildSettings): boolean {
  return (
    basename(path) === "package.json" || inputs.some(({ start }) => isWithin(start, path) || isWithin(path, start))
  );
}

/** With `> src/build.log`, each report would set off another build. */
function isOwnLog(path: string): boolean {
  try {
    const file = statSync(path);
    return [fstatSync(1), fstatSync(2)].some(({ dev, ino }) => dev === file.dev && ino === file.ino);
  } catch {
    return false;
  }
}
