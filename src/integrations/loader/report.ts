import { writeSync } from "node:fs";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import type { RenderOptions } from "../../diagnostics/render.ts";
import type { ProjectError } from "../../project/errors.ts";
import { displayPath } from "../../project/paths.ts";
import type { Source } from "../../project/read-source.ts";

export async function printDiagnostics(
  { path, text }: Source,
  diagnostics: readonly Diagnostic[],
  style: RenderOptions,
): Promise<void> {
  if (diagnostics.length === 0) return;
  const { renderDiagnostic } = await import("../../diagnostics/render.ts");
  const file = { name: displayPath(path), text };
  printNow(diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic, file, style)}\n`).join(""));
}

export async function printFailure({ message, hint }: ProjectError, style: RenderOptions): Promise<void> {
  const { renderFailure } = await import("../../diagnostics/render.ts");
  printNow(renderFailure(message, hint, style));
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
