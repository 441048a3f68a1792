/**
 * Going on after a syntax error. Only a file that has failed every strict reading is read this way.
 * What is missing is taken as read, and what cannot be read is skipped, as locally as possible: the emitter copies
 * the source between nodes, so TypeScript meets the same mistake and recovers in its own way.
 */
import { expected, Failure, LimitFailure } from "./failure.ts";
import type { Pattern } from "./pattern-tree.ts";
import { scanner } from "./scanner.ts";
import {
  atCloser,
  closerAt,
  closesLater,
  isLevelWith,
  isOnLineOf,
  isOutdented,
  nextUnindentedLine,
  STATEMENT_WORDS,
  skip,
  takeInUnclosedText,
} from "./skipping.ts";
import { Mode, state } from "./state.ts";
import { Category, K, matchesAny, T, type TokenKind } from "./tokens.ts";
import type { Expression, Identifier, Statement } from "./tree.ts";
import { endOfLine } from "./trivia.ts";

/** Throws in a strict reading. Otherwise notes the failure, unless its line has one already. */
export function report(failure: Failure): void {
  if (state.mode === Mode.Strict) throw failure;
  const last = state.mistakes.at(-1);
  if (state.mode === Mode.Lenient || (last && failure.start <= last.lineEnd)) return;
  const lineEnd = endOfLine(scanner.source, failure.start);
  const reach = last && last.reach > lineEnd ? last.reach : nextUnindentedLine(lineEnd);
  state.mistakes.push({
    failure,
    lineEnd,
    reach,
    startsLine: scanner.afterLineBreak && failure.start === scanner.start,
  });
}

/** What a line with a mistake leaves unfinished is part of that mistake, though it shows only on the next line. */
export function reportMissing(failure: Failure): void {
  const last = state.mistakes.at(-1);
  const followsMistake = last && !last.startsLine && scanner.previousEnd <= last.lineEnd;
  if (state.mode === Mode.Strict || !followsMistake) report(failure);
}

const CONTINUATIONS = new Set([K.else, K.catch, K.finally, K.case, K.default]);

/** Whether the current token continues something that an earlier mistake may have kept from starting. */
function isOrphan(): boolean {
  const last = state.mistakes.at(-1);
  return last !== undefined && scanner.start < last.reach && (atCloser() || CONTINUATIONS.has(scanner.kind));
}

/** Whether the file ends in a bracket whose closer the last mistake may have swallowed. */
function hasLostCloser(): boolean {
  const last = state.mistakes.at(-1);
  if (scanner.kind !== T.End || !last) return false;
  const opening = state.openingAt(state.depth);
  return opening <= last.lineEnd && nextUnindentedLine(opening) >= last.lineEnd;
}

const INSERTABLE = new Set([
  ...[T.CloseParen, T.CloseBracket, T.Colon, T.Semicolon, T.Assign, T.Arrow, K.of],
  Category.AngleClose,
]);

/** Takes a token as read. Its position is that of the last character before it. */
export function insertToken(wanted: TokenKind, failure: Failure): number {
  if (!INSERTABLE.has(wanted)) throw failure;
  reportMissing(failure);
  return scanner.previousEnd - 1;
}

/** Skips to the innermost bracket's closer if it has one, and else takes that as read. Returns where it ends. */
export function closeBracket(bracket: TokenKind): number {
  if (!state.recovers || !hasLostCloser()) reportMissing(state.unclosedBracket(bracket));
  if (!isOutdented() && closesLater(false)) {
    skip(state.openingAt(state.depth), [], atCloser);
    if (scanner.kind === bracket) scanner.advance();
  }
  state.ascend();
  return scanner.previousEnd;
}

/** Where the cursor is likely to be: after one space, if there is one. The nodes round it reach that far. */
function gap(): number {
  if (scanner.source[scanner.previousEnd] === " ") scanner.previousEnd++;
  return scanner.previousEnd;
}

