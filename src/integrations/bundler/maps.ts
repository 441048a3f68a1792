import { encodedMap, TraceMap } from "@jridgewell/trace-mapping";
import type { CompileResult } from "../../index.ts";
import { encodeChained, withHelpersUnmapped } from "../../remap/chain.ts";

/** The compiler's map as a host takes it, with `source` for the file's name. */
export function mapOf(compiled: CompileResult, source: string): string {
  return encodeChained({ ...encodedMap(new TraceMap(withHelpersUnmapped(compiled))), ...{ sources: [source] } });
}
