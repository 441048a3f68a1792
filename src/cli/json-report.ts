import type { BuildResult } from "../build/types.ts";
import type { Diagnostic, Severity } from "../diagnostics/problem.ts";
import { ExitStatus, raiseExitStatus } from "../diagnostics/terminal.ts";
import type { ProjectError } from "../project/errors.ts";
import { displayPath, withForwardSlashes } from "../project/paths.ts";
import { type Source, SourceError } from "../project/read-source.ts";

/** A problem outside any source has only a severity, a message and perhaps a hint. */
type JsonDiagnostic =
  (Diagnostic & { file: string }) | { severity: Severity; message: string; hint: string | undefined };

/** One build as one line of JSON on standard output. docs/cli.md gives the shape. */
export class JsonReport {
  readonly #diagnostics: JsonDiagnostic[] = [];
  readonly #failures = new Set<string>();

  async diagnostics({ path }: Source, diagnostics: readonly Diagnostic[]): Promise<void> {
    for (const diagnostic of diagnostics) {
      if (diagnostic.severity === "error") raiseExitStatus(ExitStatus.sourceErrors);
      // A clone, because a slice of the source in a message would keep all of the source in memory.
      this.#diagnostics.push({ file: jsonPath(path), ...structuredClone(diagnostic) });
    }
  }

  async failure(error: ProjectError): Promise<void> {
    if (error instanceof SourceError) return this.diagnostics(error.source, [error.diagnostic]);
    const { message, hint } = error;
    raiseExitStatus(ExitStatus.usageOrIo);
    if (!this.#failures.has(message)) this.#diagnostics.push({ severity: "error", message, hint });
    this.#failures.add(message);
  }

  async warning({ message, hint }: ProjectError): Promise<void> {
    this.#diagnostics.push({ severity: "warning", message, hint });
  }

  /** `code` is what would have been printed. */
  finish({ written, removed }: BuildResult, code?: string): void {
    const report = {
      version: 1,
      ok: this.#diagnostics.every(({ severity }) => severity !== "error"),
      diagnostics: this.#diagnostics,
      written: written.map(jsonPath),
      removed: removed.map(jsonPath),
      code,
    };
    process.stdout.write(`${JSON.stringify(report)}\n`);
  }
}

function jsonPath(path: string): string {
  return withForwardSlashes(displayPath(path));
}
