import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

/** The file in which an output folder records what was written to it. */
export const MANIFEST_NAME = ".tsx-case-manifest";
/** The helpers' types in an output folder. Both kinds of module can import a CommonJS file, and walks skip a dot. */
export const HELPERS_NAME = ".tsx-case.d.cts";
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

/** Whether `path` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The way from `folder` to `path`, spelled the same on every system. */
export function portablePath(folder: string, path: string): string {
  return withForwardSlashes(relative(folder, path));
}

/** From the nearest to the top of the file system. */
export function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

export function isInPackage(path: string): boolean {
  return /[\\/]node_modules(?:[\\/]|$)/.test(path);
}

/** Whether it is named like a file that `import case` reads, or that tells it where to look. */
export function isModuleFile(path: string): boolean {
  return /\.(?:tsx-case|[cm]?tsx?|json)$/i.test(path);
}

/** A specifier such as `./a`, `..` or `/a`, which names no package or alias. */
export function isPathSpecifier(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier) || isAbsolute(specifier);
}

/** Whether a walk from `root` skips it, or a folder on the way. */
export function isHidden(root: string, path: string): boolean {
  const names = path.slice(root.length).split(sep);
  return names.some((name) => name.startsWith(".") || name === "node_modules");
}

/** How `importer` names a file: `./a` or `../a`. */
export function relativeSpecifier(importer: string, path: string): string {
  const way = portablePath(dirname(importer), path);
  return way.startsWith("../") ? way : `./${way}`;
}
