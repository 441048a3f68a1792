/** Finds what an import means to TypeScript, which allows more spellings than Node does. */
import { statSync } from "node:fs";
import type { ResolveFnOutput } from "node:module";
import { extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TsconfigFinder } from "../../project/tsconfig.ts";

// Sources come first: a file beside one, with the same stem, is an output that may be stale.
const SOURCES_OF: Readonly<Record<string, readonly string[]>> = {
  ".js": [".tsx-case", ".ts", ".tsx"],
  ".jsx": [".tsx-case", ".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};
const IMPLIED_EXTENSIONS = [".tsx-case", ".ts", ".tsx", ".js", ".jsx", ".json"];
const NAMES_A_FILE = /^(\.\.?(\/|$)|\/|file:)/;

export async function resolveImport(
  specifier: string,
  importer: string,
  tsconfigs: TsconfigFinder,
  resolveInNode: (specifier: string) => Promise<ResolveFnOutput>,
): Promise<ResolveFnOutput> {
  const places = NAMES_A_FILE.test(specifier)
    ? [new URL(specifier, pathToFileURL(importer))]
    : tsconfigs.aliasTargets(specifier, importer).map((path) => pathToFileURL(path));
  try {
    return await resolveInNode(places.map(findFile).find(Boolean) ?? specifier);
  } catch (error) {
    // Where a package's `imports` or `exports` led, which may be a spelling of a source too.
    const { url } = error as { url?: string };
    const found = url?.startsWith("file:") && findFile(new URL(url));
    if (!found) throw error;
    return resolveInNode(found);
  }
}

function findFile(url: URL): string | undefined {
  const found = fileMeantBy(fileURLToPath(url));
  return found && pathToFileURL(found).href + url.search + url.hash;
}

export function fileMeantBy(path: string): string | undefined {
  return candidates(path).find(isFile);
}

function candidates(path: string): string[] {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  return [
    ...(SOURCES_OF[extension] ?? []).map((source) => stem + source),
    path,
    ...IMPLIED_EXTENSIONS.map((implied) => path + implied),
    ...IMPLIED_EXTENSIONS.map((implied) => join(path, `index${implied}`)),
  ];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
