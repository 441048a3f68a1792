/** Globs as tests on paths with forward slashes. */
import picomatch from "picomatch";

export type PathTest = (path: string) => boolean;

export function isGlob(input: string): boolean {
  return picomatch.scan(input).isGlob;
}

/** A glob that matches a folder matches all that is in it. */
export function globTest(glob: string): PathTest {
  const bare = glob.replace(/\/+$/, "");
  const matches = picomatch([bare, `${bare}/**`], { dot: true });
  return (path) => matches(path);
}

/** Whether a folder could hold a match, so that the others need not be read. */
export function folderTest(glob: string): PathTest {
  const hasSlashInGroup = /[{(].*\/.*[})]/.test(glob);
  const start = hasSlashInGroup ? "" : glob.replace(/[^/]*\*\*.*/s, "");
  const tests = start
    .split("/")
    .filter(Boolean)
    .map((part) => picomatch(part));
  return (folder) => folder.split("/").every((name, depth) => tests[depth]?.(name) ?? true);
}

/** As in .gitignore, a glob without a slash matches a name at any depth. */
export function ignoreTest(globs: readonly string[]): PathTest {
  const tests = globs.map((glob) => globTest(/\/./.test(glob) ? glob : `**/${glob}`));
  return (path) => tests.some((matches) => matches(path));
}
