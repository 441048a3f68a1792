/** Runs a job, and again whenever a file changes in one of the folders that it says it depends on. */
import { type FSWatcher, watch } from "node:fs";

/** Editors and branch switches write in bursts. */
const SETTLE_MS = 50;
/** A name without an extension may be a folder. */
const MAY_MATTER = /\.(?:tsx-case|[cm]?[jt]sx?|json)$|^[^.]*$/i;

export async function repeatOnChange(
  job: (dependOn: (folder: string) => void) => Promise<void>,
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
    await job((folder) => {
      try {
        watchers.push(watch(folder, (_, name) => MAY_MATTER.test(name ?? "") && changed()).on("error", changed));
      } catch {
        // It does not exist yet. Its parent's watcher will see it come.
      }
    });
    for (const watcher of previous) watcher.close();
    await change;
    signal.removeEventListener("abort", changed);
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  }
  for (const watcher of watchers) watcher.close();
}
