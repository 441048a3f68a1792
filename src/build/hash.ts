import "../project/older-nodes.ts";
import { closeSync, openSync, readSync } from "node:fs";
import { fileError } from "../project/errors.ts";

// An import would load Web Crypto too, which slows the start.
const { createHash, hash } = process.getBuiltinModule("node:crypto");

/** 132 bits of SHA-256. Part of the manifest's format. */
const HASH_LENGTH = 22;
const chunk = Buffer.allocUnsafe(256 * 1024);

export function hashOf(content: string | Buffer): string {
  return hash("sha256", content, "base64url").slice(0, HASH_LENGTH);
}

/** Reads in chunks, so that a large asset takes no memory. */
export function hashOfFile(path: string): string {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const sum = createHash("sha256");
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) sum.update(chunk.subarray(0, size));
    return sum.digest("base64url").slice(0, HASH_LENGTH);
  } catch (cause) {
    throw fileError("read", path, cause);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
