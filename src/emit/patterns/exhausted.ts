/** tsc lets `never`, `null` and `undefined` be compared with anything, so a literal after all the possible ones would pass. */
import type { Test } from "../../analyze/tests.ts";
import type { Context } from "../context.ts";
import { type Code, call, dottedText, textOf } from "../output/code.ts";
import type { Ref } from "./refs.ts";

/** The operand of a comparison. The last of several at one place is an error if no value is left there. */
export function whileAnyIsLeft(context: Context, test: Test, ref: Ref, operand: Code): Code {
  const { facts, helpers } = context;
  if (!facts.lastComparisons.has(test.start)) return operand;
  const value = ref.read();
  const text = textOf(value, facts.source);
  // What `typeof` gives is always checked, and narrows only beside a bare literal.
  if (text.startsWith("(typeof ")) return operand;
  if (dottedText(text, facts.source) !== null) {
    // Inside a function type, `typeof` gives the type that the variable was declared with.
    const declared = ref.isNarrowedByAssignment ? `, () => typeof ${text}` : "";
    return ["(", operand, ` satisfies ${helpers.use("$Left")}<typeof ${text}${declared}>)`];
  }
  return ["(0 ? ", call(helpers.use("$left"), text, textOf(operand, facts.source)), " : ", operand, ")"];
}
