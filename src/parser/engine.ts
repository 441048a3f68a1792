/**
 * The words that rules are written in. Each has two meanings: while Chevrotain records the grammar (recorder.ts)
 * it is passed on to Chevrotain's word of the same sense, and while parsing it acts on the recorded lookahead
 * directly. Chevrotain's own methods spend four stack frames on a subrule and five on a repetition, and
 * overflow at about 120 nested callbacks.
 *
 * As in any grammar with embedded actions, a rule runs once while it is recorded, when subrules return a
 * placeholder. An action that would trip over one goes in `ACTION`.
 */

import { withItem } from "../collections.ts";
import { HeapCost } from "../limits.ts";
import { expected, Failure, LimitFailure } from "./failure.ts";
import type { Recorder } from "./recorder.ts";
import {
  closeBracket,
  insertToken,
  readCommaList,
  readSequence,
  report,
  reportMissing,
  type Sequence,
} from "./recovery.ts";
import { scanner } from "./scanner.ts";
import { Context, INHERITED, Mode, state } from "./state.ts";
import { describeTerminal, matches, T, type Terminal } from "./tokens.ts";

export type Action = (...parameters: never[]) => unknown;
type Gate = () => boolean;

/** What a decision says when nothing fits: words for `Expected …`, or a failure of its own. */
type Expectation = string | (() => Failure);

export interface Rule<Body extends Action> {
  readonly name: string;
  readonly api: RuleApi;
  /** Null for a choice. */
  readonly body: Body | null;
  readonly choice: Choice<Body> | null;
}

interface Choice<Body extends Action> {
  expectation: Expectation;
  list: () => (Rule<Body> | Gated<Rule<Body>>)[];
  /** In a broken file, stands in when nothing fits. */
  missing: Body | null;
  /** By kind of token, the alternatives that can start with it. */
  candidates: Gated<Rule<Body>>[][] | null;
}

export interface Gated<Target> {
  gate: Gate | null;
  target: Target;
}

type Inline<Result> = Rule<() => Result> | (() => Result);

export const rules: Rule<Action>[] = [];
/** Set only while Chevrotain records the grammar. */
let recorder: Recorder | null = null;

export function setRecorder(next: Recorder | null): void {
  recorder = next;
}

/** What a subrule returns while it is recorded. */
export const PLACEHOLDER: unknown = Object.freeze({});

export function rule<Body extends Action>(name: string, define: ($: RuleApi) => Body): Rule<Body> {
  const api = new RuleApi();
  const defined = { name, api, body: define(api), choice: null };
  rules.push(defined);
  return defined;
}

/** A rule that is only an `OR` of other rules, and so needs no stack frame. The first that fits is taken. */
export function choice<Body extends Action>(
  name: string,
  expectation: Expectation,
  list: Choice<Body>["list"],
  missing: NoInfer<Body> | null = null,
): Rule<Body> {
  const defined = { name, api: new RuleApi(), body: null, choice: { expectation, list, missing, candidates: null } };
  rules.push(defined);
  return defined;
}

/** An alternative with a `GATE`, which is asked only if the current token can start it. */
export function when<Target>(gate: Gate, target: Target): Gated<Target> {
  return { gate, target };
}

export function gated<Target extends object>(alternative: Target | Gated<Target>): Gated<Target> {
  return "gate" in alternative ? alternative : { gate: null, target: alternative };
}

function unmet(expectation: Expectation): Failure {
  return typeof expectation === "string" ? expected(expectation) : expectation();
}

/** The function that reads a rule at the current token. Gates and the entry point call rules through this. */
export function bodyOf<Body extends Action>(target: Rule<Body>): Body {
  return target.body ?? choose(target, target.choice as Choice<Body>);
}

function choose<Body extends Action>(owner: Rule<Body>, options: Choice<Body>): Body {
  options.candidates ??= owner.api.candidates(0, options.list().map(gated));
  const candidates = options.candidates[scanner.kind] as Gated<Rule<Body>>[];
  for (let index = 0; index < candidates.length; index++) {
    const { gate, target } = candidates[index] as Gated<Rule<Body>>;
    if (gate === null || gate()) return bodyOf(target);
  }
  if (options.missing === null) throw unmet(options.expectation);
  reportMissing(unmet(options.expectation));
  return options.missing;
}

