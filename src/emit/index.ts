/** From the facts about a file to its output. */
import type { Facts } from "../analyze/index.ts";
import { LINE_BREAK, type Lines } from "../diagnostics/lines.ts";
import type { Program } from "../parser/tree.ts";
import { caseSubstitutions, importMentions } from "./case-imports.ts";
import { kept } from "./output/code.ts";
import { layOut, layOutEnding, type Stretch } from "./output/layout.ts";
import { Printer } from "./printer.ts";
import { type ImportOptions, type Respelling, rewriteSpecifier, specifierSubstitutions } from "./specifiers.ts";

/** For a language server, which must find its way from a use to a declaration. */
export interface LinkOptions extends Respelling {
  linksDeclarations?: boolean | undefined;
}

export interface EmitOptions extends ImportOptions, LinkOptions {
  helpersFrom?: string | undefined;
  filename: string;
  view?: "types" | "run" | undefined;
}

/** `facts` is null for a file without new syntax. */
export function emit(
  source: string,
  program: Program,
  facts: Facts | null,
  lines: Lines,
  options: EmitOptions,
  isForEditor: boolean,
): Stretch[] {
  const specifiers = [...caseSubstitutions(source, program), ...specifierSubstitutions(source, program, options)];
  if (facts === null) return layOut(source, kept(0, source.length), specifiers);

  const printer = new Printer(facts, {
    helpersFrom: options.view === "run" ? undefined : options.helpersFrom,
    fileName: options.filename.split(/[\\/]/).at(-1) ?? "",
    lines,
    isForEditor,
    linksDeclarations: options.linksDeclarations ?? false,
    isForRunning: options.view === "run",
    specifier: (text) => rewriteSpecifier(text, options),
  });
  const code = printer.printProgram();
  const stretches = layOut(source, code, specifiers.concat(printer.substitutions));
  const helpers = printer.helpers.write(stretches);
  const mentions = importMentions(facts);
  if (helpers.length === 0 && mentions === "") return stretches;
  const gap = LINE_BREAK.test(source.slice(-1)) ? "\n" : "\n\n";
  return stretches.concat(layOutEnding(source, [gap, mentions, helpers], specifiers));
}
