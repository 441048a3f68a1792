/** Runs a job, and again whenever a file changes in one of the folders that it says it depends on. */
import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname } from "node:path";
import { fileError, isMissing, type ProjectError } from "../project/errors.ts";
import { isWithin } from "../project/paths.ts";

/** Editors and branch switches write in bursts. */
const SETTLE_MS = 50;
/** A name without an extension may be a folder. */
const MAY_MATTER = /\.(?:tsx-case|[cm]?[jt]sx?|json)$|^[^.]*$/i;

export async function repeatOnChange(
  job: (dependOn: (folder: string) => void) => Promise<void>,
  onFailure: (error: ProjectError) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  let watchers: FSWatcher[] = [];
  while (!signal.aborted) {
    let changed = (): void => {};
    const change = new Promise<void>((resolve) => {
      changed = resolve;
    });
    signal.addEventListener("abort", changed);
    // A folder may have been replaced, so each run watches afresh. The old watchers close last, to leave no gap.
    const previous = watchers;
    watchers = [];
    const failures: ProjectError[] = [];
    await job((folder) => {
      const onError = (cause: unknown): void => {
        // Windows reports the deletion of the folder itself as an error.
        if (existsSync(folder)) void onFailure(watchError(folder, cause));
        changed();
      };
      try {
        watchers.push(watch(folder, (_, name) => MAY_MATTER.test(name ?? "") && changed()).on("error", onError));
      } catch (cause) {
        // If it does not exist yet, its parent's watcher will see it come. One above the project may be another user's.
        const isClosedToUs =
          (cause as NodeJS.ErrnoException).code === "EACCES" && isWithin(folder, dirname(process.cwd()));
        if (!isMissing(cause) && !isClosedToUs) failures.push(watchError(folder, cause));
      }
    });
    // One cause, such as a limit, fails every folder after it.
    if (failures[0] !== undefined) await onFailure(failures[0]);
    for (const watcher of previous) watcher.close();
    await change;
    signal.removeEventListener("abort", changed);
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  }
  for (const watcher of watchers) watcher.close();
}

function watchError(folder: string, cause: unknown): ProjectError {
  const isOverLimit = (cause as NodeJS.ErrnoException).code === "ENOSPC";
  return fileError("watch", folder, isOverLimit ? "the system's limit on watched folders is reached" : cause);
}
