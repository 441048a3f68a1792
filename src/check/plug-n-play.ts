/** Yarn Plug'n'Play keeps packages in archives, which only the TypeScript 5 or 6 that Yarn has patched can read. */
import { ProjectError } from "../project/errors.ts";
import type { TscError } from "./checker.ts";

/** No module, no types for a JSX runtime, no entry of `types`, and no config for `extends`. */
const NOT_FOUND = new Set([2307, 2875, 2688, 6053]);

/** One error that names the cause, in place of one for each use of a package. */
export function refuseUnseenPackages(errors: readonly TscError[], version: string): void {
  if (process.versions.pnp === undefined) return;
  const unseen = errors.find(({ code, text }) => NOT_FOUND.has(code) && !/^[^']*'[./]/.test(text));
  if (unseen === undefined) return;
  throw new ProjectError(
    `TypeScript ${version} cannot read packages under Yarn Plug'n'Play. TS${unseen.code}: ${unseen.text}`,
    'Put "nodeLinker: node-modules" in .yarnrc.yml and run yarn, or check with an older TypeScript: yarn add -D typescript@5',
  );
}
