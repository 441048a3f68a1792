/** Moves ESLint's messages from the compiled code to the source. */
import type { Linter } from "eslint";
import { uniqueBy } from "../../collections.ts";
import type { Lines } from "../../diagnostics/lines.ts";
import { isVerbatim } from "../../emit/output/layout.ts";
import type { Span } from "../../parser/tree.ts";
import { toSourceFix } from "./fixes.ts";
import { applyLineDirectives } from "./line-directives.ts";
import type { LintedCode } from "./linted-code.ts";
import { ownedSpan } from "./ownership.ts";

type Message = Linter.LintMessage;

export function toSourceMessages(reported: readonly Message[], code: LintedCode): Message[] {
  const displaced = new Set<Message>();
  const moved = reported.flatMap((message) => {
    const inSource = toSource(message, code);
    if (inSource !== null && !inSource.fatal && inSource.line !== message.line) displaced.add(inSource);
    return inSource ?? [];
  });
  const keyOf = ({ ruleId, line, column, endLine, endColumn, message }: Message): string =>
    [ruleId, line, column, endLine, endColumn, message].join();
  const directed = applyLineDirectives(moved, displaced, code);
  return uniqueBy(directed, keyOf);
}

export function placeOf(span: Span, lines: Lines): Pick<Message, "line" | "column" | "endLine" | "endColumn"> {
  const end = lines.positionOf(span.end);
  return { ...lines.positionOf(span.start), endLine: end.line, endColumn: end.column };
}

function toSource(reported: Message, code: LintedCode): Message | null {
  const { fix, suggestions, ...message } = reported;
  const { line, column, endLine, endColumn } = message;
  if (!(line > 0)) return message;
  const start = code.offsetOf(line, column);
  const range = { start, end: endLine === undefined ? start : code.offsetOf(endLine, endColumn ?? 1) };
  // A parse error is never hidden: no rule ran, so the file would look clean.
  const span = message.fatal ? code.origins.of(range) : ownedSpan(message, range, code);
  const wording = span && withSourcePosition(message.message, code);
  if (span === null || wording === null) return null;

  const sourceFix = fix && toSourceFix(fix, code);
  const sourceSuggestions = (suggestions ?? []).flatMap((suggestion) => {
    const moved = toSourceFix(suggestion.fix, code);
    return moved === null ? [] : { ...suggestion, fix: moved };
  });
  return {
    ...message,
    message: withSourceName(wording, code.text.slice(range.start, range.end), code.source.slice(span.start, span.end)),
    ...(endLine === undefined ? code.sourceLines.positionOf(span.start) : placeOf(span, code.sourceLines)),
    ...(sourceFix && { fix: sourceFix }),
    ...(sourceSuggestions.length > 0 && { suggestions: sourceSuggestions }),
  };
}

/** A capture may be renamed in the output. */
function withSourceName(message: string, compiled: string, written: string): string {
  return compiled.startsWith(`${written}$`) ? message.replaceAll(compiled, () => written) : message;
}

/** `no-shadow` names a second place. Null if that is generated: a capture's `let` reaches further than the capture. */
function withSourcePosition(message: string, code: LintedCode): string | null {
  const place = /(?<=upper scope on )line (\d+) column (\d+)/.exec(message);
  if (place === null) return message;
  const start = code.offsetOf(Number(place[1]), Number(place[2]));
  const piece = code.pieceAt(start);
  if (piece === undefined || !(isVerbatim(piece) || piece.role === "name")) return null;
  const { line, column } = code.sourceLines.positionOf(code.origins.of({ start, end: start + 1 }).start);
  return message.replace(place[0], `line ${line} column ${column}`);
}
