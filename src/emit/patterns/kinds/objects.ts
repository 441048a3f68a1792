/** `{ a, b: p, [key]: p, c?: p, ...rest }`, and variants. */

import { hasEffects } from "../../../analyze/expressions.ts";
import { excerpt } from "../../../analyze/file.ts";
import type { Field, ObjectTest } from "../../../analyze/intermediate.ts";
import { isIrrefutable, matchesUndefined, tagOf } from "../../../analyze/traits.ts";
import type { Context } from "../../context.ts";
import type { HelperName } from "../../helpers/index.ts";
import { at, type Code, call, dottedText, keyLiteral, propertyName, quote } from "../../output/code.ts";
import { linkKey, offerKeys } from "../editor.ts";
import type { Lowering, Route } from "../lowering.ts";
import { hasPlainTag, isObjectCode, PRIMITIVE_DATA } from "../plain.ts";
import { accessCode, fixedRef, operandCode, pathCode, type Ref, stringCode } from "../refs.ts";
import { verifyLayout } from "../verification.ts";
import { lowerOptional } from "./combinators.ts";
import { lowerTag, narrowingField } from "./tags.ts";

export interface ObjectOptions {
  /** After `instanceof`, a field that the class does not declare is no mistake. */
  allowsAnyKey?: boolean;
  /** A `switch` has tested the first field. */
  isTagKnown?: boolean;
}

export function lowerObject(
  lowering: Lowering,
  test: ObjectTest,
  ref: Ref,
  route: Route,
  options: ObjectOptions,
): void {
  const { context } = lowering;
  const { helpers } = context;
  const { fields, rest } = test;
  const tag = tagOf(test);
  const guarded = new Set<string>();
  const sight = context.facts.sights.get(test);
  const isPlain = hasPlainTag(context, test, lowering.explain !== null);
  /** A test so far has failed on all but objects. */
  let isObject = tag !== null || options.allowsAnyKey === true;
  const guard = (helper: HelperName, keys: Code[]): void => {
    if (!context.isForRunning) {
      const code = narrowingField(context, test, ref, call(helpers.use(helper), ref.read(), ...keys));
      lowering.test(test, code, route, { expected: "an object" });
    } else if (!isObject) {
      const code = helper === "$reads" ? [ref.read(), " != null"] : isObjectCode(ref);
      lowering.test(test, code, route, { expected: "an object" });
    }
    isObject = true;
  };

  for (const { role, key } of fields) if (role === "payload") helpers.needs.payloadKeys.add(quote(key));
  if (isPlain && sight?.form === "variant") for (const key of sight.keys) guarded.add(key);
  if (options.allowsAnyKey && !context.isForRunning) {
    for (const { key, computedKey } of fields) if (computedKey === null) guarded.add(key);
    for (const keys of [[...guarded].filter(isIndex), [...guarded].filter((key) => !isIndex(key))]) {
      if (keys.length > 0) lowering.effect(call(helpers.use("$reading"), ref.read(), ...keys.map(keyLiteral)));
    }
  }
  if (typeof ref.known === "object") guarded.add(ref.known.key);
  if (tag !== null && !options.isTagKnown) lowerTag(lowering, test, tag, ref, route, guarded.has(tag.key));
  if (!context.isForRunning) verifyLayout(lowering, test, ref);

  const offer = context.isForEditor && offerKeys(context, test, fields.slice(tag === null ? 0 : 1), ref.read);
  if (offer) lowering.effect(offer);
  if (fields.length === 0) guard("$isObject", []);

  const isDeclared = (key: string): boolean =>
    context.isForRunning || (isPlain && sight?.form === "variant" && sight.keys.has(key));
  const needsOwner = tag !== null && fields.some((field) => field.mustBePresent && !isDeclared(field.key));
  const owner = needsOwner ? taggedOwner(context, test, ref) : null;
  const presenceOf = ({ key, mustBePresent }: Field): Presence => {
    if (tag === null || !mustBePresent || options.allowsAnyKey) return null;
    return isDeclared(key) ? "declared" : owner;
  };
  const needsOnlyIn = (field: Field): boolean => presenceOf(field) !== null;
  const omitted: Code[] = [];
  for (const [index, field] of fields.entries()) {
    const { computedKey, key } = field;
    if (computedKey !== null) {
      lowering.beforeEffects(computedKey.expression !== null && hasEffects(computedKey.expression));
      const value = operandCode(context, computedKey);
      const name = computedKey.path ? pathCode(context, computedKey.path, "copy") : context.temporary("$key");
      const evaluated = computedKey.path ? value : [name, " = ", value];
      // The key is worked out whatever the value is, but after the value has been.
      if (context.isForRunning && !computedKey.path) lowering.effect(["(", ref.read(), ", ", evaluated, ")"]);
      guard(guardFor(field), [evaluated]);
      const fixed = route.fixed ?? { path: route.path, expected: `{ ${excerpt(context.facts, field)} }` };
      lowerField(lowering, field, ref, name, { ...route, fixed });
      omitted.push(["[", name, "]"]);
      continue;
    }
    omitted.push(propertyName(key));
    if (index === 0 && tag !== null) continue;
    if (field.role === "field" && !guarded.has(key) && !needsOnlyIn(field)) {
      const alike = fields
        .slice(index)
        .filter(
          (next) =>
            next.computedKey === null &&
            !needsOnlyIn(next) &&
            guardFor(next) === guardFor(field) &&
            isIndex(next.key) === isIndex(key),
        );
      const keys = [...new Set(alike.map((next) => next.key))];
      const isNullTestEnough = index > 0 || (lowering.explain === null && failsOnPrimitives(field));
      guard(guardFor(field) === "$has" && isNullTestEnough ? "$reads" : guardFor(field), keys.map(keyLiteral));
      for (const next of keys) guarded.add(next);
    }
    lowerField(
      lowering,
      field,
      ref,
      keyLiteral(key),
      { ...route, path: [...route.path, keyLiteral(key)] },
      presenceOf(field),
    );
  }

  if (rest !== null) {
    const stem = context.names.unused("$_");
    const parameter = [...omitted.map((key, index) => [key, `: ${stem}${index}, `]), `...${stem}`];
    lowering.lower(rest, fixedRef(["(({ ", parameter, ` }) => ${stem})(`, ref.read(), ")"]), route);
  }
}

