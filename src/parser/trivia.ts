/** Whitespace and comments. */
import type { Span } from "./tree.ts";

const SLASH = 0x2f;
const STAR = 0x2a;
const UNICODE_SPACE = /[\p{Zs}\u0085\u200b\ufeff]/u;

export function isLineBreak(code: number): boolean {
  return code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029;
}

export function isWhitespace(code: number): boolean {
  if (code < 0x80) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return isLineBreak(code) || UNICODE_SPACE.test(String.fromCharCode(code));
}

/** Where the next line break is, or `limit` if that comes first. */
export function endOfLine(source: string, offset: number, limit = source.length): number {
  let end = offset;
  while (end < limit && !isLineBreak(source.charCodeAt(end))) end++;
  return end;
}

/** Just past the comment that starts at `offset`; `offset` itself if none does, or if it is never closed. */
export function endOfComment(source: string, offset: number): number {
  if (source.charCodeAt(offset) !== SLASH) return offset;
  const second = source.charCodeAt(offset + 1);
  if (second === SLASH) return endOfLine(source, offset + 2);
  if (second !== STAR) return offset;
  const close = source.indexOf("*/", offset + 2);
  return close < 0 ? offset : close + 2;
}

/** Where the first token at or after `offset` starts, or the end of the source. */
export function skipTrivia(source: string, offset: number): number {
  let position = offset;
  while (position < source.length) {
    const end = isWhitespace(source.charCodeAt(position)) ? position + 1 : endOfComment(source, position);
    if (end === position) break;
    position = end;
  }
  return position;
}

/** The comments in a range that holds no string, template, regex or JSX text. */
export function commentsBetween(source: string, start: number, end: number): Span[] {
  const comments: Span[] = [];
  for (let position = start; position < end; ) {
    const commentEnd = endOfComment(source, position);
    if (commentEnd > position) comments.push({ start: position, end: commentEnd });
    position = Math.max(commentEnd, position + 1);
  }
  return comments;
}
