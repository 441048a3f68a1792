import type { ModuleText } from "./analyze/module-text.ts";
import { type CompileOptions, compileFile } from "./compile.ts";
import type { Diagnostic } from "./diagnostics/problem.ts";
import { generateMappings } from "./emit/output/source-map.ts";

export { sharedHelpers } from "./emit/helpers/shared.ts";
export type { CompileOptions, Diagnostic, ModuleText };

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface CompileResult {
  /** The TypeScript, without a source map comment. It is not fit to run if there are errors. */
  code: string;
  /** Worked out when it is first read. */
  readonly map: SourceMap;
  /** `.tsx` if the code holds JSX. */
  extension: ".ts" | ".tsx";
  /** In source order. */
  diagnostics: Diagnostic[];
  /** The `path` of each module that `readModule` gave. The output may change when one of them does. */
  dependencies: string[];
}

/** Compiles one file. It reads nothing else, and reports bad source in `diagnostics` instead of throwing. */
export function compile(source: string, options: CompileOptions): CompileResult {
  const { code, stretches, statements, lines, extension, diagnostics, dependencies } = compileFile(source, options);
  let map: SourceMap | undefined;
  return {
    code,
    get map(): SourceMap {
      map ??= {
        version: 3,
        sources: [options.filename],
        sourcesContent: [source],
        names: [],
        mappings: generateMappings(source, lines, stretches, statements),
      };
      return map;
    },
    extension,
    diagnostics,
    dependencies,
  };
}
