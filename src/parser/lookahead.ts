/** A Chevrotain lookahead strategy: one token, looked up in a table. Chevrotain's own takes 50 ms longer to start. */
import {
  Alternation,
  type Alternative,
  type ILookaheadStrategy,
  type IProduction,
  LLkLookaheadStrategy,
  type NonTerminal,
  Option,
  type Rule as RecordedRule,
  Terminal as RecordedTerminal,
  Repetition,
  type TokenType,
} from "chevrotain";
import { rules } from "./engine.ts";
import { matches, spellings, type Terminal } from "./tokens.ts";

/** The numbers below this are for the decisions that rules number themselves. */
export const FIRST_AUTOMATIC_NUMBER = 32;

type Decision = Alternation | Option | Repetition;

function isDecision(production: IProduction): production is Decision {
  return production instanceof Alternation || production instanceof Option || production instanceof Repetition;
}

function alternativesOf(decision: Decision): IProduction[][] {
  if (!(decision instanceof Alternation)) return [decision.definition];
  return (decision.definition as Alternative[]).map((each) => each.definition);
}

/** What a sequence of productions can start with. */
interface First {
  terminals: Set<Terminal>;
  canBeEmpty: boolean;
}

export class TableLookahead extends LLkLookaheadStrategy {
  private readonly terminals: Map<TokenType, Terminal>;
  private readonly firstByRule = new Map<RecordedRule, First>();

  constructor(tokenTypes: Map<Terminal, TokenType>) {
    super({ maxLookahead: 1 });
    this.terminals = new Map(Array.from(tokenTypes, ([terminal, type]) => [type, terminal]));
  }

  override initialize({ rules: recorded }: Parameters<NonNullable<ILookaheadStrategy["initialize"]>>[0]): void {
    const apis = new Map(rules.map(({ name, api }) => [name, api]));
    for (const { name, definition } of recorded) this.addBuilders(definition, apis.get(name)?.tableBuilders ?? []);
  }

  private addBuilders(sequence: IProduction[], builders: (() => Int32Array)[]): void {
    for (const production of sequence) {
      if (!isDecision(production)) continue;
      const alternatives = alternativesOf(production);
      if (production.idx < FIRST_AUTOMATIC_NUMBER) builders[production.idx] = () => this.buildTable(alternatives);
      for (const alternative of alternatives) this.addBuilders(alternative, builders);
    }
  }

  private buildTable(alternatives: IProduction[][]): Int32Array {
    const table = new Int32Array(spellings.length);
    alternatives.forEach((alternative, index) => {
      const add = (kind: number) => {
        table[kind] = (table[kind] as number) | (1 << index);
      };
      let categories = 0;
      for (const terminal of this.first(alternative).terminals) {
        if (terminal < table.length) add(terminal);
        else categories |= terminal;
      }
      if (categories !== 0) for (let kind = 0; kind < table.length; kind++) if (matches(kind, categories)) add(kind);
    });
    return table;
  }

  private first(sequence: IProduction[]): First {
    const terminals = new Set<Terminal>();
    for (const production of sequence) {
      const options = this.firstOfEachOption(production);
      for (const option of options) for (const terminal of option.terminals) terminals.add(terminal);
      const isOptional = production instanceof Option || production instanceof Repetition;
      if (!isOptional && !options.some((option) => option.canBeEmpty)) return { terminals, canBeEmpty: false };
    }
    return { terminals, canBeEmpty: true };
  }

  private firstOfEachOption(production: IProduction): First[] {
    if (isDecision(production)) return alternativesOf(production).map((alternative) => this.first(alternative));
    if (production instanceof RecordedTerminal) {
      return [{ terminals: new Set([this.terminals.get(production.terminalType) as Terminal]), canBeEmpty: false }];
    }
    const { referencedRule } = production as NonTerminal;
    const first = this.firstByRule.get(referencedRule) ?? this.first(referencedRule.definition);
    this.firstByRule.set(referencedRule, first);
    return [first];
  }
}
