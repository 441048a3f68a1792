/** What a compiler's map needs, before and after another tool's map is chained through it. */
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { type DecodedSourceMap, decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { LINE_BREAK } from "../diagnostics/lines.ts";
import type { SourceMap } from "../index.ts";

/** Says outright that the helpers have no source. Node would credit their frames to the last mapped line. */
export function withHelpersUnmapped({ code, map }: { code: string; map: SourceMap }): DecodedSourceMap {
  const mapped = decodedMappings(new TraceMap(map));
  const mappings = code.split(LINE_BREAK).map((_, line) => (mapped[line]?.length ? mapped[line] : [[0]]));
  return { ...map, mappings } as DecodedSourceMap;
}

export function encodeChained(map: { mappings: unknown }): string {
  // Node misreads a last segment that has no source, unless a separator follows it.
  return JSON.stringify({ ...map, mappings: `${map.mappings};` });
}

/** One map for steps that ran in this order. */
export function chainMaps(maps: readonly unknown[]): string {
  return encodeChained(remapping(maps.toReversed() as SourceMapInput[], () => null));
}
