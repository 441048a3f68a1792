/** The files that a migration is asked to rewrite, and the project round them, which may import them. */
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { ProjectError } from "../project/errors.ts";
import { realPath } from "../project/files.ts";
import { sourcesIn } from "../project/find-sources.ts";
import { isFolder, resolveInputs } from "../project/inputs.ts";
import { displayPath, foldersAbove, isSourcePath, isWithin } from "../project/paths.ts";
import { type Listing, walk } from "../project/walk.ts";
import { SCRIPT } from "./importers.ts";

export interface Scope {
  root: string;
  named: string[];
}

export function findRoot(paths: readonly string[]): string {
  const folders = paths.map((path) => [resolve(path), ...foldersAbove(resolve(path))].find(isFolder) as string);
  const roots = folders.map((folder) => rootOf(realPath(folder))).sort((a, b) => a.length - b.length);
  const root = roots[0] as string;
  const stranger = roots.find((other) => !isWithin(root, other));
  if (stranger === undefined) return root;
  throw new ProjectError(
    `${displayPath(root)} and ${displayPath(stranger)} are two projects.`,
    "Migrate one at a time.",
  );
}

export async function findScope(paths: readonly string[], root: string): Promise<Scope> {
  const named = (await resolveInputs(paths.map(underNewName))).flatMap(({ start, takes, argument, kind }) => {
    const listing = walk(start, takes);
    if (listing.faults[0]) throw listing.faults[0].error;
    const scripts = handWritten(listing).filter((path) => SCRIPT.test(path));
    // A glob such as `*.ts` may match nothing once it has been migrated.
    if (scripts.length > 0 || (kind === "glob" && sourcesIn(start).length > 0)) return scripts;
    throw new ProjectError(`There is no TypeScript in ${argument}.`, "Name the files or folders that use ts-pattern.");
  });
  return { root, named: [...new Set(named)] };
}

export function targetOf(path: string): string {
  return path.replace(/\.tsx?$/, ".tsx-case");
}

/** So that the same command can be run again. */
function underNewName(path: string): string {
  return !existsSync(path) && existsSync(targetOf(path)) ? targetOf(path) : path;
}

export function filesUnder(root: string): string[] {
  const takes = (path: string): boolean =>
    path === root ||
    (!/^(?:node_modules|\.(?!storybook$|vitepress$).*)$/.test(basename(path)) && realPath(path) === path);
  return handWritten(walk(root, takes));
}

function handWritten({ files, outputFolders }: Listing): string[] {
  // An output folder that also holds sources is not only copies.
  const copies = outputFolders.filter((folder) => !files.some((path) => isWithin(folder, path) && isSourcePath(path)));
  return files.filter((path) => !copies.some((folder) => isWithin(folder, path)));
}

/** The repository's package if there is one, so that a workspace's other packages are mended too. */
function rootOf(folder: string): string {
  const has = (name: string) => (above: string) => existsSync(join(above, name));
  const packages = [folder, ...foldersAbove(folder)].filter(has("package.json"));
  const here = realPath(process.cwd());
  const configured = [folder, ...foldersAbove(folder)].find(has("tsconfig.json"));
  const isHereRoot = isWithin(here, folder) && (packages.includes(here) || (packages.length === 0 && !configured));
  return packages.find(has(".git")) ?? (isHereRoot ? here : (packages[0] ?? configured ?? folder));
}
