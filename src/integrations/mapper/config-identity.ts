/** What a project's mapped files depend on besides their text: the package.json nearest to each, and modules. */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { hashOf } from "../../build/hash.ts";
import { recordOf } from "../../build/module-record.ts";
import { pathsOf } from "../../project/dependents.ts";
import { fixedStart, sourcesIn } from "../../project/find-sources.ts";
import type { OptionsFinder } from "../../project/options.ts";
import { foldersAbove, isWithin, portablePath } from "../../project/paths.ts";
import { parseTsconfig } from "../../project/tsconfig.ts";
import type { ImportedModules } from "./imported-modules.ts";

interface Identity {
  configIdentity: string;
  watchedFiles: string[];
}

export function configIdentity(config: string, finder: OptionsFinder, modules: ImportedModules): Identity {
  // A file that is opened outside any project has no config.
  if (!config) return { configIdentity: "none", watchedFiles: [] };
  const sources = startsOf(config).flatMap(sourcesIn);
  const reads = modules.survey(sources, finder);
  // Any source may gain an `import case`, and only a change to a watched file lets this list grow.
  const watched = new Set([...sources, ...Object.values(pathsOf(reads)).flat()]);
  const options = new Map<string, string>();
  const oneByFolder = new Map([config, ...sources].map((path) => [dirname(path), path]));
  for (const path of oneByFolder.values()) {
    const manifests = foldersAbove(path).map((folder) => join(folder, "package.json"));
    const nearest = manifests.find((manifest) => existsSync(manifest));
    if (nearest === undefined) continue;
    // Those on the way count too, as one may be made there.
    for (const manifest of manifests.slice(0, manifests.indexOf(nearest) + 1)) watched.add(manifest);
    options.set(portablePath(dirname(config), nearest), optionsOf(path, finder));
  }
  const identity = hashOf(JSON.stringify([[...options].sort(), recordOf(reads, dirname(config))]));
  return { configIdentity: identity, watchedFiles: [...watched] };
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
