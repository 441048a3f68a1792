/** Finds the comparisons that may come after every value of their place's type has been ruled out. */
import { partsOf, type Test, tagOf } from "./tests.ts";

/** Where they start. For each place in the subject, it is the last literal or constant, if another test came first. */
export function lastComparisons(tests: readonly Test[]): number[] {
  const places = new Map<string, number | null>();
  const visit = (test: Test, place: string): void => {
    if (test.kind === "any" || test.kind === "capture" || test.kind === "call") return;
    if (test.kind === "or" || test.kind === "and" || test.kind === "not" || test.kind === "optional") {
      for (const part of partsOf(test)) visit(part, place);
      return;
    }
    if (!places.has(place)) places.set(place, null);
    else if (isComparison(test)) places.set(place, test.start);

    if (test.kind === "every") visit(test.test, `${place}[${test.start}]`);
    if (test.kind === "array") for (const [index, part] of test.before.entries()) visit(part, `${place}[${index}]`);
    if (test.kind !== "object") return;
    const tag = tagOf(test);
    for (const field of test.fields) {
      // A variant's tag needs nothing more: where no member is left, tsc refuses to read it.
      if (field.computedKey !== null || field.role === "tag") continue;
      const owner = tag === null || field === tag ? place : `${place}(${tag.test.value})`;
      visit(field.test, `${owner}.${field.key}`);
    }
  };
  for (const test of tests) visit(test, "");
  return [...places.values()].filter((start) => start !== null);
}

/** tsc allows `null` and `undefined` to be compared with any type. */
function isComparison(test: Test): boolean {
  if (test.kind === "equal") return test.operand.expression === null && !test.isSettled;
  return test.kind === "literal" && test.value !== null && test.value !== undefined && !Number.isNaN(test.value);
}
