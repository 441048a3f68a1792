import { existsSync } from "node:fs";
import type { Command } from "commander";

const BUILD_FLAG = /^-(?!-?$|h$|-help$)/;

const HELP_FOOTER = `
Examples:
  tsx-case migrate src          show what would change, as a diff
  tsx-case migrate src --write  change it`;

/** `tsx-case migrate` */
export function defineMigrateCommand(program: Command, args: readonly string[]): void {
  // `tsx-case migrate -o gen` builds a folder of that name.
  const buildsIt = args.length === 1 || args.some((arg) => BUILD_FLAG.test(arg));
  if (buildsIt && args.includes("migrate") && !args.includes("--write") && existsSync("migrate")) return;
  program
    .command("migrate")
    .description("rewrite ts-pattern's chains and patterns as tsx-case")
    .argument("<paths...>", "files, folders or globs to rewrite")
    .option("--write", "apply the changes: rename the rewritten files, and mend the imports of them")
    .addHelpText("after", HELP_FOOTER)
    .action(async (paths: string[], { write = false }: { write?: boolean }) => {
      const { migrate } = await import("../migration.ts");
      await migrate(paths, write);
    });
}
