/** `_.trim() => p` and `isEmail(_)`. */

import { excerpt } from "../../../analyze/file.ts";
import type { CallTest } from "../../../analyze/intermediate.ts";
import { isIrrefutable } from "../../../analyze/traits.ts";
import type { Code } from "../../output/code.ts";
import { bindPlaceholder } from "../closures.ts";
import type { Lowering, Route } from "../lowering.ts";
import { isPrimary, type Ref } from "../refs.ts";
import { assumeFailed } from "../subject-type.ts";

export function lowerCall(lowering: Lowering, test: CallTest, ref: Ref, route: Route): void {
  const { context } = lowering;
  const { expression } = test;
  lowering.beforeUserCode(test);
  assumeFailed(lowering, lowering.captures?.taken.get(test) ?? [], ref);
  bindPlaceholder(context, test, placeholderValue(lowering, test, ref));
  const value = context.print(expression);
  if (test.test === null) {
    lowering.test(test, value, route, { sort: "truthy" });
    return;
  }
  const fixed = route.fixed ?? { path: route.path, expected: lowering.explain ? excerpt(context.facts, test) : "" };
  lowering.lowerValue(test.test, value, { ...route, fixed }, isPrimary(expression), "$extracted");
  // An extractor covers nothing, so tsc must not find the code after it unreachable.
  if (isIrrefutable(test.test)) lowering.test(test, "(true as boolean)", route);
}

/** A capture inside the expression may have the subject's name, and be a parameter round the `_`. */
function placeholderValue(lowering: Lowering, { expression }: CallTest, ref: Ref): Code {
  if (!lowering.captures?.isSourceCapturedIn(expression)) return ref.read();
  const copy = lowering.context.temporary("$value");
  lowering.effect([copy, " = ", ref.read()]);
  return copy;
}
