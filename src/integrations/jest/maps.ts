/** Carrying one source map through several tools. */
import { findMapComments, inlineMapUrl, mapComment, readInlineMap } from "../../project/map-comment.ts";
import { chainMaps } from "../../remap/chain.ts";
import type { Transformed } from "./host.ts";

/** Takes the map out of the code's last comment, where some transformers leave it. */
export function detachMap({ code, map }: Transformed): Transformed {
  const comment = findMapComments(code).at(-1);
  const inline = comment && readInlineMap(comment.url);
  if (!comment || inline === undefined) return { code, map };
  return { code: code.slice(0, comment.start) + code.slice(comment.start + comment.text.length), map: map || inline };
}

export function withInlineMap({ code, map }: Transformed): string {
  if (!map) return code;
  return `${code}\n${mapComment(inlineMapUrl(typeof map === "string" ? map : JSON.stringify(map)))}\n`;
}

/** `later` was made of `earlier`. The result's map leads to the file at `path`. */
export function chain(later: Transformed, earlier: Transformed, path: string): Transformed {
  const maps = [earlier.map, later.map].filter(Boolean);
  if (maps.length === 0) return later;
  const map = JSON.parse(chainMaps(maps));
  return { code: later.code, map: { ...map, file: path, sources: [path] } };
}
