import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { asProjectError, fileError, isMissing, ProjectError } from "./errors.ts";
import { ifPresent, lstatIfPresent, realPath } from "./files.ts";
import { displayPath, foldersAbove, isSourcePath, isWithin, MANIFEST_NAME } from "./paths.ts";

export interface Listing {
  files: string[];
  /** The folders that hold a manifest, and so generated files. */
  outputFolders: string[];
  /** What could not be read. Nothing is known of what lies below each. */
  faults: { path: string; error: ProjectError }[];
}

/** Told of each place before it is read, so that a watcher misses no change. */
export interface WalkObserver {
  folder(path: string): void;
  /** A link to a file, whose changes show only in that file's own folder. */
  file(path: string): void;
}

/** Lists the files at and below `start` in a fixed order, following links. A glob library would hide the faults. */
export function walk(
  start: string,
  takes: (path: string, isFolder: boolean) => boolean,
  observer?: WalkObserver,
): Listing {
  const listing: Listing = { files: [], outputFolders: [], faults: [] };

  function visit(path: string, entry?: Dirent): void {
    try {
      const own = entry ?? lstatIfPresent(path);
      const isLink = own?.isSymbolicLink() ?? false;
      if (isLink && !takes(path, true) && !takes(path, false)) return;
      const kind = isLink ? follow(path) : own;
      if (kind === undefined || !takes(path, kind.isDirectory())) return;
      if (kind.isDirectory()) {
        if (isLink) refuseLoop(path);
        enter(path);
      } else if (kind.isFile()) {
        if (isLink) observer?.file(path);
        listing.files.push(path);
      }
    } catch (error) {
      listing.faults.push({ path, error: asProjectError(error) });
    }
  }

  function enter(folder: string): void {
    observer?.folder(folder);
    const entries = ifPresent(folder, () => readdirSync(folder, { withFileTypes: true })) ?? [];
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name === MANIFEST_NAME) listing.outputFolders.push(folder);
      else visit(join(folder, entry.name), entry);
    }
  }

  visit(start);
  return listing;
}

/** A broken link matters only if it stands for a source. */
function follow(link: string): Stats | undefined {
  try {
    return statSync(link);
  } catch (cause) {
    if (isMissing(cause) && !isSourcePath(link)) return undefined;
    throw fileError("read", link, cause);
  }
}

function refuseLoop(link: string): void {
  const destination = realPath(link);
  const holdsLink = isWithin(destination, realPath(dirname(link)));
  if (!holdsLink && !foldersAbove(link).some((folder) => realPath(folder) === destination)) return;
  throw new ProjectError(
    `${displayPath(link)} is a link to a folder that holds it, so it was not followed.`,
    "Remove the link, or skip it with --ignore.",
  );
}
