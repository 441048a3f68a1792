import type { Command } from "commander";
import { ExitStatus, raiseExitStatus } from "../../diagnostics/terminal.ts";
import { ProjectError } from "../../project/errors.ts";
import type { Reporter } from "../reporter.ts";

const HELP_FOOTER = `
Examples:
  tsc -p gen | tsx-case remap  show tsc's errors at the sources' positions
  tsx-case remap dist          make tsc's source maps lead to the sources

Exit status: 0 for success, 1 if tsc printed an error, 2 for usage or I/O.`;

export function defineRemapCommand(program: Command, reporter: Reporter): void {
  program
    .command("remap")
    .description("point tsc's messages, or its source maps, at the sources")
    .argument("[outputs...]", "folders or files that tsc wrote; without any, read its messages from standard input")
    .addHelpText("after", HELP_FOOTER)
    .action((outputs: string[]) => (outputs.length === 0 ? remapMessages() : remapOutputs(outputs, reporter)));
}

async function remapMessages(): Promise<void> {
  if (process.stdin.isTTY) {
    throw new ProjectError(
      "remap needs tsc's messages on standard input, or the folder that tsc wrote.",
      "Write tsc | tsx-case remap, or tsx-case remap dist.",
    );
  }
  const { remapStream } = await import("../../remap/stream.ts");
  const { sawError } = await remapStream(process.stdin, process.stdout);
  if (sawError) raiseExitStatus(ExitStatus.sourceErrors);
}

async function remapOutputs(outputs: readonly string[], reporter: Reporter): Promise<void> {
  const { chainOutput, findOutputs } = await import("../../remap/outputs.ts");
  for (const path of outputs.flatMap(findOutputs)) {
    try {
      chainOutput(path);
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      await reporter.failure(error);
    }
  }
}