function emptyName(at: number): Identifier {
  return { kind: "Identifier", start: at, end: at, name: "" };
}

export function missingName(): Identifier {
  return emptyName(scanner.previousEnd);
}

export function missingExpression(): Expression {
  const { start } = scanner;
  if (scanner.kind === T.Invalid && takeInUnclosedText()) {
    const raw = scanner.text();
    scanner.advance();
    return { kind: "Literal", start, end: scanner.previousEnd, form: "string", raw };
  }
  const at = gap();
  return { kind: "Hole", start: at, end: at };
}

export function missingPattern(): Pattern {
  const { start } = scanner;
  if (scanner.kind === T.Invalid && takeInUnclosedText()) {
    const value = scanner.text().slice(1);
    scanner.advance();
    return { kind: "Literal", start, end: scanner.previousEnd, value };
  }
  const at = gap();
  return { kind: "Name", start: at, end: at, path: [emptyName(at)], arguments: null, fields: null };
}

export function missingStatement(): Statement {
  const at = gap();
  return { kind: "OtherStatement", start: at, end: at, references: [] };
}

export function nothing(): null {
  return null;
}

export function unreadable(start: number): Statement {
  return { kind: "OtherStatement", start, end: scanner.previousEnd, references: [], unreadable: true };
}

const DECLARATION_WORDS = new Set([K.function, K.class, K.type, K.async, K.await, K.match]);

/** In a broken file, whether the word after a dot or `case` more likely starts the next statement or arm. */
export function startsNextStatement(): boolean {
  const { kind, source, end } = scanner;
  if (!state.isBroken || !scanner.afterLineBreak) return false;
  if (kind === K.default) return scanner.isFollowedBy(":");
  if (kind === K.case) return source[end] !== "." && source[end] !== "(";
  if (source[end] !== " " || !(STATEMENT_WORDS.has(kind) || DECLARATION_WORDS.has(kind))) return false;
  const next = scanner.peekOnLine();
  if (next === K.as || next === K.if || next === K.in || next === K.instanceof) return false;
  const opens = next === T.OpenParen || next === T.OpenBrace || next === T.OpenBracket;
  return opens || matchesAny(next, Category.Name, Category.Literal, Category.PrefixOperator);
}

/** Reads one item of a list. If that fails, skips the rest of it and returns undefined. */
function readOrSkip<Item>(read: () => Item, isOver: () => boolean): Item | undefined {
  const { start } = scanner;
  const { depth, context } = state;
  const typeArgumentLists = state.openTypeArguments.length;
  const awaited: TokenKind[] = [];
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Failure) || error instanceof LimitFailure) throw error;
    if (scanner.start > start || !isOrphan()) report(error);
  }
  for (let level = depth + 1; level <= state.depth; level++) {
    const closer = closerAt(level);
    const isOpen = state.openingAt(level) < scanner.start && (state.isBracket(level) || closer === T.TemplateTail);
    if (closer !== undefined && isOpen) awaited.push(closer);
  }
  state.depth = depth;
  state.context = context;
  state.openTypeArguments.length = typeArgumentLists;
  skip(start, awaited, isOver);
  return undefined;
}

/** A list of things that each start afresh, and so a place to get back in step. */
export interface Sequence<Item> {
  /** Whether it ends at the current token, though that is no `}`. */
  endsEarly?: () => boolean;
  /** Whether the current token is a plausible start of the item after the one that began at `start`. */
  resumes: (start: number) => boolean;
  /** What stands for skipped text, if anything does. */
  skipped?: (start: number) => Item;
}

function atClause(): boolean {
  return scanner.kind === K.case || scanner.kind === K.default;
}

function atNextMember(start: number): boolean {
  return scanner.source[scanner.previousEnd - 1] === ";" || (isLevelWith(start) && !atCloser());
}

