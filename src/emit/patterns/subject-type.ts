/** Has the subject's type follow a test where tsc would not by itself. */

import type { Test } from "../../analyze/intermediate.ts";
import { partsOf, someTest } from "../../analyze/traits.ts";
import { call, typeArgument } from "../output/code.ts";
import type { Lowering } from "./lowering.ts";
import type { Ref } from "./refs.ts";
import { addsShape, deepParts, isExact, shapeOf, sureShape } from "./shapes.ts";
import { condition } from "./steps.ts";

export function assumeShape(lowering: Lowering, test: Test, ref: Ref): void {
  const sight = lowering.context.facts.sights.get(test);
  // A shape could only drop members of a union.
  if (sight !== undefined && (sight.form !== "variant" || sight.isSole || sight.isWhole)) return;
  const isWanted = ref.takesShape || narrowsItsCaptures(test);
  if (lowering.context.isForRunning || !isWanted || ref.elements !== undefined || !addsShape(test)) return;
  assumePassed(lowering, test, ref);
}

export function assumePassed(lowering: Lowering, test: Test, ref: Ref): void {
  const shape = shapeOf(lowering.context, test, { side: "upper" });
  const code = call(lowering.context.helpers.use("$assume"), ref.read(), typeArgument(shape));
  lowering.steps.push({ code, sort: "effect", isAssertion: true });
}

/** Takes from the value's type what passes one of these tests, which it is known to have failed. */
export function assumeFailed(lowering: Lowering, tests: readonly Test[], ref: Ref): void {
  const { context } = lowering;
  if (context.isForRunning || ref.elements !== undefined) return;
  // Two classes may be alike to the type system and differ to `instanceof`.
  const shape = sureShape(
    context,
    tests.filter((test) => !someTest(test, ({ kind }) => kind === "instance")),
  );
  if (shape === null) return;
  const code = call(context.helpers.use("$assumeNot"), ref.read(), typeArgument(shape));
  lowering.steps.push({ code, sort: "effect", isAssertion: true });
}

/** In `{ meta: { type: "a" }, data }`, the type of `data` may depend on a test that tsc does not follow. */
function narrowsItsCaptures(test: Test): boolean {
  const hasCapture = (part: Test): boolean => someTest(part, ({ kind }) => kind === "capture");
  // A range of lengths narrows no union of tuples.
  if (test.kind === "array" && test.optional > 0) return hasCapture(test);
  const isArguments = test.kind === "array" && test.isArguments;
  const deep = isArguments ? [] : deepParts(test);
  return deep.length > 0 && partsOf(test).some((part) => hasCapture(part) && deep.some((other) => other !== part));
}

/**
 * Has the steps so far, where they fail, also take from the subject the members that surely match.
 * `(effect, false) && false` has no true side to tsc.
 */
export function excludeOnFailure(lowering: Lowering, test: Test, ref: Ref): void {
  const { context } = lowering;
  const isBeyondTsc = (part: Test): boolean =>
    part.kind === "or" || part.kind === "and"
      ? part.tests.some(isBeyondTsc)
      : deepParts(part).length > 0 ||
        (part.kind === "array" && (part.rest !== null || part.optional > 0) && addsShape(part));
  if (
    context.isForRunning ||
    !ref.losesShape ||
    !isBeyondTsc(test) ||
    !isExact(test) ||
    someTest(test, ({ kind }) => kind === "instance")
  )
    return;
  const shape = typeArgument(shapeOf(context, test, { side: "lower" }));
  const exclude = call(context.helpers.use("$assumeNot"), ref.read(), shape);
  lowering.steps = [
    { code: [condition(lowering.steps), " || ((", exclude, ", false) && false)"], sort: "test", isLoose: true },
  ];
}
