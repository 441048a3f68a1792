/** What `--watch` and `check --watch` share. */
import { Option } from "commander";
import type { WatchOptions } from "../project/watcher.ts";

export function pollOption(): Option {
  return new Option("--poll", "like --watch, for drives that send no file events").implies({ watch: true });
}

export async function untilInterrupted(
  { poll = false }: { poll?: boolean },
  watch: (options: WatchOptions) => Promise<void>,
): Promise<void> {
  const stop = new AbortController();
  // Only once, so that a second Ctrl-C ends the process at once.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  await watch({ poll, signal: stop.signal });
  // Errors along the way were one run's verdict, not the watch's.
  process.exitCode = 0;
}
