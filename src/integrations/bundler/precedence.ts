/** The few cases in which the file that TypeScript means by an import wins over one that the host found. */
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, sep } from "node:path";
import { OutputFolders } from "../../build/output-folders.ts";
import { quietly, realPath } from "../../project/files.ts";
import { isPathSpecifier, isSourcePath, withForwardSlashes } from "../../project/paths.ts";
import { pathOf } from "./ids.ts";

export interface Contest {
  specifier: string;
  /** The id of the file that `tsx-case run` would load. */
  meant: string;
  /** The host's answer. */
  found: string;
}

/** It remembers the manifests that it read, so make a new one for each build. */
export class Precedence {
  readonly #outputs = new OutputFolders(() => {});

  /**
   * A source hides what a build beside it has made of it, which may be stale. Unless the config `hasOwnOrder` of
   * extensions, the file that is meant also hides the others of its name. An alias that leads elsewhere always stands.
   */
  overrules({ specifier, meant, found }: Contest, hasOwnOrder: boolean): boolean {
    if (!hasOwnOrder && isPackageNamed(pathOf(specifier), found)) return true;
    if (!isAbsolute(found)) return false;
    const [ours, theirs] = [meant, found].map(unlinked) as [string, string];
    if (ours === theirs) return false;
    const stem = stemOf(ours);
    if (!hasOwnOrder) return stemOf(theirs) === stem || stemOf(theirs) === `${stem}${sep}index`;
    const isBuilt = (): boolean => [".ts", ".tsx"].some((extension) => this.#outputs.isLeftOver(stem + extension));
    return isSourcePath(ours) && stemOf(theirs) === stem && /\.[jt]sx?$/.test(theirs) && isBuilt();
  }
}

/** As for tsc, an entry in `paths` hides a package. */
function isPackageNamed(specifier: string, found: string): boolean {
  if (isPathSpecifier(specifier) || specifier.startsWith("node:")) return false;
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
  if (isAbsolute(found)) return withForwardSlashes(dirname(found) + sep).includes(`/node_modules/${name}/`);
  return isBuiltin(specifier);
}

function unlinked(id: string): string {
  return quietly(() => realPath(pathOf(id))) ?? pathOf(id);
}

function stemOf(path: string): string {
  return path.replace(/\.[^./\\]+$/, "");
}
