import { basename, dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { ProjectError } from "../project/errors.ts";
import { isWithin } from "../project/paths.ts";
import { Watcher, type WatchOptions } from "../project/watcher.ts";
import { type CheckResult, checkProject } from "./check-project.ts";
import type { CheckRequest } from "./configs.ts";

/** A name without an extension may be a link to a folder. */
const MAY_MATTER = /\.(?:tsx-case|[cm]?[jt]sx?|json)$|^[^.]*$/i;

/** A check's result or failure, and another after each change to what it read. A failure of the first is thrown. */
export async function* watchProject(
  request: CheckRequest,
  options: WatchOptions,
): AsyncGenerator<CheckResult | ProjectError> {
  const watcher = new Watcher(options, (path, isFolder) => isFolder || MAY_MATTER.test(basename(path)));

  async function* check(isFirst: boolean): AsyncGenerator<CheckResult | ProjectError> {
    const needed = new Set<string>();
    const dependOn = (folder: string): void => {
      needed.add(folder);
      // One above the project may be another user's.
      watcher.folder(folder, { mustBeReadable: !isWithin(folder, dirname(process.cwd())) });
    };
    let outcome: CheckResult | ProjectError;
    try {
      dependOn(process.cwd());
      outcome = checkProject(request, dependOn);
      watcher.drop((path) => !needed.has(path));
    } catch (error) {
      // Ctrl-C also reaches TypeScript's process, and this one hears of it only afterwards.
      await setImmediate();
      if (options.signal.aborted) return;
      if (isFirst || !(error instanceof ProjectError)) throw error;
      outcome = error;
    }
    const failure = await watcher.started();
    yield outcome;
    if (failure) yield failure;
  }

  try {
    yield* check(true);
    for await (const _ of watcher.changes()) yield* check(false);
  } finally {
    watcher.close();
  }
}
