/** The values and functions that generated programs name. */
export class Box {
  a = 1;
}

class Crate extends Box {
  b = "a";
}

const SYMBOL = Symbol("symbol");
export const CONSTANTS = {
  MAX_SIZE: 2,
  config: { limit: 1, name: "a", box: new Box() },
  limit: 1,
  key: "k",
  Box,
  Crate,
};

export const LITERALS = [
  ["1", 1],
  ["0", 0],
  ["2", 2],
  ["-1", -1],
  ["1n", 1n],
  ['"a"', "a"],
  ['""', ""],
  ['"1"', "1"],
  ["`b`", "b"],
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
].map(([text, value]) => ({ text, value }));

/** The constants, where `config` goes by the given name. */
export const namedConstants = (config) => [
  { text: "MAX_SIZE", value: CONSTANTS.MAX_SIZE },
  ...Object.entries(CONSTANTS.config).map(([key, value]) => ({ text: `${config}.${key}`, value })),
];

export const TAGS = ["None", "Some", "Pair", "Rect"];
export const KEYS = ["a", "b", "c-d", CONSTANTS.key, "length", "value", "0"];

export const CLASSES = { Box, Crate, Error, Array, Object };
export const OF_TYPE = {
  string: "a",
  number: 1,
  boolean: false,
  bigint: 1n,
  symbol: SYMBOL,
  function: () => 1,
  object: {},
};
export const ATOMS = [
  ...LITERALS.map(({ value }) => value),
  ...Object.values(OF_TYPE),
  -0,
  1.5,
  2n,
  "ab",
  "ba",
  "a12",
  [],
];

const TRANSFORMS = {
  same: (value) => value,
  wrap: (value) => [value],
  size: (value) => value?.length,
};
const PREDICATES = {
  yes: () => true,
  no: () => false,
  // A predicate's result need not be a boolean, but a check's must.
  truthy: (value) => value,
  isText: (value) => typeof value === "string",
};
export const PREDICATE_NAMES = Object.keys(PREDICATES);

/** The user's code. Each call is written to `log`. */
export function userCode(log) {
  const logged =
    (name, run) =>
    (...args) => {
      log.push([name, ...args]);
      return run(...args);
    };
  return {
    extract: logged("extract", (_id, name, value) => TRANSFORMS[name](value)),
    holds: logged("holds", (_id, name, value) => PREDICATES[name](value)),
    guard: logged("guard", (_id, name, captures) => PREDICATES[name](Object.values(captures)[0])),
    read: logged("read", (_id, value) => value),
  };
}

/** The same names for tsc, as a global declaration file. */
export const DECLARATIONS = `
declare const MAX_SIZE: 2;
declare const config: { limit: number; name: string; box: Box };
declare const limit: number;
declare const key: "k";
declare class Box { a: number }
declare class Crate extends Box { b: string }
declare function extract(id: number, name: string, value: unknown, other?: unknown): unknown;
declare function holds(id: number, name: string, value: unknown, other?: unknown): boolean;
declare function guard(id: number, name: string, captures: object): boolean;
declare function read(id: number, value: unknown): unknown;
`;
