import { basename, resolve } from "node:path";
import { type Command, Option } from "commander";
import { type BuildReporter, type BuildSettings, emptyResult, type HelpersMode } from "../../build/types.ts";
import type { ImportExtension } from "../../project/compiler.ts";
import { asProjectError, ProjectError } from "../../project/errors.ts";
import { findInputFiles, isFolder, resolveInputs } from "../../project/inputs.ts";
import { withoutSourceExtension } from "../../project/paths.ts";
import { decodeSource, MOST_BYTES, mayImportCase, readSource, type Source } from "../../project/read-source.ts";
import { linkSourceMap, type SourceMapMode } from "../../project/source-maps.ts";
import { printTypeScriptFiles } from "../file-list.ts";
import { JsonReport } from "../json-report.ts";
import type { Reporter } from "../reporter.ts";
import { readStandardInput } from "../streams.ts";
import { TextReport } from "../text-report.ts";
import { pollOption, untilInterrupted } from "../watching.ts";

interface Flags {
  outDir?: string;
  filename?: string;
  sourceMap?: SourceMapMode;
  importExtension: ImportExtension;
  helpers?: HelpersMode;
  copy: boolean;
  ignore?: string[];
  watch?: boolean;
  poll?: boolean;
  list?: boolean;
  null?: boolean;
  quiet?: boolean;
  format: "text" | "json";
}

const STANDARD_INPUT = "-";
const SOURCE_MAP_MODES: readonly SourceMapMode[] = ["file", "inline", "none"];
const IMPORT_EXTENSIONS: readonly ImportExtension[] = ["js", "ts", "none", "keep"];
const HELPERS_MODES: readonly HelpersMode[] = ["shared", "inline"];

const HELP_FOOTER = `
Examples:
  tsx-case src -o gen                  compile a folder, keeping its layout
  tsx-case src -o gen --watch          and again whenever something changes
  tsx-case "src/**/*.tsx-case" -o gen  compile what a glob matches
  tsx-case a.tsx-case                  print one file's TypeScript
  cat a.tsx-case | tsx-case            standard input to standard output

Exit status: 0 for success, 1 for errors in the source, 2 for usage or I/O.`;

/** The command with no name: `tsx-case src -o gen`. */
export function defineCompileCommand(program: Command, reporter: Reporter): void {
  program
    .argument("[inputs...]", "files, folders or globs; - for standard input")
    .option("-o, --out-dir <folder>", "write the output there instead of printing it")
    .option("-w, --watch", "build, then rebuild what changes")
    .addOption(pollOption())
    .option("--no-copy", "leave out the files that are not .tsx-case")
    .option("--ignore <glob>", "skip what matches; may be repeated", (glob, globs: string[] = []) => [...globs, glob])
    .option("--list", "print the output's TypeScript files, one a line")
    .addOption(new Option("-0, --null", "like --list, but for xargs -0").implies({ list: true }))
    .option("-q, --quiet", "show no progress and no summary")
    .addOption(new Option("--format <format>", "how to report").choices(["text", "json"]).default("text"))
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
    .addOption(
      new Option("--helpers <place>", "where the helpers' types go: by default shared with -o, else inline").choices(
        HELPERS_MODES,
      ),
    )
    .addHelpText("after", HELP_FOOTER)
    .action(async (inputs: string[], flags: Flags) => {
      if (inputs.length === 0 && flags.outDir === undefined && process.stdin.isTTY) program.help({ error: true });
      try {
        checkUsage(inputs, flags);
        if (flags.outDir === undefined) await print(await readOnlySource(inputs, flags), flags, reporter);
        else await (flags.watch ? watch : build)(await buildSettings(inputs, flags.outDir, flags), flags);
      } catch (error) {
        if (flags.format !== "json") throw error;
        const report = new JsonReport();
        await report.failure(asProjectError(error));
        report.finish(emptyResult());
      }
    });
}

function readsStandardInput(inputs: readonly string[]): boolean {
  return inputs.length === 0 || inputs.includes(STANDARD_INPUT);
}

