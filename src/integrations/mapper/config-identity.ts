/** What a project's mapped files depend on besides their text: the package.json nearest to each. */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { fixedStart, sourcesIn } from "../../project/find-sources.ts";
import type { OptionsFinder } from "../../project/options.ts";
import { foldersAbove, isWithin, portablePath } from "../../project/paths.ts";

interface Identity {
  configIdentity: string;
  watchedFiles: string[];
}

export function configIdentity(config: string, finder: OptionsFinder): Identity {
  // A file that is opened outside any project has no config.
  if (!config) return { configIdentity: "", watchedFiles: [] };
  const watched = new Set<string>();
  const options = new Map<string, string>();
  const oneByFolder = new Map([config, ...startsOf(config).flatMap(sourcesIn)].map((path) => [dirname(path), path]));
  for (const path of oneByFolder.values()) {
    const manifests = foldersAbove(path).map((folder) => join(folder, "package.json"));
    const nearest = manifests.find((manifest) => existsSync(manifest));
    if (nearest === undefined) continue;
    // Those on the way count too, as one may be made there.
    for (const manifest of manifests.slice(0, manifests.indexOf(nearest) + 1)) watched.add(manifest);
    options.set(portablePath(dirname(config), nearest), optionsOf(path, finder));
  }
  return { configIdentity: JSON.stringify([...options].sort()), watchedFiles: [...watched] };
}

/** The config's folder, and what it names outside that. */
function startsOf(config: string): string[] {
  const folder = dirname(config);
  try {
    const { files = [], include = [], references = [], compilerOptions } = parseTsconfig(config);
    const aliased = Object.values(compilerOptions?.paths ?? {}).flat();
    const named = [...files, ...include, ...aliased, ...references.map(({ path }) => path.replace(/[^/]*\.json$/, ""))];
    const starts = named.map((pattern) => fixedStart(resolve(folder, pattern)));
    return [folder, ...new Set(starts.filter((start) => !isWithin(folder, start)))];
  } catch {
    // TypeScript reports what is wrong with the config.
    return [folder];
  }
}

function optionsOf(path: string, finder: OptionsFinder): string {
  try {
    return JSON.stringify(finder.forSource(path));
  } catch (error) {
    return String(error);
  }
}
