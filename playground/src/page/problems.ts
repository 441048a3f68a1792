/** Diagnostics, as marks in the source and as a list that leads to them. */
import type { Diagnostic } from "../../../src/diagnostics/problem.ts";
import { byId, textElement } from "./elements.ts";
import { type Editor, editor, MarkerSeverity, rangeOf } from "./monaco.ts";

const MOST_LISTED = 100;

function wordsOf({ message, hint }: Diagnostic): string {
  return hint === undefined ? message : `${message}\n${hint}`;
}

export function showProblems(source: Editor, model: editor.ITextModel, problems: readonly Diagnostic[]): void {
  const markers = problems.map((problem) => ({
    ...rangeOf(model, problem),
    code: problem.code,
    message: wordsOf(problem),
    severity: problem.severity === "error" ? MarkerSeverity.Error : MarkerSeverity.Warning,
  }));
  editor.setModelMarkers(model, "tsx-case", markers);

  const items = problems.slice(0, MOST_LISTED).map((problem) => {
    const { line, column, severity, code } = problem;
    const button = textElement("button", severity, `${line}:${column} ${severity} ${code}: ${wordsOf(problem)}`);
    button.addEventListener("click", () => {
      const range = rangeOf(model, problem);
      source.focus();
      source.setSelection(range);
      source.revealRangeInCenterIfOutsideViewport(range);
    });
    const item = document.createElement("li");
    item.append(button);
    return item;
  });
  byId("problems").replaceChildren(...items);
  const count = problems.length === 0 ? "None" : `${problems.length} found`;
  byId("problems-status").textContent = count + (problems.length > MOST_LISTED ? `, ${MOST_LISTED} listed` : "");
}
