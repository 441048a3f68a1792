/** A test as a boolean formula over facts about places in the subject. */

import { remember } from "../../collections.ts";
import type { ArrayTest, EveryTest, Field, LiteralTest, Operand, Test } from "../intermediate.ts";
import { isIrrefutable, shortestLength, someTest } from "../traits.ts";

export type Descent =
  /** A computed key is a constant's path. */
  | { to: "field"; key: string; role: Field["role"]; computed: Operand | null }
  /** A negative index counts from the end. */
  | { to: "element"; index: number }
  | { to: "length" };

/** Somewhere in the subject. Equal places, and equal facts about them, are one object. */
export class Place {
  readonly parent: Place | null;
  readonly step: Descent | null;
  readonly #children = new Map<string, Place>();
  readonly #facts = new Map<string, Fact>();

  constructor(parent: Place | null = null, step: Descent | null = null) {
    this.parent = parent;
    this.step = step;
  }

  child(step: Descent): Place {
    const name =
      step.to === "field"
        ? `${step.computed ? "[" : "."}${step.key}`
        : step.to === "element"
          ? `${step.index}`
          : step.to;
    return remember(this.#children, name, () => new Place(this, step));
  }

  fact(name: string, claim: Assertion): Fact {
    return remember(this.#facts, `${claim.is} ${name}`, () =>
      Object.assign(claim, { op: "fact", place: this } as const),
    );
  }
}

export type Assertion =
  | { is: "literal"; value: LiteralTest["value"] }
  | { is: "type"; word: string }
  | { is: "constant" | "instance"; operand: Operand }
  | { is: "every"; test: EveryTest }
  | { is: "object" | "array" | "present" };

export type Fact = Assertion & { op: "fact"; place: Place };

export type Formula = boolean | Fact | { op: "not"; part: Formula } | { op: "and" | "or"; parts: Formula[] };

export function not(part: Formula): Formula {
  if (typeof part === "boolean") return !part;
  return part.op === "not" ? part.part : { op: "not", part };
}

export function join(op: "and" | "or", formulas: readonly Formula[]): Formula {
  const decisive = op === "or";
  const parts: Formula[] = [];
  for (const formula of formulas) {
    if (formula === decisive) return decisive;
    if (typeof formula === "boolean") continue;
    if (formula.op === op) for (const part of formula.parts) parts.push(part);
    else parts.push(formula);
  }
  return parts.length > 1 ? { op, parts } : (parts[0] ?? !decisive);
}

/** Builds the formulas of one match's arms, over shared places. */
export class Formulas {
  readonly root: Place = new Place();
  /** From this length on, no element is both among the first and among the last that the patterns name. */
  readonly #longArray: number;
  readonly #tupleLength: number | null;

  readonly #nameOf: (test: EveryTest) => string;

  /** Two `p[]` are one fact if `nameOf` gives them one name. */
  constructor(tests: readonly Test[], tupleLength: number | null, nameOf = (test: EveryTest) => `${test.start}`) {
    this.#nameOf = nameOf;
    this.#longArray = longArray(tests);
    this.#tupleLength = tupleLength;
  }

  /**
   * True where the test surely matches, or if `hopeful`, wherever it may: the two differ on
   * what only running it can tell.
   */
  of(test: Test, hopeful: boolean, place: Place = this.root): Formula {
    const typed = (word: string): Fact => place.fact(word, { is: "type", word });
    switch (test.kind) {
      case "any":
      case "capture":
        return true;
      case "literal":
        return literal(place, test.value);
      case "type":
        return typed(test.word);
      case "equal":
      case "instance": {
        const { operand } = test;
        const name = constantName(operand);
        if (name === null) return hopeful;
        return place.fact(name, { is: test.kind === "equal" ? "constant" : "instance", operand });
      }
      case "order":
        return hopeful && (test.word === null || typed(test.word));
      case "regex":
        return hopeful && typed("string");
      case "object": {
        const fields = test.fields.map((field) => this.#field(field, hopeful, place));
        return join("and", [this.#isTuple(place) || place.fact("", { is: "object" }), ...fields]);
      }
      case "array":
        return this.#array(test, hopeful, place);
      case "optional":
        return join("or", [literal(place, undefined), this.of(test.test, hopeful, place)]);
      case "every": {
        const isArray = this.#isTuple(place) || place.fact("", { is: "array" });
        if (isIrrefutable(test.test)) return isArray;
        const every = place.fact(this.#nameOf(test), { is: "every", test });
        const isEmpty = !this.#isTuple(place) && literal(place.child({ to: "length" }), 0);
        return join("and", [isArray, join("or", [isEmpty, every])]);
      }
      case "not":
        return not(this.of(test.test, !hopeful, place));
      case "or":
      case "and":
        return join(
          test.kind,
          test.tests.map((part) => this.of(part, hopeful, place)),
        );
      case "call":
      case "invalid":
        return hopeful;
    }
  }

  #isTuple(place: Place): boolean {
    return place === this.root && this.#tupleLength !== null;
  }

  #field({ key, role, computedKey, optional, mustBePresent, test }: Field, hopeful: boolean, parent: Place): Formula {
    const name = computedKey === null ? key : constantName(computedKey);
    if (name === null) return hopeful || (optional && isIrrefutable(test));
    const place = parent.child({ to: "field", key: name, role, computed: computedKey });
    if (mustBePresent) return place.fact("", { is: "present" });
    return join("or", [optional && literal(place, undefined), this.of(test, hopeful, place)]);
  }

  #array(array: ArrayTest, hopeful: boolean, place: Place): Formula {
    const { before, rest, after } = array;
    const full = before.length + after.length;
    const element = (test: Test, index: number): Formula =>
      this.of(test, hopeful, place.child({ to: "element", index }));
    /** Without a length, the last elements are counted from the end. */
    const elements = (length?: number): Formula =>
      join("and", [
        ...before.slice(0, length).map(element),
        ...after.map((test, index) => element(test, (length ?? 0) - after.length + index)),
      ]);
    if (this.#isTuple(place)) return elements(this.#tupleLength ?? 0);

    const hasLength = (length: number): Formula => literal(place.child({ to: "length" }), length);
    const lengths = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, n) => from + n);
    const isArray = place.fact("", { is: "array" });
    const long = rest === null ? full + 1 : after.every(isIrrefutable) ? full : Math.max(full, this.#longArray);
    const cases = lengths(shortestLength(array), long).map((n) => join("and", [hasLength(n), elements(n)]));
    if (rest === null) return join("and", [isArray, join("or", cases)]);
    const isLong = lengths(0, long).map((length) => not(hasLength(length)));
    return join("and", [isArray, join("or", [...cases, join("and", [...isLong, elements()])])]);
  }
}

function longArray(tests: readonly Test[]): number {
  let [first, last] = [0, 0];
  const measure = (test: Test): boolean => {
    if (test.kind !== "array") return false;
    first = Math.max(first, test.before.length);
    last = Math.max(last, test.after.length);
    return false;
  };
  for (const test of tests) someTest(test, measure);
  return first + last;
}

/** Null unless it is a path whose type tsc can be asked for beside the match. */
function constantName({ path, root }: Operand): string | null {
  const name = path?.map((part) => part.name).join(".");
  return name === undefined || name.includes("#") || (root !== null && root.role !== "ordinary") ? null : name;
}

function literal(place: Place, value: LiteralTest["value"]): Fact {
  return place.fact(`${typeof value} ${value}`, { is: "literal", value });
}
