import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** By way of the package's own name, since this code may be in any chunk. */
export function packagedFile(name: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("tsx-case/package.json")), "dist", `${name}.js`);
}
