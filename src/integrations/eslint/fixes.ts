/** Moves a fix to the source, if it is as safe there as its rule believed. */
import type { Rule } from "eslint";
import { parse } from "../../parser/index.ts";
import type { Node } from "../../parser/tree.ts";
import type { LintedCode } from "./linted-code.ts";
import { isNewSyntax } from "./outline.ts";

export function toSourceFix(fix: Rule.Fix, code: LintedCode): Rule.Fix | null {
  // A byte-order mark is at -1.
  if (fix.range[1] <= 0) return fix;
  const span = code.verbatimSource({ start: fix.range[0], end: fix.range[1] });
  if (span === null) return null;

  const { start, end } = span;
  const formAt = (offset: number): Node | undefined =>
    code.outline.around({ start: offset, end: offset }).find((node) => isNewSyntax(node) && !code.isUntouched(node));
  const form = formAt(start);
  if (form !== formAt(Math.max(start, end - 1))) return null;
  // A form may need what plain code does not, such as a statement in each arm.
  const breaksForm = form && parse(code.source.slice(0, start) + fix.text + code.source.slice(end)).problems.length > 0;
  return breaksForm ? null : { range: [start, end], text: fix.text };
}
