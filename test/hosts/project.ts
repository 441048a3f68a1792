import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../docs/pages.ts";
import { type Files, type TempFolder, tempFolder } from "../support/temp-folder.ts";
import { HOSTS } from "./place.mjs";

/** A project that has every host and the packed archive, as a package of a workspace has its root's. */
export function hostProject(files: Files): TempFolder {
  return tempFolder({ "package.json": '{ "type": "module" }', ...files }, HOSTS);
}

/** A copy of a folder in `examples`, installed likewise. */
export function hostExample(name: string): TempFolder {
  const folder = hostProject({});
  const from = join(ROOT, "examples", name);
  cpSync(from, folder.path, { recursive: true, filter: (path) => path !== join(from, "node_modules") });
  return folder;
}

/** A file of an installed package, such as `vite/bin/vite.js`. */
export function installed(path: string): string {
  return join(HOSTS, "node_modules", path);
}
