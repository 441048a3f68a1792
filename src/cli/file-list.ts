import { sep } from "node:path";
import { displayPath } from "../project/paths.ts";

const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

/** Prints the TypeScript files among `paths`, for `xargs tsc`. */
export function printTypeScriptFiles(paths: readonly string[], terminator: "\n" | "\0"): void {
  const names = paths.filter((path) => TYPESCRIPT_FILE.test(path)).map(displayPath);
  // tsc would take these for an option or a file of options.
  process.stdout.write(names.map((name) => (/^[-@]/.test(name) ? `.${sep}` : "") + name + terminator).join(""));
}
