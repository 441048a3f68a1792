/**
 * Drops the tests that earlier arms or alternatives have settled. tsc has narrowed those values
 * away, and would refuse a second comparison with them as one that has no overlap.
 */
import { expressionsOf, isIrrefutable, type LiteralTest, someTest, type Test, tagOf } from "./tests.ts";

/** Names for the values already known not to be there. */
export type Settled = Set<string>;

export function prune(test: Test, settled: Settled = new Set()): Test {
  if (!someTest(test, ({ kind }) => kind === "or" || kind === "not")) return test;
  switch (test.kind) {
    case "or": {
      const known = new Set<string>();
      const tests: Test[] = [];
      for (const alternative of test.tests) {
        if (isSettled(alternative, settled) || isSettled(alternative, known)) continue;
        tests.push(prune(alternative, settled));
        settle(alternative, known);
      }
      return tests.length > 1 ? { ...test, tests } : (tests[0] ?? test);
    }
    case "and":
      return { ...test, tests: test.tests.map((part) => prune(part, settled)) };
    case "not": {
      const alternatives = test.test.kind === "or" ? test.test.tests : [test.test];
      if (alternatives.every((part) => isSettled(part, settled)))
        return { kind: "any", start: test.start, end: test.end };
      return { ...test, test: prune(test.test, settled) };
    }
    case "object":
      return { ...test, fields: test.fields.map((field) => ({ ...field, test: prune(field.test) })) };
    case "array":
      return { ...test, before: test.before.map((part) => prune(part)), after: test.after.map((part) => prune(part)) };
    case "optional":
    case "every":
    case "call":
      return test.test === null ? test : { ...test, test: prune(test.test) };
    default:
      return test;
  }
}

/** Notes the values that are gone once the test has failed. */
export function settle(test: Test, settled: Settled): void {
  if (test.kind === "or") for (const alternative of test.tests) settle(alternative, settled);
  const isWhole =
    test.kind !== "object" || test.fields.slice(1).every((field) => !field.mustBePresent && isIrrefutable(field.test));
  const name = nameOf(test);
  if (name !== null && isWhole) settled.add(name);
}

function isSettled(test: Test, settled: Settled): boolean {
  const names = [
    nameOf(test),
    test.kind === "literal" && test.value !== null && typeof test.value,
    test.kind === "object" && "object",
  ];
  if (test.kind === "array" || test.kind === "every") names.push("object", "array");
  if (!names.some((name) => typeof name === "string" && settled.has(name))) return false;
  return !someTest(test, (part) => part.kind === "regex" || expressionsOf(part).length > 0);
}

function nameOf(test: Test): string | null {
  const spell = ({ value }: LiteralTest): string => `${typeof value} ${value}`;
  if (test.kind === "literal") return spell(test);
  if (test.kind === "type") return test.word;
  if (test.kind === "equal") return test.operand.path && `=== ${test.operand.path.map(({ name }) => name).join(".")}`;
  if (test.kind === "object" && test.fields.length === 0) return "object";
  if (test.kind === "array" && test.rest !== null && test.before.length + test.after.length === 0) return "array";
  const tag = tagOf(test);
  return tag && `.${tag.key} ${spell(tag.test)}`;
}
