import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileError } from "./errors.ts";
import type { Output } from "./source-maps.ts";

export function writeOutput(path: string, { code, map }: Output): void {
  createFolder(dirname(path));
  writeFile(path, code);
  if (map !== undefined) writeFile(`${path}.map`, map);
}

function createFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    throw fileError("create the folder", path, cause);
  }
}

function writeFile(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}
