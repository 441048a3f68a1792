import type { BuildReporter } from "../build/types.ts";
import type { Diagnostic } from "../diagnostics/problem.ts";
import { ExitStatus, raiseExitStatus, wantsColour } from "../diagnostics/terminal.ts";
import type { ProjectError } from "../project/errors.ts";
import { displayPath } from "../project/paths.ts";
import { type Source, SourceError } from "../project/read-source.ts";

/** Prints what went wrong on standard error and sets the exit status. A clean run never loads the renderer. */
export class Reporter implements BuildReporter {
  readonly counts = { error: 0, warning: 0 };
  readonly #style = { colour: wantsColour(process.stderr) };
  readonly #failures = new Set<string>();

  async diagnostics({ path, text }: Source, diagnostics: readonly Diagnostic[]): Promise<void> {
    if (diagnostics.length === 0) return;
    const { renderDiagnostic } = await import("../diagnostics/render.ts");
    const file = { name: displayPath(path), text };
    for (const diagnostic of diagnostics) {
      this.counts[diagnostic.severity]++;
      if (diagnostic.severity === "error") raiseExitStatus(ExitStatus.sourceErrors);
      process.stderr.write(`${renderDiagnostic(diagnostic, file, this.#style)}\n`);
    }
  }

  async failure(error: ProjectError): Promise<void> {
    if (error instanceof SourceError) return this.diagnostics(error.source, [error.diagnostic]);
    const { message, hint } = error;
    raiseExitStatus(ExitStatus.usageOrIo);
    // One bad package.json or output folder fails every file under it.
    if (this.#failures.has(message)) return;
    this.#failures.add(message);
    this.counts.error++;
    const { renderFailure } = await import("../diagnostics/render.ts");
    process.stderr.write(renderFailure(message, hint, this.#style));
  }

  async warning({ message, hint }: ProjectError): Promise<void> {
    this.counts.warning++;
    const { renderFailure } = await import("../diagnostics/render.ts");
    process.stderr.write(renderFailure(message, hint, this.#style, "warning"));
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
