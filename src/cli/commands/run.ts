import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { fileError, isMissing, ProjectError } from "../../project/errors.ts";
import { displayPath } from "../../project/paths.ts";

/** `tsx-case run`. The loader prints errors from a thread of its own. */
export function defineRunCommand(program: Command): void {
  program
    .command("run")
    .description("run a program from its sources, without checking types")
    .argument("<file>", "a .tsx-case, TypeScript or JavaScript file")
    .argument("[arguments...]", "passed to the program as they are")
    .passThroughOptions()
    .action(async (file: string, args: string[]) => {
      checkIsFile(file);
      // The CLI's handling of closed pipes is not the program's.
      process.stdout.removeAllListeners("error");
      process.stderr.removeAllListeners("error");
      const { runAsMain } = await import("../../integrations/loader/start.ts");
      runAsMain(resolve(file), args);
    });
}

function checkIsFile(path: string): void {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
  } catch (cause) {
    throw isMissing(cause) ? new ProjectError(`There is no file ${path}.`) : fileError("read", path, cause);
  }
  if (isFolder) throw new ProjectError(`${displayPath(path)} is a folder.`, "Name the file that starts the program.");
}
