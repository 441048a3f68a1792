/** Most arms can be shown reachable without a search: by the value that has what the arm requires and nothing more. */

import { append } from "../../collections.ts";
import type { Row } from "./earlier-rows.ts";
import { type Fact, type Formula, not, type Place } from "./formula.ts";
import { findGaps, implication } from "./search.ts";

/** Whether some value fits the formula and none of the rows. Null if the search grows too large. */
export function hasValueOutside(formula: Formula, rows: readonly Row[], constantsDiffer = false): boolean | null {
  const holds = plainestValueOf(formula, constantsDiffer);
  if (holds !== null && !rows.some((row) => holds(row.formula))) return true;
  const gaps = findGaps([not(formula), ...rows.map((row) => row.formula)], { constantsDiffer, most: 1 });
  return gaps && gaps.length > 0;
}

/** Says of a formula whether it holds for that value. Null if there is no such value. */
function plainestValueOf(formula: Formula, constantsDiffer: boolean): ((other: Formula) => boolean) | null {
  const required = new Map<Place, Fact[]>();
  const require = (part: Formula): void => {
    if (typeof part === "boolean" || part.op === "not") return;
    if (part.op === "fact") append(required, part.place, part);
    else for (const inner of part.op === "and" ? part.parts : part.parts.slice(0, 1)) require(inner);
  };
  require(formula);

  const isTrue = (fact: Fact): boolean => {
    const known = required.get(fact.place);
    if (known === undefined) return fact.is === "literal" && fact.value === undefined;
    const verdicts = known.map((each) => implication({ fact: each, holds: true }, fact, constantsDiffer));
    return !verdicts.includes(false) && (verdicts.includes(true) || fact.is === "present");
  };
  const holds = (part: Formula): boolean => {
    if (typeof part === "boolean") return part;
    if (part.op === "fact") return isTrue(part);
    if (part.op === "not") return !holds(part.part);
    return part.op === "and" ? part.parts.every(holds) : part.parts.some(holds);
  };
  return [...required.values()].every((facts) => facts.every(isTrue)) && holds(formula) ? holds : null;
}
