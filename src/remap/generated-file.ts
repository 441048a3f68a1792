import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { SourceMap } from "../index.ts";
import { findMapComments, readInlineMap } from "../project/map-comment.ts";
import { isSourcePath } from "../project/paths.ts";

/** A TypeScript file that tsx-case compiled from a source. */
export interface GeneratedFile {
  code: string;
  map: SourceMap;
  /** The comment that links the two. */
  comment: string;
  sourcePath: string;
}

/** Undefined for every other file, and for one that is gone or has no map. */
export function readGeneratedFile(path: string): GeneratedFile | undefined {
  if (!/(?<!\.d)\.tsx?$/.test(path)) return undefined;
  try {
    const code = readFileSync(path, "utf8");
    const comment = findMapComments(code).at(-1);
    if (comment === undefined) return undefined;
    const url = pathToFileURL(path);
    const map: SourceMap = JSON.parse(readInlineMap(comment.url) ?? readFileSync(new URL(comment.url, url), "utf8"));
    const [sourceUrl = "", ...others] = map.sources;
    if (!isSourcePath(sourceUrl) || others.length > 0 || typeof map.sourcesContent[0] !== "string") return undefined;
    return { code, map, comment: comment.text, sourcePath: fileURLToPath(new URL(sourceUrl, url)) };
  } catch {
    return undefined;
  }
}
