import type { BuildResult } from "../build/types.ts";
import type { Diagnostic } from "../diagnostics/problem.ts";
import type { ProjectError } from "../project/errors.ts";
import type { Source } from "../project/read-source.ts";
import { Progress } from "./progress.ts";
import { counted, Reporter } from "./reporter.ts";

export interface TextStyle {
  quiet: boolean;
  watch: boolean;
}

/** One build as a person reads it, on standard error: progress, problems and a summary. */
export class TextReport extends Reporter {
  readonly #style: TextStyle;
  readonly #progress = new Progress();
  readonly #startTime = performance.now();

  constructor(style: TextStyle) {
    super();
    this.#style = style;
  }

  override diagnostics(source: Source, diagnostics: readonly Diagnostic[]): Promise<void> {
    if (diagnostics.length > 0) this.#progress.clear();
    return super.diagnostics(source, diagnostics);
  }

  override failure(error: ProjectError): Promise<void> {
    this.#progress.clear();
    return super.failure(error);
  }

  override warning(warning: ProjectError): Promise<void> {
    this.#progress.clear();
    return super.warning(warning);
  }

  progress(done: number, total: number): void {
    if (!this.#style.quiet) this.#progress.show(done, total);
  }

  finish({ current, unchanged, removed }: BuildResult): void {
    this.#progress.clear();
    if (this.#style.quiet) return;
    const { error, warning } = this.counts;
    const parts = [
      `${counted(current.length - unchanged, "file")} written`,
      unchanged > 0 && `${unchanged} unchanged`,
      removed.length > 0 && `${removed.length} removed`,
      (error > 0 || this.#style.watch) && counted(error, "error"),
      warning > 0 && counted(warning, "warning"),
    ];
    const seconds = ((performance.now() - this.#startTime) / 1000).toFixed(2);
    const ending = this.#style.watch ? " Watching for changes." : "";
    process.stderr.write(`${parts.filter(Boolean).join(", ")} (${seconds} s).${ending}\n`);
  }
}
