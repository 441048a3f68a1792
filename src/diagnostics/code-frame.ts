import stringWidth from "string-width";
import { characterStart } from "./lines.ts";

export interface FrameStyle {
  gutter: (text: string) => string;
  underline: (text: string) => string;
}

const LINE_END = /[\n\r\u2028\u2029]/;
const TAB = "    ";
/** How much of a long line is shown before a span, and from its start on. */
const REACH = 100;

/** The line on which a span starts, with the span underlined, below the line before it. */
export function codeFrame(
  text: string,
  span: { start: number; end: number; line: number; column: number },
  style: FrameStyle,
): string {
  const { start, end, line, column } = span;
  const lineStart = start - column + 1;
  const lineEnd = findLineEnd(text, start);
  const shownStart = Math.max(lineStart, characterStart(text, start - REACH));
  const shownEnd = Math.min(lineEnd, characterStart(text, start + REACH));
  const spanEnd = Math.min(end, shownEnd);

  const before = (shownStart > lineStart ? "…" : "") + printable(text.slice(shownStart, start));
  const marked = printable(text.slice(start, spanEnd));
  const after = printable(text.slice(spanEnd, shownEnd)) + (shownEnd < lineEnd ? "…" : "");
  const underline = style.underline("^".repeat(Math.max(1, stringWidth(marked))));

  const row = (label: number | "", content: string): string =>
    `  ${style.gutter(`${String(label).padStart(String(line).length)} |`)} ${content}`.trimEnd();
  const previous = line === 1 ? "" : lineBefore(text, lineStart);
  return [
    ...(previous.trim() === "" ? [] : [row(line - 1, previous)]),
    row(line, before + marked + after),
    row("", " ".repeat(stringWidth(before)) + underline),
  ].join("\n");
}

/** Text that is safe to print: a control character would otherwise be obeyed by the terminal. */
export function printable(text: string): string {
  return text
    .replaceAll("\uFEFF", "")
    .replaceAll("\t", TAB)
    .replace(/(?!\n)\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`)
    .replace(
      /[\p{Bidi_Control}\u2028\u2029]/gu,
      (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

function lineBefore(text: string, lineStart: number): string {
  const end = lineStart - (text.endsWith("\r\n", lineStart) ? 2 : 1);
  const start = findLineStart(text, end);
  const shownEnd = Math.min(end, characterStart(text, start + 2 * REACH));
  return printable(text.slice(start, shownEnd)) + (shownEnd < end ? "…" : "");
}

function findLineStart(text: string, offset: number): number {
  const before = text.slice(0, offset);
  const afterFeed = before.lastIndexOf("\n") + 1;
  return offset - (before.slice(afterFeed).split(LINE_END).at(-1) as string).length;
}

/** Looks no further than can be shown. */
function findLineEnd(text: string, offset: number): number {
  const ahead = text.slice(offset, offset + 2 * REACH);
  const distance = ahead.search(LINE_END);
  return offset + (distance < 0 ? ahead.length : distance);
}
