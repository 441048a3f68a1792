/**
 * After `case Some(null)`, the `s` of `case Some(s)` is not null, nor is the `_` of `case Some(isLong(_))`.
 * tsc narrows only the subject, so it is told this.
 */

import { append } from "../../collections.ts";
import type { Field, Test } from "../intermediate.ts";
import {
  allowsLength,
  alternativesOf,
  isIrrefutable,
  partsOf,
  shortestLength,
  someTest,
  TRAITS,
  testsRest,
  withoutAlias,
} from "../traits.ts";

/** Notes, for each capture and call in the test, what the earlier tests took from its value. */
export function noteTaken(test: Test, earlier: readonly { test: Test }[], taken: Map<Test, Test[]>): void {
  if (!someTest(test, ({ kind }) => kind === "capture" || kind === "call")) return;
  const owns = alternativesOf(test).filter(({ kind }) => TRAITS[kind].looksInside);
  for (const whole of new Set(earlier.map((row) => row.test).sort((a, b) => a.start - b.start))) {
    for (const part of alternativesOf(whole)) {
      for (const own of owns) {
        const all = demands(part, own) ?? [];
        const [only, ...others] = all.filter(({ receivers }) => receivers.length > 0);
        if (only === undefined || others.length > 0) continue;
        for (const receiver of only.receivers) {
          // A call runs before the tests to its right have passed.
          if (receiver.kind === "call" && all.some(({ later }) => later.start > receiver.start)) continue;
          for (const choice of choicesOf(only.earlier)) append(taken, receiver, choice);
        }
      }
    }
  }
}

/** Something that the earlier test asks for at one place. With no receivers, the later one asks for it too. */
interface Demand {
  earlier: Test;
  later: Test;
  receivers: readonly Test[];
}

/** Null if `earlier` asks for more than `later` at a place whose value the user does not get. */
function demands(earlier: Test, later: Test): Demand[] | null {
  if (isIrrefutable(earlier)) return [];
  const receivers = receiversOf(later);
  if (receivers.length > 0) return earlier.kind === "instance" ? null : [{ earlier, later, receivers }];
  const own = withoutAlias(later);
  const met: Demand = { earlier, later, receivers };
  if (earlier.kind === "literal") return own.kind === "literal" && own.value === earlier.value ? [met] : null;

  if ((earlier.kind === "object" || earlier.kind === "array") && testsRest(earlier)) return null;

  let found: (Demand[] | null)[];
  if (earlier.kind === "object" && own.kind === "object") {
    if ([...earlier.fields, ...own.fields].some((field) => field.computedKey !== null)) return null;
    found = earlier.fields.map((field) => demandsOfField(field, own.fields));
  } else if (earlier.kind === "array" && own.kind === "array" && earlier.after.length === 0) {
    const longest = own.rest === null ? own.before.length : Number.POSITIVE_INFINITY;
    if (!allowsLength(earlier, shortestLength(own)) || !allowsLength(earlier, longest)) return null;
    found = earlier.before.slice(0, longest).map((test, index) => {
      const twin = own.before[index];
      return twin === undefined ? null : demands(withoutAlias(test), twin);
    });
  } else return null;
  return found.includes(null) ? null : [met, ...(found as Demand[][]).flat()];
}

function demandsOfField(field: Field, later: readonly Field[]): Demand[] | null {
  const twin = later.find(({ key }) => key === field.key);
  if (field.mustBePresent)
    return twin && !twin.optional ? [{ earlier: field.test, later: twin.test, receivers: [] }] : null;
  if (twin === undefined) return isIrrefutable(field.test) ? [] : null;
  if (field.optional && twin.optional) return demands(withoutAlias(field.test), twin.test);
  const isShallow = receiversOf(twin.test).length > 0;
  if (twin.optional && !isShallow && !isIrrefutable(field.test)) return null;
  const test = withoutAlias(field.test);
  const orAbsent: Test = { kind: "optional", test, start: test.start, end: test.end };
  return demands(field.optional && isShallow && !isIrrefutable(test) ? orAbsent : test, twin.test);
}

/** The calls that get the value itself, or else the captures that get it with nothing but negations to narrow it. */
function receiversOf(test: Test): readonly Test[] {
  const callsIn = (part: Test): Test[] =>
    part.kind === "call" ? [part] : TRAITS[part.kind].joins ? partsOf(part).flatMap(callsIn) : [];
  const calls = callsIn(test);
  if (calls.length > 0) return calls;
  const parts = test.kind === "and" ? test.tests : [test];
  const isOpen = parts.every((part) => isIrrefutable(part) || part.kind === "not");
  return isOpen ? parts.filter(({ kind }) => kind === "capture") : [];
}

function choicesOf(test: Test): readonly Test[] {
  if (test.kind !== "optional") return alternativesOf(test);
  return [{ kind: "literal", value: undefined, start: test.start, end: test.end }, ...alternativesOf(test.test)];
}
