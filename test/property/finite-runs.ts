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

/** Copies that defy the value's type, each in one place: it is missing, or a primitive. */
function damaged(value, mayBeReplaced = true) {
  const primitives = mayBeReplaced ? [null, undefined, "ab", 0] : [];
  if (Object(value) !== value) return primitives;
  const copy = () => Object.assign(Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value)), value);
  const inside = Object.keys(value).flatMap((key) =>
    damaged(value[key]).map((part) => Object.assign(copy(), { [key]: part })),
  );
  const isPlain = Object.getPrototypeOf(value) === Object.prototype;
  const lacking = isPlain
    ? Object.keys(value).map((key) => Object.fromEntries(Object.entries(value).filter(([own]) => own !== key)))
    : [];
  return [...primitives, ...inside, ...lacking];
}

/** Without prototypes, and without the captures that hold `undefined`. */
function plain(outcome) {
  if (!outcome) return outcome;
  const captures = Object.entries(outcome.captures).filter(([, value]) => value !== undefined);
  return { arm: outcome.arm, captures: structuredClone(Object.fromEntries(captures)) };
}

/** Describes the first value on which the program and the interpreter differ, if there is one. */
export function firstDisagreement({ match: sound, outputs }, { defying = false } = {}) {
  const values = defying
    ? sound.type.values.slice(0, 12).flatMap((value) => damaged(value, !sound.isSpread))
    : sound.type.values;
  const match = { ...sound, type: { values } };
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
