/** The work that many arms of a match would each do, done once before them. */

import type { ObjectTest, Test } from "../../analyze/intermediate.ts";
import { tagOf } from "../../analyze/traits.ts";
import type { Context } from "../context.ts";
import { type Code, call, dottedText } from "../output/code.ts";
import { tagAccess } from "../patterns/editor.ts";
import { tagGuard } from "../patterns/kinds/tags.ts";
import { hasPlainTag, isArrayCode, plainTagCode } from "../patterns/plain.ts";
import type { Ref } from "../patterns/refs.ts";

/** Reading a tag is slow once it has been seen on more than four shapes of object, so from here on it is read once. */
const MANY_TAGS = 5;

/** What to write before the arms, and the subject as they then find it. */
interface Shared<Written> {
  code: Written;
  ref: Ref;
}

export function shareGuard(context: Context, ref: Ref, tests: readonly Test[]): Shared<Code> | null {
  const openers = tests.flatMap(openingTests);
  const [first] = openers;
  // A plain test is as short as a guard, and sharing one would write the error twice.
  const isPlain = context.isForRunning || openers.some((test) => context.facts.sights.has(test));
  if (ref.elements !== undefined || openers.length < 2 || isPlain) return null;
  if (openers.every(({ kind }) => kind === "array")) {
    return { code: call(context.helpers.use("$isArray"), ref.read()), ref: { ...ref, known: "array" } };
  }
  if (first?.kind !== "object" || !openers.every((test) => hasTagLike(test, first))) return null;
  const key = first.fields[0]?.key ?? "";
  return { code: tagGuard(context, first, key, ref), ref: { ...ref, known: { key } } };
}

/** Whether the test begins with the model's tag key, and needs the same guard for it. */
export function hasTagLike(test: Test, model: ObjectTest): boolean {
  return (
    test.kind === "object" &&
    tagOf(test) !== null &&
    test.fields[0]?.key === model.fields[0]?.key &&
    (test.variant === null) === (model.variant === null)
  );
}

/** The tests that run first, one for each alternative. */
export function openingTests(test: Test): Test[] {
  if (test.kind === "or") return test.tests.flatMap(openingTests);
  return test.kind === "and" ? openingTests(test.tests[0] as Test) : [test];
}

export interface Sharing {
  inStatements: boolean;
  /** Some arm counts on the failure of those before it to narrow the subject. */
  needsFailures: boolean;
  /** A guard or a predicate may change the subject between two arms. */
  mayBeDisturbed: boolean;
}

/** Tests once whether it is an array, and reads its length, for arms that need no narrowing to one. */
export function shareLength(context: Context, ref: Ref, tests: readonly Test[], inStatements: boolean): Shared<Code[]> {
  const arrays = tests.flatMap(conjunctsAndAlternatives).filter(({ kind }) => kind === "array");
  const isPlain = context.isForRunning || arrays.every((test) => context.facts.sights.get(test)?.form === "array");
  if (ref.elements !== undefined || arrays.length < 2 || !isPlain) return { code: [], ref };
  const length = inStatements ? context.names.fresh("$length", false) : context.temporary("$length");
  const value = context.isForRunning
    ? [isArrayCode(context, ref), " && ", ref.read(), ".length"]
    : [isArrayCode(context, ref), " ? ", ref.read(), ".length : -1"];
  return { code: [[inStatements ? "const " : "", length, " = ", value]], ref: { ...ref, length } };
}

export function shareTags(context: Context, ref: Ref, whole: readonly Test[], sharing: Sharing): Shared<Code[]> {
  const { inStatements } = sharing;
  const tests = whole.flatMap(conjunctsAndAlternatives);
  if (ref.elements !== undefined) {
    const shared = ref.elements.map((element, index) => {
      const parts = tests.flatMap((test) => (test.kind === "array" ? (test.before[index] ?? []) : []));
      return shareTags(context, element, parts, { ...sharing, needsFailures: true });
    });
    return { code: shared.flatMap(({ code }) => code), ref: { ...ref, elements: shared.map((each) => each.ref) } };
  }
  // Where nobody reads the code, even two tests gain from one read.
  const enough = context.isForRunning && !sharing.mayBeDisturbed ? 2 : MANY_TAGS;
  if (tests.length < enough) return { code: [], ref };
  const tagged = tests.filter((test): test is ObjectTest => typeof tagOf(test)?.test.value === "string");
  const key = tagged[0]?.fields[0]?.key;
  const alike = tagged.filter((test) => test.fields[0]?.key === key);
  if (key === undefined || new Set(alike.map((test) => tagOf(test)?.test.value)).size < enough)
    return { code: [], ref };

  const plain = alike.filter((test) => hasPlainTag(context, test)).length;
  if (context.isForRunning ? plain < alike.length : plain > 0 && (plain < alike.length || sharing.needsFailures)) {
    return { code: [], ref };
  }

  const variable = inStatements ? context.names.fresh("$tag", false) : context.temporary("$tag");
  const strictest = alike.find((test) => test.variant === null) ?? (alike[0] as ObjectTest);
  const read = (): Code => {
    const code = [ref.read(), tagAccess(context, key, strictest)];
    // A `let` would widen the tag of a class to `string`, which any misspelt name fits.
    const path = inStatements ? null : dottedText(code, context.facts.source);
    return path === null ? code : [code, ` as typeof ${path}`];
  };
  const isGuarded = ref.known !== undefined && ref.known !== "array" && ref.known.key === key;
  const guardedRead = (): Code =>
    isGuarded ? read() : [tagGuard(context, strictest, key, ref), " ? ", read(), " : undefined"];
  const value = plain > 0 ? plainTagCode(context, ref, key, strictest) : guardedRead();
  // tsc narrows through a constant that holds the tag, but does not rule out `null` that way.
  const isObject = plain > 0 ? alike.every((test) => isNeverNull(context, test)) : isGuarded;
  const tag = { key, variable, isAlias: isObject && inStatements };
  return { code: [[inStatements ? "const " : "", variable, " = ", value]], ref: { ...ref, tag } };
}

function isNeverNull({ facts }: Context, test: Test): boolean {
  const sight = facts.sights.get(test);
  return sight?.form === "variant" && !sight.isNullable;
}

export function conjunctsAndAlternatives(test: Test): Test[] {
  return test.kind === "or" || test.kind === "and" ? test.tests.flatMap(conjunctsAndAlternatives) : [test];
}
