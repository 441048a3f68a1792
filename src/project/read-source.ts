import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { fileError, ProjectError } from "./errors.ts";
import { displayPath } from "./paths.ts";

export interface Source {
  path: string;
  text: string;
}

export function readSource(path: string): Source {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw fileError("read", path, cause);
  }
  return decodeSource(path, bytes);
}

/** Every source becomes text here. A byte-order mark stays, so that the output has it too. */
export function decodeSource(path: string, bytes: Buffer): Source {
  if (!isUtf8(bytes)) throw new ProjectError(`${displayPath(path)} is not valid UTF-8.`, "Save it as UTF-8.");
  return { path, text: bytes.toString("utf8") };
}
