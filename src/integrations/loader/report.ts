/** Node would print a thrown error with a stack trace. An exit on the hooks' thread ends the whole process too. */
import { writeSync } from "node:fs";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import { renderDiagnostic, renderFailure } from "../../diagnostics/render.ts";
import { ExitStatus } from "../../diagnostics/terminal.ts";
import { asProjectError } from "../../project/errors.ts";
import { displayPath } from "../../project/paths.ts";
import { type Source, SourceError } from "../../project/read-source.ts";
import type { Transpiled } from "../transpile/transpiler.ts";

const style = { colour: false };

export function setColour(colour: boolean): void {
  style.colour = colour;
}

export function outputOrExit(source: Source, { output, diagnostics }: Transpiled): NonNullable<Transpiled["output"]> {
  printDiagnostics(source, diagnostics);
  return output ?? process.exit(ExitStatus.sourceErrors);
}

export function exitOnFailure(error: unknown): never {
  if (error instanceof SourceError) {
    printDiagnostics(error.source, [error.diagnostic]);
    process.exit(ExitStatus.sourceErrors);
  }
  const { message, hint } = asProjectError(error);
  printNow(renderFailure(message, hint, style));
  process.exit(ExitStatus.usageOrIo);
}

function printDiagnostics({ path, text }: Source, diagnostics: readonly Diagnostic[]): void {
  const file = { name: displayPath(path), text };
  printNow(diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic, file, style)}\n`).join(""));
}

/** `process.stderr` on the hooks' thread goes by way of the main thread, and an exit would lose the text. */
function printNow(text: string): void {
  let bytes = Buffer.from(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(writeSync(2, bytes));
    } catch (cause) {
      const isPipeFull = (cause as NodeJS.ErrnoException).code === "EAGAIN";
      if (!isPipeFull) return;
    }
  }
}
