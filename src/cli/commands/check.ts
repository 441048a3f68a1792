import type { Command } from "commander";
import type { CheckResult } from "../../check/check-project.ts";
import { ProjectError } from "../../project/errors.ts";
import { counted, Reporter } from "../reporter.ts";
import { pollOption, untilInterrupted } from "../watching.ts";

interface Flags {
  project?: string;
  watch?: boolean;
  poll?: boolean;
}

const HELP_FOOTER = `
Examples:
  tsx-case check                        check the project of the nearest tsconfig.json
  tsx-case check -p tsconfig.test.json  check another project
  tsx-case check src --watch            check a folder, and again after each change`;

/** `tsx-case check` */
export function defineCheckCommand(program: Command, reporter: Reporter): void {
  program
    .command("check")
    .description("type-check the sources with TypeScript, writing nothing")
    .argument("[paths...]", "files, folders or globs to check, in place of those that the tsconfig names")
    .option("-p, --project <tsconfig>", "the tsconfig, or its folder")
    .option("-w, --watch", "check again whenever a file changes")
    .addOption(pollOption())
    .addHelpText("after", HELP_FOOTER)
    .action(async (paths: string[], { project, watch, poll }: Flags) => {
      if (!watch) {
        const { checkProject } = await import("../../check/check-project.ts");
        await report(checkProject({ project, paths }), reporter, "");
        return;
      }
      await untilInterrupted({ poll }, async (options) => {
        const { watchProject } = await import("../../check/watch-project.ts");
        for await (const outcome of watchProject({ project, paths }, options)) {
          if (outcome instanceof ProjectError) await new Reporter().failure(outcome);
          else await report(outcome, new Reporter(), " Watching for changes.");
        }
      });
    });
}

async function report(
  { findings, failures, warnings, sourceCount }: CheckResult,
  reporter: Reporter,
  ending: string,
): Promise<void> {
  for (const failure of failures) await reporter.failure(failure);
  for (const warning of warnings) await reporter.warning(warning);
  for (const { source, diagnostics } of findings) await reporter.diagnostics(source, diagnostics);
  const errors =
    new Set(failures.map(({ message }) => message)).size +
    findings.flatMap(({ diagnostics }) => diagnostics).filter(({ severity }) => severity === "error").length;
  const advice =
    sourceCount === 0 && failures.length === 0
      ? " To check sources that the tsconfig leaves out, name them: tsx-case check src"
      : "";
  process.stderr.write(
    `Checked ${counted(sourceCount, ".tsx-case file")}: ${errors === 0 ? "no errors" : counted(errors, "error")}.${advice}${ending}\n`,
  );
}
