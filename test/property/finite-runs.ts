/** Runs a compiled finite match on every value of its type. */
import { inspect, isDeepStrictEqual } from "node:util";
import { loadOutputs } from "./compiler.ts";
import { outcomesOf } from "./finite-matches.ts";

/** The value, with the program's own classes in place of their stand-ins. */
function revive(value, exported) {
  if (Array.isArray(value)) return value.map((item) => revive(item, exported));
  if (Object(value) !== value) return value;
  const Class = exported[value.constructor.name] ?? exported[value.kind] ?? Object;
  return Object.assign(
    new Class(),
    Object.fromEntries(Object.entries(value).map(([key, field]) => [key, revive(field, exported)])),
  );
}

/** Without prototypes, and without the captures that hold `undefined`. */
function plain(outcome) {
  if (!outcome) return outcome;
  const captures = Object.entries(outcome.captures).filter(([, value]) => value !== undefined);
  return { arm: outcome.arm, captures: structuredClone(Object.fromEntries(captures)) };
}

/** Describes the first value on which the program and the interpreter differ, if there is one. */
export function firstDisagreement({ match, outputs }) {
  const exported = loadOutputs(outputs);
  const run = (value) => {
    try {
      return plain(exported.run(...(match.isSpread ? value : [value])));
    } catch (error) {
      return error.name === "MatchError" ? null : error;
    }
  };
  for (const [index, outcome] of outcomesOf(match).entries()) {
    const value = revive(match.type.values[index], exported);
    const [actual, expected] = [run(value), plain(outcome)];
    if (!isDeepStrictEqual(actual, expected)) return inspect({ value, actual, expected }, { depth: null });
  }
  return undefined;
}
