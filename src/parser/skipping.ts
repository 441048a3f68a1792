/** Finding the way through text that the grammar cannot read, by its brackets and its indentation. */
import { endOfRegex, UNCLOSED } from "./characters.ts";
import { scanner } from "./scanner.ts";
import { Feature, state } from "./state.ts";
import { Category, K, T, type TokenKind } from "./tokens.ts";
import { endOfLine, isLineBreak } from "./trivia.ts";

/** Bounds on looking ahead, in tokens, and back, in characters, so that many mistakes still take linear time. */
const LOOK_AHEAD = 200;
const LOOK_BACK = 400;

/** By the first character of a bracket or a template, the token that closes it. */
const CLOSERS: Record<string, TokenKind> = {
  "(": T.CloseParen,
  "[": T.CloseBracket,
  "{": T.CloseBrace,
  "`": T.TemplateTail,
};

/** Words that start a statement or an arm, and almost never a line in the middle of an expression. */
export const STATEMENT_WORDS = new Set([
  ...[K.const, K.let, K.var, K.enum, K.interface, K.export, K.import, K.case, K.default],
  ...[K.if, K.for, K.while, K.do, K.switch, K.try, K.return, K.throw, K.break, K.continue],
]);

export function atCloser(): boolean {
  return scanner.kind === T.CloseParen || scanner.kind === T.CloseBracket || scanner.kind === T.CloseBrace;
}

/** What closes the level at `depth`, if that is a bracket or a template. */
export function closerAt(depth: number): TokenKind | undefined {
  return depth > 0 ? CLOSERS[scanner.source.charAt(state.openingAt(depth))] : undefined;
}

/** Of the line that holds `offset`. */
function indentation(offset: number): number {
  const { source } = scanner;
  let start = offset;
  while (start > 0 && offset - start < LOOK_BACK && !isLineBreak(source.charCodeAt(start - 1))) start--;
  let end = start;
  while (end < offset && (source[end] === " " || source[end] === "\t")) end++;
  return end - start;
}

/** Whether the current token starts a line that is indented no more than the one that holds `offset`. */
export function isLevelWith(offset: number): boolean {
  return scanner.afterLineBreak && indentation(scanner.start) <= indentation(offset);
}

const UNINDENTED_LINE = /[\n\r][^\s)\]}]/g;

/** Where the next line starts that has no indentation, and does not close a bracket. */
export function nextUnindentedLine(offset: number): number {
  UNINDENTED_LINE.lastIndex = offset;
  return UNINDENTED_LINE.exec(scanner.source)?.index ?? scanner.source.length;
}

export function isOnLineOf(offset: number): boolean {
  return scanner.start - offset < LOOK_BACK && endOfLine(scanner.source, offset, scanner.start) >= scanner.start;
}

/** Whether the indentation puts the current token outside the innermost bracket. */
export function isOutdented(): boolean {
  return state.depth > 0 && isLevelWith(state.openingAt(state.depth));
}

/** Stretches a string or regex that is never closed over its line, and a template or comment over the file. */
export function takeInUnclosedText(): boolean {
  const { source, start } = scanner;
  if (scanner.at(Category.RegexStart)) scanner.end = endOfLine(source, start);
  else if (scanner.kind !== T.Invalid) return false;
  else if (source[start] === '"' || source[start] === "'") scanner.end = endOfLine(source, start);
  else if ("`}/".includes(source.charAt(start))) scanner.end = source.length;
  else return false;
  return true;
}

/** Passes one token, and keeps in `awaited` the closers of the brackets that are open. */
function step(awaited: TokenKind[]): void {
  const { source, start } = scanner;
  if (awaited.at(-1) === T.TemplateTail) scanner.rescanTemplate();
  if (scanner.kind === T.Invalid) {
    takeInUnclosedText();
  } else if (scanner.at(Category.RegexStart) && "(,=:[!&|?{;".includes(source.charAt(scanner.previousEnd - 1))) {
    const end = endOfRegex(source, start);
    scanner.end = end === UNCLOSED ? endOfLine(source, start) : end;
  } else if (atCloser() || scanner.kind === T.TemplateTail) {
    // A `}` also ends whatever was left open inside its braces.
    while (scanner.kind === T.CloseBrace && awaited.length > 0 && awaited.at(-1) !== T.CloseBrace) awaited.pop();
    if (awaited.at(-1) === scanner.kind) awaited.pop();
  } else if (scanner.kind !== T.Template) {
    const closer = CLOSERS[source.charAt(start)];
    if (closer !== undefined) awaited.push(closer);
  }
  scanner.advance();
}

/** Whether the innermost bracket is closed before its statement ends. If that is far off, the answer is `guess`. */
export function closesLater(guess: boolean): boolean {
  const cursor = scanner.save();
  const awaited: TokenKind[] = [];
  let verdict: boolean | null = null;
  for (let count = 0; verdict === null && count < LOOK_AHEAD; count++) {
    const { kind } = scanner;
    const startsStatement = count > 0 && scanner.afterLineBreak && STATEMENT_WORDS.has(kind);
    if (kind === T.End) verdict = false;
    else if (awaited.length > 0) step(awaited);
    else if (atCloser()) verdict = kind === closerAt(state.depth);
    else if (kind === T.Semicolon || (startsStatement && !scanner.isFollowedBy(":"))) verdict = false;
    else step(awaited);
  }
  scanner.restore(cursor);
  return verdict ?? guess;
}

/**
 * Skips the rest of what began at `start`, one token of it at least, until `isOver` says so outside all brackets.
 * Those in `awaited` are open already, and may never be closed: a line level with `start` gives up on them.
 */
export function skip(start: number, awaited: TokenKind[], isOver: () => boolean): void {
  while (scanner.kind !== T.End) {
    if (scanner.start > start) {
      const endsOuterBlock = scanner.kind === T.CloseBrace && awaited.length < LOOK_AHEAD && !awaited.some(isBraced);
      if (endsOuterBlock || (!atCloser() && awaited.length > 0 && isLevelWith(start))) awaited.length = 0;
      if (awaited.length === 0 && isOver()) return;
    }
    noteFeatures();
    step(awaited);
  }
}

function isBraced(closer: TokenKind): boolean {
  return closer === T.CloseBrace || closer === T.TemplateTail;
}

/** Skipped text still decides the output's extension, and its imports must still resolve. */
function noteFeatures(): void {
  const { kind, source, start } = scanner;
  if (state.readsJsx && (source.startsWith("</", start) || source.startsWith("/>", start)))
    state.features |= Feature.Jsx;
  if (kind !== T.String || !source.endsWith("from", scanner.previousEnd)) return;
  state.specifiers.push({ start, end: scanner.end });
  if (state.depth === 0) state.features |= Feature.Module;
}
