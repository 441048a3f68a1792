/** `p | q`, `!p` and `p?`: tests that hand the same value to others. */

import type { Test } from "../../../analyze/intermediate.ts";
import type { Span } from "../../../parser/tree.ts";
import { separated } from "../../output/code.ts";
import { whileAnyIsLeft } from "../exhausted.ts";
import { type Lowering, ROOT, type Route } from "../lowering.ts";
import { literalCode, type Ref } from "../refs.ts";
import { condition } from "../steps.ts";
import { assumeFailed, assumePassed } from "../subject-type.ts";

export function lowerAlternatives(
  lowering: Lowering,
  test: Test,
  branches: readonly (() => void)[],
  route: Route,
): void {
  lowering.beforeUserCode(test, true);
  const lowered = branches.map((branch) => lowering.apart(branch));
  const parts = lowered.map((steps) => (steps.length > 1 ? ["(", condition(steps), ")"] : condition(steps)));
  const sort = lowered.flat().some((step) => step.sort === "truthy") ? "truthy" : "test";
  lowering.test(test, separated(parts, " || "), route, { sort, isLoose: true });
}

/** `key?: p` and `p?`. The test for `undefined` belongs to `span`. */
export function lowerOptional(lowering: Lowering, span: Span, test: Test, ref: Ref, route: Route): void {
  const whenAbsent = (): void => {
    lowering.test(span, [ref.read(), " === undefined"], ROOT);
    lowering.captureNothing(test);
  };
  lowerAlternatives(lowering, test, [whenAbsent, () => lowering.lower(test, ref, ROOT)], route);
}

export function lowerNot(lowering: Lowering, whole: Test, test: Test, ref: Ref, route: Route): void {
  if (test.kind === "literal" && !Number.isNaN(test.value)) {
    lowering.test(
      whole,
      [ref.read(), " !== ", whileAnyIsLeft(lowering, test, ref, literalCode(lowering.context, test))],
      route,
    );
    return;
  }
  if (test.kind === "type") {
    lowering.test(whole, ["typeof ", ref.read(), ` !== "${test.word}"`], route);
    return;
  }
  lowering.beforeUserCode(test, true);
  // tsc judges such a test before the arms instead, and is only told what follows from it here.
  const isUntyped = whole.kind === "not" && whole.mayBeSettled && !lowering.context.isForRunning;
  const inner = isUntyped ? { read: () => ["(", ref.read(), " as any)"] } : { ...ref, takesShape: false };
  const steps = lowering.apart(() => {
    lowering.lower(test, inner, ROOT);
    if (isUntyped) assumePassed(lowering, test, ref);
  });
  lowering.test(whole, ["!(", condition(steps), ")"], route);
  if (isUntyped) assumeFailed(lowering, [test], ref);
}
