/** After `case Some(null)`, the `s` of `case Some(s)` is not null. tsc narrows only the subject, so it is told this. */

import { append } from "../../collections.ts";
import type { CaptureTest, Test } from "../intermediate.ts";
import {
  allowsLength,
  alternativesOf,
  isIrrefutable,
  shortestLength,
  someTest,
  testsRest,
  withoutAlias,
} from "../traits.ts";

/** Notes, for each capture in the test, what the earlier tests took from it. */
export function takenFromCaptures(
  test: Test,
  earlier: readonly { test: Test }[],
  taken: Map<CaptureTest, Test[]>,
): void {
  if (test.kind === "capture" || !someTest(test, ({ kind }) => kind === "capture")) return;
  for (const { test: whole } of earlier.toSorted((a, b) => a.test.start - b.test.start)) {
    for (const part of alternativesOf(whole)) {
      for (const own of alternativesOf(test)) {
        const [only, ...others] = differences(part, own) ?? [];
        if (only !== undefined && others.length === 0) append(taken, only.capture, only.earlier);
      }
    }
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

  if ((earlier.kind === "object" || earlier.kind === "array") && testsRest(earlier)) return null;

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

  const found = pairs.map(([test, twin]) =>
    twin === undefined ? null : differences(withoutAlias(test), withoutAlias(twin)),
  );
  return found.includes(null) ? null : (found as Difference[][]).flat();
}
