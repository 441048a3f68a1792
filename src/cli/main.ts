import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { ExitStatus, raiseExitStatus } from "../diagnostics/terminal.ts";
import { describeCause, ProjectError } from "../project/errors.ts";
import { defineCheckCommand } from "./commands/check.ts";
import { defineCompileCommand } from "./commands/compile.ts";
import { defineLspCommand } from "./commands/lsp.ts";
import { defineMigrateCommand } from "./commands/migrate.ts";
import { defineRemapCommand } from "./commands/remap.ts";
import { defineRunCommand } from "./commands/run.ts";
import { Reporter } from "./reporter.ts";
import { ignoreClosedPipes } from "./streams.ts";

/** Runs the CLI. It sets `process.exitCode` and does not call `exit`, which would cut off piped output. */
export async function main(args: readonly string[]): Promise<void> {
  const reporter = new Reporter();
  ignoreClosedPipes((error) => reporter.failure(error));

  const program = new Command(manifest.name)
    .description(`${manifest.description}.`)
    .version(manifest.version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .showHelpAfterError(`Run ${manifest.name} --help for the options and examples.`)
    // Or the root command would take its own options from among a subcommand's.
    .enablePositionalOptions()
    .exitOverride();
  defineCompileCommand(program, reporter);
  defineCheckCommand(program, reporter);
  defineRemapCommand(program, reporter);
  defineRunCommand(program);
  defineMigrateCommand(program, args);
  defineLspCommand(program, args);

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      // Commander has printed its own message.
      if (error.exitCode !== 0) raiseExitStatus(ExitStatus.usageOrIo);
    } else {
      await reporter.failure(error instanceof ProjectError ? error : unexpected(error));
    }
  }
}

function unexpected(cause: unknown): ProjectError {
  return new ProjectError(`tsx-case failed: ${describeCause(cause)}`, "This is a bug in tsx-case. Please report it.");
}
