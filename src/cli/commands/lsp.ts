import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { ProjectError } from "../../project/errors.ts";

export function defineLspCommand(program: Command, args: readonly string[]): void {
  // `tsx-case lsp -o gen` builds a folder of that name.
  if (args[0] === "lsp" && !args.includes("--stdio") && existsSync("lsp")) return;
  program
    .command("lsp")
    .description("serve an editor by the Language Server Protocol")
    .option("--stdio", "talk on standard input and output")
    // Some clients add it, and the protocol's library reads it.
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(async ({ stdio }: { stdio?: true }) => {
      if (!stdio) throw new ProjectError("lsp needs a way to reach the editor.", "Write tsx-case lsp --stdio.");
      // A bundle of its own, so that the other commands load none of it.
      const { serve } = await import(new URL("language-server.js", import.meta.url).href);
      serve();
    });
}
