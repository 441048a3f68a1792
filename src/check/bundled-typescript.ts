/** The TypeScript that is installed with tsx-case, looking at a virtual tree. */
import { version } from "typescript";
import { serverFS } from "typescript/fs";
import { API, type Diagnostic, DiagnosticCategory } from "typescript/sync";
import { ProjectError } from "../project/errors.ts";
import { startTypeScript } from "../project/typescript-process.ts";
import type { Checker, TscError } from "./checker.ts";
import { withOwnConfig } from "./configs.ts";
import type { VirtualTree } from "./virtual-tree.ts";

export function startApi(tree: VirtualTree): API {
  return startTypeScript(() => apiOver(tree));
}

function apiOver(tree: VirtualTree): API {
  return new API({
    cwd: process.cwd(),
    fs: {
      fileExists: (name) => tree.hasFile(name) ?? serverFS.useOS,
      directoryExists: (name) => tree.hasFolder(name) ?? serverFS.useOS,
      readFile: (name) => {
        const text = tree.read(name);
        return text === null ? undefined : (text ?? serverFS.useOS);
      },
      getAccessibleEntries: (name) => tree.entries(name),
      realpath: (name) => tree.realPathOf(name) ?? serverFS.useOS,
      stat: serverFS.useOS,
      writeFile: serverFS.noop,
      removeFile: serverFS.noop,
    },
  });
}

export function bundledChecker(api: API): Checker {
  return {
    version,
    open(config) {
      const program = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config)?.program;
      if (program === undefined) throw new ProjectError(`TypeScript could not open ${withOwnConfig(config)}.`);
      const { declaration, composite } = program.getCompilerOptions();
      return {
        fileNames: program.getSourceFileNames(),
        configErrors: () => errorsAmong(program.getConfigFileParsingDiagnostics()),
        otherErrors: () =>
          errorsAmong([
            ...program.getProgramDiagnostics(),
            ...program.getGlobalDiagnostics(),
            ...program.getSyntacticDiagnostics(),
            ...program.getSemanticDiagnostics(),
            ...(declaration || composite ? program.getDeclarationDiagnostics() : []),
          ]),
      };
    },
  };
}

function errorsAmong(diagnostics: readonly Diagnostic[]): TscError[] {
  return diagnostics.filter(({ category }) => category === DiagnosticCategory.Error);
}
