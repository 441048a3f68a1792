/**
 * The grammar's vocabulary, and all that touches Chevrotain.
 *
 * Chevrotain records every rule, validates the grammar and works out each decision's lookahead. While
 * parsing, the methods of `RuleApi` act on that lookahead themselves: Chevrotain's own spend four stack
 * frames on a subrule and five on a repetition, and overflow at about 120 nested callbacks.
 *
 * As in any grammar with embedded actions, a rule also runs once while it is recorded, when subrules return
 * a placeholder. An action that would trip over one goes in `ACTION`.
 */
import {
  createToken,
  EmbeddedActionsParser,
  getLookaheadPaths,
  type ILookaheadStrategy,
  type IOrAlt,
  LLkLookaheadStrategy,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import { DepthFailure, expected, Failure } from "./failure.ts";
import { scanner } from "./scanner.ts";
import { Context, INHERITED, state } from "./state.ts";
import { Category, describeTerminal, matches, spellings, T, type Terminal } from "./tokens.ts";

type Action = (...parameters: never[]) => unknown;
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
  /** By kind of token, the alternatives that can start with it. */
  candidates: Gated<Rule<Body>>[][] | null;
}

interface Gated<Target> {
  gate: Gate | null;
  target: Target;
}

type Inline<Result> = Rule<() => Result> | (() => Result);

const rules: Rule<Action>[] = [];
/** Set only while Chevrotain records the grammar. */
let recorder: Recorder | null = null;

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
): Rule<Body> {
  const defined = { name, api: new RuleApi(), body: null, choice: { expectation, list, candidates: null } };
  rules.push(defined);
  return defined;
}

/** An alternative with a `GATE`, which is asked only if the current token can start it. */
export function when<Target>(gate: Gate, target: Target): Gated<Target> {
  return { gate, target };
}

function gated<Target extends object>(alternative: Target | Gated<Target>): Gated<Target> {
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
  throw unmet(options.expectation);
}

/** Each decision in a rule (`OPTION`, `MANY`, `LIST`, `OR`…) takes a number of its own, from 0. */
export class RuleApi {
  /** By decision: how to ask Chevrotain for its lookahead. Most runs need only some, so none is asked early. */
  readonly decisions: Parameters<typeof getLookaheadPaths>[0][] = [];
  /** By decision and kind of token: a bit for each alternative that can start with it. */
  private readonly tables: (Int32Array | undefined)[] = [];

  /** Returns where the token starts. */
  CONSUME(terminal: Terminal): number {
    if (recorder) return recorder.terminal(terminal);
    const { kind, start } = scanner;
    if (!matches(kind, terminal)) throw expected(describeTerminal(terminal));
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
    state.descend((state.context & INHERITED) | (bracket === T.OpenBrace ? 0 : Context.Enclosed));
    return this.CONSUME(bracket);
  }

  /** Consumes the bracket that matches the last `OPEN`. Returns where it ends. */
  CLOSE(bracket: Terminal): number {
    if (!recorder && scanner.kind !== bracket) throw state.unclosedBracket(bracket);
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
    const items: Item[] = [];
    if (recorder) recorder.repeatedNonTerminal(decision, item);
    else while (this.starts(decision) && (!gate || gate())) items.push(bodyOf(item)());
    return items;
  }

