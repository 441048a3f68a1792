import type { PartialMessage } from "esbuild";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Diagnostic } from "../../diagnostics/problem.ts";
import type { Source } from "../../project/read-source.ts";
import type { Outcome } from "./project.ts";

const MOST_SHOWN = 500;

type Span = Pick<Diagnostic, "line" | "column" | "start" | "end">;

export function esbuildMessages({ source, errors, warnings, failure }: Outcome): {
  errors: PartialMessage[];
  warnings: PartialMessage[];
} {
  const toMessage = (diagnostic: Diagnostic): PartialMessage => ({
    text: `${diagnostic.code}: ${diagnostic.message}`,
    location: locationOf(diagnostic, source),
    notes: [
      ...(diagnostic.related ?? []).map((note) => ({ text: note.message, location: locationOf(note, source) })),
      ...fixNotes(diagnostic.hint),
    ],
  });
  return {
    errors: failure ? [{ text: failure.message, notes: fixNotes(failure.hint) }] : errors.map(toMessage),
    warnings: warnings.map(toMessage),
  };
}

function fixNotes(hint: string | undefined): { text: string }[] {
  return hint === undefined ? [] : [{ text: `fix: ${hint}` }];
}

/** esbuild counts columns in bytes, from 0. */
function locationOf({ line, column, start, end }: Span, { path, text }: Source): PartialMessage["location"] {
  const lineStart = start - column + 1;
  const before = text.slice(lineStart, start);
  const [rest = ""] = text.slice(start, start + MOST_SHOWN).split(LINE_BREAK);
  const length = Buffer.byteLength(rest.slice(0, end - start));
  // It would print all of a line.
  const lineText = before.length > MOST_SHOWN ? "" : before + rest;
  return { file: path, line, column: Buffer.byteLength(before), length, lineText };
}
