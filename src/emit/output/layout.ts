/** Lays code out so that every source line keeps its number, and records where each stretch came from. */
import { firstIndex } from "../../collections.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Span } from "../../parser/tree.ts";
import { endOfComment, isLineBreak } from "../../parser/trivia.ts";
import type { Code, EchoRole } from "./code.ts";

/** A stretch of the output, and the span of the source that it stands for. */
export interface Stretch extends Span {
  text: string;
  /** `kept` is source text in its place, `moved` is out of its place, and `helper` stands for nothing. */
  role: "kept" | "moved" | "generated" | "helper" | EchoRole;
  /** Where an error in it belongs. */
  blame: Span;
}

/** Replaces a name or a string wherever the text around it is kept. */
export interface Substitution extends Span {
  code: Code;
}

type Item = Stretch | { role: "line"; start: number };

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
      add({ ...span, text, role: "kept", blame: span });
    }
    cursor = offset;
  };
  const add = (stretch: Stretch): void => {
    const last = stretches.at(-1);
    if (last !== undefined && needsSpace(last, stretch)) stretches.push({ ...last, text: " ", role: "generated" });
    const isAfterBreak = last?.role === "kept" && stretch.role === "generated" && /\s$/.test(last.text.slice(-1));
    if (isAfterBreak) stretch.text = stretch.text.trimStart();
    // An empty name is one that is still to be typed, where an editor may ask for completions.
    if (stretch.text === "" && stretch.role !== "name") return;
    if (last?.role === "generated" && stretch.role === "generated" && last.blame === stretch.blame) {
      last.text += stretch.text;
    } else stretches.push(stretch);
  };

  for (const [index, item] of items.entries()) {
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
export function layOutEnding(source: string, code: Code): Stretch[] {
  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  const stretches = flatten(source, code, []) as Stretch[];
  if (lineEnd !== "\n") for (const stretch of stretches) stretch.text = stretch.text.replaceAll("\n", lineEnd);
  return stretches;
}

/** Dropping `[` or `(` may bring two words together, and a comment may land after a `/`. */
function needsSpace(left: Stretch, right: Stretch): boolean {
  if ((left.role === "kept") === (right.role === "kept") && (left.role !== "kept" || left.end === right.start)) {
    return false;
  }
  return /^(?:[\w$\u0080-\u2027]{2}|\/\/)$/.test(left.text.slice(-1) + right.text.charAt(0));
}

function flatten(source: string, root: Code, unsorted: readonly Substitution[]): Item[] {
  const substitutions = unsorted.toSorted((a, b) => a.start - b.start);
  const items: Item[] = [];
  const copy = (start: number, end: number, isMoved: boolean): void => {
    if (start >= end) return;
    items.push({ text: source.slice(start, end), role: isMoved ? "moved" : "kept", start, end, blame: { start, end } });
  };

  const visit = (code: Code, blame: Span | null, isMoved: boolean): void => {
    if (typeof code === "string") {
      const span = blame ?? { start: 0, end: 0 };
      items.push({ text: code, role: blame ? "generated" : "helper", start: span.start, end: span.end, blame: span });
    } else if (!("piece" in code)) {
      for (const part of code) visit(part, blame, isMoved);
    } else if (code.piece === "kept") {
      let start = code.start;
      for (let index = firstIndex(substitutions, (next) => next.start >= start); ; index++) {
        const substitution = substitutions[index];
        if (substitution === undefined || substitution.end > code.end) break;
        copy(start, substitution.start, isMoved);
        if (!isMoved) items.push({ role: "line", start: substitution.start });
        visit(substitution.code, substitution, isMoved);
        start = substitution.end;
      }
      copy(start, code.end, isMoved);
    } else if (code.piece === "echo") {
      items.push({ text: code.text, role: code.role, start: code.start, end: code.end, blame: blame ?? code });
    } else if (code.piece === "placed") {
      if (code.onLine && !isMoved) items.push({ role: "line", start: code.start });
      if (code.code !== "") visit(code.code, code, isMoved);
    } else visit(code.code, blame, true);
  };
  visit(root, null, false);
  return items;
}

/** What outlives a range that was rewritten: its comments, and its line breaks with their indentation. */
function survivors(source: string, start: number, end: number, movedEnds: ReadonlyMap<number, number>): Span[] {
  const spans: Span[] = [];
  let openQuote = "";
  for (let position = start; position < end; ) {
    const character = source.charAt(position);
    let next = movedEnds.get(position);
    if (next !== undefined) {
      position = next;
      continue;
    }
    next = openQuote === "" ? endOfComment(source, position) : position;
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
    else if (openQuote === "" && "\"'`".includes(character)) openQuote = character;
    position++;
  }
  return spans;
}
