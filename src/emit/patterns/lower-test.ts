/** The one lowering of a test to steps, shared by every form. */

import type { Test } from "../../analyze/intermediate.ts";
import { someTest, TRAITS } from "../../analyze/traits.ts";
import { lowerArray } from "./kinds/arrays.ts";
import { lowerCall } from "./kinds/calls.ts";
import { lowerAlternatives, lowerNot, lowerOptional } from "./kinds/combinators.ts";
import { lowerAnd } from "./kinds/conjunctions.ts";
import { lowerDefault } from "./kinds/defaults.ts";
import { lowerEvery } from "./kinds/every.ts";
import { lowerObject } from "./kinds/objects.ts";
import { lowerRegex } from "./kinds/regex.ts";
import { lowerRest } from "./kinds/rests.ts";
import { lowerNumeral, lowerTemplate } from "./kinds/templates.ts";
import { lowerEqual, lowerInstance, lowerLiteral, lowerOrder } from "./kinds/values.ts";
import { type Lowering, ROOT, type Route } from "./lowering.ts";
import type { Ref } from "./refs.ts";
import { assumeShape } from "./subject-type.ts";

export function lowerTest(lowering: Lowering, test: Test, ref: Ref, route: Route): void {
  const isPassedOn = (part: Test): boolean => part.kind === "any" || TRAITS[part.kind].firstRead === "part";
  // A tuple that was never built is needed whole by all but an array pattern.
  if (ref.elements !== undefined && test.kind !== "array" && !isPassedOn(test)) {
    lowering.lowerValue(test, ref.read(), route, true);
    return;
  }
  // `!_` and `_ | _` would leave the value's variable unused.
  if ((test.kind === "not" || test.kind === "or") && !ref.elements && !someTest(test, (part) => !isPassedOn(part))) {
    lowering.effect(["void ", ref.read()]);
  }
  switch (test.kind) {
    case "any":
      break;
    case "invalid":
      lowering.test(test, ["(void ", ref.read(), ", true as boolean)"], route);
      break;
    case "capture":
      lowering.capture(test, ref.read());
      break;
    case "literal":
      lowerLiteral(lowering, test, ref, route);
      break;
    case "type":
      lowering.test(test, ["typeof ", ref.read(), ` === "${test.word}"`], route);
      break;
    case "equal":
      lowerEqual(lowering, test, ref, route);
      break;
    case "instance":
      lowerInstance(lowering, test, ref, route);
      break;
    case "order":
      lowerOrder(lowering, test, ref, route);
      break;
    case "regex":
      lowerRegex(lowering, test, ref, route);
      break;
    case "object":
      lowerObject(lowering, test, ref, route, {});
      assumeShape(lowering, test, ref);
      break;
    case "array":
      lowerArray(lowering, test, ref, route);
      assumeShape(lowering, test, ref);
      break;
    case "every":
      lowerEvery(lowering, test, ref, route);
      break;
    case "rest":
      lowerRest(lowering, test, ref, route);
      break;
    case "default":
      lowerDefault(lowering, test, ref, route);
      break;
    case "template":
      lowerTemplate(lowering, test, ref, route);
      break;
    case "numeral":
      lowerNumeral(lowering, test, ref, route);
      break;
    case "optional":
      lowerOptional(lowering, test, test.test, ref, route);
      break;
    case "not":
      lowerNot(lowering, test, test.test, ref, route);
      break;
    case "or":
      lowerAlternatives(
        lowering,
        test,
        test.tests.map((part) => () => lowerTest(lowering, part, ref, ROOT)),
        route,
      );
      break;
    case "and":
      lowerAnd(lowering, test, ref, route);
      break;
    case "call":
      lowerCall(lowering, test, ref, route);
      break;
    default:
      test satisfies never;
  }
}
