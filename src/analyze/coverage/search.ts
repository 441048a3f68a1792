/**
 * Finds the values that make none of a list of formulas true, by splitting on one fact at a time.
 * This is the decision tree of Maranget's "Warnings for pattern matching", extended to `!` and `&`.
 */

import { append } from "../../collections.ts";
import { passes } from "../known-values.ts";
import { includesTemplate } from "../templates.ts";
import { type Fact, type Formula, factsIn, join, not } from "./formula.ts";

export interface Decision {
  fact: Fact;
  holds: boolean;
}

/** A set of values: those that agree with every decision. */
export type Gap = Decision[];

export interface Search {
  /** Take two constants to differ. If they do not, an arm may be thought to cover less than it does. */
  constantsDiffer: boolean;
  /** Stop at this many gaps. */
  most: number;
}

/** The work that one search may do, in formulas looked at, beside a share for each row. */
const BUDGET = 200_000;
const BUDGET_PER_ROW = 200;

interface Trail {
  decisions: Decision[];
  previous: Trail | null;
}

interface Fork {
  rows: Formula[];
  trail: Trail | null;
}

/** Null if the search grows too large. */
export function findGaps(formulas: readonly Formula[], { constantsDiffer, most }: Search): Gap[] | null {
  const isValue = (fact: Fact): boolean => fact.is === "literal" || (constantsDiffer && fact.is === "constant");
  const gaps: Gap[] = [];
  const pending: Fork[] = [{ rows: alternatives(formulas), trail: null }];
  let budget = BUDGET + BUDGET_PER_ROW * (pending[0]?.rows.length ?? 0);

  const assume = (rows: readonly Formula[], decisions: Decision[], trail: Trail | null, verdict: Verdict): Fork => {
    const simplify = (formula: Formula): Formula => {
      budget--;
      if (typeof formula === "boolean") return formula;
      if (formula.op === "fact") return verdict(formula) ?? formula;
      return formula.op === "not" ? not(simplify(formula.part)) : join(formula.op, formula.parts.map(simplify));
    };
    return { rows: alternatives(rows.map(simplify)), trail: { decisions, previous: trail } };
  };
  const decide = (rows: readonly Formula[], decision: Decision, trail: Trail | null): Fork =>
    assume(rows, [decision], trail, (fact) => implication(decision, fact, constantsDiffer));

  for (let branch = pending.pop(); branch !== undefined && gaps.length < most; branch = pending.pop()) {
    if (budget < 0) return null;
    const { rows, trail } = branch;
    if (rows.includes(true)) continue;
    if (rows[0] === undefined) {
      gaps.push(decisionsOn(trail));
      continue;
    }
    const fact = firstFact(rows[0]);
    if (!isValue(fact)) {
      pending.push(decide(rows, { fact, holds: false }, trail), decide(rows, { fact, holds: true }, trail));
      continue;
    }

    // All the values named at one place are split at once, each with only the rows that can hold for it.
    const isRival = (other: Fact): boolean => other.place === fact.place && other.is === fact.is;
    const noneHolds: Verdict = (other) => (isRival(other) ? false : undefined);
    const rowsByValue = new Map<Fact, Formula[]>();
    const general: Formula[] = [];
    for (const row of rows) {
      const isGeneral = assume([row], [], null, noneHolds).rows.length > 0;
      if (isGeneral) general.push(row);
      for (const value of factsIn(row, isRival)) append(rowsByValue, value, isGeneral ? false : row);
    }
    const excluded = [...rowsByValue.keys()].map((value) => ({ fact: value, holds: false }));
    const notUndefined = excluded.find((decision) => familyOf(decision.fact) === "undefined");
    const withPresence: Verdict = (other) =>
      noneHolds(other) ?? (notUndefined && implication(notUndefined, other, false));
    pending.push(assume(general, excluded, trail, withPresence));
    for (const [value, own] of [...rowsByValue].reverse()) {
      pending.push(decide([...own, ...general], { fact: value, holds: true }, trail));
    }
  }
  return gaps;
}

type Verdict = (fact: Fact) => boolean | undefined;

function alternatives(formulas: readonly Formula[]): Formula[] {
  const whole = join("or", formulas);
  if (whole === false) return [];
  return whole !== true && whole.op === "or" ? whole.parts : [whole];
}

function decisionsOn(trail: Trail | null): Gap {
  const backwards: Gap = [];
  for (let link = trail; link !== null; link = link.previous) {
    for (let index = link.decisions.length - 1; index >= 0; index--) backwards.push(link.decisions[index] as Decision);
  }
  return backwards.reverse();
}

/** A formula tests a place before the places inside it, so this never picks a field of what may not be an object. */
function firstFact(formula: Formula): Fact {
  let first = formula as Exclude<Formula, boolean>;
  while (first.op !== "fact") first = (first.op === "not" ? first.part : first.parts[0]) as Exclude<Formula, boolean>;
  return first;
}

/** The `typeof` that a fact gives its value, with "null" apart and "object" for anything that has fields. */
function familyOf(fact: Fact): string | undefined {
  if (fact.is === "literal") return fact.value === null ? "null" : typeof fact.value;
  if (fact.is === "type") return fact.word === "function" ? "object" : fact.word;
  if (fact.is === "template") return "string";
  return fact.is === "constant" || fact.is === "present" || fact.is === "guard" ? undefined : "object";
}

/** Whether every value with the first fact has the second. */
function entails(narrow: Fact, wide: Fact): boolean {
  const family = familyOf(narrow);
  if (wide.is === "present") return family !== undefined && family !== "undefined";
  if (wide.is === "object") return family === "object";
  if (wide.is === "array") return narrow.is === "every";
  if (wide.is === "template" && narrow.is === "template") return includesTemplate(wide.test, narrow.test);
  if (wide.is === "template") return narrow.is === "literal" && passes(wide.test, narrow.value) === true;
  return wide.is === "type" && (narrow.is === "literal" || narrow.is === "template") && family === wide.word;
}

export function implication({ fact, holds }: Decision, other: Fact, constantsDiffer: boolean): boolean | undefined {
  if (other === fact) return holds;
  if (other.place !== fact.place) return undefined;
  if (!holds) {
    // An absent key reads as `undefined`, so at least one of the two holds.
    const isUndefined = (one: Fact): boolean => familyOf(one) === "undefined";
    if ((fact.is === "present" && isUndefined(other)) || (other.is === "present" && isUndefined(fact))) return true;
    return entails(other, fact) ? false : undefined;
  }
  if (entails(fact, other)) return true;
  const kinds = [fact.is, other.is];
  if (fact.is === other.is && (fact.is === "literal" || (constantsDiffer && fact.is === "constant"))) return false;
  if (kinds.includes("template") && kinds.includes("literal")) return entails(other, fact) ? undefined : false;
  if (kinds.includes("array") && kinds.includes("type")) return false;
  const [family, otherFamily] = [familyOf(fact), familyOf(other)];
  return family !== undefined && otherFamily !== undefined && family !== otherFamily ? false : undefined;
}
