import { resolve } from "node:path";
import { ProjectError } from "./errors.ts";
import type { InputFile } from "./inputs.ts";
import { displayPath, isSourcePath, withoutSourceExtension } from "./paths.ts";

export interface Target {
  sourcePath: string;
  /** The output's path less its extension, which is not known until the source is compiled. */
  outputStem: string;
}

/** Where each file goes. Sources may not share a stem even as `a.ts` and `a.tsx`: tsc makes `a.js` of both. */
export function planTargets(files: readonly InputFile[], outputFolder: string): Target[] {
  const sourceByStem = new Map<string, string>();
  for (const { path, relativePath } of files) {
    if (!isSourcePath(path)) {
      throw new ProjectError(
        `${displayPath(path)} is not a .tsx-case file.`,
        "Name only .tsx-case files, or the folder that holds them.",
      );
    }
    const stem = resolve(outputFolder, withoutSourceExtension(relativePath));
    const rival = sourceByStem.get(stem);
    if (rival !== undefined && rival !== path) {
      throw new ProjectError(
        `${displayPath(rival)} and ${displayPath(path)} would both be written to ${displayPath(stem)}.ts.`,
        "Name a folder that holds both, so that each keeps its place, or rename one.",
      );
    }
    sourceByStem.set(stem, path);
  }
  return Array.from(sourceByStem, ([outputStem, sourcePath]) => ({ sourcePath, outputStem }));
}
