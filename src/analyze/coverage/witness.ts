/** Most arms can be shown reachable without a search: by the value that has what the arm requires and nothing more. */
import { append } from "../../collections.ts";
import type { Fact, Formula, Place } from "./formula.ts";
import { implication } from "./search.ts";

/** Says of a formula whether it holds for that value. Null if there is no such value. */
export function plainestValueOf(formula: Formula): ((other: Formula) => boolean) | null {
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
    const verdicts = known.map((each) => implication({ fact: each, holds: true }, fact, false));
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
