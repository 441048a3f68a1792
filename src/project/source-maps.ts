import { basename, dirname, relative } from "node:path";
import type { CompileResult } from "../index.ts";
import { inlineMapUrl, mapComment } from "./map-comment.ts";
import { withForwardSlashes } from "./paths.ts";

export type SourceMapMode = "file" | "inline" | "none";

export interface Output {
  code: string;
  /** The text of the `.map` file, in the mode that has one. */
  map?: string;
}

/** The code and map as they are to be stored at `outputPath`. */
export function linkSourceMap(
  compiled: CompileResult,
  mode: SourceMapMode,
  sourcePath: string,
  outputPath: string,
): Output {
  const { code } = compiled;
  if (mode === "none") return { code };

  const file = basename(outputPath);
  const map = JSON.stringify({ ...compiled.map, file, sources: [sourceUrl(sourcePath, outputPath)] });
  return mode === "file"
    ? { code: withMapComment(code, `${encodeURIComponent(file)}.map`), map }
    : { code: withMapComment(code, inlineMapUrl(map)) };
}

/** Some tools read a source as a URL and some as a path, so only what would break a URL is escaped. */
function sourceUrl(sourcePath: string, outputPath: string): string {
  return withForwardSlashes(relative(dirname(outputPath), sourcePath)).replace(/[%#?\\\p{Cc}]/gu, encodeURIComponent);
}

function withMapComment(code: string, url: string): string {
  const lineEnd = /\r\n?|\n/.exec(code)?.[0] ?? "\n";
  const isAtLineStart = code === "" || code.endsWith("\n") || code.endsWith("\r");
  return `${code}${isAtLineStart ? "" : lineEnd}${mapComment(url)}${lineEnd}`;
}
