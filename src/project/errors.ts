import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { displayPath } from "./paths.ts";

/** A fault in the call, the options or the file system, as opposed to one in the source. Worded for the user. */
export class ProjectError extends Error {
  override readonly name = "ProjectError";
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

export function fileError(
  action: "read" | "write" | "write in" | "remove" | "watch" | "create the folder",
  path: string,
  cause: unknown,
): ProjectError {
  return new ProjectError(`Cannot ${action} ${displayPath(path)}: ${describeCause(cause)}.`);
}

/** A fault that every file in the output folder would meet is worded alike for all, so that it is shown once. */
export function writeError(outputFolder: string, path: string, cause: unknown): ProjectError {
  if (cause instanceof ProjectError) return cause;
  const { code = "", path: failed = "", syscall } = cause as NodeJS.ErrnoException;
  const isInFolder = syscall === "open" && dirname(failed) === outputFolder && /^(?:EACCES|EPERM)$/.test(code);
  const isGeneral = isInFolder || /^(?:ENOSPC|EDQUOT|EROFS)$/.test(code);
  return isGeneral ? fileError("write in", outputFolder, cause) : fileError("write", path, cause);
}

/** esbuild and TypeScript each keep their program in an optional package, one for each platform. */
export function missingBinaryError(tool: "esbuild" | "TypeScript"): ProjectError {
  return new ProjectError(
    `This needs ${tool}, whose binary for ${process.platform}-${process.arch} is not installed.`,
    "Install again on this machine, with optional dependencies: npm install --include=optional",
  );
}

/** "permission denied", without the code and the system call that Node's own message has. */
export function describeCause(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  const { errno } = cause as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || cause.message;
}

export function isMissing(cause: unknown): boolean {
  const { code } = cause as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR";
}

/** For a `catch` that handles the user's faults and lets ours through. */
export function asProjectError(error: unknown): ProjectError {
  if (error instanceof ProjectError) return error;
  throw error;
}

/** For a question about a file whose faults are reported when its own turn comes. */
export function unlessFaulty<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    asProjectError(error);
    return undefined;
  }
}
