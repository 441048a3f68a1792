import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { installed } from "./project.ts";

/** The program in a scope's package for this platform, since the install script that would link it is not run. */
export function platformBinary(scope: string, file: string): string {
  const name = process.platform === "win32" ? `${file}.exe` : file;
  const found = readdirSync(installed(scope))
    .map((platform) => join(installed(scope), platform, name))
    .find(existsSync);
  if (!found) throw new Error(`No package of ${scope} has ${name}.`);
  return found;
}
