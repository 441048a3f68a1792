/** Lays code out so that every source line keeps its number, and records where each stretch came from. */
import { firstIndex } from "../../collections.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import { Char, isAsciiWordPart } from "../../parser/characters.ts";
import type { Span } from "../../parser/tree.ts";
import { endOfComment, isLineBreak, isWhitespace } from "../../parser/trivia.ts";
import { at, type Code, type EchoRole, isList, kept } from "./code.ts";

/** A stretch of the output, and the span of the source that it stands for. */
export interface Stretch extends Span {
  text: string;
  /** `kept` is source text in its place, `moved` is out of its place, and `helper` stands for nothing. */
  role: "kept" | "moved" | "generated" | "helper" | EchoRole;
  /** Where an error in it belongs. */
  blame: Blame;
}

export function isVerbatim({ role }: Stretch): boolean {
  return role === "kept" || role === "moved";
}

interface Blame extends Span {
  isUnmapped?: boolean | undefined;
}

/** Replaces a name or a string wherever the text around it is kept. */
export interface Substitution extends Span {
  code: Code;
}

type Item = Stretch | { role: "line"; start: number };

const NOWHERE: Span = { start: 0, end: 0 };

function stretchOf(text: string, role: Stretch["role"], start: number, end: number, blame: Span): Stretch {
  return { text, role, start, end, blame };
}

export function layOut(source: string, code: Code, substitutions: readonly Substitution[]): Stretch[] {
  const items = flatten(source, code, substitutions);
  const movedEnds = new Map<number, number>();
  const nextKept: number[] = new Array(items.length);
  for (let index = items.length - 1, next = source.length; index >= 0; index--) {
    const item = items[index] as Item;
    if (item.role === "kept") next = item.start;
    if (item.role === "moved") movedEnds.set(item.start, item.end);
    nextKept[index] = next;
  }

  const stretches: Stretch[] = [];
  let cursor = 0;
  const catchUp = (offset: number): void => {
    if (offset <= cursor) return;
    for (const span of survivors(source, cursor, offset, movedEnds)) {
      const text = source.slice(span.start, span.end);
      const last = stretches.at(-1);
      if (last?.role === "generated" && !text.startsWith("/")) last.text = last.text.trimEnd();
      add(stretchOf(text, "kept", span.start, span.end, span));
    }
    cursor = offset;
  };
  const add = (stretch: Stretch): void => {
    const last = stretches.at(-1);
    if (last !== undefined && needsSpace(last, stretch))
      stretches.push(stretchOf(" ", "generated", last.start, last.end, last.blame));
    const isAfterBreak =
      last?.role === "kept" && stretch.role === "generated" && isWhitespace(source.charCodeAt(last.end - 1));
    if (isAfterBreak) stretch.text = stretch.text.trimStart();
    // An empty name is one that is still to be typed, where an editor may ask for completions.
    if (stretch.text === "" && stretch.role !== "name") return;
    if (last?.role === "generated" && stretch.role === "generated" && last.blame === stretch.blame) {
      last.text += stretch.text;
    } else stretches.push(stretch);
  };

  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    if (item.role === "line") {
      if (item.start <= (nextKept[index] as number)) catchUp(item.start);
      continue;
    }
    if (item.role === "kept") {
      catchUp(item.start);
      const last = stretches.at(-1);
      if (last?.role === "generated" && /^[\r\n]/.test(item.text)) last.text = last.text.trimEnd();
      cursor = item.end;
    }
    add(item);
  }
  catchUp(source.length);
  return stretches;
}

/** Lays out new lines for the end of the file, ended as its first line is. */
export function layOutEnding(source: string, code: Code, substitutions: readonly Substitution[]): Stretch[] {
  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  const stretches = flatten(source, code, substitutions) as Stretch[];
  if (lineEnd !== "\n") for (const stretch of stretches) stretch.text = stretch.text.replaceAll("\n", lineEnd);
  return stretches;
}

/** Dropping `[` or `(` may bring two words together, and a comment may land after a `/`. */
function needsSpace(left: Stretch, right: Stretch): boolean {
  if ((left.role === "kept") === (right.role === "kept") && (left.role !== "kept" || left.end === right.start)) {
    return false;
  }
  const first = right.text.charCodeAt(0);
  if (first !== Char.Slash && !joinsWord(first)) return false;
  const last = left.text.charCodeAt(left.text.length - 1);
  return first === Char.Slash ? last === first : joinsWord(last);
}

