/** tsc lets `never`, `null` and `undefined` be compared with anything, so a literal after all the possible ones would pass. */

import type { Test } from "../../analyze/intermediate.ts";
import type { Context } from "../context.ts";
import { blame, type Code, call, dottedText, textOf } from "../output/code.ts";
import type { Lowering } from "./lowering.ts";
import type { Ref } from "./refs.ts";

/** The operand of a comparison. The last of several at one place is an error if no value is left there. */
export function whileAnyIsLeft(lowering: Lowering, test: Test, ref: Ref, operand: Code): Code {
  const { context } = lowering;
  if (context.isForRunning || context.facts.sights.has(test) || !context.facts.lastComparisons.has(test.start))
    return operand;
  if (!context.isForEditor || test.kind !== "literal" || typeof test.value !== "string")
    return checked(context, ref, operand);
  // An editor completes a string only right beside its `===`.
  lowering.effect(blame(test, ["void ", checked(context, ref, textOf(operand, context.facts.source))]));
  return operand;
}

function checked({ facts, helpers }: Context, ref: Ref, operand: Code): Code {
  const value = ref.read();
  const text = textOf(value, facts.source);
  // What `typeof` gives is always checked, and narrows only beside a bare literal.
  if (text.startsWith("(typeof ")) return operand;
  if (dottedText(text, facts.source) === null) {
    return ["(0 ? ", call(helpers.use("$left"), value, textOf(operand, facts.source)), " : ", operand, ")"];
  }
  // Inside a function type, `typeof` gives the type that the variable was declared with.
  const declared = ref.isNarrowedByAssignment ? [", () => typeof ", value] : "";
  return ["(", operand, ` satisfies ${helpers.use("$Left")}<typeof `, value, declared, ">)"];
}
