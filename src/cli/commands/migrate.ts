import type { Command } from "commander";

const HELP_FOOTER = `
Examples:
  tsx-case migrate src          show what would change, as a diff
  tsx-case migrate src --write  change it`;

/** `tsx-case migrate` */
export function defineMigrateCommand(program: Command): void {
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
