import { isAbsolute, relative, resolve, sep } from "node:path";

const SOURCE_EXTENSION = /\.tsx-case$/i;

export function isSourcePath(path: string): boolean {
  return SOURCE_EXTENSION.test(path);
}

export function withoutSourceExtension(path: string): string {
  return path.replace(SOURCE_EXTENSION, "");
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** A path for a message: relative if it is inside the working folder, else absolute. */
export function displayPath(path: string): string {
  const fromHere = relative(".", path);
  const isOutside = fromHere.split(sep)[0] === ".." || isAbsolute(fromHere);
  return isOutside ? resolve(path) : fromHere || ".";
}
