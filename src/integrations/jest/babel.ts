/** The babel-jest that comes with Jest. */
import { createRequire } from "node:module";
import { join } from "node:path";
import type { ProjectConfig, Transformed, Transformer, TransformOptions } from "./host.ts";
import { detachMap, withInlineMap } from "./maps.ts";

/** Options that keep the project's Babel config out. */
export const UNCONFIGURED = { babelrc: false, configFile: false };

export function babelJest(config: ProjectConfig, options: object = {}): Transformer {
  return createRequire(import.meta.url)(findBabelJest(config)).createTransformer(options);
}

/** Babel follows an inline map, both for its own map and for coverage. */
export function throughBabel(
  babel: Transformer,
  input: Transformed,
  name: string,
  options: TransformOptions,
): Transformed {
  return detachMap(babel.process(withInlineMap(input), name, options));
}

/** Whether the Babel config for this name removes types. A config that is broken is reported for the file itself. */
export function stripsTypes(babel: Transformer, name: string, options: TransformOptions): boolean {
  try {
    return !detachMap(babel.process("0 as unknown;", name, { ...options, instrument: false })).code.includes("unknown");
  } catch (error) {
    if ((error as { code?: string }).code === "BABEL_PARSE_ERROR") return false;
    throw error;
  }
}

/** A strict package manager shows babel-jest only to the package that asks for it. */
function findBabelJest({ rootDir, testRunner }: ProjectConfig): string {
  const step = (from: string, name: string): string => createRequire(from).resolve(name);
  try {
    return ["jest", "@jest/core", "jest-config", "babel-jest"].reduce(step, join(rootDir, "package.json"));
  } catch {
    return step(testRunner, "babel-jest");
  }
}
