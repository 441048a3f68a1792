/** A test as a boolean formula over facts about places in the subject. */

import { remember } from "../../collections.ts";
import type {
  ArrayTest,
  CallTest,
  EveryTest,
  Field,
  LiteralTest,
  Operand,
  TemplateTest,
  Test,
} from "../intermediate.ts";
import { isTypedTemplate, templateName, withOpenHoles } from "../templates.ts";
import { isIrrefutable, shortestLength, someTest, testsRest } from "../traits.ts";
import { type GuardCall, isArrayGuard } from "./guards.ts";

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
  /** It holds for the elements that are left once so many are taken off the start and the end. */
  | { is: "every"; test: EveryTest; skip: number; drop: number }
  | { is: "template"; test: TemplateTest }
  | { is: "guard"; call: GuardCall }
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

/** What the formula comes to if each of those facts is as it needs. */
export function granting(formula: Formula, isGranted: (fact: Fact) => boolean, needed = true): Formula {
  if (typeof formula === "boolean") return formula;
  if (formula.op === "fact") return isGranted(formula) ? needed : formula;
  if (formula.op === "not") return not(granting(formula.part, isGranted, !needed));
  return join(
    formula.op,
    formula.parts.map((part) => granting(part, isGranted, needed)),
  );
}

export function factsIn(formula: Formula, counts: (fact: Fact) => boolean, found = new Set<Fact>()): Set<Fact> {
  if (typeof formula === "boolean") return found;
  if (formula.op === "fact") return counts(formula) ? found.add(formula) : found;
  for (const part of formula.op === "not" ? [formula.part] : formula.parts) factsIn(part, counts, found);
  return found;
}

export interface Reading {
  /** Two `p[]` are one fact if this gives them one name. */
  nameOf?: (test: EveryTest) => string;
  /** Without it, no predicate is a fact. */
  guardOf?: (test: CallTest) => GuardCall | null;
}

/** Builds the formulas of one match's arms, over shared places. */
export class Formulas {
  readonly root: Place = new Place();
  /** From this length on, no element is both among the first and among the last that the patterns name. */
  readonly #longArray: number;
  readonly #tupleLength: number | null;
  readonly #reading: Reading;

  constructor(tests: readonly Test[], tupleLength: number | null, reading: Reading = {}) {
    this.#reading = reading;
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
      case "numeral":
        return hopeful && typed("string");
      case "template": {
        const isTyped = isTypedTemplate(test);
        if (!isTyped && !hopeful) return false;
        const known = isTyped ? test : withOpenHoles(test);
        if (known.texts.join("") === "" && known.holes.every(isIrrefutable)) return typed("string");
        return place.fact(templateName(known), { is: "template", test: known });
      }
      case "default": {
        if (isIrrefutable(test.test)) return true;
        const [isAbsent, own] = [literal(place, undefined), this.of(test.test, hopeful, place)];
        return (test.passes ?? hopeful) ? join("or", [isAbsent, own]) : join("and", [not(isAbsent), own]);
      }
      case "object": {
        const fields = test.fields.map((field) => this.#field(field, hopeful, place));
        return join("and", [
          this.#isTuple(place) || place.fact("", { is: "object" }),
          ...fields,
          hopeful || !testsRest(test),
        ]);
      }
      case "array":
        return join("and", [
          this.#array(test, hopeful, place),
          test.rest === null || this.#rest(test, test.rest, hopeful, place),
        ]);
      case "optional":
        return join("or", [literal(place, undefined), this.of(test.test, hopeful, place)]);
      case "every":
        return join("and", [this.#isArray(place), this.#every(test, place, 0, 0)]);
      case "not":
        return not(this.of(test.test, !hopeful, place));
      case "or":
      case "and":
        return join(
          test.kind,
          test.tests.map((part) => this.of(part, hopeful, place)),
        );
      case "call":
        return this.#guard(test, hopeful, place);
      case "rest":
      case "invalid":
        return hopeful;
    }
  }

  /** A predicate and its negation are two facts, since together they cover all only if it is a type guard. */
  #guard(test: CallTest, hopeful: boolean, place: Place): Formula {
    const call = this.#reading.guardOf?.(test);
    if (!call) return hopeful;
    if (isArrayGuard(test)) return this.#isArray(place);
    return place.fact(JSON.stringify([hopeful, call.callee, call.operands]), { is: "guard", call });
  }

  #isArray(place: Place): Formula {
    return this.#isTuple(place) || place.fact("", { is: "array" });
  }

  #every(test: EveryTest, place: Place, skip: number, drop: number): Formula {
    if (isIrrefutable(test.test)) return true;
    const name = `${skip} ${drop} ${this.#reading.nameOf?.(test) ?? test.start}`;
    const isEmpty = this.#isTuple(place)
      ? []
      : lengths(0, skip + drop + 1).map((n) => literal(place.child({ to: "length" }), n));
    return join("or", [...isEmpty, place.fact(name, { is: "every", test, skip, drop })]);
  }

  /** What a test of the array's rest says of the array. */
  #rest(array: ArrayTest, test: Test, hopeful: boolean, place: Place): Formula {
    if (isIrrefutable(test)) return true;
    switch (test.kind) {
      case "rest":
        return this.#rest(array, test.test, hopeful, place);
      case "not":
        return not(this.#rest(array, test.test, !hopeful, place));
      case "or":
      case "and":
        return join(
          test.kind,
          test.tests.map((part) => this.#rest(array, part, hopeful, place)),
        );
      case "every":
        return this.#every(test, place, array.before.length, array.after.length);
      case "array": {
        const isAmbiguous = array.optional > 0 || (test.optional > 0 && array.after.length > 0);
        if (isAmbiguous || this.#isTuple(place)) return hopeful;
        const blanks = (parts: Test[]): Test[] => parts.map(({ start, end }) => ({ kind: "any", start, end }));
        const [before, after] = [
          [...blanks(array.before), ...test.before],
          [...test.after, ...blanks(array.after)],
        ];
        const whole = test.rest === null ? { before: [...before, ...after], after: [] } : { before, after };
        return this.of({ ...test, ...whole }, hopeful, place);
      }
      default:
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
    const isArray = place.fact("", { is: "array" });
    const long = rest === null ? full + 1 : after.every(isIrrefutable) ? full : Math.max(full, this.#longArray);
    const cases = lengths(shortestLength(array), long).map((n) => join("and", [hasLength(n), elements(n)]));
    if (rest === null) return join("and", [isArray, join("or", cases)]);
    const isLong = lengths(0, long).map((length) => not(hasLength(length)));
    return join("and", [isArray, join("or", [...cases, join("and", [...isLong, elements()])])]);
  }
}

function lengths(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, n) => from + n);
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
