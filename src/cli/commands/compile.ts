import { basename } from "node:path";
import { type Command, Option } from "commander";
import type { ImportExtension } from "../../project/compiler.ts";
import { ProjectError } from "../../project/errors.ts";
import { findInputFiles, isFolder } from "../../project/inputs.ts";
import { withoutSourceExtension } from "../../project/paths.ts";
import { decodeSource, readSource, type Source } from "../../project/read-source.ts";
import { linkSourceMap, type SourceMapMode } from "../../project/source-maps.ts";
import { planTargets } from "../../project/targets.ts";
import type { Reporter } from "../reporter.ts";
import { readStandardInput } from "../streams.ts";

interface Flags {
  outDir?: string;
  filename?: string;
  sourceMap?: SourceMapMode;
  importExtension: ImportExtension;
}

const STANDARD_INPUT = "-";
const SOURCE_MAP_MODES: readonly SourceMapMode[] = ["file", "inline", "none"];
const IMPORT_EXTENSIONS: readonly ImportExtension[] = ["js", "ts", "none", "keep"];

const HELP_FOOTER = `
Examples:
  tsx-case src -o gen                  compile a folder, keeping its layout
  tsx-case "src/**/*.tsx-case" -o gen  compile what a glob matches
  tsx-case a.tsx-case                  print one file's TypeScript
  cat a.tsx-case | tsx-case            standard input to standard output

Exit status: 0 for success, 1 for errors in the source, 2 for usage or I/O.`;

/** The command with no name: `tsx-case src -o gen`. */
export function defineCompileCommand(program: Command, reporter: Reporter): void {
  program
    .argument("[inputs...]", "files, folders or globs; - for standard input")
    .option("-o, --out-dir <folder>", "write the output there instead of printing it")
    .option("--filename <name>", "what to call standard input in errors and maps")
    .addOption(
      new Option("--source-map <mode>", "where the map goes: by default file with -o, else none").choices(
        SOURCE_MAP_MODES,
      ),
    )
    .addOption(
      new Option("--import-extension <style>", "what .tsx-case becomes in imports")
        .choices(IMPORT_EXTENSIONS)
        .default("js"),
    )
    .addHelpText("after", HELP_FOOTER)
    .action(async (inputs: string[], flags: Flags) => {
      if (inputs.length === 0 && flags.outDir === undefined && process.stdin.isTTY) program.help({ error: true });
      checkUsage(inputs, flags);
      if (flags.outDir === undefined) await print(await readOnlySource(inputs, flags), flags, reporter);
      else await build(inputs, flags.outDir, flags, reporter);
    });
}

function readsStandardInput(inputs: readonly string[]): boolean {
  return inputs.length === 0 || inputs.includes(STANDARD_INPUT);
}

function checkUsage(inputs: readonly string[], { outDir, filename, sourceMap }: Flags): void {
  // An unset shell variable must not come to mean the working folder.
  if (outDir === "" || filename === "" || inputs.includes("")) {
    throw new ProjectError("An empty argument was given as a path.", "For the working folder, write a dot.");
  }
  if (readsStandardInput(inputs)) {
    if (inputs.length > 1) {
      throw new ProjectError("Standard input cannot be compiled with other inputs.", "Remove the - or the others.");
    }
    if (outDir !== undefined) {
      throw new ProjectError(
        "-o needs files, folders or globs to compile; standard input is only ever printed.",
        `Name them: ${commandLine(["src"], outDir)}`,
      );
    }
  } else if (filename !== undefined) {
    throw new ProjectError("--filename names standard input, but files were given.", "Remove --filename.");
  }
  if (sourceMap === "file" && outDir === undefined) {
    throw new ProjectError(
      "--source-map file needs an output folder to write the map to.",
      "Add -o gen, or use --source-map inline.",
    );
  }
}

async function readOnlySource(inputs: readonly string[], { filename = "stdin.tsx-case" }: Flags): Promise<Source> {
  if (readsStandardInput(inputs)) return decodeSource(filename, await readStandardInput());

  const needsFolder = (what: string): ProjectError =>
    new ProjectError(`${what} cannot be printed.`, `Give an output folder with -o: ${commandLine(inputs, "gen")}`);
  if (inputs.some(isFolder)) throw needsFolder("A folder");
  const [first, ...others] = await findInputFiles(inputs);
  if (first === undefined || others.length > 0) throw needsFolder("Several files");
  return readSource(first.path);
}

// The compiler is imported late so that help and usage errors do not wait for the parser to load.

async function print(
  source: Source,
  { importExtension, sourceMap = "none" }: Flags,
  reporter: Reporter,
): Promise<void> {
  const { hasErrors, ProjectCompiler } = await import("../../project/compiler.ts");
  const compiled = new ProjectCompiler(importExtension).compile(source);
  await reporter.diagnostics(source, compiled.diagnostics);
  if (hasErrors(compiled)) return;
  // Printed output has no place of its own, so its map is written as if it lay in the working folder.
  const outputName = withoutSourceExtension(basename(source.path)) + compiled.extension;
  process.stdout.write(linkSourceMap(compiled, sourceMap, source.path, outputName).code);
}

async function build(inputs: readonly string[], outDir: string, flags: Flags, reporter: Reporter): Promise<void> {
  const targets = planTargets(await findInputFiles(inputs), outDir);
  const { buildTree } = await import("../../project/build-tree.ts");
  await buildTree(targets, { importExtension: flags.importExtension, sourceMap: flags.sourceMap ?? "file" }, reporter);
}

/** A call that can be pasted into a shell. */
function commandLine(inputs: readonly string[], outDir: string): string {
  const quote = (word: string): string => (/^[\w./:@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
  return ["tsx-case", ...inputs, "-o", outDir].map(quote).join(" ");
}
