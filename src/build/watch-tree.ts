import { basename } from "node:path";
import { asProjectError, type ProjectError } from "../project/errors.ts";
import { foldersAbove, isModuleFile, isWithin } from "../project/paths.ts";
import { Watcher, type WatchOptions } from "../project/watcher.ts";
import { TreeBuild } from "./build-tree.ts";
import { holdingLock, isLockFile } from "./folder-lock.ts";
import { type BuildReporter, type BuildResult, type BuildSettings, emptyResult } from "./types.ts";

export interface WatchReporter extends BuildReporter {
  finish(result: BuildResult): void;
}

/** Builds, then rebuilds what changes until `signal` is aborted. Each build gets a reporter of its own. */
export async function watchTree(
  settings: BuildSettings,
  createReporter: () => WatchReporter,
  options: WatchOptions,
): Promise<void> {
  const { signal } = options;
  const modulePaths = new Set<string>();
  // A poll never looks again at a file that it has once passed over, so those that may be imported later count too.
  const mayBeModule = (path: string): boolean => modulePaths.has(path) || (options.poll && isModuleFile(path));
  const watcher = new Watcher(options, (path) => !isLockFile(path) && (mayBeModule(path) || mayMatter(path, settings)));
  const inTurn = <Result>(work: () => Result | Promise<Result>): Promise<Result> =>
    holdingLock(settings, work, { keepsFolder: true });
  let build: TreeBuild | undefined;
  let lastFailure: ProjectError | undefined;

  function observeModule(path: string): void {
    const folders = foldersAbove(path);
    for (const each of [path, ...folders]) modulePaths.add(each);
    for (const folder of folders) watcher.folder(folder);
  }

  function start(): TreeBuild {
    // For a package.json up there, and for an input that is deleted and comes back.
    for (const folder of settings.inputs.flatMap(({ start }) => foldersAbove(start))) watcher.folder(folder);
    return new TreeBuild(settings, { observer: watcher, observeModule, signal });
  }

  async function rebuild(paths: readonly string[], reporter: BuildReporter): Promise<BuildResult | undefined> {
    try {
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
    let result = await inTurn(() => run(reporter));
    const failure = await watcher.started();
    if (signal.aborted) return;
    if (failure && (result || failure !== lastFailure)) {
      await reporter.failure(failure);
      result ??= emptyResult();
    }
    lastFailure = failure;
    if (result) reporter.finish(result);
  }

  try {
    await report((reporter) => {
      build = start();
      return build.buildAll(reporter);
    });
    for await (const paths of watcher.changes()) await report((reporter) => rebuild(paths, reporter));
    if (build?.hasLooseEnds()) await inTurn(() => build?.finish());
  } finally {
    watcher.close();
  }
}

function mayMatter(path: string, { inputs }: BuildSettings): boolean {
  return (
    basename(path) === "package.json" || inputs.some(({ start }) => isWithin(start, path) || isWithin(path, start))
  );
}
