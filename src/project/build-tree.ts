import type { Diagnostic } from "../diagnostics/problem.ts";
import { hasErrors, type ImportExtension, ProjectCompiler } from "./compiler.ts";
import { ProjectError } from "./errors.ts";
import { readSource, type Source } from "./read-source.ts";
import { linkSourceMap, type SourceMapMode } from "./source-maps.ts";
import type { Target } from "./targets.ts";
import { writeOutput } from "./write-output.ts";

export interface BuildSettings {
  sourceMap: SourceMapMode;
  importExtension: ImportExtension;
}

export interface BuildReporter {
  diagnostics(source: Source, diagnostics: readonly Diagnostic[]): Promise<void>;
  failure(error: ProjectError): Promise<void>;
}

/** Builds every target that it can: what goes wrong with one is reported and does not stop the rest. */
export async function buildTree(
  targets: readonly Target[],
  settings: BuildSettings,
  reporter: BuildReporter,
): Promise<void> {
  const compiler = new ProjectCompiler(settings.importExtension);
  for (const { sourcePath, outputStem } of targets) {
    try {
      const source = readSource(sourcePath);
      const compiled = compiler.compile(source);
      await reporter.diagnostics(source, compiled.diagnostics);
      if (hasErrors(compiled)) continue;
      const outputPath = outputStem + compiled.extension;
      writeOutput(outputPath, linkSourceMap(compiled, settings.sourceMap, sourcePath, outputPath));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      await reporter.failure(error);
    }
  }
}
