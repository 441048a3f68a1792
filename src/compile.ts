/** The pipeline: text, tree, facts, edits. */

import { parseImporter } from "./analyze/imports/parse-importer.ts";
import { analyze, type Facts } from "./analyze/index.ts";
import { DEFAULT_KEYS } from "./analyze/keys.ts";
import type { ReadModule } from "./analyze/module-text.ts";
import { input } from "./diagnostics/input.ts";
import { Lines, locate } from "./diagnostics/lines.ts";
import { CODE_PREFIX, type Diagnostic, type Problem, problem } from "./diagnostics/problem.ts";
import { syntax } from "./diagnostics/syntax.ts";
import { emit, type LinkOptions } from "./emit/index.ts";
import { kept } from "./emit/output/code.ts";
import { applyEdits } from "./emit/output/edits.ts";
import { layOut, type Stretch } from "./emit/output/layout.ts";
import type { ImportOptions } from "./emit/specifiers.ts";
import { DEPTH_LIMIT, MOST_DIAGNOSTICS } from "./limits.ts";
import type { Program, Span } from "./parser/tree.ts";
import { deepestPlace } from "./parser/walk.ts";

export interface CompileOptions extends ImportOptions {
  /** Names the source in the map. Its last part also stands in a MatchError's message. */
  filename: string;
  /** The key that holds a variant's name. The default is `kind`. */
  tag?: string | undefined;
  /** The key that holds a variant's payload. The default is `value`. */
  payload?: string | undefined;
  /** Resolves and reads a module for `import case`. */
  readModule?: ReadModule | undefined;
  /** The specifier of a declaration file that holds `sharedHelpers()`. Without it, the output holds its helpers' types. */
  helpersFrom?: string | undefined;
  /** `"run"` gives code for a tool that only strips types: inline tests, and nothing that is there to teach tsc. */
  view?: "types" | "run" | undefined;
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
  dependencies: string[];
  /** False if the source is past a limit, so that the output is only a copy of it. */
  isReadable: boolean;
  /** Kept only for an editor. */
  tree?: { program: Program; facts: Facts | null } | undefined;
}

/** For an editor the output has the same types, and more for hover and rename to work on. */
export function compileFile(
  source: string,
  options: CompileOptions & LinkOptions,
  reader: "tools" | "editor" = "tools",
): Compilation {
  const lines = new Lines(source);
  const { program, problems, imports } = parseImporter(source, options);
  const refuse = (reasons: readonly Problem[]): Compilation => ({
    ...unreadable(source, lines, reasons),
    dependencies: imports?.dependencies ?? [],
  });
  if (program === null) return refuse(problems);
  try {
    const { tag = DEFAULT_KEYS.tag, payload = DEFAULT_KEYS.payload } = options;
    const facts = program.hasNewSyntax ? analyze(source, program, { tag, payload }, imports) : null;
    const pastLimit = facts?.problems.filter(({ code }) => code === CODE_PREFIX + input.matchTooLarge.number) ?? [];
    if (pastLimit.length > 0) return refuse(pastLimit);
    const stretches = emit(source, program, facts, lines, options, reader === "editor");
    // What a file seems to mean is not worth a report while it is half typed, or its declarations are missing.
    const unread = [...(imports?.problems ?? []), ...problems];
    return {
      code: applyEdits(source, stretches),
      stretches,
      lines,
      // Copies, so that the tree can be freed before a map is made.
      statements: program.body.map(({ start, end }) => ({ start, end })),
      extension: program.hasJsx ? ".tsx" : ".ts",
      diagnostics: locate(unread.length > 0 ? unread : (facts?.problems ?? []), lines, MOST_DIAGNOSTICS),
      dependencies: imports?.dependencies ?? [],
      isReadable: true,
      tree: reader === "editor" ? { program, facts } : undefined,
    };
  } catch (error) {
    // A later phase can run out of stack on what the parser managed to read.
    if (!(error instanceof RangeError)) throw error;
    const start = deepestPlace(program);
    const span = { start, end: start + 1 };
    const isStack = /stack/i.test(error.message);
    const reason = isStack ? problem(syntax.nestedTooDeeply, span, DEPTH_LIMIT) : problem(input.outOfMemory, span);
    return refuse([reason]);
  }
}

function unreadable(source: string, lines: Lines, problems: readonly Problem[]): Compilation {
  const stretches = layOut(source, kept(0, source.length), []);
  const diagnostics = locate(problems, lines, MOST_DIAGNOSTICS);
  return {
    code: source,
    stretches,
    lines,
    statements: [],
    extension: ".ts",
    diagnostics,
    dependencies: [],
    isReadable: false,
  };
}
