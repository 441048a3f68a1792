/** Has tsc narrow a place by the predicates that a gap names, with real calls, so that generic guards work too. */
import type { Fact } from "../../analyze/coverage/formula.ts";
import type { Context } from "../context.ts";
import type { GapNode } from "./gap-tree.ts";

/** An expression of the type that they leave of `start`. The tuple keeps `?:` from merging a member into a wider one. */
export function narrowedByGuards({ names, helpers }: Context, { holds, fails }: GapNode, start: string): string {
  const value = names.unused("$v");
  const calls = (facts: readonly Fact[], sign: string) =>
    facts.flatMap((fact) => (fact.is === "guard" ? { ...fact.call, sign } : []));
  const tests = [...calls(holds, ""), ...calls(fails, "!")]
    .sort((a, b) => a.start - b.start)
    .map(({ sign, callee, operands }) => {
      const list = operands.map((operand) => operand ?? value).join(", ");
      return `${sign}${helpers.use("$lenient")}(${callee})(${list})`;
    });
  return `((${value}) => (${tests.join(" && ")} ? [${value} satisfies unknown] as const : null!))(${start})[0]`;
}
