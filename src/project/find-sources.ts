/** Finds the sources that a tsconfig may concern. */
import { basename, dirname } from "node:path";
import { isSourcePath } from "./paths.ts";
import { walk } from "./walk.ts";

/** Those that a build of the folder would find. */
export function sourcesIn(folder: string): string[] {
  const takes = (path: string, isFolder: boolean): boolean =>
    path === folder || (!/^\.|^node_modules$/.test(basename(path)) && (isFolder || isSourcePath(path)));
  return walk(folder, takes).files;
}

/** The part of a tsconfig's pattern before its first wildcard. */
export function fixedStart(pattern: string): string {
  return /[*?]/.test(pattern) ? fixedStart(dirname(pattern)) : pattern;
}
