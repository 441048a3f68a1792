/**
 * Drops the parts of a pattern that earlier arms or alternatives have settled. tsc has narrowed those values
 * away, and would refuse a second comparison with them as one that has no overlap.
 */
import type { AnyTest, ArrayTest, ListTest, ObjectTest, Test } from "../intermediate.ts";
import { alternativesOf, capturesIn, runsOwnCode, runsUserCode, someTest, TRAITS, tagOf } from "../traits.ts";
import { EarlierRows, type Row } from "./earlier-rows.ts";
import { type Fact, Formulas, factsIn, granting } from "./formula.ts";
import { hasValueOutside } from "./witness.ts";

/** Makes a test of the whole subject from a test of one part: what must hold for that part to be tried, and to pass. */
type Embed = (part: Test) => Test;

/** A test that reaches no part by a choice has nothing to drop. */
function hasChoice(test: Test): boolean {
  return someTest(test, (part) =>
    part.kind === "object"
      ? part.fields.some((field) => field.optional)
      : TRAITS[part.kind].joins && part.kind !== "and",
  );
}

export function pruneAlone(test: Test): Test {
  return hasChoice(test) ? new Pruner(new Formulas([test], null), []).prune(test) : test;
}

export class Pruner {
  readonly #formulas: Formulas;
  /** What no value that gets here matches: the earlier arms, and the earlier alternatives on the way down. */
  readonly #failed: readonly EarlierRows<Row>[];

  constructor(formulas: Formulas, failed: readonly EarlierRows<Row>[]) {
    this.#formulas = formulas;
    this.#failed = failed;
  }

