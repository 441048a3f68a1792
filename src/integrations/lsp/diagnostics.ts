/** Our diagnostics and TypeScript's, in the words of `check`. */
import {
  type CancellationToken,
  type Diagnostic,
  DiagnosticSeverity,
  type FullDocumentDiagnosticReport,
} from "vscode-languageserver";
import { wordingOf } from "../../check/findings.ts";
import {
  CODE_PREFIX,
  isSyntaxError,
  type Diagnostic as OwnDiagnostic,
  type Wording,
} from "../../diagnostics/problem.ts";
import { isVerbatim } from "../../emit/output/layout.ts";
import type { Span } from "../../parser/tree.ts";
import { distinct, type File } from "./file.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Session } from "./session.ts";

export type Reported = Diagnostic & { message: string };

export interface Finding extends Span {
  shown: Reported;
  /** What TypeScript said, unless the finding is ours. */
  original?: Reported;
}

export function ownFindings(file: File): Finding[] {
  const ours = file.compilation?.diagnostics ?? [];
  return ours.map((problem) => ({ start: problem.start, end: problem.end, shown: fromOwn(file, problem) }));
}

export async function diagnose(session: Session, file: File, token?: CancellationToken): Promise<Finding[]> {
  const own = ownFindings(file);
  if (file.compilation?.diagnostics.some(isSyntaxError)) return own;
  const report = await session.ask<FullDocumentDiagnosticReport>("diagnostic", file, {}, token);
  const theirs = (report?.items ?? []) as Reported[];
  const names = new GeneratedNames(session, file);
  if (file.compilation === null) {
    return theirs.map((original) => ({ ...file.spanOf(original.range), original, shown: names.rewordAll(original) }));
  }

  const ownLines = new Set(own.filter(({ shown }) => isError(shown)).map(({ shown }) => shown.range.start.line));
  const linesWithErrors = new Set(ownLines);
  const source = { path: file.path, text: file.text };
  const findings: Finding[] = [...own];
  for (const original of theirs.filter((each) => each.source !== CODE_PREFIX)) {
    const { message, range, relatedInformation } = original;
    const span = file.spanOf(range);
    const isGenerated = file.compilation.stretches.some(
      (stretch) =>
        !isVerbatim(stretch) &&
        [stretch, stretch.blame].some(({ start, end }) => start === span.start && end === span.end),
    );
    if (isError(original)) {
      // Once a test has failed to type-check, what it narrowed is `never`, and so is all that is read from it.
      const followsOn = linesWithErrors.has(range.start.line) && /on type 'never'/.test(message);
      if (isGenerated && (followsOn || ownLines.has(range.start.line))) continue;
      linesWithErrors.add(range.start.line);
    } else if (isAboutGenerated(message, names)) continue;
    const related = relatedInformation?.filter(({ location }) => !session.isGenerated(location.uri));
    const shown = {
      ...original,
      message: joined(wordingOf(message, source, isGenerated)),
      relatedInformation: related,
    };
    findings.push({ ...span, original, shown: names.rewordAll(shown) });
  }
  return distinct(findings, ({ start, shown }) => [start, shown.code, shown.message]).sort((a, b) => a.start - b.start);
}

function isError({ severity }: Diagnostic): boolean {
  return severity === DiagnosticSeverity.Error;
}

function isAboutGenerated(message: string, names: GeneratedNames): boolean {
  const [, name = ""] = /'([^']+)'/.exec(message) ?? [];
  return names.has(name) && names.captureIn(name) === undefined;
}

function joined({ message, hint }: Wording): string {
  return hint === undefined ? message : `${message}\n${hint}`;
}

function fromOwn(file: File, problem: OwnDiagnostic): Reported {
  return {
    range: file.rangeOf(problem),
    severity: problem.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: CODE_PREFIX,
    code: problem.code,
    message: joined(problem),
    relatedInformation: problem.related?.map((note) => ({ location: file.locationOf(note), message: note.message })),
  };
}
