import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import type { TempFolder } from "./temp-folder.ts";

export const CLI_PATH = fileURLToPath(new URL("../../bin/tsx-case.js", import.meta.url));

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  input?: string | Uint8Array;
  /** Added to this process's environment; `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv;
}

/** Starts the built CLI, so `npm run build` must have run. */
export function runCli(folder: TempFolder, args: readonly string[], options?: RunOptions): Promise<Outcome> {
  return run(folder, process.execPath, [CLI_PATH, ...args], options);
}

export function run(
  folder: TempFolder,
  command: string,
  args: readonly string[],
  { input, env }: RunOptions = {},
): Promise<Outcome> {
  const child = spawn(command, args, { cwd: folder.path, env: { ...process.env, ...env } });
  // A command may end without reading its input.
  child.stdin.on("error", () => {});
  child.stdin.end(input);
  return outcomeOf(child);
}

export async function outcomeOf(child: ChildProcess): Promise<Outcome> {
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => {
      printed[stream] += text;
    });
  }
  const [status] = await once(child, "close");
  return { status, ...printed };
}

/** `runCliOnTerminal` needs the `script` command of util-linux. */
export function canOpenTerminal(): boolean {
  return spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux") ?? false;
}

/** Runs the CLI on a pseudo-terminal, with shell syntax in `args`. All that the terminal shows is in `stdout`. */
export function runCliOnTerminal(folder: TempFolder, args: string, env?: NodeJS.ProcessEnv): Promise<Outcome> {
  return run(folder, "script", ["--quiet", "--return", "--command", `"$NODE" "$CLI" ${args}`, "/dev/null"], {
    env: { NODE: process.execPath, CLI: CLI_PATH, SHELL: "/bin/sh", TERM: "xterm", NO_COLOR: undefined, ...env },
  });
}

export interface Running {
  /** The lines of standard output, each given once. Throws if the process ends first. */
  nextLine(): Promise<string>;
  stop(signal: NodeJS.Signals): Promise<Outcome>;
}

/** Starts a Node program that runs until it is stopped, or until the test ends. */
export function start(folder: TempFolder, script: string, args: readonly string[]): Running {
  const child = spawn(process.execPath, [script, ...args], { cwd: folder.path, stdio: ["ignore", "pipe", "pipe"] });
  const outcome = outcomeOf(child);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const stop = (signal: NodeJS.Signals): Promise<Outcome> => {
    child.kill(signal);
    return outcome;
  };
  onTestFinished(async () => void (await stop("SIGTERM")));
  return {
    stop,
    async nextLine() {
      const { done, value } = await lines.next();
      if (done) throw new Error(`The process ended: ${(await outcome).stderr}`);
      return value;
    },
  };
}
