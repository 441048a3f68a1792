/**
 * Where the file shows all of a value's type, a test of it needs no guard function for tsc to follow.
 * A wrong sighting can only cause a type error: plain code and the general form do the same at run time.
 */

import { append } from "../collections.ts";
import type { OtherType } from "../parser/type-tree.ts";
import { readOutline } from "./expand-type.ts";
import type { File } from "./file.ts";
import { textOf } from "./file.ts";
import type { ArrayTest, Field, LiteralTest, ObjectTest, Test } from "./intermediate.ts";
import { fieldOf, itemOf, type Known, type KnownList, type KnownMember, type KnownObject, UNDEFINED } from "./known.ts";
import type { Variable } from "./scopes.ts";
import { allowsLength, alternativesOf, isIrrefutable, partsOf, someTest, TRAITS, tagOf, testsRest } from "./traits.ts";
import { indexOf, nameOfMember, tagsOf } from "./union-index.ts";

export type Sight =
  | {
      /** Each member of the type is `null`, `undefined`, or an object with the test's tag key. */
      form: "variant";
      /** The keys of all the members that have its tag. */
      keys: ReadonlySet<string>;
      isNullable: boolean;
      /** The tag leaves one member. */
      isSole: boolean;
      /** It takes whole members, and asks nothing more of them. */
      isWhole: boolean;
    }
  /** One tuple type with neither optional elements nor a rest, or one array type. */
  | { form: "tuple" | "array" }
  /** A literal or an enum's member that the type has. */
  | { form: "value" };

/** What the compiler found for itself: that the arms of a match take each member of the subject's type. */
export interface Cover {
  /** For each member, the test that takes it. */
  tests: Test[];
  /** Once those have failed, tsc too has narrowed the subject to `never`. */
  narrowsToNever: boolean;
}

/** Notes none, and returns false, if a test names a tag that the type lacks: the general form is sure to report that. */
export function noteSights(tests: readonly Test[], type: Known, sights: Map<Test, Sight>): boolean {
  const own = new Map<Test, Sight | null>();
  for (const test of tests) lookAt(test, type, own);
  if ([...own.values()].includes(null)) return false;
  for (const [test, sight] of own) sights.set(test, sight as Sight);
  return true;
}

function lookAt(test: Test, type: Known, sights: Map<Test, Sight | null>): void {
  if (type.length === 0 || indexOf(type).isOpaque) return;
  if (TRAITS[test.kind].joins) {
    for (const part of partsOf(test)) lookAt(part, type, sights);
  } else if (test.kind === "object") lookAtObject(test, type, sights);
  else if (test.kind === "array") lookAtArray(test, type, sights);
  else if (indexOf(type).has(nameOfTest(test) ?? "")) sights.set(test, { form: "value" });
}

function lookAtObject(test: ObjectTest, type: Known, sights: Map<Test, Sight | null>): void {
  const tag = tagOf(test);
  const index = indexOf(type);
  const { objects } = index;
  if (!index.isOfObjects || (tag !== null && !index.byTag(tag.key).isComplete)) return;
  const members = tag === null ? objects : (index.byTag(tag.key).members.get(spell(tag.test)) ?? []);
  const keys = new Set(
    [...(members[0]?.fields.keys() ?? [])].filter((key) => members.every(({ fields }) => fields.has(key))),
  );
  if (tag !== null && members.length === 0) sights.set(test, null);
  else if (tag !== null && (test.variant !== null || objects.length > 1)) {
    const isNullable = objects.length < type.length;
    const isWhole = members.every((member) => takesObject(test, member));
    sights.set(test, { form: "variant", keys, isNullable, isSole: members.length === 1, isWhole });
  }
  for (const { key, computedKey, test: part } of test.fields) {
    if (computedKey !== null || !keys.has(key) || key === tag?.key) continue;
    lookAt(part, fieldOf(members, key), sights);
  }
}

