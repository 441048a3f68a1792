/** `p & q`, and `p as name`. */

import type { ListTest, Test } from "../../../analyze/intermediate.ts";
import { isIrrefutable, partsOf } from "../../../analyze/traits.ts";
import type { Context } from "../../context.ts";
import { call, typeArgument } from "../../output/code.ts";
import type { Lowering, Route } from "../lowering.ts";
import type { Ref } from "../refs.ts";
import { addsShape, shapeOf } from "../shapes.ts";
import { assumeFailed } from "../subject-type.ts";
import { lowerObject } from "./objects.ts";

export function lowerAnd(lowering: Lowering, { tests, start, end }: ListTest, ref: Ref, route: Route): void {
  const { context } = lowering;
  const structure: Test = { kind: "and", tests: tests.filter((test) => test.kind !== "capture"), start, end };
  const isCaptured = tests.some((test) => test.kind === "capture" && lowering.captures?.isWanted(test));
  const isArray = structure.tests.some((test) => test.kind === "array");
  let inner: Ref = { ...ref, takesShape: (isCaptured && isArray) || ref.takesShape === true };
  const isNarrowed = context.isForRunning || structure.tests.every((test) => isOnlyTag(context, test));
  const addsType = isArray
    ? ref.elements === undefined && structure.tests.some(testsElements)
    : addsShape(structure) || (ref.isPart && tests.some(({ kind }) => kind === "type"));
  let isInstance = false;
  for (const test of tests) {
    if (test.kind === "object" && isInstance && ref.elements === undefined) {
      lowerObject(lowering, test, inner, route, { allowsAnyKey: true });
    } else if (test.kind === "capture" && addsType && !isNarrowed) {
      const shape = typeArgument(shapeOf(context, structure, { side: "upper" }));
      lowering.capture(test, call(context.helpers.use(isArray ? "$refinedArray" : "$refined"), ref.read(), shape));
    } else if (test.kind === "any" && test.excluded) assumeFailed(lowering, [test.excluded], ref);
    else lowering.lower(test, inner, route);
    if (test.kind === "type" || test.kind === "order") inner = { ...inner, word: inner.word ?? test.word };
    isInstance ||=
      test.kind === "instance" || (test.kind === "or" && test.tests.every(({ kind }) => kind === "instance"));
  }
}

function testsElements(test: Test): boolean {
  return test.kind === "array" && !partsOf(test).every(isIrrefutable);
}

/** Whether the test only picks whole members of a visible union, which tsc follows by itself. */
function isOnlyTag(context: Context, test: Test): boolean {
  if (test.kind === "or") return test.tests.every((part) => isOnlyTag(context, part));
  const sight = context.facts.sights.get(test);
  return sight?.form === "variant" && sight.isWhole;
}
