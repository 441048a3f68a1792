/**
 * Every override of Chevrotain's internals. They change where tokens come from and what a syntax error does; how a
 * rule runs is left alone. They are written against the pinned version, so read them again when it moves.
 */
import { EmbeddedActionsParser, type IToken, type Rule, type TokenType, tokenMatcher } from "chevrotain";
import { expected, Failure } from "./failure.ts";
import { OneTokenLookahead } from "./lookahead.ts";
import { insertToken } from "./recovery.ts";
import { scanner } from "./scanner.ts";
import { state, tooLargeForMemory } from "./state.ts";
import { type TokenKind, vocabulary } from "./tokens.ts";

class Token implements IToken {
  declare readonly tokenType: TokenType;
  declare readonly tokenTypeIdx: number;
  declare readonly startOffset: number;
  declare readonly end: number;

  constructor(kind: TokenKind, start: number, end: number) {
    this.tokenType = kind;
    this.tokenTypeIdx = kind.tokenTypeIdx;
    this.startOffset = start;
    this.end = end;
  }

  get image(): string {
    return scanner.source.slice(this.startOffset, this.end);
  }
}

export class ScanningParser extends EmbeddedActionsParser {
  declare protected readonly lookaheadStrategy: OneTokenLookahead;
  declare private skipValidations: boolean;
  /** Chevrotain picks its matcher before it has linked our categories, and would take one that ignores them. */
  protected readonly tokenMatcher = tokenMatcher;
  private readonly lookaheads: (unknown[] | null)[] = [];
  /** What an `OR` has just thrown, until it leaves its rule. */
  private noAlternative: Failure | null = null;

  constructor() {
    super(vocabulary, { maxLookahead: 1, lookaheadStrategy: new OneTokenLookahead() });
  }

  /** Call it once every rule is defined. Validation is slow, so only a test asks for it. */
  analyse(validates: boolean): void {
    this.skipValidations = !validates;
    this.performSelfAnalysis();
  }

  /** The grammar of one of this parser's rules. */
  protected recorded(rule: object): Rule {
    return this.getGAstProductions()[(rule as { ruleName: string }).ruleName] as Rule;
  }

  // Tokens. What a `/`, `}` or `>` is depends on the rule that meets it, so there is no array of them.

  /** Only ever asked for the next token: gates look further with `scanner.peek`. */
  protected override LA_FAST(): IToken {
    return new Token(scanner.kind, scanner.start, scanner.end);
  }

  protected override LA(howMuch: number): IToken {
    if (howMuch !== 1) throw new Error("Only the next token is at hand. Use scanner.peek.");
    return this.LA_FAST();
  }

  protected consumeToken(): void {
    if (++state.size > state.mostSize) throw tooLargeForMemory();
    scanner.advance();
  }

  protected getLexerPosition(): number {
    return scanner.start;
  }

  /** With `onAfterParse`, this would pad the array and check that it was used up. The first rule checks for the end. */
  protected onBeforeParse(): void {
    this.reset();
  }

  protected onAfterParse(): void {}

  // Every decision looks up its lookahead function, and arrays are faster than Chevrotain's `Map`. The last byte of a
  // key is the decision's number.

  protected setLaFuncCache(key: number, lookahead: unknown): void {
    while (this.lookaheads.length <= key >> 8) this.lookaheads.push(null);
    const sameKind = this.lookaheads[key >> 8] ?? [];
    sameKind[key & 0xff] = lookahead;
    this.lookaheads[key >> 8] = sameKind;
  }

  protected getLaFuncFromCache(key: number): unknown {
    return this.lookaheads[key >> 8]?.[key & 0xff];
  }

  // Errors. Chevrotain's exceptions take a stack trace each, which backtracking cannot afford, and its recovery
  // needs the tokens ahead. So a `Failure` is thrown, and recovery.ts decides how to go on.

  protected consumeInternalError(wanted: TokenKind): never {
    throw expected(wanted.LABEL);
  }

  protected consumeInternalRecovery(wanted: TokenKind, _index: number, error: unknown): IToken {
    if (!(error instanceof Failure) || scanner.at(wanted)) throw error;
    const start = insertToken(wanted, error);
    return new Token(wanted, start, start + 1);
  }

  /** `wanted` is the `ERR_MSG`. An `OR` that is only entered at one of its first tokens needs none. */
  protected raiseNoAltException(_index: number, wanted = "something else"): never {
    this.noAlternative = expected(wanted);
    throw this.noAlternative;
  }

  /** A rule's `recoveryValueFunc` is asked only when nothing fits an `OR` of its own. */
  protected invokeRuleCatch(error: unknown, _resyncs: boolean, recover: (failure: unknown) => unknown): unknown {
    if (error !== this.noAlternative) throw error;
    this.noAlternative = null;
    const standIn = recover(error);
    if (standIn === undefined) throw error;
    return standIn;
  }
}
