import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { fileError, isMissing, ProjectError } from "../../project/errors.ts";
import { displayPath } from "../../project/paths.ts";

/** `tsx-case run`. The loader prints errors itself. */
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
      await (process.versions.bun ? runInBun : runInNode)(resolve(file), args);
    });
}

async function runInNode(path: string, args: readonly string[]): Promise<void> {
  // Not bundled with the CLI, which sharing the compiler with the loader would cut into more files to load.
  const url = new URL("loader.js", import.meta.resolve("tsx-case/register")).href;
  const { runAsMain }: typeof import("../../integrations/loader/hooks.ts") = await import(url);
  runAsMain(path, args);
}

/** Bun ignores Node's hooks, and treats only the file that it was started with as the program. */
async function runInBun(path: string, args: readonly string[]): Promise<void> {
  const plugin = fileURLToPath(import.meta.resolve("tsx-case/bun"));
  // A config that Bun finds for itself replaces `--preload`, where one that it is given adds to it.
  const config = existsSync("bunfig.toml") ? ["--config=bunfig.toml"] : [];
  // Bun drops one `--` that comes first.
  const bunArgs = [...config, ...process.execArgv, "--preload", plugin, path, "--", ...args];
  const { execve } = process as { execve?: (file: string, args: string[], env: NodeJS.ProcessEnv) => never };
  if (process.platform !== "win32") execve?.(process.execPath, [process.execPath, ...bunArgs], process.env);
  const { spawnSync } = await import("node:child_process");
  process.exitCode = spawnSync(process.execPath, bunArgs, { stdio: "inherit" }).status ?? 1;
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