  /** Like `LIST`, with commas between the items and perhaps one after them. */
  COMMA_LIST<Item>(decision: number, item: Rule<() => Item>): Item[] {
    const items: Item[] = [];
    if (recorder) return recorder.commaList(decision, item);
    while (this.starts(decision)) {
      items.push(bodyOf(item)());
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
    const mark = state.mark();
    let firstFailure = state.failedAttempts.get(mark.cursor.start);
    try {
      if (!firstFailure) return bodyOf(first)();
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof DepthFailure) throw error;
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

  /** Stops the parse; does nothing while recording. */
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

  private starts(decision: number): boolean {
    return (this.lookahead(decision) & 1) !== 0;
  }

  private lookahead(decision: number): number {
    return (this.tables[decision] ?? this.buildTable(decision))[scanner.kind] as number;
  }

  private buildTable(decision: number): Int32Array {
    const table = new Int32Array(spellings.length);
    const alternatives = getLookaheadPaths(this.decisions[decision] as (typeof this.decisions)[number]);
    for (const [index, paths] of alternatives.entries()) {
      for (const [first] of paths) {
        for (const kind of (first && kindsOf.get(first)) ?? []) table[kind] = (table[kind] as number) | (1 << index);
      }
    }
    this.tables[decision] = table;
    return table;
  }
}

const PLACEHOLDER: unknown = Object.freeze({});
/** The numbers below this are for the decisions that rules number themselves. */
const FIRST_AUTOMATIC_NUMBER = 32;

const tokenTypes = new Map<Terminal, TokenType>();
const kindsOf = new Map<TokenType, number[]>();

function defineTokenTypes(): void {
  const kinds = [...spellings.keys()];
  const categories = Object.entries(Category);
  const define = (terminal: Terminal, name: string, parents: TokenType[], members: number[]) => {
    const type = createToken({ name, categories: parents });
    tokenTypes.set(terminal, type);
    kindsOf.set(type, members);
  };
  for (const [name, category] of categories) {
    const members = kinds.filter((kind) => matches(kind, category));
    define(category, name, [], members);
  }
  for (const kind of kinds) {
    const parents = categories.filter(([, category]) => matches(kind, category));
    const parentTypes = parents.map(([, category]) => tokenTypes.get(category) as TokenType);
    define(kind, describeTerminal(kind), parentTypes, [kind]);
  }
}

/** Keeps each decision's question for the time when it is first met. */
class DeferredLookahead extends LLkLookaheadStrategy {
  private readonly apis = new Map(rules.map(({ name, api }) => [name, api]));

  override buildLookaheadForAlternation(options: Parameters<ILookaheadStrategy["buildLookaheadForAlternation"]>[0]) {
    this.defer({ ...options, occurrence: options.prodOccurrence, prodType: "Alternation" });
    return () => undefined;
  }

  override buildLookaheadForOptional(options: Parameters<ILookaheadStrategy["buildLookaheadForOptional"]>[0]) {
    this.defer({ ...options, occurrence: options.prodOccurrence });
    return () => false;
  }

  private defer(question: RuleApi["decisions"][number]): void {
    const api = this.apis.get(question.rule.name);
    if (api && question.occurrence < FIRST_AUTOMATIC_NUMBER) api.decisions[question.occurrence] = question;
  }
}

class Recorder extends EmbeddedActionsParser {
  private readonly methods = new Map<Rule<Action>, ParserMethod<[], unknown>>();
  private readonly decisionsInRule = new Set<number>();
  private nextNumber = 0;

  constructor(validate: boolean) {
    const lookaheadStrategy = new DeferredLookahead({ maxLookahead: 1 });
    super([...tokenTypes.values()], { maxLookahead: 1, lookaheadStrategy, skipValidations: !validate });
    for (const each of rules) {
      const method = this.RULE(each.name, () => this.record(each));
      this.methods.set(each, method);
    }
  }

  analyse(): void {
    this.performSelfAnalysis();
  }

  terminal(terminal: Terminal): number {
    this.consume(this.nextNumber++, tokenTypes.get(terminal) as TokenType);
    return 0;
  }

  optionalTerminal(terminal: Terminal): boolean {
    this.option(this.nextNumber++, () => this.terminal(terminal));
    return false;
  }

  nonTerminal<Body extends Action>(target: Rule<Body>): Body {
    this.subrule(this.nextNumber++, this.methods.get(target) as ParserMethod<[], unknown>);
    return (() => PLACEHOLDER) as Action as Body;
  }

  optionalNonTerminal(decision: number, target: Rule<Action>): null {
    return this.optional(decision, () => this.nonTerminal(target));
  }

  optional(decision: number, body: () => unknown): null {
    this.option(this.claim(decision), body);
    return null;
  }

  repeated(decision: number, body: () => void): void {
    this.many(this.claim(decision), body);
  }

  repeatedNonTerminal(decision: number, item: Rule<Action>): void {
    this.repeated(decision, () => this.nonTerminal(item));
  }

  commaList(decision: number, item: Rule<Action>): never[] {
    this.optional(decision, () => {
      this.nonTerminal(item);
      this.many(this.nextNumber++, () => {
        this.terminal(T.Comma);
        this.nonTerminal(item);
      });
      this.optionalTerminal(T.Comma);
    });
    return [];
  }

  alternation<Result>(decision: number, alternatives: Gated<Rule<Action> | (() => unknown)>[]): Result {
    const recorded = alternatives.map(({ gate, target }): IOrAlt<unknown> => {
      const ALT = typeof target === "function" ? target : () => this.nonTerminal(target);
      return gate ? { GATE: gate, ALT } : { ALT };
    });
    this.or(this.claim(decision), recorded);
    return PLACEHOLDER as Result;
  }

  private record({ body, choice: options }: Rule<Action>): void {
    this.nextNumber = FIRST_AUTOMATIC_NUMBER;
    this.decisionsInRule.clear();
    state.reset("", true);
    if (options) this.alternation(0, options.list().map(gated));
    else body?.(...([PLACEHOLDER] as never[]));
  }

  private claim(decision: number): number {
    if (this.decisionsInRule.has(decision)) throw new Error(`Two decisions in one rule have the number ${decision}.`);
    this.decisionsInRule.add(decision);
    return decision;
  }
}

/** Has Chevrotain record the rules defined so far. With `validate`, throws if they are ambiguous or left-recursive. */
export function analyseGrammar(validate: boolean): void {
  if (tokenTypes.size === 0) defineTokenTypes();
  recorder = new Recorder(validate);
  try {
    recorder.analyse();
  } finally {
    recorder = null;
  }
}
