/** Starts TypeScript 7, which is a program of its own behind a synchronous API. */
import type { ChildProcess } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { API } from "typescript/sync";
import { missingBinaryError } from "./errors.ts";

export function startTypeScript(create: () => API): API {
  const hidesPipes = (process.versions.bun ?? process.versions.deno) !== undefined && process.platform !== "win32";
  try {
    return hidesPipes ? overNamedPipes(create) : create();
  } catch (error) {
    // TypeScript gives these errors no code.
    throw /^(Unable to resolve|Executable not found)/.test((error as Error).message)
      ? missingBinaryError("TypeScript")
      : error;
  }
}

/**
 * The API reads and writes the descriptors behind its child's streams, which only Node lets it have. It takes no
 * descriptors as options, so the child that it spawns is given named pipes.
 */
function overNamedPipes(create: () => API): API {
  const processes: typeof import("node:child_process") = createRequire(import.meta.url)("node:child_process");
  const { spawn, execFileSync } = processes;
  const folder = mkdtempSync(join(tmpdir(), "tsx-case-"));
  const [input, output] = [join(folder, "in"), join(folder, "out")];
  const spawnOverPipes = (program: string, args: readonly string[]): Partial<Record<keyof ChildProcess, unknown>> => {
    execFileSync("mkfifo", [input, output]);
    const script = 'exec <"$1" >"$2"; shift 2; exec "$@"';
    const child = spawn("/bin/sh", ["-c", script, "sh", input, output, program, ...args], {
      stdio: ["ignore", "ignore", "inherit"],
    });
    return {
      // In the shell's order, since opening a pipe waits for its other end.
      stdin: streamOver(openSync(input, "w")),
      stdout: streamOver(openSync(output, "r")),
      kill: () => child.kill(),
      unref: () => child.unref(),
    };
  };
  try {
    Object.assign(processes, { spawn: spawnOverPipes });
    return create();
  } finally {
    Object.assign(processes, { spawn });
    rmSync(folder, { recursive: true, force: true });
  }
}

function streamOver(fd: number): object {
  return { _handle: { fd }, destroy: () => closeSync(fd), pause() {}, unref() {} };
}
