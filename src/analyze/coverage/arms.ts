/** What a match's arms cover, as far as can be told without types. */

import { append } from "../../collections.ts";
import { meaning } from "../../diagnostics/meaning.ts";
import { problem } from "../../diagnostics/problem.ts";
import { MOST_NOTES } from "../../limits.ts";
import type { Arm, Match } from "../../parser/tree.ts";
import { tupleOf } from "../expressions.ts";
import { type File, textOf } from "../file.ts";
import type { CallTest, EveryTest, Test } from "../intermediate.ts";
import { runsUserCode, someTest, TRAITS } from "../traits.ts";
import { noteTaken } from "./earlier-arms.ts";
import { EarlierRows, type Row } from "./earlier-rows.ts";
import { type Formula, Formulas, join, type Place, type Reading } from "./formula.ts";
import { guardCallOf } from "./guards.ts";
import { Pruner } from "./prune.ts";
import { findGaps, type Gap } from "./search.ts";
import { hasValueOutside } from "./witness.ts";

export interface Coverage {
  root: Place;
  /**
   * The sets of values that reach no arm: tsc is asked whether the subject's type has any of them.
   * Null if there are too many to list.
   */
  gaps: Gap[] | null;
  /** The same, given that predicates may be type guards. Null if there are none, or too many gaps. */
  guarded: { root: Place; gaps: Gap[] } | null;
  /** Each arm's test, without the parts that earlier arms have settled. */
  tests: Test[];
  /** For a capture or a call, what earlier arms have tested in its place. A value that passes one of those does not reach it. */
  taken: Map<Test, Test[]>;
}

interface ArmRow extends Row {
  arm: Arm;
  test: Test;
}

const MOST_GAPS = 1000;
/** A short match can leave many gaps, so those with more than a few share an allowance for the file. */
const FEW_GAPS = 100;
const MOST_LARGE_GAPS = 30_000;
/** After this many searches have grown too large, the rest of a match's arms are taken to be reachable. */
const MOST_ABANDONED = 5;

/** Reports the arms that never run, and works out what no arm covers. */
export function coverArms(file: File, match: Match, tests: readonly Test[]): Coverage {
  const formulas = new Formulas(tests, tupleOf(match.subject)?.length ?? null);
  const earlier = new EarlierRows<ArmRow>();
  const pruner = new Pruner(formulas, [earlier]);
  const found: Coverage = { root: formulas.root, gaps: null, guarded: null, tests: [], taken: new Map() };
  // What a type guard takes is not in its arm's formula.
  const calling = new EarlierRows<ArmRow>();
  let abandoned = 0;
  for (const [index, arm] of match.arms.entries()) {
    const test = tests[index] as Test;
    const isPlain = !someTest(test, isIntricate);
    const hopeful = formulas.of(test, true);
    const rivals = earlier.thatMayOverlap(hopeful);
    if ((!isPlain || rivals.length > 0) && abandoned < MOST_ABANDONED) {
      const isReachable = hasValueOutside(hopeful, rivals);
      if (isReachable === null) abandoned++;
      if (isReachable === false) reportUnreachable(file, arm, hopeful, rivals);
    }
    const pruned = abandoned < MOST_ABANDONED ? pruner.prune(test) : test;
    found.tests.push(pruned);
    noteTaken(pruned, calling.all.length === 0 ? rivals : [...rivals, ...calling.thatMayOverlap(hopeful)], found.taken);
    if (arm.guard !== null) continue;
    if (!isPlain && someTest(test, ({ kind }) => kind === "call")) calling.add({ arm, test: pruned, formula: hopeful });
    earlier.add({ arm, test: pruned, formula: isPlain ? hopeful : formulas.of(test, false) });
  }
  const { root, rows } = tests.some(negatesEvery)
    ? rowsForGaps(file, match, tests, {})
    : { root: formulas.root, rows: earlier.all.map((row) => row.formula) };
  const gaps = listGaps(file, rows);
  return { ...found, root, gaps, guarded: gaps?.length === 0 ? null : gapsWithGuards(file, match, tests) };
}

