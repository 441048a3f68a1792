/** Type-checks a project with TypeScript's API, as a build followed by tsc would, with nothing on the disk. */
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { append } from "../collections.ts";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { ProjectError } from "../project/errors.ts";
import { sourcesIn } from "../project/find-sources.ts";
import { displayPath, isSourcePath, isWithin } from "../project/paths.ts";
import { readSource } from "../project/read-source.ts";
import { bundledChecker, startApi } from "./bundled-typescript.ts";
import type { Checker, TscError } from "./checker.ts";
import { type CheckRequest, type Job, Planner, withOwnConfig } from "./configs.ts";
import { type Findings, inCompiledFile, inPlainFile, messageOf } from "./findings.ts";
import { ownChecker } from "./own-typescript.ts";
import { refuseUnseenPackages } from "./plug-n-play.ts";
import { ProjectReader } from "./projects.ts";
import { VirtualTree } from "./virtual-tree.ts";

export interface CheckResult {
  /** Only the files with something to report. */
  findings: Findings[];
  /** What is wrong with the set-up, in no one place. */
  failures: ProjectError[];
  warnings: ProjectError[];
  /** How many `.tsx-case` files were checked. */
  sourceCount: number;
}

interface Verdict {
  fileNames: readonly string[];
  errors: TscError[];
  hasConfigErrors: boolean;
}

/** `visit` hears of each folder that the result depends on, before it is read. */
export function checkProject(request: CheckRequest, visit: (folder: string) => void = () => {}): CheckResult {
  const failures: ProjectError[] = [];
  const warnings: ProjectError[] = [];
  const tree = new VirtualTree({ visit, failure: (error) => failures.push(error) });
  const api = startApi(tree);
  let jobs: Job[];
  let verdicts: Verdict[];
  try {
    jobs = new Planner(new ProjectReader(api, tree), tree).jobsFor(request);
    verdicts = jobs.map((job) => judge(job, bundledChecker(api), tree, warnings));
  } finally {
    api.close();
  }

  const byOrigin = new Map<string, TscError[]>();
  for (const name of verdicts.flatMap(({ fileNames }) => fileNames)) {
    if (tree.compiledAs(name) !== null) byOrigin.set(tree.originOf(name), []);
  }
  for (const error of verdicts.flatMap(({ errors }) => errors)) {
    const origin = error.fileName && tree.originOf(error.fileName);
    if (origin && existsSync(origin)) append(byOrigin, origin, error);
    else failures.push(new ProjectError(`TS${error.code}: ${withOwnConfig(messageOf(error))}`));
  }
  const findings = [...byOrigin.keys()].sort().map((path) => {
    const [file, reported = []] = [tree.compiledAs(path), byOrigin.get(path)];
    if (file !== null) return inCompiledFile(file, reported, isSourcePath(path));
    return inPlainFile({ path, text: withoutByteOrderMark(readSource(path).text) }, reported);
  });
  const sourceCount = findings.filter(({ source }) => isSourcePath(source.path)).length;
  if (sourceCount === 0 && failures.length === 0) failures.push(...missedSources(request, jobs[0]?.project?.config));
  if (request.paths.length === 0) warnings.push(...jobs.flatMap((job) => unbuiltInput(job, [...byOrigin.keys()])));
  return { findings: findings.filter(({ diagnostics }) => diagnostics.length > 0), failures, warnings, sourceCount };
}

/**
 * A project's own TypeScript 5 or 6 is the judge. But it may be there only for a linter, beside a config that is
 * meant for version 7, so it does not fail what ours passes.
 */
function judge(job: Job, bundled: Checker, tree: VirtualTree, warnings: ProjectError[]): Verdict {
  const { project } = job;
  const own = project === null || project.usesMappers ? null : ownChecker(project.config, tree);
  refuseUnseenPackages(job.errors, bundled.version);
  if (own === null) {
    const only = verdictOf(job, bundled);
    refuseUnseenPackages(only.errors, bundled.version);
    return only;
  }
  const verdict = verdictOf(job, own);
  const [first] = verdict.errors;
  // Under Plug'n'Play, ours sees no packages and so has no second opinion to give.
  if (first === undefined || process.versions.pnp !== undefined) return verdict;
  const second = verdictOf(job, bundled);
  if (second.errors.length > 0 && (second.hasConfigErrors || !verdict.hasConfigErrors)) return verdict;
  const place = first.fileName === undefined ? "" : `${displayPath(withOwnConfig(tree.originOf(first.fileName)))}: `;
  warnings.push(
    new ProjectError(
      `This was checked with TypeScript ${bundled.version}. The project's own ${own.version} refuses it: ` +
        `${place}TS${first.code}: ${withOwnConfig(first.text)}`,
      "If you build with that version, run it to see all its errors.",
    ),
  );
  return second;
}

function verdictOf(job: Job, checker: Checker): Verdict {
  const program = checker.open(job.config);
  const { fileNames } = job.scope === undefined ? program : checker.open(job.scope);
  const inScope = new Set(fileNames);
  const outOfScope = new Set(program.fileNames.filter((name) => !inScope.has(name)));
  const configErrors = [...job.errors, ...program.configErrors()];
  const others = program.otherErrors().filter(({ fileName = "" }) => !outOfScope.has(fileName));
  const hasConfigErrors = configErrors.length > 0 || others.some(({ fileName = "" }) => !inScope.has(fileName));
  return { fileNames, errors: [...configErrors, ...others], hasConfigErrors };
}

function unbuiltInput({ project }: Job, checked: readonly string[]): ProjectError[] {
  const build = project?.possibleBuild;
  if (!project || !build || checked.some((path) => isSourcePath(path) && isWithin(build.root, path))) return [];
  const [config, root, output] = [project.config, build.root, build.output].map(displayPath);
  return [
    new ProjectError(
      `${config} names ${output}, which is missing or empty, and the sources in ${root} were not checked.`,
      `If one is built from the other, build once, or put that in a script of package.json: tsx-case ${root} -o ${output}`,
    ),
  ];
}

/** A config that is asked for by another name may well be for a part of the project that has no sources. */
function missedSources({ paths }: CheckRequest, config: string | undefined): ProjectError[] {
  if (paths.length > 0 || config === undefined || basename(config) !== "tsconfig.json") return [];
  const [source] = sourcesIn(dirname(config));
  if (source === undefined) return [];
  return [
    new ProjectError(
      `${displayPath(config)} leaves out every .tsx-case file, such as ${displayPath(source)}.`,
      `Add their folder or its output folder to "include", or name it: tsx-case check ${displayPath(dirname(source))}`,
    ),
  ];
}
