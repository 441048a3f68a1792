/** Finds what an import means to TypeScript, which allows more spellings than Node does. */
import { statSync } from "node:fs";
import { extname, join } from "node:path";

// Sources come first: a file beside one, with the same stem, is an output that may be stale.
const SOURCES_OF: Readonly<Record<string, readonly string[]>> = {
  ".js": [".tsx-case", ".ts", ".tsx"],
  ".jsx": [".tsx-case", ".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};
export const IMPLIED_EXTENSIONS: readonly string[] = [".tsx-case", ".ts", ".tsx", ".js", ".jsx", ".json"];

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

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
