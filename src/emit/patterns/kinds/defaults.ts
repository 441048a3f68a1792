/** `{ key: p = value }` */

import { literalValue } from "../../../analyze/defaults.ts";
import type { DefaultTest, Test } from "../../../analyze/intermediate.ts";
import { operandsOf, someTest } from "../../../analyze/traits.ts";
import type { Expression } from "../../../parser/tree.ts";
import { blame, call, moved } from "../../output/code.ts";
import type { Lowering, Route } from "../lowering.ts";
import type { Ref } from "../refs.ts";

export function lowerDefault(lowering: Lowering, whole: DefaultTest, ref: Ref, route: Route): void {
  const { context } = lowering;
  const { test } = whole;
  const expression = whole.operand.expression as Expression;
  lowering.beforeUserCode(whole);
  const value = ref.read();
  const printed = context.print(expression);
  // A variable would widen a literal, where destructuring does not.
  const isWidened = !context.isForRunning && (literalValue(expression)?.value ?? null) !== null;
  const fallback = [someTest(test, keepsSource) ? moved(printed) : printed, isWidened ? " as const" : ""];
  // Making a function has no effect, and as an argument its parameters get their types from the field.
  const code =
    expression.kind === "Function" && !context.isForRunning
      ? call(context.helpers.use("$orElse"), value, fallback)
      : [value, " === undefined ? ", fallback, " : ", ref.read()];
  lowering.lowerValue(test, blame(whole, code), route, false);
}

/** Such a part stands before the default, and runs after it. */
function keepsSource(test: Test): boolean {
  return test.kind === "call" || test.kind === "regex" || operandsOf(test).length > 0;
}
