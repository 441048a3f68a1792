/** Waiting for what a watcher does, on a machine of any speed. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import type { Files, TempFolder } from "./temp-folder.ts";

/**
 * For a tool that does not say when its watches have started: the files are saved again until the text shows. The gaps
 * grow, since a save may cancel the build that would have shown it.
 */
export async function saveUntilSeen(folder: TempFolder, files: Files, output: () => unknown, text: string) {
  let [gap, due] = [400, 0];
  const look = async () => {
    const shown = String(await Promise.resolve().then(output).catch(String));
    if (!shown.includes(text) && performance.now() >= due) {
      folder.write(files);
      due = performance.now() + gap;
      gap *= 2;
    }
    return shown;
  };
  await expect.poll(look).toContain(text);
}

/** Starts a Node program. Gives a function that changes files, waits for a text, and gives all that was printed. */
export function startWatcher(folder: TempFolder, args: string[], { mayMissSaves = false } = {}) {
  const child = spawn(process.execPath, args, { cwd: folder.path, detached: true });
  const closed = once(child, "close");
  onTestFinished(async () => {
    // The whole group, since tsc's launcher does not pass a signal on.
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
  return async (files: Files, text: string): Promise<string> => {
    printed = "";
    if (!mayMissSaves) folder.save(files);
    await saveUntilSeen(folder, mayMissSaves ? files : {}, () => printed, text);
    return printed;
  };
}
