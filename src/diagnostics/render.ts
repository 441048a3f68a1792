import picocolors from "picocolors";
import { codeFrame, printable } from "./code-frame.ts";
import type { Diagnostic, Position, Severity, Wording } from "./problem.ts";

export interface RenderOptions {
  colour: boolean;
}

type Colours = ReturnType<typeof picocolors.createColors>;

/** The place and message, a code frame, the same for each related place, and the fix. */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  file: { name: string; text: string },
  { colour }: RenderOptions,
): string {
  const colours = picocolors.createColors(colour);
  const { severity, code, message, related = [], hint } = diagnostic;
  const severityColour = severity === "error" ? colours.red : colours.yellow;
  const place = ({ line, column }: Position): string =>
    colours.bold(`${printable(file.name).replaceAll("\n", "\\n")}:${line}:${column}`);

  return lines([
    `${place(diagnostic)}: ${severityColour(severity)} ${colours.dim(code)}: ${printable(message)}`,
    codeFrame(file.text, diagnostic, { gutter: colours.dim, underline: severityColour }),
    ...related.flatMap((note) => [
      `  ${place(note)}: ${colours.cyan("note")}: ${printable(note.message)}`,
      codeFrame(file.text, note, { gutter: colours.dim, underline: colours.cyan }),
    ]),
    ...fixLines(hint, colours),
  ]);
}

/** A problem that has no place in a source. */
export function renderFailure(
  message: string,
  hint: Wording["hint"],
  { colour }: RenderOptions,
  severity: Severity = "error",
): string {
  const colours = picocolors.createColors(colour);
  const severityColour = severity === "error" ? colours.red : colours.yellow;
  return lines([`${severityColour(severity)}: ${printable(message)}`, ...fixLines(hint, colours)]);
}

function fixLines(hint: Wording["hint"], colours: Colours): string[] {
  if (hint === undefined) return [];
  return [`  ${colours.green("fix")}: ${printable(hint).replaceAll("\n", "\n       ")}`];
}

function lines(parts: readonly string[]): string {
  return `${parts.join("\n")}\n`;
}
