/**
 * Our `lookaheadStrategy`: LL(1), as Chevrotain's own would be, and validated by it. It differs in two ways. A decision
 * is worked out when it is first met, since most runs meet few. And an `OR` asks a `GATE` only if the next token can
 * start its alternative, where Chevrotain's would ask every gate in turn.
 */
import {
  Alternation,
  type IOrAlt,
  type IProduction,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  type Rule,
  Terminal,
} from "chevrotain";
import { remember } from "../collections.ts";
import { scanner } from "./scanner.ts";
import { T, type TokenKind, vocabulary } from "./tokens.ts";

const DECISIONS = { Alternation, Option, Repetition, RepetitionMandatory };
type Decision = Alternation | Option | Repetition | RepetitionMandatory;

function findDecision(within: IProduction, type: string, index: number): Decision | undefined {
  if (within instanceof Terminal || within instanceof NonTerminal) return undefined;
  const decision = within as Decision;
  if (decision.idx === index && within instanceof DECISIONS[type as keyof typeof DECISIONS]) return decision;
  for (const part of decision.definition) {
    const found = findDecision(part, type, index);
    if (found) return found;
  }
  return undefined;
}

/** What a production can start with. */
interface First {
  tokens: Set<TokenKind>;
  canBeEmpty: boolean;
}

export class OneTokenLookahead extends LLkLookaheadStrategy {
  private readonly firstByRule = new Map<Rule, First>();
  private readonly startByRule = new Map<Rule, () => boolean>();

  constructor() {
    super({ maxLookahead: 1 });
  }

  override buildLookaheadForOptional(options: { rule: Rule; prodType: string; prodOccurrence: number }): () => boolean {
    return this.startTest(() => findDecision(options.rule, options.prodType, options.prodOccurrence) as Decision);
  }

  override buildLookaheadForAlternation({ rule, prodOccurrence }: { rule: Rule; prodOccurrence: number }) {
    let table: Int32Array | undefined;
    return (alternatives: IOrAlt<unknown>[] = []): number | undefined => {
      table ??= this.table((findDecision(rule, "Alternation", prodOccurrence) as Alternation).definition);
      for (let fits = table[scanner.kind.tokenTypeIdx] as number; fits !== 0; fits &= fits - 1) {
        const index = 31 - Math.clz32(fits & -fits);
        const { GATE } = alternatives[index] as IOrAlt<unknown>;
        if (GATE === undefined || GATE()) return index;
      }
      return undefined;
    };
  }

  /** Gives a test of whether the next token can start the rule. */
  startOf(rule: Rule): () => boolean {
    return remember(this.startByRule, rule, () => this.startTest(() => rule));
  }

  private startTest(find: () => Decision | Rule): () => boolean {
    let table: Int32Array | undefined;
    return () => {
      table ??= this.table([find()]);
      return table[scanner.kind.tokenTypeIdx] !== 0;
    };
  }

  /** By kind of token, a bit for each alternative that it can start. One that can be empty fits any token. */
  private table(alternatives: IProduction[]): Int32Array {
    if (alternatives.length > 32) throw new Error("An OR has more than 32 alternatives.");
    const table = new Int32Array((vocabulary.at(-1) ?? T.End).tokenTypeIdx + 1);
    alternatives.forEach((alternative, index) => {
      const { tokens, canBeEmpty } = this.firstOfSequence((alternative as Decision).definition);
      const add = (kind: number) => {
        (table[kind] as number) |= 1 << index;
      };
      (canBeEmpty ? vocabulary : tokens).forEach((token: TokenKind) => {
        add(token.tokenTypeIdx);
        if (!canBeEmpty) token.categoryMatches.forEach(add);
      });
    });
    return table;
  }

  private firstOfSequence(sequence: IProduction[]): First {
    const tokens = new Set<TokenKind>();
    for (const production of sequence) {
      const options = this.firstOfEachOption(production);
      for (const option of options) option.tokens.forEach(tokens.add, tokens);
      const isOptional = production instanceof Option || production instanceof Repetition;
      if (!isOptional && !options.some((option) => option.canBeEmpty)) return { tokens, canBeEmpty: false };
    }
    return { tokens, canBeEmpty: true };
  }

  private firstOfEachOption(production: IProduction): First[] {
    if (production instanceof Terminal)
      return [{ tokens: new Set([production.terminalType as TokenKind]), canBeEmpty: false }];
    if (production instanceof NonTerminal) {
      const rule = production.referencedRule;
      return [remember(this.firstByRule, rule, () => this.firstOfSequence(rule.definition))];
    }
    const options = production instanceof Alternation ? production.definition : [production];
    return options.map((option) => this.firstOfSequence((option as Decision).definition));
  }
}
