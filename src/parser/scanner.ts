/**
 * Scans one token at a time, when the grammar asks. Only the grammar knows whether a `/` starts a regex,
 * a `}` resumes a template or a `>` ends a tag, so it has those scanned again. Nothing here throws.
 */
import {
  Char,
  endOfNumber,
  endOfString,
  endOfTemplatePart,
  endOfWord,
  isAsciiWordPart,
  isDigit,
  numberValue,
  resolveEscapes,
  stringValue,
  UNCLOSED,
} from "./characters.ts";
import { compoundAssignments, matches, T, type TokenKind, vocabulary } from "./tokens.ts";
import { endOfComment, endOfLine, isLineBreak, isWhitespace, skipTrivia } from "./trivia.ts";

/** A trie of every keyword and punctuator. Node 0 is a dead end, and spells no token. */
const ROOT = 1;
const TRIE_CAPACITY = 512;
const transitions = new Uint16Array(TRIE_CAPACITY << 7);
const trieKinds = new Array<TokenKind | null>(TRIE_CAPACITY).fill(null);
let trieSize = ROOT + 1;

function addToTrie(spelling: string, kind: TokenKind): void {
  let node = ROOT;
  for (let index = 0; index < spelling.length; index++) {
    const edge = (node << 7) | spelling.charCodeAt(index);
    transitions[edge] ||= trieSize++;
    node = transitions[edge];
  }
  trieKinds[node] = kind;
}

for (const kind of vocabulary) if (kind.spelling !== "") addToTrie(kind.spelling, kind);
for (const spelling of compoundAssignments) addToTrie(spelling, T.CompoundAssign);

/** All that is needed to come back to a token. */
export interface Cursor {
  kind: TokenKind;
  start: number;
  end: number;
  previousEnd: number;
  afterLineBreak: boolean;
}

class Scanner implements Cursor {
  source = "";
  /** The current token: the next one that the grammar will consume. */
  kind = T.End;
  start = 0;
  end = 0;
  previousEnd = 0;
  afterLineBreak = false;

  reset(source: string): void {
    const firstCharacter = source.startsWith("\ufeff") ? 1 : 0;
    this.source = source;
    this.end = source.startsWith("#!", firstCharacter) ? endOfLine(source, 0) : 0;
    this.advance();
  }

  at(wanted: TokenKind): boolean {
    return matches(this.kind, wanted);
  }

  text(): string {
    return this.source.slice(this.start, this.end);
  }

  /** What the current word, string or number stands for as a name. */
  value(): string {
    const text = this.text();
    if (this.kind === T.String || this.kind === T.Template) return stringValue(text);
    return this.kind === T.Number ? String(numberValue(text)) : resolveEscapes(text);
  }

  /** The kind of a later token. */
  peek(distance = 1): TokenKind {
    const cursor = this.save();
    for (let step = 0; step < distance; step++) this.advance();
    const { kind } = this;
    this.restore(cursor);
    return kind;
  }

  /** Like `peek`, but `T.End` if a line break comes first. */
  peekOnLine(distance = 1): TokenKind {
    const cursor = this.save();
    let brokeLine = false;
    for (let step = 0; step < distance; step++) {
      this.advance();
      brokeLine ||= this.afterLineBreak;
    }
    const { kind } = this;
    this.restore(cursor);
    return brokeLine ? T.End : kind;
  }

  /** Cheaper than `peek`, for a punctuator that starts no longer one. */
  isFollowedBy(punctuator: string): boolean {
    const { source } = this;
    const offset = skipTrivia(source, this.end);
    return source.charCodeAt(offset) === punctuator.charCodeAt(0) && source.startsWith(punctuator, offset);
  }

  save(): Cursor {
    const { kind, start, end, previousEnd, afterLineBreak } = this;
    return { kind, start, end, previousEnd, afterLineBreak };
  }

  restore(cursor: Cursor): void {
    this.kind = cursor.kind;
    this.start = cursor.start;
    this.end = cursor.end;
    this.previousEnd = cursor.previousEnd;
    this.afterLineBreak = cursor.afterLineBreak;
  }

