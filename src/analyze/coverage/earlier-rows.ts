import { remember } from "../../collections.ts";
import type { Fact, Formula, Place } from "./formula.ts";

export interface Row {
  formula: Formula;
}

/** How many places deep the index goes. */
const MOST_PLACES = 8;

/** The unguarded arms or the alternatives so far, indexed by the values that each requires, so that a long match is not quadratic. */
export class EarlierRows<Item extends Row> {
  readonly all: Item[] = [];
  readonly #byValue = new Map<Fact, EarlierRows<Item>>();
  readonly #others: Item[] = [];
  /** The places that the levels above go by. */
  readonly #settled: readonly Place[];
  #place: Place | undefined;

  constructor(settled: readonly Place[] = []) {
    this.#settled = settled;
  }

  /** A row with several values goes no further down, or their combinations would multiply. */
  add(row: Item, goesDown = this.#settled.length < MOST_PLACES): void {
    this.all.push(row);
    const isFresh = (place: Place): boolean => !this.#settled.includes(place);
    if (goesDown) this.#place ??= requiredValues(row.formula, isFresh)?.[0]?.place;
    const values = goesDown ? this.#valuesOf(row.formula) : null;
    if (values === null) this.#others.push(row);
    for (const value of values ?? []) {
      const below = remember(this.#byValue, value, () => new EarlierRows<Item>([...this.#settled, value.place]));
      below.add(row, values?.length === 1 ? undefined : false);
    }
  }

  thatMayOverlap(formula: Formula): Item[] {
    const values = this.#valuesOf(formula);
    if (values === null) return this.all;
    const rows = new Set(this.#others);
    for (const value of values)
      for (const row of this.#byValue.get(value)?.thatMayOverlap(formula) ?? []) rows.add(row);
    return [...rows];
  }

  #valuesOf(formula: Formula): Fact[] | null {
    return this.#place === undefined ? null : requiredValues(formula, (place) => place === this.#place);
  }
}

/** Literals or constants at the places that count, one of which holds wherever the formula does. */
function requiredValues(formula: Formula, counts: (place: Place) => boolean): Fact[] | null {
  if (typeof formula === "boolean" || formula.op === "not") return null;
  if (formula.op === "fact") {
    const isValue = formula.is === "literal" || formula.is === "constant";
    return isValue && formula.place.step?.to !== "length" && counts(formula.place) ? [formula] : null;
  }
  const all: Fact[] = [];
  for (const part of formula.parts) {
    const values = requiredValues(part, counts);
    if (formula.op === "and" ? values !== null : values === null) return values;
    for (const value of values ?? []) all.push(value);
  }
  return formula.op === "and" ? null : all;
}
