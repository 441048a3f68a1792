/** From the facts about a file to its output. */
import type { Facts } from "../analyze/index.ts";
import { LINE_BREAK, type Lines } from "../diagnostics/lines.ts";
import type { Program } from "../parser/tree.ts";
import { type Code, kept } from "./output/code.ts";
import { layOut, type Stretch } from "./output/layout.ts";
import { Printer } from "./printer.ts";
import { type ImportOptions, rewriteSpecifier, specifierSubstitutions } from "./specifiers.ts";

export interface EmitOptions extends ImportOptions {
  filename: string;
}

/** `facts` is null for a file without new syntax. */
export function emit(
  source: string,
  program: Program,
  facts: Facts | null,
  lines: Lines,
  options: EmitOptions,
): Stretch[] {
  const specifiers = specifierSubstitutions(source, program, options);
  if (facts === null) return layOut(source, kept(0, source.length), specifiers);

  const printer = new Printer(facts, {
    fileName: options.filename.split(/[\\/]/).at(-1) ?? "",
    lines,
    specifier: (text) => rewriteSpecifier(text, options),
  });
  const code: Code[] = [printer.print(program)];
  const helpers = printer.helpers.write();
  if (helpers !== "") {
    const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
    const gap = LINE_BREAK.test(source.slice(-1)) ? "\n" : "\n\n";
    code.push(`${gap}// Helpers written by tsx-case.\n${helpers}\n`.replaceAll("\n", lineEnd));
  }
  return layOut(source, code, [...specifiers, ...printer.substitutions]);
}
