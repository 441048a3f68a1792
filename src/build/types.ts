import type { Diagnostic } from "../diagnostics/problem.ts";
import type { ImportExtension } from "../project/compiler.ts";
import type { ProjectError } from "../project/errors.ts";
import type { Input } from "../project/inputs.ts";
import type { Source } from "../project/read-source.ts";
import type { SourceMapMode } from "../project/source-maps.ts";

/** Whether the types of the helpers are in one file for the output folder, or in each output. */
export type HelpersMode = "shared" | "inline";

export interface BuildSettings {
  inputs: readonly Input[];
  /** Absolute. */
  outputFolder: string;
  copy: boolean;
  sourceMap: SourceMapMode;
  importExtension: ImportExtension;
  helpers: HelpersMode;
}

export interface BuildReporter {
  diagnostics(source: Source, diagnostics: readonly Diagnostic[]): Promise<void>;
  failure(error: ProjectError): Promise<void>;
  /** Something that the user should know, and that fails nothing. */
  warning(warning: ProjectError): Promise<void>;
  progress?(done: number, total: number): void;
}

/** What one build did. Paths are absolute. */
export interface BuildResult {
  written: string[];
  removed: string[];
  /** The outputs that were found or made up to date, without their maps. */
  current: string[];
  /** How many of `current` were left untouched. */
  unchanged: number;
}

export function emptyResult(): BuildResult {
  return { written: [], removed: [], current: [], unchanged: 0 };
}
