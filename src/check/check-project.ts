/** Type-checks a project with TypeScript's API, as a build followed by tsc would, with nothing on the disk. */

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { API, DiagnosticCategory, type Program, type Diagnostic as TscDiagnostic } from "typescript/sync";
import { append } from "../collections.ts";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { ProjectError } from "../project/errors.ts";
import { isSourcePath } from "../project/paths.ts";
import { readSource } from "../project/read-source.ts";
import { type CheckRequest, prepareConfigs, withOwnConfig } from "./configs.ts";
import { type Findings, inCompiledFile, inPlainFile, messageOf } from "./findings.ts";
import { VirtualTree } from "./virtual-tree.ts";

export interface CheckResult {
  /** Only the files with something to report. */
  findings: Findings[];
  /** What is wrong with the set-up, in no one place. */
  failures: ProjectError[];
  /** How many `.tsx-case` files were checked. */
  sourceCount: number;
}

/** `visit` hears of each folder that the result depends on, before it is read. */
export function checkProject(request: CheckRequest, visit: (folder: string) => void = () => {}): CheckResult {
  const failures: ProjectError[] = [];
  const tree = new VirtualTree({ visit, failure: (error) => failures.push(error) });
  const byFile = new Map<string, TscDiagnostic[]>();
  const api = new API({ cwd: process.cwd(), fs: tree.callbacks });
  try {
    const configs = prepareConfigs(api, tree, request);
    const snapshot = api.createSnapshot({ openProjects: configs });
    for (const config of configs) {
      const project = snapshot.getConfiguredProject(config);
      if (project === undefined) throw new ProjectError(`TypeScript could not open ${withOwnConfig(config)}.`);
      for (const name of project.program.getSourceFileNames()) {
        if (tree.compiledAs(name) !== null && !byFile.has(name)) byFile.set(name, []);
      }
      for (const diagnostic of errorsOf(project.program)) {
        const { fileName, code } = diagnostic;
        if (fileName !== undefined && (byFile.has(fileName) || existsSync(fileName)))
          append(byFile, fileName, diagnostic);
        else failures.push(new ProjectError(`TS${code}: ${withOwnConfig(messageOf(diagnostic))}`));
      }
    }
  } finally {
    api.close();
  }

  const findings = [...byFile.keys()].sort().map((name) => {
    const [file, reported = []] = [tree.compiledAs(name), byFile.get(name)];
    if (file !== null) return inCompiledFile(file, reported, isSourcePath(file.source.path));
    return inPlainFile({ path: resolve(name), text: withoutByteOrderMark(readSource(name).text) }, reported);
  });
  return {
    findings: findings.filter(({ diagnostics }) => diagnostics.length > 0),
    failures,
    sourceCount: findings.filter(({ source }) => isSourcePath(source.path)).length,
  };
}

/** Unlike tsc, this goes on to the types after a syntax error, so that one broken file hides nothing in the others. */
function errorsOf(program: Program): TscDiagnostic[] {
  const { declaration, composite } = program.getCompilerOptions();
  return [
    ...program.getConfigFileParsingDiagnostics(),
    ...program.getProgramDiagnostics(),
    ...program.getGlobalDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...program.getSemanticDiagnostics(),
    ...(declaration || composite ? program.getDeclarationDiagnostics() : []),
  ].filter(({ category }) => category === DiagnosticCategory.Error);
}
