/** Has tsc narrow a place by the predicates that a gap names, with real calls, so that generic guards work too. */
import type { Fact } from "../../analyze/coverage/formula.ts";
import { isExactTemplate } from "../../analyze/templates.ts";
import type { Context } from "../context.ts";
import { divisionType } from "../patterns/template-type.ts";
import type { GapNode } from "./gap-tree.ts";

/** No type says what a template takes if it is not exact, so its failure counts through a guard of ours. */
export function needsGuards({ holds, fails }: GapNode): boolean {
  const isInexact = (fact: Fact): boolean => fact.is === "template" && !isExactTemplate(fact.test);
  return [...holds, ...fails].some((fact) => fact.is === "guard") || fails.some(isInexact);
}

/** An expression of the type that they leave of `start`. The tuple keeps `?:` from merging a member into a wider one. */
export function narrowedByGuards({ names, helpers }: Context, { holds, fails }: GapNode, start: string): string {
  const value = names.unused("$v");
  const calls = (facts: readonly Fact[], sign: string) =>
    facts.flatMap((fact) => (fact.is === "guard" ? { ...fact.call, sign } : []));
  const [held, failed] = [calls(holds, ""), calls(fails, "!")];
  const inOrder = [...held, ...failed].sort((a, b) => a.start - b.start);
  // A guard that holds may bring back, as an intersection, what an earlier one took away.
  const again = failed.filter(({ start }) => held.some((later) => later.start > start));
  const tests = [...inOrder, ...again].map(({ sign, callee, operands }) => {
    const list = operands.map((operand) => operand ?? value).join(", ");
    return `${sign}${helpers.use("$lenient")}(${callee})(${list})`;
  });
  for (const { callee, operands } of failed) {
    if (operands.length === 1) tests.push(`!${helpers.use("$surely")}(${value}, ${callee})`);
  }
  for (const fact of fails) {
    if (fact.is === "template" && !isExactTemplate(fact.test))
      tests.push(`!${helpers.use("$divides")}(${value}, true, null! as ${divisionType(fact.test)})`);
  }
  return `((${value}) => (${tests.join(" && ")} ? [${value} satisfies unknown] as const : null!))(${start})[0]`;
}
