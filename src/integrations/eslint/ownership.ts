/** Decides whether a rule's report is about what the user wrote, and where that is. */
import type { Span } from "../../parser/tree.ts";
import { isVerbatim, type LintedCode, type Piece } from "./linted-code.ts";
import { isNewSyntax } from "./outline.ts";

/** `rule` is without its plugin's name, since plugins extend the core rules under the same names. */
export function ownedSpan(rule: string, range: Span, code: LintedCode): Span | null {
  const span = writtenSpan(rule, range, code);
  return span === null || isMisled(rule, span, code) ? null : span;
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

/** These report on the user's text, but judge it by what the compiler put around it. */
function isMisled(rule: string, span: Span, code: LintedCode): boolean {
  switch (rule) {
    case "complexity":
    case "max-statements":
    case "max-depth":
    case "cognitive-complexity": {
      const nodes = code.outline.around(span);
      const measured = nodes.find(({ kind }) => kind === "Function" || kind === "Member") ?? nodes.at(-1);
      return measured !== undefined && !code.isUntouched(measured);
    }
    default:
      return false;
  }
}