/** Why `in` alone will do to find a key: it is known to be spelt right, or its owner's type can be asked. */
type Presence = "declared" | TaggedOwner | null;

interface TaggedOwner {
  text: string;
  isVariant: boolean;
}

/**
 * Once the tag has matched, the objects all have one shape, for which `in` costs nothing, while a guard in a rarely
 * taken arm stays a real call. A misspelt key is then caught through `typeof`, which takes only a dotted path.
 */
function taggedOwner(context: Context, { variant }: ObjectTest, ref: Ref): TaggedOwner | null {
  const text = dottedText(ref.read(), context.facts.source);
  return !context.isForEditor && text !== null ? { text, isVariant: variant !== null } : null;
}

function failsOnPrimitives({ key, optional, test }: Field): boolean {
  const needsData =
    test.kind === "literal" ? test.value !== undefined : test.kind === "type" && test.word !== "function";
  return needsData && !optional && !PRIMITIVE_DATA.test(key);
}

/** tsc infers no one type for a list of both numbers and strings, so indexes are guarded apart. */
function isIndex(key: string): boolean {
  return keyLiteral(key) === key;
}

/** To tsc, `$has` drops the members of a union that lack the key, which is wrong where `undefined` may match. */
function guardFor({ optional, mustBePresent, test }: Field): "$has" | "$mayHave" {
  return optional || (!mustBePresent && matchesUndefined(test) !== false) ? "$mayHave" : "$has";
}

function lowerField(
  lowering: Lowering,
  field: Field,
  parent: Ref,
  key: Code,
  route: Route,
  presence: Presence = null,
): void {
  const { context } = lowering;
  const { test, keySpan, role } = field;
  let reads = 0;
  const read = (): Code => {
    if (field.computedKey !== null) return [parent.read(), "[", key, "]"];
    if (role !== "field") {
      return [parent.read(), accessCode(context, field.key, null, "name")];
    }
    // The type may have only an index signature, on which `noPropertyAccessFromIndexSignature` refuses a dot.
    if (presence !== "declared" && presence?.isVariant === false) return [parent.read(), "[", key, "]"];
    const echoRole = reads++ > 0 ? "keyCopy" : keySpan.start === test.start ? "key" : "name";
    return [parent.read(), accessCode(context, field.key, keySpan, echoRole)];
  };
  const lowerOn = (ref: Ref): void => {
    if (field.optional && !isIrrefutable(test)) lowerOptional(lowering, keySpan, test, ref, route);
    else lowering.lower(test, ref, route);
  };

  const link = context.isForEditor && linkKey(field, parent.read);
  if (link) lowering.effect(link);
  if (presence !== null) {
    const name = isIndex(field.key) ? key : stringCode(context, field.key, keySpan, "keyCopy");
    const checked =
      presence === "declared"
        ? name
        : ["(", name, ` satisfies ${context.helpers.use("$Key")}<typeof ${presence.text}>)`];
    lowering.test(field, [checked, " in ", parent.read()], route, { expected: "a value" });
  } else if (field.mustBePresent && context.isForRunning) {
    const isPresent = ["(", read(), " !== undefined) + (", key, " in ", parent.read(), ") > 0"];
    lowering.test(field, isPresent, route, { expected: "a value" });
  } else if (field.mustBePresent) {
    // On many shapes of object, reading first is faster than `in` alone, and has tsc refuse a misspelt key.
    const isPresent = [read(), " !== undefined || ", key, " in ", parent.read()];
    lowering.test(field, isPresent, route, { isLoose: true, expected: "a value" });
  } else if (role === "field" && test.kind === "any" && !context.isForRunning) {
    lowering.effect(at(field, ["void ", read()]));
  }
  if (field.computedKey !== null && field.mustBePresent && test.kind === "capture" && !context.isForRunning) {
    lowering.capture(test, call(context.helpers.use("$entry"), parent.read(), key));
  } else if (field.computedKey === null || isIrrefutable(test)) {
    lowerOn({
      read,
      isPart: true,
      isKeyReadOnFailure: parent.isKeyReadOnFailure?.(field.key) ? () => true : undefined,
    });
  } else {
    const name = context.temporary("$value");
    lowering.effect([name, " = ", read()]);
    lowerOn(fixedRef(name));
  }
}
