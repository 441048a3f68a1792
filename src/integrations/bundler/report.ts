/** Problems as the CLI prints them, for the bundlers that take plain text. */
import type { Diagnostic } from "../../diagnostics/problem.ts";
import { renderDiagnostic, renderFailure } from "../../diagnostics/render.ts";
import { displayPath } from "../../project/paths.ts";
import type { Source } from "../../project/read-source.ts";
import type { Outcome } from "./project.ts";

const PLAIN = { colour: false };

export function warningTexts({ source, warnings }: Outcome): string[] {
  return warnings.map((warning) => render(warning, source));
}

/** One error for all of a file's, since a hook can throw only one. A stack trace would show only our own code. */
export function errorOf({ source, errors, failure }: Outcome): Error {
  const message = failure
    ? renderFailure(failure.message, failure.hint, PLAIN).trimEnd()
    : errors.map((error) => render(error, source)).join("\n\n");
  return Object.assign(new Error(message), { stack: "" });
}

function render(diagnostic: Diagnostic, { path, text }: Source): string {
  return renderDiagnostic(diagnostic, { name: displayPath(path), text }, PLAIN).trimEnd();
}