  prune(test: Test, embed: Embed = (part) => part): Test {
    if (!hasChoice(test)) return test;
    switch (test.kind) {
      case "or":
        return this.#alternatives(test, embed);
      case "not": {
        if (isAlwaysComparable(test.test)) return test;
        const inner = this.#choice(test.test, embed);
        if (inner === null) return { ...anything(test), excluded: test.test };
        return { ...test, test: inner, ...(this.#mayBeSettled(inner, embed) && { mayBeSettled: true }) };
      }
      case "optional":
        return { ...test, test: this.#optional(test.test, embed) };
      case "and": {
        const within =
          (index: number): Embed =>
          (own) =>
            embed({ ...test, tests: passed(test.tests, index, own) });
        return { ...test, tests: test.tests.map((part, index) => this.prune(part, within(index))) };
      }
      case "object":
        return this.#object(test, embed);
      case "array":
        return this.#array(test, embed);
      case "every":
      case "call":
      case "rest":
      case "default":
        return test.test === null ? test : { ...test, test: pruneAlone(test.test) };
      case "template":
        return { ...test, holes: test.holes.map(pruneAlone) };
      case "numeral":
      case "any":
      case "invalid":
      case "capture":
      case "literal":
      case "type":
      case "equal":
      case "order":
      case "instance":
      case "regex":
        return test;
    }
  }

  /** A part that the whole can do without. Null if it never passes, and fails before any of the user's code runs. */
  #choice(part: Test, embed: Embed): Test | null {
    const formula = this.#formulas.of(embed(beforeUserCode(part)), true);
    const rivals = this.#failed.flatMap((rows) => rows.thatMayOverlap(formula));
    if (hasValueOutside(formula, rivals) === false) return null;
    // Two constants may be one value, so this comparison has to stay.
    if (part.kind === "equal" && hasValueOutside(formula, rivals, true) === false) return { ...part, isSettled: true };
    return this.prune(part, embed);
  }

  /** `Run(...words)` takes every `Run` if its payload is an array, and `{ a }` every object if all have that key. */
  #mayBeSettled(part: Test, embed: Embed): boolean {
    if (part.kind !== "object" || !isCertain(part)) return false;
    const tag = tagOf(part);
    const formula = this.#formulas.of(embed({ ...part, fields: tag ? [tag] : [], rest: null }), true);
    const rivals = this.#failed.flatMap((rows) => rows.thatMayOverlap(formula));
    if (rivals.length === 0) return false;
    const own = new Set([...factsIn(formula, () => true)].map(({ place }) => place));
    const isStructure = ({ is, place }: Fact): boolean =>
      is === "present" ||
      (tag !== null && !own.has(place) && (is === "array" || is === "object" || place.step?.to === "length"));
    const complete = rivals.map((row) => ({ formula: granting(row.formula, isStructure) }));
    return hasValueOutside(formula, complete) === false;
  }

  #alternatives(test: ListTest, embed: Embed): Test {
    const earlier = new EarlierRows();
    const inner = new Pruner(this.#formulas, [...this.#failed, earlier]);
    const tests: Test[] = [];
    for (const part of test.tests) {
      const pruned = inner.#choice(part, embed);
      if (pruned === null) continue;
      tests.push(pruned);
      earlier.add({ formula: this.#formulas.of(embed(part), false) });
    }
    return tests.length > 1 ? { ...test, tests } : (tests[0] ?? test);
  }

  #optional(part: Test, embed: Embed): Test {
    const absent: Test = { kind: "literal", value: undefined, start: part.start, end: part.end };
    return this.#choice(part, embed) ?? (capturesIn(part).length > 0 ? part : absent);
  }

  #object(test: ObjectTest, embed: Embed): Test {
    const fields = test.fields.map((field, index) => {
      const within: Embed = (own) => {
        const before = test.fields.slice(0, index).filter((earlier) => isCertain(earlier.test));
        return embed({ ...test, fields: [...before, { ...field, optional: false, test: own }], rest: null });
      };
      return { ...field, test: field.optional ? this.#optional(field.test, within) : this.prune(field.test, within) };
    });
    return { ...test, fields, rest: prunedRest(test.rest) };
  }

  #array(test: ArrayTest, embed: Embed): Test {
    const { length } = test.before;
    const all = [...test.before, ...test.after];
    const rebuilt = (parts: Test[]): ArrayTest => ({
      ...test,
      before: parts.slice(0, length),
      after: parts.slice(length),
    });
    const within =
      (index: number): Embed =>
      (own) => {
        const optional = Math.min(test.optional, all.length - index - 1);
        return embed({ ...rebuilt(passed(all, index, own)), optional, rest: openRest(test) });
      };
    return { ...rebuilt(all.map((part, index) => this.prune(part, within(index)))), rest: prunedRest(test.rest) };
  }
}

/** tsc refuses no test for these. It may also have lost sight of the earlier one, and then needs this one to narrow. */
function isAlwaysComparable(test: Test): boolean {
  return alternativesOf(test).every((part) => part.kind === "literal" && (part.value ?? null) === null);
}

function prunedRest<Rest extends ArrayTest["rest"]>(rest: Rest): Rest {
  return rest?.kind === "rest" ? { ...rest, test: pruneAlone(rest.test) } : rest;
}

function openRest({ rest }: ArrayTest): AnyTest | null {
  return rest && anything(rest);
}

function anything({ start, end }: Test): AnyTest {
  return { kind: "any", start, end };
}

/** Whether a formula says exactly what passes it. */
function isCertain(test: Test): boolean {
  return !someTest(test, ({ kind }) => TRAITS[kind].isOpaque);
}

/** Parts that are tried in order, with `own` at `index` and only what is known of the others by then. */
function passed(parts: readonly Test[], index: number, own: Test): Test[] {
  return parts.map((part, other) => (other === index ? own : other < index && isCertain(part) ? part : anything(part)));
}

/** What the test requires before the user's code in it first runs. */
function beforeUserCode(test: Test): Test {
  if (!runsUserCode(test)) return test;
  if (runsOwnCode(test)) return anything(test);
  const cut = (parts: readonly Test[]): Test[] => {
    const first = parts.findIndex((part) => runsUserCode(part));
    return parts.map((part, index) => (first < 0 || index <= first ? beforeUserCode(part) : anything(part)));
  };
  if (test.kind === "and") return { ...test, tests: cut(test.tests) };
  if (test.kind === "array")
    return { ...test, before: cut(test.before), rest: openRest(test), after: test.after.map(anything) };
  if (test.kind !== "object") return anything(test);
  const parts = cut(test.fields.map((field) => field.test));
  const fields = test.fields.map((field, index) => ({ ...field, mustBePresent: false, test: parts[index] as Test }));
  return { ...test, fields, rest: null };
}
