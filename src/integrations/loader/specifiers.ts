/** What to ask Node for, where an import is spelled as only TypeScript allows. */
import { fileURLToPath, pathToFileURL } from "node:url";
import { ModuleResolver } from "../../project/resolver.ts";
import { fileMeantBy, isFile } from "../transpile/resolve.ts";
import { transpiledPath, tsconfigs } from "./modules.ts";
import { exitOnFailure } from "./report.ts";

/** One URL to load in place of another. */
export interface Redirect {
  from: string;
  to: string;
}

export const NAMES_A_FILE = /^(\.\.?(\/|$)|\/|file:)/;

/** A source hides the output that has the name asked for and, as for tsc, an alias hides a package. */
export function firstTry(specifier: string, parentUrl: string | undefined, redirect: Redirect | undefined): string {
  if (specifier === redirect?.from) return redirect.to;
  const importer = transpiledPath(parentUrl);
  if (importer === undefined) return specifier;
  if (NAMES_A_FILE.test(specifier)) return findFile(new URL(specifier, parentUrl)) ?? specifier;
  const aliased = fileInPaths(specifier, importer);
  return aliased === undefined ? specifier : pathToFileURL(aliased).href;
}

/** For what Node could not find. Throws Node's error if we cannot either. */
export function secondTry(specifier: string, parentUrl: string | undefined, error: unknown): string {
  const found = findInstead(specifier, parentUrl, String((error as { url?: unknown }).url));
  if (found === undefined) throw error;
  return found;
}

/** Deno and Yarn Plug'n'Play answer with a URL whether or not there is such a file. */
export function correction(specifier: string, parentUrl: string | undefined, url: string): string | undefined {
  const isMissing = url.startsWith("file:") && !isFile(fileURLToPath(url));
  // Deno takes an entry of `imports` that leads nowhere for a fragment.
  const isFragment = specifier.startsWith("#") && url === `${parentUrl}${specifier}`;
  return isMissing || isFragment ? findInstead(specifier, parentUrl, url) : undefined;
}

/** `dead` is where a package's `imports` or `exports` led, which may be a spelling of a source too. */
function findInstead(specifier: string, parentUrl: string | undefined, dead: string): string | undefined {
  const importer = transpiledPath(parentUrl);
  if (importer === undefined) return undefined;
  const aliased = fileInDenoImports(specifier, importer);
  if (aliased !== undefined) return pathToFileURL(aliased).href;
  return dead.startsWith("file:") ? findFile(new URL(dead)) : undefined;
}

export function fileInPaths(specifier: string, importer: string): string | undefined {
  if (NAMES_A_FILE.test(specifier) || specifier.startsWith("node:")) return undefined;
  try {
    return tsconfigs.aliasTargets(specifier, importer).map(fileMeantBy).find(Boolean);
  } catch (error) {
    return exitOnFailure(error);
  }
}

/** Unlike Node, Deno does not say where `imports` led. */
export function fileInDenoImports(specifier: string, importer: string): string | undefined {
  if (!(process.versions.deno && specifier.startsWith("#"))) return undefined;
  try {
    const declaring = new ModuleResolver(tsconfigs).resolve(specifier, importer, () => {});
    return declaring !== undefined && !/\.d\.[cm]?ts$/.test(declaring) ? declaring : undefined;
  } catch (error) {
    return exitOnFailure(error);
  }
}

function findFile(url: URL): string | undefined {
  const found = fileMeantBy(fileURLToPath(url));
  return found && pathToFileURL(found).href + url.search + url.hash;
}