function lookAtArray(test: ArrayTest, type: Known, sights: Map<Test, Sight | null>): void {
  const [list] = type;
  if (list?.form !== "list" || type.length > 1) return;
  const isTuple = isFixed(list) && allowsLength(test, list.elements.length) && test.optional === 0;
  const isArray = list.elements.length === 1 && list.elements[0]?.rest === true;
  if ((isTuple || isArray) && !list.isIterable) sights.set(test, { form: isTuple ? "tuple" : "array" });
  // Under `noUncheckedIndexedAccess`, any other element may be `undefined`.
  const unchecked = isTuple ? [] : UNDEFINED;
  for (const [index, part] of test.before.entries()) lookAt(part, [...itemOf(type, index), ...unchecked], sights);
}

/** Null unless each member is plainly taken by one of the tests, which are those of the arms without guards. */
export function coverOf(tests: readonly Test[], type: Known): Cover | null {
  const byName = new Map<string | null | undefined, Test[]>();
  for (const test of tests.flatMap(alternativesOf)) {
    append(byName, nameOfTest(test), test);
  }
  const takerOf = (member: KnownMember): Test | undefined => {
    if (member.form !== "object") return byName.get(nameOfMember(member))?.[0];
    const tagged = [...member.fields.keys()].flatMap((key) => byName.get(`${key} ${tagsOf(member, key)}`) ?? []);
    return tagged.find((test) => test.kind === "object" && takesObject(test, member));
  };
  const takers = type.flatMap((member) => takerOf(member) ?? []);
  if (takers.length < type.length || type.length === 0) return null;
  const testsLength = takers.some((test) => someTest(test, ({ kind }) => kind === "array"));
  // tsc narrows an object away by its tag only among other objects.
  const objects = type.filter(({ form }) => form === "object");
  return {
    tests: [...new Set(takers)],
    narrowsToNever: !testsLength && objects.length !== 1,
  };
}

/** Whether each value of the member passes. The test has a tag. */
function takesObject(whole: ObjectTest, member: KnownObject): boolean {
  const [tag, ...others] = whole.fields;
  const takesField = ({ key, computedKey, optional, test }: Field): boolean => {
    const field = computedKey === null ? member.fields.get(key) : undefined;
    if (field === undefined || (field.optional && !optional)) return false;
    const [list, ...more] = test.kind === "array" ? field.type() : [];
    if (test.kind !== "array" || list?.form !== "list" || more.length > 0) return isIrrefutable(test);
    return isFixed(list) && allowsLength(test, list.elements.length) && partsOf(test).every(isIrrefutable);
  };
  return tagsOf(member, tag?.key ?? "").length === 1 && others.every(takesField) && !testsRest(whole);
}

function nameOfTest(test: Test): string | null {
  const tag = tagOf(test);
  if (tag !== null) return `${tag.key} ${spell(tag.test)}`;
  if (test.kind === "equal")
    return (
      test.operand.path
        ?.slice(-2)
        .map(({ name }) => name)
        .join(".") ?? null
    );
  return test.kind === "literal" ? spell(test) : test.kind === "type" ? test.word : null;
}

function spell({ value }: LiteralTest): string {
  return typeof value === "string" ? JSON.stringify(value) : typeof value === "bigint" ? `${value}n` : String(value);
}

function isFixed({ elements }: KnownList): boolean {
  return elements.every(({ optional, rest }) => !optional && !rest);
}

const PLAIN_TYPES = new Set(["string", "number", "boolean", "null", "undefined"]);

/** Whether the variable's annotation names nothing but primitives and types that declare variants. */
export function isUnionVariable(
  file: File & { variantTypes: Set<string> },
  { declaration, identifier }: Variable,
): boolean {
  const bindings =
    declaration.kind === "Function"
      ? declaration.parameters
      : declaration.kind === "Variables"
        ? declaration.bindings
        : [];
  const annotation = bindings.find(({ start }) => start === identifier.start)?.annotation;
  const outline = annotation && readOutline(file, textOf(file, annotation));
  const isClosed = (type: OtherType): boolean =>
    "name" in type && (PLAIN_TYPES.has(type.name) || file.variantTypes.has(type.name));
  return outline?.shapes.length === 0 && outline.others.every(isClosed);
}
