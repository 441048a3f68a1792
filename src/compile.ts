/** The pipeline: text, tree, facts, edits. */
import { analyze } from "./analyze/index.ts";
import { DEFAULT_KEYS } from "./analyze/keys.ts";
import { Lines, locate } from "./diagnostics/lines.ts";
import type { Diagnostic } from "./diagnostics/problem.ts";
import { emit } from "./emit/index.ts";
import { kept } from "./emit/output/code.ts";
import { applyEdits } from "./emit/output/edits.ts";
import { layOut, type Stretch } from "./emit/output/layout.ts";
import type { ImportOptions } from "./emit/specifiers.ts";
import { parse } from "./parser/index.ts";
import type { Span } from "./parser/tree.ts";

export interface CompileOptions extends ImportOptions {
  /** Names the source in the map. Its last part also stands in a MatchError's message. */
  filename: string;
  /** The key that holds a variant's name. The default is `kind`. */
  tag?: string | undefined;
  /** The key that holds a variant's payload. The default is `value`. */
  payload?: string | undefined;
}

export interface Compilation {
  code: string;
  /** Where each part of the output came from. */
  stretches: Stretch[];
  lines: Lines;
  /** The top-level statements. */
  statements: readonly Span[];
  extension: ".ts" | ".tsx";
  diagnostics: Diagnostic[];
  /** False if the source is past a limit, so that the output is only a copy of it. */
  isReadable: boolean;
}

/** For an editor the output has the same types, and more for hover and rename to work on. */
export function compileFile(
  source: string,
  options: CompileOptions,
  reader: "tools" | "editor" = "tools",
): Compilation {
  const { tag = DEFAULT_KEYS.tag, payload = DEFAULT_KEYS.payload } = options;
  const lines = new Lines(source);
  const { program, problems } = parse(source);
  const facts = program?.hasNewSyntax ? analyze(source, program, { tag, payload }) : null;
  const stretches = program
    ? emit(source, program, facts, lines, options, reader === "editor")
    : layOut(source, kept(0, source.length), []);
  return {
    code: applyEdits(source, stretches),
    statements: program?.body ?? [],
    isReadable: program !== null,
    stretches,
    lines,
    extension: program?.hasJsx ? ".tsx" : ".ts",
    // What a half-typed file seems to mean is not worth a report.
    diagnostics: locate(problems.length > 0 ? problems : (facts?.problems ?? []), lines),
  };
}
