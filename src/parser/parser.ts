/**
 * `$`, the Chevrotain parser that the files in grammar/ add their rules to. Its upper-case methods are Chevrotain's.
 * The lower-case ones here are shorthands made of those.
 *
 * As in any grammar with embedded actions, each rule runs once to be recorded, with no arguments and with a placeholder
 * for every result. An action that would trip over that goes in `ACTION`.
 */
import type { EmbeddedActionsParser, IOrAlt, IRuleConfig, IToken } from "chevrotain";
import { withItem } from "../collections.ts";
import { ScanningParser } from "./chevrotain.ts";
import { Failure, LimitFailure } from "./failure.ts";
import { closeBracket, readCommaList, readSequence, report, reportMissing, type Sequence } from "./recovery.ts";
import { scanner } from "./scanner.ts";
import { INHERITED, Inside, Mode, state } from "./state.ts";
import { T, type TokenKind, vocabulary } from "./tokens.ts";

type Gate = () => boolean;

// Chevrotain tells a rule's productions apart by number. Its numbered methods use up to 9, and the shorthands the rest.
const FIRST_LIST = 10;
const FIRST_TOKEN = 20;

export class Parser extends ScanningParser {
  /** By token. Made once, since `accept` is called for most tokens read. */
  private readonly consumers = vocabulary.map((token) => () => this.consume(FIRST_TOKEN, token));

  /** An optional token. The gate is asked only at that token. */
  accept(token: TokenKind, gate?: Gate): boolean {
    const index = FIRST_TOKEN + token.ordinal;
    const DEF = this.consumers[token.ordinal] as () => IToken;
    return (
      this.option(index, gate && scanner.at(token) ? { GATE: gate, DEF } : DEF) !== undefined && !this.RECORDING_PHASE
    );
  }

  /** Consumes an opening bracket, inside which the context starts afresh. Returns where it is. */
  open(bracket: TokenKind): number {
    state.descend((state.context & INHERITED) | (bracket === T.OpenBrace ? 0 : Inside.Enclosed), true);
    return this.CONSUME(bracket).startOffset;
  }

  /** Consumes the bracket that matches the last `open`. Returns where it ends. */
  close(bracket: TokenKind): number {
    if (scanner.kind !== bracket && !this.RECORDING_PHASE) return closeBracket(bracket);
    state.ascend();
    return this.CONSUME(bracket).startOffset + 1;
  }

  /** `MANY` of one subrule, with the results. Each list of any kind in a rule takes its own number, from 0 to 9. */
  list<Item>(number: number, item: () => Item, gate?: Gate): Item[] {
    const index = FIRST_LIST + number;
    let items: Item[] = [];
    const DEF = () => {
      items = withItem(items, this.subrule(index, item));
    };
    this.many(index, gate ? { GATE: gate, DEF } : DEF);
    return this.RECORDING_PHASE ? [] : items;
  }

  /** A `list` that in a broken file skips what it cannot read. */
  sequence<Item>(number: number, item: () => Item, sequence: Sequence<NoInfer<Item>>, gate?: Gate): Item[] {
    if (!state.recovers) return this.list(number, item, gate);
    return readSequence(sequence, this.startOf(item), () => this.SUBRULE(item));
  }

  /** A `list` with commas between the items and perhaps one after them. */
  commaList<Item>(number: number, item: () => Item): Item[] {
    if (state.recovers && state.isBracket(state.depth))
      return readCommaList(this.startOf(item), () => this.SUBRULE(item));
    const index = FIRST_LIST + number;
    const comma = () => this.consume(index, T.Comma);
    let items: Item[] = [];
    let isOpen = true;
    this.many(index, {
      GATE: () => isOpen,
      DEF: () => {
        items = withItem(items, this.subrule(index, item));
        isOpen = this.option(index, comma) !== undefined;
      },
    });
    return this.RECORDING_PHASE ? [] : items;
  }

  /**
   * Reads `first`, or if that fails goes back and reads `second`. If both fail, the later problem is reported.
   * With `BACKTRACK`, `first` would be read twice at each level of nesting.
   */
  firstThatReads<Result>(first: () => Result, second: () => Result): Result {
    if (this.RECORDING_PHASE)
      return this.OR([{ GATE: () => true, ALT: () => this.SUBRULE(first) }, { ALT: () => this.SUBRULE(second) }]);
    if (state.recovers) return this.recoverEither(first, second);
    const mark = state.mark();
    let firstFailure = state.failedAttempts.get(mark.cursor.start);
    try {
      if (!firstFailure) return this.SUBRULE(first);
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof LimitFailure) throw error;
      firstFailure = error;
      state.failedAttempts.set(mark.cursor.start, error);
      state.rewind(mark);
    }
    try {
      return this.SUBRULE(second);
    } catch (error) {
      const gotNoFurther = error instanceof Failure && error.start <= firstFailure.start;
      throw gotNoFurther ? firstFailure : error;
    }
  }

  /** Like `fail`, but in a broken file the rule goes on. */
  report(reason: Failure): void {
    if (!this.RECORDING_PHASE) report(reason);
  }

  /** Stops the parse, or in a broken file gives up the statement or list item. */
  fail(reason: Failure): void {
    if (!this.RECORDING_PHASE) throw reason;
  }

  /** Recovery would make `first` fit anything, so the choice is made strictly. */
  private recoverEither<Result>(first: () => Result, second: () => Result): Result {
    const mark = state.mark();
    state.mode = Mode.Strict;
    try {
      const result = this.firstThatReads(first, second);
      state.mode = mark.mode;
      return result;
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof LimitFailure) throw error;
      state.rewind(mark);
      return this.SUBRULE(error === state.failedAttempts.get(mark.cursor.start) ? first : second);
    }
  }

  private startOf(rule: () => unknown): Gate {
    return this.lookaheadStrategy.startOf(this.recorded(rule));
  }
}

type Numbered<Name extends string> = `${Name}${"" | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`;
type Method = "RULE" | "ACTION" | Numbered<"CONSUME" | "SUBRULE" | "OPTION" | "OR" | "MANY" | "AT_LEAST_ONE">;
/** Chevrotain declares these protected, for a grammar that is all in one class. */
// @ts-expect-error A mapped type may not name protected members, though it does get their types.
type Methods = { [Name in Method]: EmbeddedActionsParser[Name] };

export const $ = new Parser() as unknown as Pick<Parser, keyof Parser> & Methods;

/** A rule that is one `OR`, whose alternatives are made once and not at each call. */
export function choice<Result>(
  name: string,
  ERR_MSG: string,
  DEF: IOrAlt<Result>[],
  config?: IRuleConfig<Result>,
): () => Result {
  const options = { ERR_MSG, DEF };
  return $.RULE(name, (): Result => $.OR(options), config);
}

/** For a rule that is one `OR`: in a broken file, `standIn` gives its result when nothing fits. */
export function ifMissing<Result>(standIn: () => Result, reason?: () => Failure): IRuleConfig<Result> {
  return {
    recoveryValueFunc: (failure: unknown) => {
      reportMissing(reason?.() ?? (failure as Failure));
      return standIn();
    },
  };
}

/** For a rule that is one `OR`, where `ERR_MSG` cannot say enough. */
export function failsWith(reason: () => Failure): IRuleConfig<never> {
  return {
    recoveryValueFunc: () => {
      throw reason();
    },
  };
}
