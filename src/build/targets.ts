import { resolve } from "node:path";
import { ProjectError } from "../project/errors.ts";
import { displayPath, isSourcePath, isWithin, withoutSourceExtension } from "../project/paths.ts";

/** A file to compile or copy. `source` and `outputs` are relative to the output folder, as in the manifest. */
export interface Target {
  kind: "compile" | "copy";
  sourcePath: string;
  source: string;
  /** The output's path, less the extension if it is compiled: that depends on its content. */
  place: string;
  /** Every name that it may be written under. */
  outputs: readonly string[];
}

export function createTarget(sourcePath: string, source: string, relativePath: string): Target {
  if (!isSourcePath(sourcePath)) {
    return { kind: "copy", sourcePath, source, place: relativePath, outputs: [relativePath] };
  }
  // A source holds both `a.ts` and `a.tsx` against rivals: tsc makes `a.js` of either.
  const place = withoutSourceExtension(relativePath);
  const outputs = [".ts", ".tsx", ".ts.map", ".tsx.map"].map((extension) => place + extension);
  return { kind: "compile", sourcePath, source, place, outputs };
}

export function sharedOutputError(outputFolder: string, output: string, sources: readonly string[]): ProjectError {
  const name = (path: string): string => displayPath(resolve(outputFolder, path));
  return new ProjectError(
    `${sources.map(name).join(" and ")} would both be written to ${name(output)}.`,
    "Rename one, or name a folder that holds both so that each keeps its place.",
  );
}

/** The targets of a build, found by source or by output. */
export class Targets {
  readonly #bySource = new Map<string, Target[]>();
  readonly #byOutput = new Map<string, Target[]>();

  /** Returns the one already there, if a file is named twice. */
  add(target: Target): Target {
    const known = this.from(target.sourcePath).find(({ place }) => place === target.place);
    if (known) return known;
    this.#bySource.set(target.sourcePath, this.from(target.sourcePath).concat(target));
    for (const output of target.outputs) this.#byOutput.set(output, this.writing(output).concat(target));
    return target;
  }

  delete(target: Target): void {
    deleteFrom(this.#bySource, target.sourcePath, target);
    for (const output of target.outputs) deleteFrom(this.#byOutput, output, target);
  }

  has(target: Target): boolean {
    return this.from(target.sourcePath).includes(target);
  }

  all(): Target[] {
    return [...this.#bySource.values()].flat();
  }

  from(sourcePath: string): readonly Target[] {
    return this.#bySource.get(sourcePath) ?? [];
  }

  below(folder: string): Target[] {
    return this.all().filter(({ sourcePath }) => isWithin(folder, sourcePath));
  }

  writing(output: string): readonly Target[] {
    return this.#byOutput.get(output) ?? [];
  }

  /** The error for a target that shares an output with another. */
  clash(target: Target, outputFolder: string): ProjectError | undefined {
    const output = target.outputs.find((name) => this.writing(name).length > 1);
    if (output === undefined) return undefined;
    const sources = this.writing(output).map(({ source }) => source);
    return sharedOutputError(outputFolder, output, sources.slice(0, 2));
  }
}

function deleteFrom(index: Map<string, Target[]>, key: string, target: Target): void {
  const others = index.get(key)?.filter((other) => other !== target) ?? [];
  if (others.length > 0) index.set(key, others);
  else index.delete(key);
}
