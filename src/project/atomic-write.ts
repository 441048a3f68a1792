import { mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileError, writeError } from "./errors.ts";
import { ifPresent } from "./files.ts";

const DRAFT_NAME = /^\.tsx-case-(\d+)\.tmp$/;

/**
 * Has `fill` make a draft, which then takes the place of `path` in one step, unless `fill` returns false.
 * Drafts lie at the top of the output folder, so that those left by a kill are found without a search.
 */
export function writeAtomically(outputFolder: string, path: string, fill: (draft: string) => boolean): boolean {
  const draft = join(outputFolder, `.tsx-case-${process.pid}.tmp`);
  let isInPlace = false;
  try {
    if (fill(draft)) {
      renameSync(draft, path);
      isInPlace = true;
    }
    return isInPlace;
  } catch (cause) {
    throw writeError(outputFolder, path, cause);
  } finally {
    if (!isInPlace) discard(draft);
  }
}

export function removeAbandonedDrafts(outputFolder: string): void {
  for (const name of ifPresent(outputFolder, () => readdirSync(outputFolder)) ?? []) {
    const writer = DRAFT_NAME.exec(name)?.[1];
    if (writer !== undefined && !isAnotherLiveProcess(Number(writer))) discard(join(outputFolder, name));
  }
}

export function createFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    throw fileError("create the folder", path, cause);
  }
}

function discard(draft: string): void {
  try {
    rmSync(draft, { force: true });
  } catch {
    // The next run tries again.
  }
}

export function isAnotherLiveProcess(id: number): boolean {
  try {
    // Signal 0 only asks.
    return id !== process.pid && process.kill(id, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "EPERM";
  }
}
