/**
 * Applies changes so that a kill loses nothing. They are recorded first; then new files are made, then importers are
 * changed, and only then are old files removed. Each step can be taken twice, so a later run finishes the record.
 */
import { chmodSync, closeSync, fsyncSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { removeAbandonedDrafts, writeAtomically } from "../project/atomic-write.ts";
import { fileError, ProjectError } from "../project/errors.ts";
import { ifPresent, lstatIfPresent, realPath } from "../project/files.ts";
import { displayPath, isWithin } from "../project/paths.ts";

export interface Change {
  from: string;
  /** The same as `from` for an importer. */
  to: string;
  before: string;
  after: string;
}

const JOURNAL_NAME = ".tsx-case-migration.json";

/** The changes of a run that did not finish. */
export function unfinishedChanges(root: string): Change[] | undefined {
  const path = join(root, JOURNAL_NAME);
  const text = read(path);
  if (text === undefined) return undefined;
  const placed = (name: string): string => {
    if (!isWithin(root, realPath(resolve(root, name)))) throw new RangeError(name);
    return resolve(root, name);
  };
  try {
    return (JSON.parse(text) as Change[]).map(({ from, to, before, after }) => ({
      from: placed(from),
      to: placed(to),
      before: before.toString(),
      after: after.toString(),
    }));
  } catch {
    throw new ProjectError(
      `${displayPath(path)} is not the record of a migration here.`,
      "Remove it, and run this again.",
    );
  }
}

export function applyChanges(root: string, changes: readonly Change[]): void {
  if (changes.length === 0) return;
  const journal = join(root, JOURNAL_NAME);
  for (const change of changes) refuseConflict(change, journal);
  const recorded = changes.map((change) => ({
    ...change,
    from: relative(root, change.from),
    to: relative(root, change.to),
  }));
  write(journal, JSON.stringify(recorded));
  const renames = changes.filter(({ from, to }) => from !== to);
  try {
    for (const change of new Set([...renames, ...changes])) {
      refuseConflict(change, journal);
      if (read(change.to) !== change.after) write(change.to, change.after, statSync(change.from).mode);
    }
    for (const change of renames) {
      refuseConflict(change, journal);
      remove(change.from);
    }
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    throw new ProjectError(
      error.message,
      error.hint ?? "Nothing is lost. Mend that, and run the same command to finish.",
    );
  }
  remove(journal);
}

function refuseConflict({ from, to, before, after }: Change, journal: string): void {
  const [old, made] = [read(from), read(to)];
  const isDone = from === to ? made === after : old === undefined && made !== undefined;
  const isFree = from === to || made === after || lstatIfPresent(to) === undefined;
  if (isDone || (old === before && isFree)) return;
  throw new ProjectError(
    `${displayPath(old === before ? to : from)} has changed since the migration began, so it was left alone.`,
    `Undo that change and run this again. Or remove ${displayPath(journal)} and, where a file has both names, the one that you do not want.`,
  );
}

function read(path: string): string | undefined {
  return ifPresent(path, () => readFileSync(path, "utf8"));
}

function write(path: string, text: string, mode?: number): void {
  removeAbandonedDrafts(dirname(path));
  writeAtomically(dirname(path), path, (draft) => {
    const file = openSync(draft, "w");
    try {
      writeFileSync(file, text);
      // The old file is about to go, so this one has to outlast a power cut.
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    if (mode !== undefined) chmodSync(draft, mode);
    return true;
  });
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (cause) {
    throw fileError("remove", path, cause);
  }
}