function checkUsage(inputs: readonly string[], flags: Flags): void {
  const { outDir, filename, sourceMap } = flags;
  // An unset shell variable must not come to mean the working folder.
  if (outDir === "" || filename === "" || inputs.includes("") || flags.ignore?.includes("")) {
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
  if (flags.helpers === "shared" && outDir === undefined) {
    throw new ProjectError(
      "--helpers shared needs an output folder to write the shared file to.",
      "Add -o gen, or use --helpers inline.",
    );
  }
  const treeFlag = (["poll", "watch", "list", "ignore"] as const).find((flag) => flags[flag]);
  if (treeFlag && outDir === undefined) throw new ProjectError(`--${treeFlag} needs an output folder.`, "Add -o gen.");
  if (flags.list && flags.format === "json") {
    throw new ProjectError("--list and --format json would both use standard output.", "Remove one of them.");
  }
  if (flags.list && flags.watch) {
    throw new ProjectError("--list cannot be used with --watch.", "To follow what is written, use --format json.");
  }
}

async function readOnlySource(inputs: readonly string[], { filename = "stdin.tsx-case" }: Flags): Promise<Source> {
  if (readsStandardInput(inputs)) return decodeSource(filename, await readStandardInput(MOST_BYTES));

  const needsFolder = (what: string): ProjectError =>
    new ProjectError(`${what} cannot be printed.`, `Give an output folder with -o: ${commandLine(inputs, "gen")}`);
  if (inputs.some(isFolder)) throw needsFolder("A folder");
  const [first, ...others] = await findInputFiles(inputs);
  if (first === undefined || others.length > 0) throw needsFolder("Several files");
  return readSource(first.path);
}

// The compiler is imported late so that help and usage errors do not wait for the parser to load.

async function print(source: Source, flags: Flags, reporter: Reporter): Promise<void> {
  if (flags.format === "json") {
    const report = new JsonReport();
    report.finish(emptyResult(), await compileForPrinting(source, flags, report));
  } else {
    process.stdout.write((await compileForPrinting(source, flags, reporter)) ?? "");
  }
}

async function compileForPrinting(
  source: Source,
  { importExtension, sourceMap = "none" }: Flags,
  reporter: BuildReporter,
): Promise<string | undefined> {
  const { hasErrors, ProjectCompiler } = await import("../../project/compiler.ts");
  const modules = mayImportCase(source.text)
    ? (await import("../../build/project-modules.ts")).projectModules()
    : undefined;
  const compiled = new ProjectCompiler(importExtension, modules).compile(source);
  await reporter.diagnostics(source, compiled.diagnostics);
  if (hasErrors(compiled)) return undefined;
  // Printed output has no place of its own, so its map is written as if it lay in the working folder.
  const outputName = withoutSourceExtension(basename(source.path)) + compiled.extension;
  return linkSourceMap(compiled, sourceMap, source.path, outputName).code;
}

async function buildSettings(inputs: readonly string[], outDir: string, flags: Flags): Promise<BuildSettings> {
  const { copy, ignore, importExtension, sourceMap = "file", helpers = "shared" } = flags;
  return {
    inputs: await resolveInputs(inputs, ignore),
    outputFolder: resolve(outDir),
    copy,
    importExtension,
    sourceMap,
    helpers,
  };
}

async function build(settings: BuildSettings, flags: Flags): Promise<void> {
  const report = createReport(flags);
  const { buildOnce } = await import("../../build/build-tree.ts");
  const result = await buildOnce(settings, report);
  report.finish(result);
  if (flags.list) printTypeScriptFiles(result.current, flags.null ? "\0" : "\n");
}

function watch(settings: BuildSettings, flags: Flags): Promise<void> {
  return untilInterrupted(flags, async (options) => {
    const { watchTree } = await import("../../build/watch-tree.ts");
    await watchTree(settings, () => createReport(flags), options);
  });
}

function createReport({ format, quiet = false, watch = false }: Flags): JsonReport | TextReport {
  return format === "json" ? new JsonReport() : new TextReport({ quiet, watch });
}

/** A call that can be pasted into a shell. */
function commandLine(inputs: readonly string[], outDir: string): string {
  const quote = (word: string): string => (/^[\w./:@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
  return ["tsx-case", ...inputs, "-o", outDir].map(quote).join(" ");
}