function listGaps(file: File, rows: readonly Formula[]): Gap[] | null {
  const gaps = findGaps(rows, { constantsDiffer: true, most: MOST_GAPS + 1 });
  if (gaps === null || gaps.length > (file.largeGaps < MOST_LARGE_GAPS ? MOST_GAPS : FEW_GAPS)) return null;
  if (gaps.length > FEW_GAPS) file.largeGaps += gaps.length;
  return gaps.filter(isInhabited);
}

/** Predicates count only towards the gaps: one that is repeated may give another answer, so its arm can run. */
function gapsWithGuards(file: File, match: Match, tests: readonly Test[]): Coverage["guarded"] {
  const guardOf = (test: CallTest) => guardCallOf(file, match, test);
  const mayGuard = (part: Test): boolean => part.kind === "call" && guardOf(part) !== null;
  if (!tests.some((test, index) => match.arms[index]?.guard === null && someTest(test, mayGuard))) return null;
  const { root, rows } = rowsForGaps(file, match, tests, { guardOf });
  const gaps = listGaps(file, rows);
  return gaps && { root, gaps };
}

function negatesEvery(test: Test): boolean {
  return someTest(test, (part) => part.kind === "not" && someTest(part, ({ kind }) => kind === "every"));
}

/** `p[]` and `!p[]` together cover all. Only the gaps take that in: a repeated `p[]` is not held against its arm. */
function rowsForGaps(
  file: File,
  match: Match,
  tests: readonly Test[],
  reading: Reading,
): { root: Place; rows: Formula[] } {
  const nameOf = (test: EveryTest): string => (runsUserCode(test) ? `${test.start}` : textOf(file, test));
  const formulas = new Formulas(tests, tupleOf(match.subject)?.length ?? null, { ...reading, nameOf });
  const unguarded = tests.filter((_, index) => match.arms[index]?.guard === null);
  return { root: formulas.root, rows: unguarded.map((test) => formulas.of(test, false)) };
}

/** A test without such parts matches some value, and its formula says exactly which. */
function isIntricate(test: Test): boolean {
  if (test.kind !== "object") return !TRAITS[test.kind].isSimple;
  const { fields } = test;
  return (
    fields.some(({ computedKey }) => computedKey !== null) || new Set(fields.map(({ key }) => key)).size < fields.length
  );
}

/** Nothing is left of a value, even an `unknown` one, once each kind of JavaScript value is excluded. */
function isInhabited(gap: Gap): boolean {
  const excluded = new Map<Place, string[]>();
  for (const { fact, holds } of gap) {
    if (holds) continue;
    const name =
      fact.is === "literal" ? `${typeof fact.value} ${fact.value}` : fact.is === "type" ? fact.word : fact.is;
    append(excluded, fact.place, name);
  }
  const kinds = ["object", "string", "number", "bigint", "symbol", "object null", "undefined undefined"];
  return ![...excluded.values()].some(
    (names) =>
      kinds.every((kind) => names.includes(kind)) &&
      (names.includes("boolean") || (names.includes("boolean true") && names.includes("boolean false"))),
  );
}

function reportUnreachable(file: File, arm: Arm, formula: Formula, rivals: readonly ArmRow[]): void {
  const headOf = ({ pattern, start, colon }: Arm): { start: number; end: number } =>
    pattern === null ? { start, end: colon } : { start: pattern.start, end: pattern.end };
  const related: { message: string; start: number; end: number }[] = [];
  for (const row of rivals.toSorted((a, b) => a.arm.start - b.arm.start)) {
    if (hasValueOutside(join("and", [formula, row.formula]), []) === false) continue;
    if (related.push({ message: "This arm matches first.", ...headOf(row.arm) }) === MOST_NOTES) break;
  }
  file.problems.push({ ...problem(meaning.unreachableArm, headOf(arm), related.length > 0), related });
}
