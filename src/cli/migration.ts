/** Runs a migration and reports on it: the diff on standard output, the rest on standard error. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { applyChanges, type Change, unfinishedChanges } from "../migrate/journal.ts";
import { type Plan, planMigration } from "../migrate/plan.ts";
import { findRoot, findScope } from "../migrate/project-files.ts";
import { portablePath } from "../project/paths.ts";
import { counted } from "./reporter.ts";

export async function migrate(paths: readonly string[], write: boolean): Promise<void> {
  const root = findRoot(paths);
  const unfinished = unfinishedChanges(root);
  if (unfinished) {
    if (!write) {
      printDiff(unfinished);
      say(["An earlier run stopped halfway through these changes. Add --write to finish them."]);
      return;
    }
    applyChanges(root, unfinished);
    say(["Finished the changes of an earlier run, which had stopped halfway."]);
  }
  const plan = planMigration(await findScope(paths, root));
  if (write) applyChanges(root, plan.changes);
  else printDiff(plan.changes);
  const changes = [...(unfinished ?? []), ...plan.changes];
  say([...plan.left.map((line) => `Left ${line}`), summary(plan, write), ...nextSteps(plan, changes, write)]);
}

function printDiff(changes: readonly Change[]): void {
  for (const { from, to, before, after } of changes) {
    const [old, fresh] = [`a/${portablePath(".", from)}`, `b/${portablePath(".", to)}`];
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    process.stdout.write(createTwoFilesPatch(old, fresh, before, after, undefined, undefined, options));
  }
}

function summary({ changes, found, converted }: Plan, write: boolean): string {
  if (found === 0) return "Nothing to convert.";
  const renamed = changes.filter(({ from, to }) => from !== to).length;
  const files = `${counted(renamed, "file")} renamed, ${counted(changes.length - renamed, "other")} changed`;
  return `${write ? "Converted" : "Would convert"} ${converted} of ${counted(found, "use")} of ts-pattern: ${files}.`;
}

function nextSteps({ notes, needsPackage }: Plan, changes: readonly Change[], write: boolean): string[] {
  if (changes.length === 0) return [];
  const hasTests = changes.some(({ from, to }) => from !== to && /\.(?:test|spec)\.|[\\/]__tests__[\\/]/.test(to));
  const steps = [
    ...(write ? [] : ["Nothing was written. Add --write to apply this."]),
    "Give your bundler and test runner the plugin, such as tsx-case/vite or tsx-case/jest, or build with: tsx-case src -o gen",
    "Type-check with `tsx-case check` in place of tsc.",
    ...(hasTests ? ["Add .tsx-case to your test runner's list of test files, or it will skip the renamed ones."] : []),
    ...notes,
    ...(needsPackage ? [] : ["Remove ts-pattern from package.json: nothing else imports it."]),
  ];
  return ["Next:", ...steps.map((step) => `  - ${step}`)];
}

function say(lines: readonly string[]): void {
  process.stderr.write(`${lines.join("\n")}\n`);
}
