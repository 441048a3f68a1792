/** Questions to the file system for which "not there" is an answer and not a fault. */
import { existsSync, lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError, isMissing } from "./errors.ts";
import { foldersAbove } from "./paths.ts";

export function statIfPresent(path: string): Stats | undefined {
  return ifPresent(path, () => statSync(path, { throwIfNoEntry: false }));
}

/** Describes a link itself, not what it leads to. */
export function lstatIfPresent(path: string): Stats | undefined {
  return ifPresent(path, () => lstatSync(path, { throwIfNoEntry: false }));
}

/** Where an absolute path leads, or would lead once its missing folders were made. */
export function realPath(path: string): string {
  const real = ifPresent(path, () => realpathSync.native(path));
  return real ?? (dirname(path) === path ? path : join(realPath(dirname(path)), basename(path)));
}

/** The nearest folder that has a package.json, starting with this one. */
export function packageFolderOf(folder: string): string | undefined {
  return [folder, ...foldersAbove(folder)].find((each) => existsSync(join(each, "package.json")));
}

export function ifPresent<Result>(path: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (cause) {
    if (isMissing(cause)) return undefined;
    throw fileError("read", path, cause);
  }
}

/** For a step whose failure does no harm, or is reported when the file is read. */
export function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