function atNextStatement(start: number): boolean {
  // A body is worth reading even if its head is not.
  if (scanner.kind === T.OpenBrace && scanner.source[scanner.previousEnd - 1] === ")") return true;
  return atNextMember(start) || (scanner.afterLineBreak && STATEMENT_WORDS.has(scanner.kind));
}

export const STATEMENTS: Sequence<Statement> = {
  endsEarly: () => atClause() && isOutdented(),
  resumes: atNextStatement,
  skipped: unreadable,
};
export const CLAUSE_BODY: Sequence<Statement> = { ...STATEMENTS, endsEarly: atClause };
export const CLAUSES: Sequence<never> = { resumes: () => atClause() || isOutdented() };
export const MEMBERS: Sequence<never> = {
  endsEarly: () => STATEMENT_WORDS.has(scanner.kind) && !atClause() && isOutdented() && startsNextStatement(),
  resumes: atNextMember,
};

function atEndOfBraces(): boolean {
  return scanner.kind === T.End || (scanner.kind === T.CloseBrace && state.depth > 0);
}

/** Whether a token that starts no item belongs to what is round the braces, whose `}` is then missing. */
function belongsOutside(): boolean {
  if (scanner.afterLineBreak) return isOutdented();
  if (!atCloser() || scanner.kind !== closerAt(state.enclosingBracket())) return false;
  return isOnLineOf(state.openingAt(state.depth));
}

export function readSequence<Item>(sequence: Sequence<Item>, startsItem: () => boolean, read: () => Item): Item[] {
  const items: Item[] = [];
  const followsIndentation = state.trustsIndentation && !isOutdented();
  while (!atEndOfBraces() && !sequence.endsEarly?.()) {
    if (startsItem() ? followsIndentation && isOutdented() : belongsOutside()) break;
    const { start } = scanner;
    const mistakeCount = state.mistakes.length;
    const isOver = () => atEndOfBraces() || sequence.resumes(start);
    const item = readOrSkip(read, isOver);
    if (item !== undefined) items.push(item);
    else if (sequence.skipped) items.push(sequence.skipped(start));
    // The body of a method that has lost its `{` would be read as members, each a mistake.
    const isBrokenMember = sequence === MEMBERS && state.mistakes.length > mistakeCount;
    if (isBrokenMember && scanner.afterLineBreak && !atCloser() && !isLevelWith(start))
      skip(start, [T.CloseBrace], isOver);
  }
  return items;
}

/** Whether an arm has no colon, and what follows it is outside its `match`. */
export function isArmAbandoned(): boolean {
  return state.recovers && scanner.source[scanner.previousEnd - 1] !== ":" && isOutdented();
}

/** What is left of an arm that cannot hold it, as one statement or none. */
export function skipRestOfArm(): Statement[] {
  const { start } = scanner;
  if (belongsOutside()) return [];
  const startsArm = () =>
    atClause() && (scanner.afterLineBreak || /[;}]/.test(scanner.source.charAt(scanner.previousEnd - 1)));
  skip(start, [], () => atEndOfBraces() || startsArm() || isOutdented());
  return [unreadable(start)];
}

function endsCommaItem(): boolean {
  const { kind } = scanner;
  const startsStatement = scanner.afterLineBreak && STATEMENT_WORDS.has(kind);
  return kind === T.Comma || kind === T.Semicolon || atCloser() || startsStatement || isOutdented();
}

/** Leaves out the items that cannot be read, and goes on past a missing comma if the bracket is closed later. */
export function readCommaList<Item>(startsItem: () => boolean, read: () => Item): Item[] {
  const items: Item[] = [];
  while ((startsItem() || scanner.kind === T.Invalid) && (!isOutdented() || closesLater(true))) {
    const { start } = scanner;
    const item = readOrSkip(read, endsCommaItem);
    if (item !== undefined) items.push(item);
    if (scanner.kind === T.Comma) scanner.advance();
    else if (scanner.start === start || !startsItem() || isOutdented() || !closesLater(scanner.afterLineBreak)) break;
    else report(expected("`,`"));
  }
  return items;
}