  advance(): void {
    const { source } = this;
    let offset = this.end;
    this.previousEnd = offset;
    this.afterLineBreak = false;
    while (offset < source.length) {
      const code = source.charCodeAt(offset);
      if (code === Char.Space) {
        offset++;
      } else if (code > Char.Space && code < 0x80 && code !== Char.Slash) {
        this.scanToken(offset, code);
        return;
      } else if (isWhitespace(code)) {
        this.afterLineBreak ||= isLineBreak(code);
        offset++;
      } else {
        const commentEnd = endOfComment(source, offset);
        if (commentEnd === offset) {
          this.scanToken(offset, code);
          return;
        }
        if (!this.afterLineBreak) this.afterLineBreak = endOfLine(source, offset, commentEnd) < commentEnd;
        offset = commentEnd;
      }
    }
    this.start = offset;
    this.finish(T.End, offset);
  }

  /** Takes only the `<` or `>` that a longer operator starts with. */
  splitAngle(): void {
    this.end = this.start + 1;
  }

  /** Reads the current `}` as the end of a substitution. */
  rescanTemplate(): void {
    if (this.kind === T.CloseBrace) this.scanTemplatePart(T.TemplateMiddle, T.TemplateTail);
  }

  /** A JSX string has no escapes and may span lines. */
  rescanJsxString(): void {
    const quote = this.source[this.start];
    if (quote !== '"' && quote !== "'") return;
    const close = this.source.indexOf(quote, this.start + 1);
    this.finish(T.String, close < 0 ? UNCLOSED : close + 1);
  }

  private finish(kind: TokenKind, end: number): void {
    this.kind = end === UNCLOSED ? T.Invalid : kind;
    this.end = end === UNCLOSED ? this.start + 1 : end;
  }

  private scanToken(start: number, code: number): void {
    const { source } = this;
    this.start = start;
    if (isAsciiWordPart(code)) {
      if (isDigit(code)) this.finish(T.Number, endOfNumber(source, start));
      else this.scanWord();
    } else if (code === Char.DoubleQuote || code === Char.SingleQuote) {
      this.finish(T.String, endOfString(source, start));
    } else if (code === Char.Backtick) {
      this.scanTemplatePart(T.TemplateHead, T.Template);
    } else if (code === Char.Hash) {
      this.scanUnicodeWord(T.PrivateName, start + 1);
    } else if (code === Char.Backslash || code >= 0x80) {
      this.scanUnicodeWord(T.Word, start);
    } else {
      this.scanPunctuator();
    }
  }

  private scanWord(): void {
    const { source } = this;
    let node = ROOT;
    let end = this.start;
    for (; end < source.length; end++) {
      const code = source.charCodeAt(end);
      if (code >= 0x80 || code === Char.Backslash) {
        if (endOfWord(source, this.start) === end) break;
        this.scanUnicodeWord(T.Word, this.start);
        return;
      }
      if (!isAsciiWordPart(code)) break;
      node = transitions[(node << 7) | code] as number;
    }
    this.kind = trieKinds[node] ?? T.Word;
    this.end = end;
  }

  private scanUnicodeWord(kind: TokenKind, wordStart: number): void {
    const end = endOfWord(this.source, wordStart);
    this.finish(kind, end === wordStart ? UNCLOSED : end);
  }

  private scanPunctuator(): void {
    const { source, start } = this;
    let kind = T.Invalid;
    let end = start + 1;
    for (let offset = start, node = ROOT; offset < source.length; ) {
      const code = source.charCodeAt(offset++);
      node = code < 0x80 ? (transitions[(node << 7) | code] as number) : 0;
      if (node === 0) break;
      if (trieKinds[node] === null) continue;
      kind = trieKinds[node] as TokenKind;
      end = offset;
    }
    if (kind === T.Dot && isDigit(source.charCodeAt(end))) this.finish(T.Number, endOfNumber(source, start));
    else if (kind === T.QuestionDot && isDigit(source.charCodeAt(end))) this.finish(T.Question, start + 1);
    else if (kind === T.Slash && source.charCodeAt(end) === Char.Star) this.finish(T.Invalid, start + 2);
    else this.finish(kind, end);
  }

  private scanTemplatePart(beforeSubstitution: TokenKind, last: TokenKind): void {
    const end = endOfTemplatePart(this.source, this.start);
    this.finish(this.source.charCodeAt(end - 1) === Char.Backtick ? last : beforeSubstitution, end);
  }
}

export const scanner = new Scanner();
