/** Finds the literals and constants that tsc would not hold against the subject's type unless it is made to. */

import { uniqueBy } from "../collections.ts";
import type { AnyTest, Test } from "./intermediate.ts";
import { partsOf, TRAITS, tagOf } from "./traits.ts";

interface Sighting {
  test: Test;
  /** The same for all the tests of one part of the subject. */
  place: string;
  /** Where the pattern for that part starts, of which this may be one alternative. */
  group: number;
  /** A test of the whole subject that only leads there and makes this one. */
  alone(): Test;
}

function sightings(tests: readonly Test[]): Sighting[] {
  const found: Sighting[] = [];
  const visit = (test: Test, place: string, embed: (part: Test) => Test, group = test.start): void => {
    if (test.kind === "any" || test.kind === "capture" || test.kind === "call" || test.kind === "default") return;
    if (!TRAITS[test.kind].joins) found.push({ test, place, group, alone: () => embed(test) });
    else if (test.kind === "not" && test.mayBeSettled)
      found.push({ test, place, group, alone: () => embed(test.test) });
    switch (test.kind) {
      case "or":
      case "and":
      case "not":
      case "optional":
        for (const part of partsOf(test)) visit(part, place, embed, group);
        break;
      case "every":
        visit(test.test, `${place}[@${test.start}]`, (part) => embed({ ...test, test: part }));
        break;
      case "array": {
        const blank: AnyTest = { kind: "any", start: test.start, end: test.end };
        for (const [index, element] of [...test.before, ...test.after].entries()) {
          const position = index < test.before.length ? index : index - test.before.length - test.after.length;
          visit(element, `${place}[${position}]`, (part) => {
            const only = (parts: Test[]): Test[] => parts.map((other) => (other === element ? part : blank));
            return embed({ ...test, before: only(test.before), rest: test.rest && blank, after: only(test.after) });
          });
        }
        break;
      }
      case "object": {
        const tag = tagOf(test);
        for (const field of test.fields.filter(({ computedKey }) => computedKey === null)) {
          const leading = tag === null || field === tag ? [] : [tag];
          visit(field.test, `${place}${leading.length > 0 ? `(${tag?.test.value})` : ""}.${field.key}`, (part) =>
            embed({ ...test, fields: [...leading, { ...field, test: part }], rest: null }),
          );
        }
        break;
      }
      case "invalid":
      case "literal":
      case "type":
      case "equal":
      case "order":
      case "instance":
      case "regex":
      case "rest":
      case "template":
      case "numeral":
        break;
      default:
        test satisfies never;
    }
  };
  for (const test of tests) visit(test, "", (part) => part);
  return found;
}

/** Null for any other test. tsc allows `null` and `undefined` to be compared with any type. */
function comparedValue(test: Test): string | null {
  if (test.kind === "equal" && test.operand.expression === null && !test.isSettled) {
    return test.operand.path?.map(({ name }) => name).join(".") ?? null;
  }
  if (test.kind !== "literal" || test.value === null || test.value === undefined) return null;
  return Number.isNaN(test.value) ? null : `${typeof test.value} ${test.value}`;
}

/** Where the last new value of each place and of each group starts, if a test before it may have ruled out all values. */
export function lastComparisons(tests: readonly Test[]): number[] {
  const places = new Map<string, number | null>();
  const seen = new Set<string>();
  for (const { test, place, group } of sightings(tests)) {
    const value = comparedValue(test);
    const isNew = value !== null && !seen.has(`${place} ${value}`);
    seen.add(`${place} ${value}`);
    for (const key of [place, `${place} ${group}`]) {
      if (!places.has(key)) places.set(key, null);
      else if (isNew) places.set(key, test.start);
    }
  }
  return [...places.values()].filter((start) => start !== null);
}

/**
 * The tests that tsc does not judge in their place: those that were pruned and that no other repeats, and the
 * negations that go without types. One may have been unreachable only for being misspelt.
 */
export function lostComparisons(written: readonly Test[], pruned: readonly Test[]): Test[] {
  if (written.every((test, index) => test === pruned[index])) return [];
  const nameOf = ({ test, place }: Sighting): string | null => {
    const value = test.kind === "instance" ? test.operand.path?.map(({ name }) => name).join(".") : comparedValue(test);
    return value ? `${place} ${test.kind} ${value}` : null;
  };
  const left = sightings(pruned);
  const kept = new Set([null, ...left.map(nameOf)]);
  const lost = sightings(written).filter((each) => !kept.has(nameOf(each)));
  return [...uniqueBy(lost, nameOf), ...left.filter(({ test }) => test.kind === "not")].map((each) => each.alone());
}