/** Each decision in a rule (`OPTION`, `MANY`, `LIST`, `OR`…) takes a number of its own, from 0. */
export class RuleApi {
  /** By decision: works out its table. Most runs meet only some decisions, so none is worked out early. */
  readonly tableBuilders: (() => Int32Array)[] = [];
  /** By decision and kind of token: a bit for each alternative that can start with it. */
  private readonly tables: (Int32Array | undefined)[] = [];

  /** Returns where the token starts. */
  CONSUME(terminal: Terminal): number {
    if (recorder) return recorder.terminal(terminal);
    const { kind, start } = scanner;
    if (!matches(kind, terminal)) return insertToken(terminal, expected(describeTerminal(terminal)));
    state.spend(HeapCost.token);
    scanner.advance();
    return start;
  }

  /** An optional token. */
  ACCEPT(terminal: Terminal, gate?: Gate): boolean {
    if (recorder) return recorder.optionalTerminal(terminal);
    if (!matches(scanner.kind, terminal) || (gate && !gate())) return false;
    scanner.advance();
    return true;
  }

  /** Consumes an opening bracket, inside which the context starts afresh. Returns where it is. */
  OPEN(bracket: Terminal): number {
    state.descend((state.context & INHERITED) | (bracket === T.OpenBrace ? 0 : Context.Enclosed), true);
    return this.CONSUME(bracket);
  }

  /** Consumes the bracket that matches the last `OPEN`. Returns where it ends. */
  CLOSE(bracket: Terminal): number {
    if (!recorder && scanner.kind !== bracket) return closeBracket(bracket);
    state.ascend();
    return this.CONSUME(bracket) + 1;
  }

  /** Returns the rule's function, to be called at once: `$.SUBRULE(block)()`. */
  SUBRULE<Body extends Action>(target: Rule<Body>): Body {
    return recorder ? recorder.nonTerminal(target) : bodyOf(target);
  }

  /** An optional subrule: `$.OPTIONAL(0, block)?.()`. */
  OPTIONAL<Body extends Action>(decision: number, target: Rule<Body>, gate?: Gate): Body | null {
    if (recorder) return recorder.optionalNonTerminal(decision, target);
    return this.starts(decision) && (!gate || gate()) ? bodyOf(target) : null;
  }

  OPTION<Result>(decision: number, body: () => Result): Result | null {
    if (recorder) return recorder.optional(decision, body);
    return this.starts(decision) ? body() : null;
  }

  OPTION_IF<Result>(decision: number, gate: Gate, body: () => Result): Result | null {
    if (recorder) return recorder.optional(decision, body);
    return this.starts(decision) && gate() ? body() : null;
  }

  MANY(decision: number, body: () => void): void {
    if (recorder) recorder.repeated(decision, body);
    else while (this.starts(decision)) body();
  }

  MANY_WHILE(decision: number, gate: Gate, body: () => void): void {
    if (recorder) recorder.repeated(decision, body);
    else while (this.starts(decision) && gate()) body();
  }

  /** `MANY` of one subrule, with the results. */
  LIST<Item>(decision: number, item: Rule<() => Item>, gate?: Gate): Item[] {
    let items: Item[] = [];
    if (recorder) recorder.repeatedNonTerminal(decision, item);
    else while (this.starts(decision) && (!gate || gate())) items = withItem(items, bodyOf(item)());
    return items;
  }

  /** A `LIST` that in a broken file skips what it cannot read. */
  SEQUENCE<Item>(decision: number, item: Rule<() => Item>, sequence: Sequence<NoInfer<Item>>, gate?: Gate): Item[] {
    let items: Item[] = [];
    if (recorder) recorder.repeatedNonTerminal(decision, item);
    else if (state.recovers)
      return readSequence(
        sequence,
        () => this.starts(decision),
        () => bodyOf(item)(),
      );
    else while (this.starts(decision) && (!gate || gate())) items = withItem(items, bodyOf(item)());
    return items;
  }

