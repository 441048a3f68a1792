/** Writes the start of a statement later than it stood, so that other code can run before it. */
import type { Span } from "../../parser/tree.ts";
import { type Code, isList, kept, moved } from "./code.ts";

/** A string, or trivia. Comments and line breaks are left where they were. */
const PIECE =
  /"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|((?:\s*(?:\/\/.*|\/\*[\s\S]*?\*\/))+\s*|\s*[\r\n\u2028\u2029]\s*)/g;

/** Text in which a line break may matter, or in which `PIECE` could lose its way. */
const FRAGILE = /`|=>|\b(?:function|class)\b|\)\s*\{|\//;

/** Text that stays in its place, and the name that is written for it. */
export interface Alias extends Span {
  name: string;
}

/** The code, with all the source text before `offset` moved out of its place. */
export function delayed(source: string, code: Code, offset: number, alias?: Alias): Code {
  if (typeof code === "string") return code;
  // An empty list may still be filled.
  if (isList(code)) return code.length === 0 ? code : code.map((part) => delayed(source, part, offset, alias));
  if (code.piece === "kept" && alias && code.start <= alias.start && alias.end <= code.end)
    return [onOneLine(source, code.start, alias.start), alias.name, onOneLine(source, alias.end, code.end)];
  if (code.piece === "kept") return code.start < offset ? onOneLine(source, code.start, code.end) : code;
  return code.piece === "placed" && code.start < offset
    ? { ...code, code: delayed(source, code.code, offset, alias) }
    : code;
}

function onOneLine(source: string, start: number, end: number): Code {
  const text = source.slice(start, end);
  if (FRAGILE.test(text.replace(PIECE, ""))) return moved(kept(start, end));
  const parts: Code[] = [];
  let cursor = start;
  for (const { index, 1: trivia } of text.matchAll(PIECE)) {
    if (trivia === undefined) continue;
    parts.push(kept(cursor, start + index), " ");
    cursor = start + index + trivia.length;
  }
  return moved([parts, kept(cursor, end)]);
}
