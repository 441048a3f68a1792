/**
 * A project's own TypeScript 5 or 6, looking at a virtual tree. No translation of a tsconfig would do in its place:
 * version 7 has no `baseUrl`, ES5, `outFile`, or `node10` or `classic` resolution.
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type TypeScript from "typescript-5";
import { describeCause, ProjectError } from "../project/errors.ts";
import { displayPath, foldersAbove, isInPackage, withForwardSlashes } from "../project/paths.ts";
import type { Checker, ParseCache, TscError, TscMessage } from "./checker.ts";
import type { VirtualTree } from "./virtual-tree.ts";

type Compiler = typeof TypeScript;

/** Null unless the `typescript` package that is installed nearest to the config is version 5 or 6. */
export function ownChecker(config: string, tree: VirtualTree, cache?: ParseCache): Checker | null {
  const folder = installedFor(config);
  if (folder === undefined) return null;
  const load = createRequire(config);
  let ts: Compiler;
  try {
    if (!/^[56]\./.test(load(join(folder, "package.json")).version)) return null;
    ts = load(folder);
  } catch (cause) {
    const [reason] = describeCause(cause).split("\n");
    throw new ProjectError(`Cannot load ${displayPath(folder)}: ${reason}`, "Install the project's packages again.");
  }
  return { version: ts.version, open: (path) => open(ts, tree, withForwardSlashes(path), cache) };
}

function installedFor(config: string): string | undefined {
  if (process.versions.pnp === undefined) {
    return foldersAbove(config)
      .map((above) => join(above, "node_modules/typescript"))
      .find((path) => existsSync(join(path, "package.json")));
  }
  try {
    return dirname(createRequire(config).resolve("typescript/package.json"));
  } catch {
    return undefined;
  }
}

function open(ts: Compiler, tree: VirtualTree, config: string, cache?: ParseCache): ReturnType<Checker["open"]> {
  const files = {
    fileExists: (name: string) => tree.hasFile(name) ?? ts.sys.fileExists(name),
    directoryExists: (name: string) => tree.hasFolder(name) ?? ts.sys.directoryExists(name),
    readFile: (name: string) => {
      const text = tree.read(name);
      return text === null ? undefined : (text ?? ts.sys.readFile(name));
    },
    realpath: (name: string) => withForwardSlashes(tree.realPathOf(name) ?? ts.sys.realpath?.(name) ?? name),
  };
  const parse = (path: string): TypeScript.ParsedCommandLine | undefined =>
    ts.getParsedCommandLineOfConfigFile(path, undefined, {
      ...ts.sys,
      ...files,
      onUnRecoverableConfigFileDiagnostic: ({ messageText }) => {
        throw new ProjectError(ts.flattenDiagnosticMessageText(messageText, "\n"));
      },
    });
  const { options, fileNames, projectReferences = [], errors } = parse(config) as TypeScript.ParsedCommandLine;
  const host = Object.assign(ts.createCompilerHost(options), files, {
    getParsedCommandLine: parse,
    getDirectories: (name: string) => tree.entries(name).directories,
    // As in an editor, a project that is referred to need not have been built.
    useSourceOfProjectReferenceRedirect: () => true,
  });
  if (cache) {
    const { getSourceFile } = host;
    host.getSourceFile = (name, ...rest) => {
      if (!isInPackage(name)) return getSourceFile(name, ...rest);
      const key = `${config} ${name}`;
      if (!cache.has(key)) cache.set(key, getSourceFile(name, ...rest));
      return cache.get(key) as TypeScript.SourceFile | undefined;
    };
  }
  const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
  const errorsAmong = (diagnostics: readonly TypeScript.Diagnostic[]): TscError[] =>
    diagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error).map(errorOf);
  return {
    fileNames: program.getSourceFiles().map(({ fileName }) => fileName),
    configErrors: () => errorsAmong([...errors, ...program.getOptionsDiagnostics()]),
    otherErrors: () =>
      errorsAmong([
        ...program.getGlobalDiagnostics(),
        ...program.getSyntacticDiagnostics(),
        ...program.getSemanticDiagnostics(),
        ...(options.declaration || options.composite ? program.getDeclarationDiagnostics() : []),
      ]),
  };
}

function errorOf({ file, code, start = 0, length = 0, messageText }: TypeScript.Diagnostic): TscError {
  return { fileName: file?.fileName, code, pos: start, end: start + length, ...messageOf(messageText) };
}

function messageOf(message: string | TypeScript.DiagnosticMessageChain): TscMessage {
  if (typeof message === "string") return { text: message };
  return { text: message.messageText, messageChain: message.next?.map(messageOf) };
}
