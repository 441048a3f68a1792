/** Where each kind of token ends, and what its text stands for. */
import { isLineBreak } from "./trivia.ts";

export const Char = {
  LineFeed: 0x0a,
  CarriageReturn: 0x0d,
  Space: 0x20,
  DoubleQuote: 0x22,
  Hash: 0x23,
  Dollar: 0x24,
  SingleQuote: 0x27,
  Star: 0x2a,
  Dot: 0x2e,
  Slash: 0x2f,
  OpenBracket: 0x5b,
  Backslash: 0x5c,
  CloseBracket: 0x5d,
  Backtick: 0x60,
  OpenBrace: 0x7b,
} as const;

/** Returned in place of an end by a token that is never closed. */
export const UNCLOSED = -1;

const UNICODE_ESCAPE = String.raw`\\u[\da-fA-F]{4}|\\u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}`;
const WORD_PART = String.raw`[\p{ID_Continue}$\u200c\u200d]|${UNICODE_ESCAPE}`;
const WORD = new RegExp(String.raw`(?:[\p{ID_Start}$_]|${UNICODE_ESCAPE})(?:${WORD_PART})*`, "uy");
const JSX_NAME_REST = new RegExp(`(?:-|${WORD_PART})*`, "uy");
const NUMBER = /0[xob][\da-f_]+n?|\d[\d_]*n|(?:\d[\d_]*\.?|\.)[\d_]*(?:e[+-]?[\d_]+)?/iy;
const JSX_TEXT = /[^<>{}]*/y;
const REGEX_FLAGS = /\w*/y;

function endOfMatch(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : start;
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isAsciiWordPart(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit(code) || code === 0x5f || code === Char.Dollar;
}

/** `start` itself if no word starts there. */
export function endOfWord(source: string, start: number): number {
  return endOfMatch(WORD, source, start);
}

export function endOfNumber(source: string, start: number): number {
  return endOfMatch(NUMBER, source, start);
}

export function endOfJsxName(source: string, offset: number): number {
  return endOfMatch(JSX_NAME_REST, source, offset);
}

export function endOfJsxText(source: string, start: number): number {
  return endOfMatch(JSX_TEXT, source, start);
}

export function endOfString(source: string, start: number): number {
  const quote = source.charCodeAt(start);
  for (let offset = start + 1; offset < source.length; offset++) {
    const code = source.charCodeAt(offset);
    if (code === quote) return offset + 1;
    if (code === Char.LineFeed || code === Char.CarriageReturn) break;
    if (code === Char.Backslash) offset += source.startsWith("\r\n", offset + 1) ? 2 : 1;
  }
  return UNCLOSED;
}

/** Just past the closing backtick or the opening of the next substitution. */
export function endOfTemplatePart(source: string, start: number): number {
  for (let offset = start + 1; offset < source.length; offset++) {
    const code = source.charCodeAt(offset);
    if (code === Char.Backtick) return offset + 1;
    if (code === Char.Dollar && source.charCodeAt(offset + 1) === Char.OpenBrace) return offset + 2;
    if (code === Char.Backslash) offset++;
  }
  return UNCLOSED;
}

export function endOfRegex(source: string, start: number): number {
  let inClass = false;
  for (let offset = start + 1; offset < source.length; offset++) {
    const code = source.charCodeAt(offset);
    if (isLineBreak(code)) break;
    if (code === Char.Slash && !inClass) return endOfMatch(REGEX_FLAGS, source, offset + 1);
    if (code === Char.OpenBracket) inClass = true;
    else if (code === Char.CloseBracket) inClass = false;
    else if (code === Char.Backslash && !isLineBreak(source.charCodeAt(offset + 1))) offset++;
  }
  return UNCLOSED;
}

const ESCAPE = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|.))/gs;
const SINGLE_ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export function resolveEscapes(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(
    ESCAPE,
    (written, braced?: string, unit?: string, byte?: string, octal?: string, other?: string) => {
      if (other !== undefined) return isLineBreak(other.charCodeAt(0)) ? "" : (SINGLE_ESCAPES[other] ?? other);
      const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(braced ?? unit ?? byte ?? "", 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : written;
    },
  );
}

/** Of a string, or a template with no substitution, given with its quotes. */
export function stringValue(text: string): string {
  const inside = text.slice(1, -1);
  return resolveEscapes(text.startsWith("`") ? inside.replace(/\r\n?/g, "\n") : inside);
}

export function numberValue(text: string): number | bigint {
  const digits = text.replaceAll("_", "");
  const value = Number(digits.replace(/n$/, ""));
  return digits.endsWith("n") && !Number.isNaN(value) ? BigInt(digits.slice(0, -1)) : value;
}
