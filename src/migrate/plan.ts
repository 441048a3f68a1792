/** Works out a migration without writing anything. */
import { isUtf8 } from "node:buffer";
import { basename, dirname } from "node:path";
import { Lines } from "../diagnostics/lines.ts";
import { describeCause } from "../project/errors.ts";
import { lstatIfPresent, realPath, statIfPresent } from "../project/files.ts";
import { displayPath, isSourcePath, isWithin, portablePath } from "../project/paths.ts";
import { MOST_BYTES, readBytes } from "../project/read-source.ts";
import { SourceFile, throwsIfNoneFits } from "./file.ts";
import { COMPONENT, ImportMender, SCRIPT } from "./importers.ts";
import type { Change } from "./journal.ts";
import { filesUnder, type Scope, targetOf } from "./project-files.ts";
import { settle } from "./settle.ts";
import { spanOf } from "./syntax.ts";

export interface Plan {
  changes: Change[];
  /** Chains and calls of `isMatching`. */
  found: number;
  converted: number;
  /** Each is a place and a reason. */
  left: string[];
  /** What the user has to mend. */
  notes: string[];
  needsPackage: boolean;
}

const NAMES_PACKAGE = /["']ts-pattern(?:\/\w+)?["']/;
const CONFIG = /^(?:package\.json|[jt]sconfig.*\.json|.*\.html|.*\.config\.[cm]?[jt]s)$/;

export function planMigration({ root, named }: Scope): Plan {
  const texts = new Map<string, string>();
  const [left, notes]: [string[], string[]] = [[], []];
  const chosen = new Set(named.map(realPath));
  const notUtf8 = new Set<string>();
  for (const path of new Set([...chosen, ...filesUnder(root)])) {
    const isRelevant = SCRIPT.test(path) || COMPONENT.test(path) || CONFIG.test(basename(path));
    if (!isRelevant || (statIfPresent(path)?.size ?? 0) > MOST_BYTES) continue;
    const bytes = readBytes(path);
    if (!isUtf8(bytes)) notUtf8.add(path);
    texts.set(path, isUtf8(bytes) ? bytes.toString() : bytes.toString("latin1").replaceAll("\0", ""));
  }
  const users = [...texts].filter(([path, text]) => !path.endsWith(".json") && NAMES_PACKAGE.test(text));
  const linked = new Set(named.filter((path) => lstatIfPresent(path)?.isSymbolicLink()).map(realPath));
  const catcher = users.find(([, text]) => /\bNonExhaustiveError\b/.test(text))?.[0];

  const files: SourceFile[] = [];
  for (const [path, text] of users.filter(([path]) => chosen.has(path))) {
    let file: SourceFile;
    try {
      file = new SourceFile(path, text);
    } catch (cause) {
      const reason = isSourcePath(path)
        ? "it already has tsx-case's syntax"
        : `it cannot be read: ${describeCause(cause)}`;
      left.push(`${displayPath(path)}: ${reason}`);
      continue;
    }
    if (file.candidates.length === 0 && /\bmatch\b|\bisMatching\b/.test(text))
      left.push(`${displayPath(path)}: it calls neither \`match\` nor \`isMatching\` by a name that \`import\` gives`);
    const isLinked = linked.has(path) || !isWithin(root, path);
    const obstacle = notUtf8.has(path)
      ? "the file is not UTF-8"
      : isLinked
        ? "a link leads to the file"
        : obstacleTo(path);
    const caught = catcher && `it would no longer throw the NonExhaustiveError that ${displayPath(catcher)} names`;
    for (const candidate of file.candidates)
      candidate.reason = obstacle ?? (throwsIfNoneFits(candidate) ? caught : undefined);
    files.push(file);
  }
  settle(files.filter(({ candidates }) => candidates.some(({ reason }) => reason === undefined)));

  const rewritten = new Map<string, string>();
  let [found, converted] = [0, 0];
  for (const file of files) {
    const { text, spans } = file.draft();
    if (spans.size > 0) rewritten.set(file.path, text);
    found += file.candidates.length;
    converted += spans.size;
    const lines = new Lines(file.text);
    for (const { use, reason } of file.candidates.filter((candidate) => !spans.has(candidate))) {
      const { line, column } = lines.positionOf(spanOf(use.head).start);
      left.push(`${displayPath(file.path)}:${line}:${column}: ${reason}`);
    }
  }

  const renamed = new Map(
    [...rewritten.keys()].filter((path) => !isSourcePath(path)).map((path) => [path, targetOf(path)]),
  );
  const mender = new ImportMender(renamed);
  const changes: Change[] = [];
  for (const [from, before] of rewritten.size > 0 ? texts : []) {
    const to = renamed.get(from) ?? from;
    const text = rewritten.get(from) ?? before;
    const after = SCRIPT.test(from) || COMPONENT.test(from) ? mender.mend(from, text, to) : text;
    if (notUtf8.has(from) && after !== before)
      notes.push(`Mend the imports of ${displayPath(from)}, which is not UTF-8.`);
    else if (after !== before) changes.push({ from, to, before, after });
    for (const [old, target] of CONFIG.test(basename(from)) ? renamed : []) {
      const name = portablePath(dirname(from), old);
      if (
        after
          .split(name)
          .slice(1)
          .some((rest) => !/^[\w-]/.test(rest))
      )
        notes.push(`Change ${name} to ${portablePath(dirname(from), target)} in ${displayPath(from)}.`);
    }
  }
  const needsPackage = users.some(([path, text]) => NAMES_PACKAGE.test(rewritten.get(path) ?? text));
  return { changes, found, converted, left, notes: [...new Set([...mender.notes, ...notes])], needsPackage };
}

function obstacleTo(path: string): string | undefined {
  if (isSourcePath(path)) return undefined;
  if (!/\.tsx?$/.test(path)) return "only a .ts or .tsx file can become .tsx-case and mean the same; rename it first";
  if (CONFIG.test(basename(path))) return "a tool looks for this file by its name";
  const twin = path.endsWith("x") ? path.slice(0, -1) : `${path}x`;
  const rival = [targetOf(path), twin].find((other) => lstatIfPresent(other) !== undefined);
  return rival && `${displayPath(rival)} is in the way of the file's new name`;
}
