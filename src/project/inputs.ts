import { dirname, isAbsolute, resolve } from "node:path";
import { ProjectError } from "./errors.ts";
import { statIfPresent } from "./files.ts";
import { displayPath, isHidden, isSourcePath, isWithin, portablePath, withForwardSlashes } from "./paths.ts";
import { walk } from "./walk.ts";

/** One argument of the command line: a file, a folder or a glob. Its paths are absolute. */
export interface Input {
  argument: string;
  kind: "file" | "folder" | "glob";
  /** The folder whose layout the output keeps. */
  root: string;
  /** The file, or else `root`. */
  start: string;
  /** Whether the argument names this file, or the place where one was. */
  covers(path: string): boolean;
  /** Whether to take a file or enter a folder, given that its parent was entered. */
  takes(path: string, isFolder: boolean): boolean;
}

export interface InputFile {
  /** Absolute. */
  path: string;
  /** Its place under an output folder. */
  relativePath: string;
}

/** The sources that arguments name. An argument that names none is an error. */
export async function findInputFiles(inputs: readonly string[]): Promise<InputFile[]> {
  return (await resolveInputs(inputs)).flatMap((input) => {
    const { files, faults } = walk(input.start, input.takes);
    if (faults[0]) throw faults[0].error;
    const sources = input.kind === "file" ? files : files.filter(isSourcePath);
    if (sources.length === 0) throw noSourcesError(input);
    return sources.map((path) => ({ path, relativePath: portablePath(input.root, path) }));
  });
}

export function resolveInputs(inputs: readonly string[], ignore: readonly string[] = []): Promise<Input[]> {
  return Promise.all(inputs.map(async (argument) => withoutIgnored(await resolveInput(argument), ignore)));
}

export function noSourcesError({ argument, kind }: Input): ProjectError {
  return new ProjectError(
    kind === "folder"
      ? `There are no .tsx-case files in ${displayPath(argument)}.`
      : `No .tsx-case file matches ${argument}.`,
  );
}

export function isFolder(path: string): boolean {
  return statIfPresent(path)?.isDirectory() ?? false;
}

async function resolveInput(argument: string): Promise<Input> {
  // A path that exists is never a glob: `[id].tsx-case` is a common file name.
  const stats = statIfPresent(argument);
  const start = resolve(argument);
  if (stats === undefined) return resolveGlob(argument);
  if (!stats.isDirectory()) {
    const covers = (path: string): boolean => path === start;
    return { argument, kind: "file", root: dirname(start), start, covers, takes: covers };
  }
  const covers = (path: string): boolean => isWithin(start, path) && !isHidden(start, path);
  return { argument, kind: "folder", root: start, start, covers, takes: covers };
}

async function resolveGlob(argument: string): Promise<Input> {
  const { folderTest, globTest, isGlob } = await import("./glob.ts");
  if (!isGlob(withForwardSlashes(argument))) {
    const completed = `${argument}.tsx-case`;
    throw new ProjectError(
      `There is no file or folder ${displayPath(argument)}.`,
      statIfPresent(completed) && `Write ${completed}.`,
    );
  }
  const root = enclosingFolder(argument);
  const glob = portablePath(root, argument);
  const [matches, mayHoldMatch] = [globTest(glob), folderTest(glob)];
  const takes = (path: string, isFolder: boolean): boolean => {
    if (path === root) return true;
    if (!isWithin(root, path) || isHidden(root, path)) return false;
    return (isFolder ? mayHoldMatch : matches)(portablePath(root, path));
  };
  return { argument, kind: "glob", root, start: root, covers: (path) => takes(path, false), takes };
}

async function withoutIgnored(input: Input, globs: readonly string[]): Promise<Input> {
  if (globs.length === 0) return input;
  const { ignoreTest } = await import("./glob.ts");
  const fromRoot = ignoreTest(globs);
  // Anchored, so that no glob matches the folders above the input by their names alone.
  const anchored = globs.filter((glob) => /\/./.test(glob) && !glob.startsWith("**"));
  const fromHere = ignoreTest(anchored.map((glob) => (isAbsolute(glob) ? `./${portablePath(".", glob)}` : glob)));
  const isIgnored = (path: string): boolean =>
    path !== input.root && (fromRoot(portablePath(input.root, path)) || fromHere(portablePath(".", path)));
  return { ...input, takes: (path, isFolder) => input.takes(path, isFolder) && !isIgnored(path) };
}

/** The longest start of a glob that is a folder. */
function enclosingFolder(glob: string): string {
  let folder = resolve(glob);
  while (!isFolder(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}