  /** Like `LIST`, with commas between the items and perhaps one after them. */
  COMMA_LIST<Item>(decision: number, item: Rule<() => Item>): Item[] {
    let items: Item[] = [];
    if (recorder) return recorder.commaList(decision, item);
    if (state.recovers && state.isBracket(state.depth))
      return readCommaList(
        () => this.starts(decision),
        () => bodyOf(item)(),
      );
    while (this.starts(decision)) {
      items = withItem(items, bodyOf(item)());
      if (scanner.kind !== T.Comma) break;
      scanner.advance();
    }
    return items;
  }

  /** The first alternative that fits is taken. */
  OR<Result>(decision: number, expectation: Expectation, list: (Inline<Result> | Gated<Inline<Result>>)[]): Result {
    if (recorder) return recorder.alternation(decision, list.map(gated));
    for (let fits = this.lookahead(decision), index = 0; fits !== 0; fits >>>= 1, index++) {
      if ((fits & 1) === 0) continue;
      const { gate, target } = gated(list[index] as Inline<Result> | Gated<Inline<Result>>);
      if (gate === null || gate()) return typeof target === "function" ? target() : bodyOf(target)();
    }
    throw unmet(expectation);
  }

  /** Reads `first`, or if that fails goes back and reads `second`. If both fail, the later problem is reported. */
  OR_ELSE<Result>(decision: number, first: Rule<() => Result>, second: Rule<() => Result>): Result {
    if (recorder) return recorder.alternation(decision, [when(() => true, first), gated(second)]);
    if (state.recovers) return this.recoverEither(decision, first, second);
    const mark = state.mark();
    let firstFailure = state.failedAttempts.get(mark.cursor.start);
    try {
      if (!firstFailure) return bodyOf(first)();
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof LimitFailure) throw error;
      firstFailure = error;
      state.failedAttempts.set(mark.cursor.start, error);
      state.rewind(mark);
    }
    try {
      return bodyOf(second)();
    } catch (error) {
      const gotNoFurther = error instanceof Failure && error.start <= firstFailure.start;
      throw gotNoFurther ? firstFailure : error;
    }
  }

  /** Runs only while parsing. */
  ACTION<Result>(action: () => Result): Result {
    return recorder ? (PLACEHOLDER as Result) : action();
  }

  /** Like `FAIL`, but in a broken file the rule goes on. */
  REPORT(reason: Failure): void {
    if (!recorder) report(reason);
  }

  /** Stops the parse, or in a broken file gives up the statement or list item; does nothing while recording. */
  FAIL(reason: Failure): void {
    if (!recorder) throw reason;
  }

  /** Sorts a decision's alternatives by the kinds of token that can start them. */
  candidates<Alternative>(decision: number, alternatives: Alternative[]): Alternative[][] {
    const byFit = new Map<number, Alternative[]>();
    return Array.from(this.buildTable(decision), (fits) => {
      const fitting = byFit.get(fits) ?? alternatives.filter((_, index) => fits & (1 << index));
      byFit.set(fits, fitting);
      return fitting;
    });
  }

  /** Recovery would make `first` fit anything, so the choice is made strictly. */
  private recoverEither<Result>(decision: number, first: Rule<() => Result>, second: Rule<() => Result>): Result {
    const mark = state.mark();
    state.mode = Mode.Strict;
    try {
      const result = this.OR_ELSE(decision, first, second);
      state.mode = mark.mode;
      return result;
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof LimitFailure) throw error;
      state.rewind(mark);
      return bodyOf(error === state.failedAttempts.get(mark.cursor.start) ? first : second)();
    }
  }

  private starts(decision: number): boolean {
    return (this.lookahead(decision) & 1) !== 0;
  }

  private lookahead(decision: number): number {
    return (this.tables[decision] ?? this.buildTable(decision))[scanner.kind] as number;
  }

  private buildTable(decision: number): Int32Array {
    const table = (this.tableBuilders[decision] as () => Int32Array)();
    this.tables[decision] = table;
    return table;
  }
}
