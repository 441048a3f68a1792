import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../docs/pages.ts";
import { type Files, type TempFolder, tempFolder } from "../support/temp-folder.ts";

const PACKAGES = [
  "typescript",
  "vite",
  "vitest",
  "@vitest/coverage-v8",
  "@vitest/coverage-istanbul",
  "c8",
  "rollup",
  "esbuild",
  "webpack",
  "@rspack/core",
  "@vitejs/plugin-react",
  "decimal.js",
  "react",
  "react-dom",
  "@types/node",
  "@types/react",
  "@types/react-dom",
];

/** A project with the built package and the bundlers installed. Their caches stay in its own `node_modules`. */
export function installedProject(files: Files): TempFolder {
  const folder = tempFolder({ "package.json": '{ "type": "module" }', ...files });
  const install = (name: string, from: string) => {
    const path = join(folder.path, "node_modules", name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(from, path, "junction");
  };
  install("tsx-case", ROOT);
  for (const name of PACKAGES) install(name, join(ROOT, "node_modules", name));
  return folder;
}

/** A copy of a folder in `examples`, installed likewise. */
export function installedExample(name: string): TempFolder {
  const folder = installedProject({});
  const from = join(ROOT, "examples", name);
  cpSync(from, folder.path, { recursive: true, filter: (path) => path !== join(from, "node_modules") });
  return folder;
}
