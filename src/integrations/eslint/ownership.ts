/** Decides whether a rule's report is about what the user wrote, and where that is. */
import type { Linter } from "eslint";
import { isVerbatim } from "../../emit/output/layout.ts";
import type { Span } from "../../parser/tree.ts";
import type { LintedCode, Piece } from "./linted-code.ts";
import { isMisled, ruleName } from "./misled-rules.ts";
import { isNewSyntax } from "./outline.ts";

export function ownedSpan(message: Linter.LintMessage, range: Span, code: LintedCode): Span | null {
  const span = writtenSpan(ruleName(message), range, code);
  return span === null || isMisled(message, span, code) ? null : span;
}

function writtenSpan(rule: string, range: Span, code: LintedCode): Span | null {
  // Rules about the whole file report at its very start.
  if (range.end === 0) return range;
  const verbatim = code.verbatimSource(range);
  if (verbatim !== null) return verbatim;

  const first = code.pieceAt(range.start);
  const last = code.pieceAt(Math.max(range.start, range.end - 1));
  if (first === undefined || last === undefined) return null;
  if (first === last) return range.start === first.offset && speaksFor(rule, first, code) ? first : null;

  const span = code.origins.of(range);
  if (isVerbatim(first) && isVerbatim(last)) {
    // With generated text inside it, this is either a node of the user's around a form, or a part of a form's output.
    const [innermost] = code.outline.around(span);
    return innermost !== undefined && isNewSyntax(innermost) ? null : span;
  }
  const isPath = code.isMainEcho(first) && code.isMainEcho(last);
  const text = code.text.slice(range.start, range.end);
  return isPath && text === code.source.slice(first.start, last.end) ? { start: first.start, end: last.end } : null;
}

function speaksFor(rule: string, echo: Piece, code: LintedCode): boolean {
  if (rule === "no-unused-vars" && (echo.role === "link" || echo.role === "name")) return true;
  return code.isMainEcho(echo);
}
