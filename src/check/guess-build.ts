/** Before the first build, and with no script for it, only the tsconfig hints at where the sources will go. */
import { existsSync, readdirSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import type { Build } from "../build/builds.ts";
import { ifPresent, packageFolderOf } from "../project/files.ts";
import { sourcesIn } from "../project/find-sources.ts";
import { isFolder } from "../project/inputs.ts";
import { foldersAbove, isSourcePath, isWithin } from "../project/paths.ts";
import type { VirtualTree } from "./virtual-tree.ts";

interface Hints {
  folder: string;
  /** The files and folders that the config names. */
  wanted: readonly string[];
  /** The files that it has so far. */
  names: readonly string[];
  rootDir: string | undefined;
}

interface Guess {
  build: Build;
  /** False if the input may as well be a folder that the project just does not have, such as `test`. */
  isTaken: boolean;
  /** True if the sources of other folders could be meant as well. */
  hasRivals: boolean;
}

/** An input that is not there is taken for the output of the folder of sources that the config leaves out. */
export function guessBuild(tree: VirtualTree, { folder: own, wanted, names, rootDir }: Hints): Guess | null {
  // A config in a subfolder of its package may name the folders beside that.
  const folder = wanted.every((path) => isWithin(own, path)) ? own : (packageFolderOf(own) ?? own);
  const isAbsent = (path: string): boolean => !tree.hasFile(path) && !tree.hasFolder(path) && isMissingOrEmpty(path);
  const missing = wanted.filter((path) => isWithin(folder, path) && isAbsent(path));
  if (missing.length === 0) return null;
  const covered = names.map((name) => tree.originOf(name)).filter(isSourcePath);
  const tops = new Set(sourcesIn(folder).map((path) => join(folder, relative(folder, path).split(sep)[0] as string)));
  const left = [...tops].filter((top) => !covered.some((path) => isWithin(top, path)));
  const chosen = left.length === 1 ? left[0] : left.find((top) => basename(top) === "src");
  if (chosen === undefined || !isFolder(chosen)) return null;

  const builds = missing.flatMap((path) =>
    [...foldersAbove(path).reverse(), path].filter(isAbsent).flatMap((output) => {
      // `gen/src` is what a build of the whole folder gives.
      const root = isWithin(chosen, join(folder, relative(output, path))) ? folder : chosen;
      const twin = join(root, relative(output, path));
      return existsSync(twin) || tree.hasFile(twin) ? { root, output, takes: () => true } : [];
    }),
  );
  const isLikely = ({ output }: Build): boolean =>
    /^\.?gen/.test(basename(output)) || (rootDir !== undefined && output === resolve(rootDir));
  const build = builds.find(isLikely) ?? builds[0];
  if (build === undefined) return null;
  return { build, isTaken: isLikely(build) || covered.length === 0, hasRivals: left.length > 1 };
}

function isMissingOrEmpty(path: string): boolean {
  if (!isFolder(path)) return !existsSync(path);
  return (ifPresent(path, () => readdirSync(path)) ?? []).every((name) => name.startsWith("."));
}
