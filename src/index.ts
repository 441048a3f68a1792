import { type CompileOptions, compileFile } from "./compile.ts";
import type { Diagnostic } from "./diagnostics/problem.ts";
import type { SourceMap } from "./emit/output/edits.ts";

export type { CompileOptions, Diagnostic, SourceMap };

export interface CompileResult {
  /** The TypeScript, without a source map comment. It is not fit to run if there are errors. */
  code: string;
  /** Worked out when it is first read. */
  readonly map: SourceMap;
  /** `.tsx` if the code holds JSX. */
  extension: ".ts" | ".tsx";
  /** In source order. */
  diagnostics: Diagnostic[];
}

/** Compiles one file. It reads nothing else, and reports bad source in `diagnostics` instead of throwing. */
export function compile(source: string, options: CompileOptions): CompileResult {
  const { edits, lines, extension, diagnostics } = compileFile(source, options);
  let map: SourceMap | undefined;
  return {
    code: edits.code,
    get map(): SourceMap {
      map ??= edits.sourceMap(options.filename, lines);
      return map;
    },
    extension,
    diagnostics,
  };
}
