/** Has Chevrotain record the rules, resolve and validate them, and find their decisions. */
import { createToken, EmbeddedActionsParser, type IOrAlt, type ParserMethod, type TokenType } from "chevrotain";
import { type Action, type Gated, gated, PLACEHOLDER, type Rule, rules, setRecorder } from "./engine.ts";
import { FIRST_AUTOMATIC_NUMBER, TableLookahead } from "./lookahead.ts";
import { state } from "./state.ts";
import { Category, describeTerminal, matches, spellings, T, type Terminal } from "./tokens.ts";

/** Linking tokens to their categories is slow, and only validation needs it. */
function defineTokenTypes(linkCategories: boolean): Map<Terminal, TokenType> {
  const types = new Map<Terminal, TokenType>();
  for (const [name, category] of Object.entries(Category)) types.set(category, createToken({ name }));
  const linked = linkCategories ? [...types] : [];
  for (const kind of spellings.keys()) {
    const categories = linked.filter(([category]) => matches(kind, category)).map(([, type]) => type);
    types.set(kind, createToken({ name: describeTerminal(kind), categories }));
  }
  return types;
}

export class Recorder extends EmbeddedActionsParser {
  private readonly methods = new Map<Rule<Action>, ParserMethod<[], unknown>>();
  private readonly decisionsInRule = new Set<number>();
  private readonly tokenTypes: Map<Terminal, TokenType>;
  private nextNumber = 0;

  constructor(validate: boolean) {
    const tokenTypes = defineTokenTypes(validate);
    const lookaheadStrategy = new TableLookahead(tokenTypes);
    super([...tokenTypes.values()], { maxLookahead: 1, lookaheadStrategy, skipValidations: !validate });
    this.tokenTypes = tokenTypes;
    for (const each of rules) {
      const method = this.RULE(each.name, () => this.record(each));
      this.methods.set(each, method);
    }
  }

  analyse(): void {
    this.performSelfAnalysis();
  }

  // These two steps of the analysis ready Chevrotain's own methods for parsing, which would only slow the start.
  protected disableRecording(): void {}

  protected preComputeLookaheadFunctions(): void {}

  terminal(terminal: Terminal): number {
    this.consume(this.nextNumber++, this.tokenTypes.get(terminal) as TokenType);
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

/** Must run before the first parse. With `validate`, throws if the grammar is ambiguous or left-recursive. */
export function analyseGrammar(validate: boolean): void {
  const recorder = new Recorder(validate);
  setRecorder(recorder);
  try {
    recorder.analyse();
  } finally {
    setRecorder(null);
  }
}
