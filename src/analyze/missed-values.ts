/** Warns where a pattern silently passes over values that the file's own types allow: a missing key, another length. */

import { append, firstIndex } from "../collections.ts";
import { problem } from "../diagnostics/problem.ts";
import { traps } from "../diagnostics/traps.ts";
import type { Expression } from "../parser/tree.ts";
import type { BoundForm } from "./bindings.ts";
import { wordOf } from "./expressions.ts";
import { excerpt, type File, textOf } from "./file.ts";
import type { ArrayTest, Field, ObjectTest } from "./intermediate.ts";
import { fieldOf, isPrimitive, type KnownObject } from "./known.ts";
import { allowsLength, isIrrefutable, matchesUndefined, shortestLength } from "./traits.ts";

export interface Visit {
  test: ObjectTest;
  form: BoundForm;
  /** The steps to it from the subject, with the tags that are tested on the way and its own. */
  path: string;
  /** The path of the nearest tagged value, from itself outwards; if there is none, its own. */
  owner: string;
  /** The object types that it may match. */
  members: readonly KnownObject[];
  /** They come from the declarations of its name, as the subject's type is not in sight. */
  isGuessed: boolean;
}

/** Only so many arms on either side are looked at, to keep a long match linear. */
const NEAREST = 50;

/** The visits are those of forms that take turns on one value, in order. */
export function checkMissedValues(file: File, visits: readonly Visit[]): void {
  const byPath = new Map<string, Visit[]>();
  for (const visit of visits) append(byPath, visit.path, visit);
  const rivals = (visit: Visit, path: string): Visit[] => {
    const all = byPath.get(path) ?? [];
    const index = firstIndex(all, ({ test }) => test.start > visit.test.start) - 1;
    return all.slice(Math.max(index - NEAREST, 0), index + NEAREST).filter((other) => other !== visit);
  };
  for (const visit of visits) {
    if (visit.members.length === 0) continue;
    for (const field of visit.test.fields) {
      if (field.mustBePresent && field.computedKey === null) checkKey(file, visit, field, rivals);
      if (field.role === "payload" && field.test.kind === "array") checkLength(file, visit, field, field.test, rivals);
    }
  }
}

type Rivals = (visit: Visit, path: string) => Visit[];

function checkKey(file: File, visit: Visit, field: Field, rivals: Rivals): void {
  const { key, keySpan, test } = field;
  const declared = visit.members.flatMap(({ fields }) => fields.get(key) ?? []);
  const optional = declared.filter((member) => member.optional).length;
  if (optional < (visit.isGuessed ? visit.members.length : 1)) return;
  if (test.kind === "capture" && needsValue(visit.form.node.guard?.condition, test.variable.name)) return;

  const fieldIn = (other: Visit): Field | undefined => other.test.fields.find((own) => own.key === key);
  const takesAbsence = (own: Field): boolean =>
    own.optional || (!own.mustBePresent && matchesUndefined(own.test) === true);
  const isLater = (other: Visit): boolean => other.test.start >= visit.test.end;
  const alike = rivals(visit, visit.path);
  const isHandled = alike.some((other) => {
    const own = fieldIn(other);
    return own === undefined ? isLater(other) : takesAbsence(own);
  });
  const looksInside = (outer: Visit): boolean => alike.some(({ form }) => form === outer.form);
  if (isHandled || rivals(visit, visit.owner).some((outer) => isLater(outer) && !looksInside(outer))) return;
  const fix = `${textOf(file, keySpan)}?${test.start === keySpan.start ? "" : `: ${excerpt(file, test)}`}`;
  file.problems.push(problem(traps.optionalKey, field, key, fix));
}

/** Whether the guard would refuse `undefined` in any case. */
function needsValue(guard: Expression | undefined, name: string): boolean {
  if (guard?.kind === "Logical")
    return guard.operator === "&&" && guard.operands.some((part) => needsValue(part, name));
  if (guard?.kind !== "Operation") return guard !== undefined && wordOf(guard) === name;
  const comparison = guard.parts.map(wordOf).join(` ${guard.operator} `);
  return ["!== undefined", "!= undefined", "!= null"].some((ending) => comparison === `${name} ${ending}`);
}

function checkLength(file: File, visit: Visit, { key }: Field, array: ArrayTest, rivals: Rivals): void {
  const [list, ...others] = fieldOf(visit.members, key).filter((member) => !isPrimitive(member));
  if (list?.form !== "list" || others.length > 0) return;
  const least = list.elements.filter(({ optional, rest }) => !optional && !rest).length;
  const isOpenEnded = list.elements.some(({ rest }) => rest);
  const { before, after } = array;
  const isBracketed = !array.isArguments;
  // In `Some([a, b])` on an array, the length is the point.
  if (after.length > 0 || (isBracketed && isOpenEnded)) return;

  const isHandled = rivals(visit, visit.path).some(({ test }) => {
    const payload = test.fields.find((field) => field.key === key)?.test;
    if (payload?.kind !== "array") return test.start > array.start;
    return (
      shortestLength(payload) !== shortestLength(array) ||
      payload.before.length !== before.length ||
      (payload.rest === null) !== (array.rest === null)
    );
  });
  if (isHandled) return;

  // An element that is tested is wanted, and so is each before it.
  const wanted = Math.max(least, before.findLastIndex((part) => !isIrrefutable(part) && part.kind !== "optional") + 1);
  const missesShorter = wanted < shortestLength(array);
  const missesLonger = isOpenEnded
    ? array.rest === null
    : list.elements.length > before.length && !allowsLength(array, list.elements.length);
  if (!missesShorter && !missesLonger) return;

  const parts = before.map(
    (part, index) => excerpt(file, part) + (index >= wanted && part.kind !== "optional" ? "?" : ""),
  );
  if (array.rest?.kind === "rest") parts.push(excerpt(file, array.rest));
  else if (missesLonger || array.rest !== null)
    parts.push(array.rest?.kind === "capture" ? `...${array.rest.variable.name}` : "...");
  const name = visit.test.variant?.name.name ?? "";
  const fix = isBracketed ? `${name}([${parts.join(", ")}])` : `${name}(${parts.join(", ")})`;
  const missed = [missesShorter ? "fewer" : [], missesLonger ? "more" : []].flat().join(" or ");
  file.problems.push(problem(traps.missedPayload, visit.test, name, missed, fix));
}
