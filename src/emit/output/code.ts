/** Output under construction: generated text, mixed with pieces that remember their place in the source. */
import type { Span } from "../../parser/tree.ts";

export type Code = string | Kept | Echo | Placed | Moved | readonly Code[];

/** Source text that stays as it is. */
export interface Kept extends Span {
  piece: "kept";
}

/** Generated text that stands for one name or literal of the user's. */
export interface Echo extends Span {
  piece: "echo";
  text: string;
  role: EchoRole;
}

export type EchoRole =
  /** The one that an editor should ask about. */
  | "name"
  /** A repeat. An error on it belongs to the test that it is in. */
  | "copy"
  /** A `let` that is assigned later: it defines the name, but has no type there. */
  | "holder"
  /** The target of that assignment. */
  | "assigned"
  /** The key of a shorthand field, whose name belongs to the capture. */
  | "key"
  /** A repeat of any key. */
  | "keyCopy"
  // Only for an editor:
  /** A read of a holder once it has its type. */
  | "typed"
  /** One of all the places of a capture. It alone answers for references and rename. */
  | "link"
  /** A shorthand field as a use of its property. */
  | "keyLink"
  /** The key of a tag, where it is read or declared. It stands for the variant's name, and leads to its declaration. */
  | "tag"
  /** A field of an enum's member, as its constructor repeats it. */
  | "field"
  /** A place to complete a key at. */
  | "offer";

/** Generated text whose errors belong to the span. With `onLine`, it is also written on the span's line. */
export interface Placed extends Span {
  piece: "placed";
  code: Code;
  onLine: boolean;
  /** Whether the source map leaves out the generated text in it. By default, as for the code round it. */
  isUnmapped?: boolean;
}

/** Code that is written later than its source stood. */
export interface Moved {
  piece: "moved";
  code: Code;
}

export function isList(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

export function kept(start: number, end: number): Kept {
  return { piece: "kept", start, end };
}

export function echo(text: string, { start, end }: Span, role: EchoRole): Echo {
  return { piece: "echo", text, role, start, end };
}

export function blame({ start, end }: Span, code: Code): Placed {
  return { piece: "placed", code, onLine: false, start, end };
}

/** A line break may come before the code, so this must not follow `return`, `throw` or `yield`. */
export function at({ start, end }: Span, code: Code): Placed {
  return { piece: "placed", code, onLine: true, start, end };
}

/** For code that no well-typed value runs, which a coverage tool would otherwise hold against the source. */
export function unmapped(span: Span, code: Code, isUnmapped = true): Placed {
  return { ...blame(span, code), isUnmapped };
}

/** Catches up with the source's line breaks and comments as far as an offset. */
export function upTo(offset: number): Placed {
  return at({ start: offset, end: offset }, "");
}

export function moved(code: Code): Moved {
  return { piece: "moved", code };
}

export function separated(parts: readonly Code[], separator: string): Code[] {
  const list: Code[] = [];
  for (const part of parts) {
    if (list.length > 0) list.push(separator);
    list.push(part);
  }
  return list;
}

export function followedBy(parts: readonly Code[], ending: string): Code[] {
  return parts.map((part) => [part, ending]);
}

export function call(callee: string, ...operands: Code[]): Code {
  return [`${callee}(`, separated(operands, ", "), ")"];
}

/** An argument that only carries a type to a helper. */
export function typeArgument(type: Code): Code {
  return ["null! as ", type];
}

/** A string literal that stays on one line. */
export function quote(text: string): string {
  if (/^[\w .:$-]*$/.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

export function isIdentifierName(text: string): boolean {
  return /^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(text);
}

/** A key as it stands in a type or a destructuring. */
export function propertyName(key: string): string {
  return isIdentifierName(key) ? key : quote(key);
}

/** In an object literal, a plain `__proto__` would set the prototype. */
export function literalKey(key: string): string {
  return key === "__proto__" ? `[${quote(key)}]` : propertyName(key);
}

/** A key as a value or a literal type. An index is a number, as `keyof` has it. */
export function keyLiteral(key: string): string {
  return /^(?:0|[1-9]\d{0,8})$/.test(key) ? key : quote(key);
}

export function literalText(value: string | number | bigint | boolean | null | undefined): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "bigint" ? `${value}n` : String(value);
}

/** The first character that the code writes, or the empty string. */
export function firstCharacter(code: Code, source: string): string {
  if (typeof code === "string") return code.charAt(0);
  if (isList(code)) {
    for (const part of code) {
      const first = firstCharacter(part, source);
      if (first !== "") return first;
    }
    return "";
  }
  if (code.piece === "kept") return code.start < code.end ? source.charAt(code.start) : "";
  return firstCharacter(code.piece === "echo" ? code.text : code.code, source);
}

export function textOf(code: Code, source: string): string {
  if (typeof code === "string") return code;
  if (isList(code)) return code.map((part) => textOf(part, source)).join("");
  if (code.piece === "kept") return source.slice(code.start, code.end);
  return code.piece === "echo" ? code.text : textOf(code.code, source);
}

/** The text of code that is a name or a dotted path, which is all that `typeof` takes in a type. */
export function dottedText(code: Code, source: string): string | null {
  const text = textOf(code, source);
  return text.split(".").every(isIdentifierName) ? text : null;
}

/** Visits the generated text. */
export function forEachString(code: Code, visit: (text: string) => void): void {
  if (typeof code === "string") visit(code);
  else if (isList(code)) for (const part of code) forEachString(part, visit);
  else if ("code" in code) forEachString(code.code, visit);
}
