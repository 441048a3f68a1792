/** After `case Some(null)`, the `s` of `case Some(s)` is not null. tsc narrows only the subject, so it is told this. */

import { allowsLength, type CaptureTest, isIrrefutable, shortestLength, type Test } from "../../analyze/tests.ts";
import { append } from "../../collections.ts";
import type { Arm } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { isExact, shapeOf } from "../patterns/shapes.ts";
import { testOf } from "./lowered.ts";

/** Only so many earlier arms are looked at, to keep a long match linear. */
const LOOK_BACK = 16;

export class EarlierArms {
  readonly #context: Context;
  readonly #unguarded: Test[] = [];

  constructor(context: Context) {
    this.#context = context;
  }

  /** For each capture of the arm, the type that cannot reach it. Call it for each arm in turn. */
  takenFrom(arm: Arm): Map<CaptureTest, string> {
    const test = testOf(this.#context, arm);
    const taken = new Map<CaptureTest, string[]>();
    for (const earlier of this.#unguarded.slice(-LOOK_BACK)) {
      const [only, ...others] = differences(earlier, test) ?? [];
      if (only === undefined || others.length > 0 || !isExact(only.earlier)) continue;
      append(taken, only.capture, shapeOf(this.#context, only.earlier, { side: "lower" }));
    }
    if (arm.guard === null) for (const part of test.kind === "or" ? test.tests : [test]) this.#unguarded.push(part);
    if (test.kind === "capture") return new Map();
    return new Map([...taken].map(([capture, shapes]) => [capture, shapes.join(" | ")]));
  }
}

interface Difference {
  capture: CaptureTest;
  earlier: Test;
}

/** The captures of `later` at which `earlier` asks for more, or null if it asks for more anywhere else. */
function differences(earlier: Test, later: Test): Difference[] | null {
  if (isIrrefutable(earlier)) return [];
  if (later.kind === "capture") return earlier.kind === "instance" ? null : [{ capture: later, earlier }];
  if (earlier.kind === "literal") return later.kind === "literal" && later.value === earlier.value ? [] : null;

  let pairs: [Test, Test | undefined][];
  if (earlier.kind === "object" && later.kind === "object") {
    if ([...earlier.fields, ...later.fields].some((field) => field.computedKey !== null)) return null;
    pairs = earlier.fields.map(({ key, test, mustBePresent }) => {
      const twin = later.fields.find((field) => field.key === key && !(mustBePresent && field.optional));
      return [test, twin?.test ?? (mustBePresent ? undefined : { ...test, kind: "any" })];
    });
  } else if (earlier.kind === "array" && later.kind === "array" && earlier.after.length === 0) {
    const longest = later.rest === null ? later.before.length : Number.POSITIVE_INFINITY;
    if (!allowsLength(earlier, shortestLength(later)) || !allowsLength(earlier, longest)) return null;
    pairs = earlier.before.slice(0, longest).map((test, index) => [test, later.before[index]]);
  } else return null;

  const found = pairs.map(([test, twin]) => (twin === undefined ? null : differences(test, twin)));
  return found.includes(null) ? null : (found as Difference[][]).flat();
}
