/** `[p, ...rest, q]` */

import type { ArrayTest, Test } from "../../../analyze/intermediate.ts";
import { allowsLength, matchesUndefined, partsOf, shortestLength, TRAITS } from "../../../analyze/traits.ts";
import type { Context } from "../../context.ts";
import { type Code, call, dottedText, separated } from "../../output/code.ts";
import type { Lowering, Route } from "../lowering.ts";
import { isArrayCode, retyped } from "../plain.ts";
import { fixedRef, type Ref } from "../refs.ts";
import { lowerRest } from "./rests.ts";

export function lowerArray(lowering: Lowering, test: ArrayTest, ref: Ref, route: Route): void {
  if (ref.elements !== undefined) {
    lowerTuple(lowering, test, ref.elements, route);
    return;
  }
  const { context } = lowering;
  const { before, rest, after } = test;
  const least = shortestLength(test);
  const sight = context.facts.sights.get(test)?.form;
  const isPlain = context.isForRunning || sight !== undefined;
  if (ref.known !== "array" && ref.length === undefined) {
    const isArray = isPlain ? isArrayCode(context, ref) : call(context.helpers.use("$isArray"), ref.read());
    lowering.test(test, isArray, route, { expected: "an array" });
  }
  lowerLength(lowering, test, ref, route);

  const lowerElement = (element: Test, index: number): void => {
    if (element.kind === "any") return;
    const inner = { ...route, path: [...route.path, `${index}`] };
    const read = (): Code => [ref.read(), "[", positionCode(ref, index), "]"];
    const isExact = context.isForRunning || (sight === "tuple" && index >= 0);
    if (!isExact && (needsExactType(element) || index >= least)) {
      const value = exactElement(context, ref, least, index, sight === "array");
      if (element.kind === "capture") lowering.capture(element, value);
      else lowering.lowerValue(element, value, inner, true, "$item");
    } else if (element.kind !== "capture" && (index < 0 || needsExactType(element) || index >= least)) {
      lowering.lowerValue(element, read(), inner, true, "$item");
    } else lowering.lower(element, { read, isPart: true }, inner);
  };
  before.forEach(lowerElement);
  if (rest !== null && rest.kind !== "any") {
    const end = after.length > 0 ? `, ${-after.length}` : "";
    const slice =
      context.isForRunning || sight === "array"
        ? [ref.read(), `.slice(${before.length}${end})`]
        : call(context.helpers.use("$slice"), ref.read(), `${before.length}`, `${after.length}`);
    lowering.lower(rest, fixedRef(slice), { ...route, skip: before.length });
  }
  for (const [index, element] of after.entries()) lowerElement(element, index - after.length);
}

function positionCode(ref: Ref, index: number): Code {
  return index < 0 ? [ref.read(), `.length - ${-index}`] : `${index}`;
}

/** An element, typed without the `undefined` of `noUncheckedIndexedAccess`. */
function exactElement(context: Context, ref: Ref, least: number, index: number, isUniform: boolean): Code {
  const array = ref.read();
  const position = positionCode(ref, index);
  if (isUniform && index < least && dottedText(array, context.facts.source) !== null) {
    return ["(", array, "[", position, "] as (typeof ", ref.read(), ")[number])"];
  }
  return [
    call(context.helpers.items(least, index), array),
    "[",
    index < 0 ? ["(", position, `) as ${index}`] : position,
    "]",
  ];
}

function lowerLength(lowering: Lowering, test: ArrayTest, ref: Ref, route: Route): void {
  const least = shortestLength(test);
  const most = test.rest === null ? test.before.length : null;
  const expected = `an array of length ${least}${most === least ? "" : most === null ? " or more" : ` to ${most}`}`;
  const limit = (bound: string): void =>
    lowering.test(test, [ref.length ?? [ref.read(), ".length"], ` ${bound}`], route, { expected });
  if (most !== least && least > 0) limit(`>= ${least}`);
  else if (most !== least && ref.length !== undefined) limit(lowering.context.isForRunning ? "!== false" : ">= 0");
  if (most !== null) limit(`${most === least ? "===" : "<="} ${most}`);
}

/** Under `noUncheckedIndexedAccess` an element may be `undefined`, which matters if the user gets to see it so. */
function needsExactType(test: Test): boolean {
  const handsOver = (part: Test): boolean =>
    part.kind === "capture" ||
    part.kind === "call" ||
    (part.kind === "not" && handsOver(part.test)) ||
    ((part.kind === "and" || part.kind === "or") && part.tests.some(handsOver));
  if (test.kind === "and" && test.tests[0]?.kind === "call") return true;
  return handsOver(test) && (matchesUndefined(test) !== false || test.kind === "or");
}

function lowerTuple(lowering: Lowering, test: ArrayTest, elements: readonly Ref[], route: Route): void {
  const { before, rest, after } = test;
  const restEnd = elements.length - after.length;
  if (!allowsLength(test, elements.length)) {
    lowering.test(test, "(false as boolean)", route);
    lowering.captureNothing(test);
    return;
  }
  const lowerElement = (element: Test, index: number): void => {
    const ref = elements[index];
    if (ref === undefined) lowering.captureNothing(element);
    else lowering.lower(element, ref, { ...route, path: [...route.path, `${index}`] });
  };
  before.forEach(lowerElement);
  if (rest !== null && rest.kind !== "any") {
    const left = elements.slice(before.length, restEnd);
    const whole = fixedRef(tupleCode(lowering.context, left));
    if (rest.kind === "rest" && takesApart(rest.test)) lowerRest(lowering, rest, { ...whole, elements: left }, route);
    else lowering.lower(rest, whole, { ...route, skip: before.length });
  }
  for (const [index, element] of after.entries()) lowerElement(element, restEnd + index);
}

function takesApart(test: Test): boolean {
  return test.kind === "array" || (TRAITS[test.kind].joins && partsOf(test).some(takesApart));
}

/** An array of the elements, typed as a tuple. */
export function tupleCode(context: Context, elements: readonly Ref[]): Code {
  const values = elements.map((element) => element.read());
  return retyped(context, "$tuple", ["[", separated(values, ", "), "]"]);
}
