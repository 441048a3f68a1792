/** What the two loaders share. */

import { remember } from "../../collections.ts";
import type { PackageOptions } from "../../project/options.ts";
import { type Outcome, Project } from "../bundler/project.ts";
import { errorOf, warningTexts } from "../bundler/report.ts";
import type { LoaderContext } from "./types.ts";

/** Plain JSON, since a loader may run in another process. */
export interface SourceLoaderOptions {
  given: PackageOptions;
  /** "tsx" is for a host that parses the output as TSX whatever it holds. */
  output: "typescript" | "tsx" | "javascript";
  inNext: boolean;
  inTurbopack?: boolean;
}

const projects = new WeakMap<object, Map<string, Project>>();

/** One for each build, where the host tells builds apart. */
export function projectFor({ _compilation: build }: LoaderContext<unknown>, options: PackageOptions = {}): Project {
  // thread-loader passes a mere copy of some fields.
  if (!build || !("hooks" in build)) return new Project(options);
  const byOptions = remember(projects, build, () => new Map<string, Project>());
  return remember(byOptions, JSON.stringify(options), () => new Project(options));
}

/** The loaders in the chain that are not ours. */
export function otherLoaders({ loaders }: LoaderContext<unknown>): string[] {
  return loaders.map(({ path }) => path).filter((path) => !/[\\/]dist[\\/](source|lowering)-loader\.js$/.test(path));
}

export function warn(context: LoaderContext<unknown>, message: string): void {
  context.emitWarning(Object.assign(new Error(message), { stack: "" }));
}

export function reportWarnings(context: LoaderContext<unknown>, outcome: Outcome): void {
  for (const message of warningTexts(outcome)) warn(context, message);
}

/** Gives code to stand in for the module, since the bundle may be written despite errors. */
export function reportErrors(context: LoaderContext<unknown>, outcome: Outcome): string {
  const error = errorOf(outcome);
  context.emitError(error);
  return `throw new SyntaxError(${JSON.stringify(error.message)});`;
}