function joinsWord(code: number): boolean {
  return isAsciiWordPart(code) || (code >= 0x80 && !isWhitespace(code));
}

/** Where the walk is in a list of code. It keeps a stack of its own, as code may nest deeper than calls can. */
interface Frame {
  parts: readonly Code[];
  next: number;
  blame: Blame;
  isMoved: boolean;
}

function flatten(source: string, root: Code, unsorted: readonly Substitution[]): Item[] {
  const substitutions = unsorted.toSorted((a, b) => a.start - b.start);
  const items: Item[] = [];
  const stack: Frame[] = [{ parts: [root], next: 0, blame: NOWHERE, isMoved: false }];
  const enter = (code: Code, blame: Blame, isMoved: boolean): void => {
    stack.push({ parts: isList(code) ? code : [code], next: 0, blame, isMoved });
  };

  for (let frame = stack[0]; frame !== undefined; frame = stack[stack.length - 1]) {
    const { blame, isMoved } = frame;
    const code = frame.parts[frame.next++];
    if (code === undefined) stack.pop();
    else if (typeof code === "string") {
      if (code === "") continue;
      const last = items[items.length - 1];
      if (last?.role === "generated" && last.blame === blame) last.text += code;
      else items.push(stretchOf(code, blame === NOWHERE ? "helper" : "generated", blame.start, blame.end, blame));
    } else if (isList(code)) enter(code, blame, isMoved);
    else if (code.piece === "kept") {
      const { start } = code;
      const next = substitutions[firstIndex(substitutions, (each) => each.start >= start)];
      const substitution = next !== undefined && next.end <= code.end ? next : undefined;
      const end = substitution?.start ?? code.end;
      if (start < end)
        items.push(stretchOf(source.slice(start, end), isMoved ? "moved" : "kept", start, end, { start, end }));
      if (substitution) enter([at(substitution, substitution.code), kept(substitution.end, code.end)], blame, isMoved);
    } else if (code.piece === "echo") {
      items.push(stretchOf(code.text, code.role, code.start, code.end, blame === NOWHERE ? code : blame));
    } else if (code.piece === "placed") {
      if (code.onLine && !isMoved) items.push({ role: "line", start: code.start });
      if (code.code !== "")
        enter(
          code.code,
          { start: code.start, end: code.end, isUnmapped: code.isUnmapped ?? blame.isUnmapped },
          isMoved,
        );
    } else enter(code.code, blame, true);
  }
  return items;
}

/** What outlives a range that was rewritten: its comments, and its line breaks with their indentation. */
function survivors(source: string, start: number, end: number, movedEnds: ReadonlyMap<number, number>): Span[] {
  const spans: Span[] = [];
  let openQuote = "";
  /** For each open `{`, the quote that its `}` goes back into. */
  const braces: string[] = [];
  for (let position = start; position < end; ) {
    const character = source.charAt(position);
    let next = movedEnds.size === 0 ? undefined : movedEnds.get(position);
    if (next !== undefined) {
      position = next;
      continue;
    }
    next = openQuote === "" && character === "/" ? endOfComment(source, position) : position;
    if (next === position && isLineBreak(source.charCodeAt(position))) next++;
    if (next > position) {
      while (next < end && " \t".includes(source.charAt(next))) next++;
      const last = spans.at(-1);
      if (last?.end === position) last.end = next;
      else
        spans.push({
          start: character === "/" && source[position - 1] === " " && position > start ? position - 1 : position,
          end: next,
        });
      position = next;
      continue;
    }
    if (character === "\\" && !LINE_BREAK.test(source.charAt(position + 1))) position++;
    else if (character === openQuote) openQuote = "";
    else if (openQuote === "`" ? source.startsWith("${", position) : openQuote === "" && character === "{") {
      braces.push(openQuote);
      if (openQuote === "`") position++;
      openQuote = "";
    } else if (openQuote === "" && character === "}") openQuote = braces.pop() ?? "";
    else if (openQuote === "" && (character === '"' || character === "'" || character === "`")) openQuote = character;
    position++;
  }
  return spans;
}
