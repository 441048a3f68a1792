/** Paths with `*` for each part that a program computes, as in ``import(`./${name}.tsx-case`)``. */
import { ProjectError } from "../project/errors.ts";
import { displayPath } from "../project/paths.ts";

export function isPattern(path: string): boolean {
  return path.includes("*");
}

export function patternTest(pattern: string): (path: string) => boolean {
  const pieces = pattern.split(/\*+/).map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  // As for bundlers, a computed part stays within one folder's name or file's name.
  const regex = new RegExp(`^${pieces.join("[^\\\\/]*")}$`);
  return (path) => regex.test(path);
}

export function mixedExtensionsWarning(importer: string, pattern: string): ProjectError {
  return new ProjectError(
    `${displayPath(importer)} computes a name like ${displayPath(pattern)}, and those files become both .ts and .tsx. The name now ends in .ts.`,
    "Build with --import-extension js, or name each file in full.",
  );
}

const GLOB_OF_SOURCES = /^(?![ \t]*(?:\/\/|\/?\*)).*\bimport\.meta\.glob\b[^(\n]*\([^)]*\.tsx-case["'`]/m;

/** Such a glob cannot be rewritten: it would match hand-written files too, and the keys of its result would change. */
export function globsForSources(code: string): boolean {
  return code.includes("import.meta.glob") && GLOB_OF_SOURCES.test(code);
}

export function globWarning(importer: string): ProjectError {
  return new ProjectError(
    `${displayPath(importer)} has an import.meta.glob for .tsx-case files, which matches none of their outputs.`,
    'Match the outputs, as in "./pages/*.{ts,tsx}", or give the sources to Vite with tsx-case/vite.',
  );
}
