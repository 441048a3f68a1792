import { readdirSync } from "node:fs";
import { globSync, isDynamicPattern } from "tinyglobby";
import { fileError, isMissing, type ProjectError } from "./errors.ts";

export function isGlob(input: string): boolean {
  return isDynamicPattern(input);
}

/** The matching files, sorted and relative to `root`. Skips `node_modules` and names that start with a dot. */
export function globFiles(root: string, pattern: string): string[] {
  // tinyglobby passes over a folder that it cannot read, which would leave a tree half built in silence.
  let failure: ProjectError | undefined;
  const readFolder = (...call: Parameters<typeof readdirSync>): ReturnType<typeof readdirSync> => {
    try {
      return readdirSync(...call);
    } catch (cause) {
      if (!isMissing(cause)) failure ??= fileError("read", String(call[0]), cause);
      throw cause;
    }
  };
  const paths = globSync(pattern, {
    cwd: root,
    ignore: "**/node_modules/**",
    fs: { readdirSync: readFolder as typeof readdirSync },
  });
  if (failure) throw failure;
  return paths.sort();
}
