import type { Command } from "commander";
import type { CheckResult } from "../../check/check-project.ts";
import { ProjectError } from "../../project/errors.ts";
import { counted, Reporter } from "../reporter.ts";

interface Flags {
  project?: string;
  watch?: boolean;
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
    .addHelpText("after", HELP_FOOTER)
    .action(async (paths: string[], { project, watch }: Flags) => {
      const { checkProject } = await import("../../check/check-project.ts");
      if (!watch) {
        await report(checkProject({ project, paths }), reporter, "");
        return;
      }

      const { repeatOnChange } = await import("../../check/watch-folders.ts");
      const stop = new AbortController();
      for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
      let isFirst = true;
      const checkOnce = async (dependOn: (folder: string) => void): Promise<void> => {
        dependOn(".");
        try {
          await report(checkProject({ project, paths }, dependOn), new Reporter(), " Watching for changes.");
        } catch (error) {
          // Ctrl-C also reaches TypeScript's process, and this one hears of it only afterwards.
          await new Promise((resolve) => setImmediate(resolve));
          if (stop.signal.aborted) return;
          if (isFirst || !(error instanceof ProjectError)) throw error;
          await new Reporter().failure(error);
        }
        isFirst = false;
      };
      await repeatOnChange(checkOnce, (error) => new Reporter().failure(error), stop.signal);
      process.exitCode = 0;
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
