/** Moves ESLint's messages from the compiled code to the source. */
import type { Linter, Rule } from "eslint";
import type { Lines } from "../../diagnostics/lines.ts";
import type { Span } from "../../parser/tree.ts";
import type { LintedCode } from "./linted-code.ts";
import { ownedSpan } from "./ownership.ts";

type Message = Linter.LintMessage;

export function toSourceMessages(reported: readonly Message[], code: LintedCode): Message[] {
  const moved = reported.flatMap((message) => toSource(message, code) ?? []);
  const keyOf = ({ ruleId, line, column, endLine, endColumn, message }: Message): string =>
    [ruleId, line, column, endLine, endColumn, message].join();
  return [...new Map(moved.map((message) => [keyOf(message), message])).values()];
}

export function placeOf(span: Span, lines: Lines): Pick<Message, "line" | "column" | "endLine" | "endColumn"> {
  const end = lines.positionOf(span.end);
  return { ...lines.positionOf(span.start), endLine: end.line, endColumn: end.column };
}

function toSource(reported: Message, code: LintedCode): Message | null {
  const { fix, suggestions, ...message } = reported;
  const { ruleId, line, column, endLine, endColumn } = message;
  if (!(line > 0)) return message;
  const start = code.offsetOf(line, column);
  const range = { start, end: endLine === undefined ? start : code.offsetOf(endLine, endColumn ?? 1) };
  // A parse error is never hidden: no rule ran, so the file would look clean.
  const span = message.fatal ? code.origins.of(range) : ownedSpan(ruleId?.split("/").at(-1) ?? "", range, code);
  if (span === null) return null;

  const sourceFix = fix && toSourceFix(fix, code);
  const sourceSuggestions = (suggestions ?? []).flatMap((suggestion) => {
    const moved = toSourceFix(suggestion.fix, code);
    return moved === null ? [] : { ...suggestion, fix: moved };
  });
  return {
    ...message,
    message: withSourceName(
      message.message,
      code.text.slice(range.start, range.end),
      code.source.slice(span.start, span.end),
    ),
    ...(endLine === undefined ? code.sourceLines.positionOf(span.start) : placeOf(span, code.sourceLines)),
    ...(sourceFix && { fix: sourceFix }),
    ...(sourceSuggestions.length > 0 && { suggestions: sourceSuggestions }),
  };
}

/** A capture may be renamed in the output. */
function withSourceName(message: string, compiled: string, written: string): string {
  return compiled.startsWith(`${written}$`) ? message.replaceAll(compiled, () => written) : message;
}

function toSourceFix(fix: Rule.Fix, code: LintedCode): Rule.Fix | null {
  const [start, end] = fix.range;
  // A byte-order mark is at -1.
  if (end <= 0) return fix;
  const span = code.verbatimSource({ start, end });
  return span && { range: [span.start, span.end], text: fix.text };
}
