import { type Stats, statSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { fileError, isMissing, ProjectError } from "./errors.ts";
import { displayPath, isSourcePath, withForwardSlashes } from "./paths.ts";

export interface InputFile {
  /** Absolute. */
  path: string;
  /** Its place under an output folder. */
  relativePath: string;
}

/** The files that arguments name: files, folders or globs. An argument that names nothing is an error. */
export async function findInputFiles(inputs: readonly string[]): Promise<InputFile[]> {
  const files: InputFile[][] = [];
  for (const input of inputs) files.push(await expandInput(input));
  return files.flat();
}

export function isFolder(path: string): boolean {
  return statIfPresent(path)?.isDirectory() ?? false;
}

async function expandInput(input: string): Promise<InputFile[]> {
  // A path that exists is never a glob: `[id].tsx-case` is a common file name.
  const stats = statIfPresent(input);
  if (stats && !stats.isDirectory()) return [{ path: resolve(input), relativePath: basename(input) }];

  const { globFiles, isGlob } = await import("./glob.ts");
  if (!stats && !isGlob(withForwardSlashes(input))) {
    const completed = `${input}.tsx-case`;
    throw new ProjectError(
      `There is no file or folder ${displayPath(input)}.`,
      statIfPresent(completed) && `Write ${completed}.`,
    );
  }

  const root = enclosingFolder(input);
  const paths = globFiles(root, withForwardSlashes(relative(root, input)) || "**").filter(isSourcePath);
  if (paths.length === 0) {
    throw new ProjectError(
      stats ? `There are no .tsx-case files in ${displayPath(input)}.` : `No .tsx-case file matches ${input}.`,
    );
  }
  return paths.map((relativePath) => ({ path: resolve(root, relativePath), relativePath }));
}

/** The longest start of a path or glob that is a folder. */
function enclosingFolder(input: string): string {
  let folder = resolve(input);
  while (!isFolder(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (cause) {
    if (isMissing(cause)) return undefined;
    throw fileError("read", path, cause);
  }
}
