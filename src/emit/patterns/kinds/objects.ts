/** `{ a, b: p, [key]: p, c?: p, ...rest }`, and variants. */

import { hasEffects } from "../../../analyze/expressions.ts";
import { excerpt } from "../../../analyze/file.ts";
import type { Field, LiteralTest, ObjectTest } from "../../../analyze/intermediate.ts";
import { isIrrefutable, matchesUndefined, tagOf } from "../../../analyze/traits.ts";
import type { Context } from "../../context.ts";
import type { HelperName } from "../../helpers/index.ts";
import {
  at,
  type Code,
  call,
  dottedText,
  keyLiteral,
  literalText,
  propertyName,
  quote,
  typeArgument,
} from "../../output/code.ts";
import { linkKey, offerKeys } from "../editor.ts";
import { whileAnyIsLeft } from "../exhausted.ts";
import type { Lowering, Route } from "../lowering.ts";
import { accessCode, fixedRef, operandCode, pathCode, type Ref, stringCode } from "../refs.ts";
import { tagValue, verifiedKey, verifyKey, verifyLayout } from "../verification.ts";
import { lowerOptional } from "./combinators.ts";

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
  const guard = (helper: HelperName, keys: Code[]): void =>
    lowering.test(test, narrowingField(context, test, ref, call(helpers.use(helper), ref.read(), ...keys)), route, {
      expected: "an object",
    });

  for (const { role, key } of fields) if (role === "payload") helpers.needs.payloadKeys.add(quote(key));
  if (options.allowsAnyKey) {
    for (const { key, computedKey } of fields) if (computedKey === null) guarded.add(key);
    for (const keys of [[...guarded].filter(isIndex), [...guarded].filter((key) => !isIndex(key))]) {
      if (keys.length > 0) lowering.effect(call(helpers.use("$reading"), ref.read(), ...keys.map(keyLiteral)));
    }
  }
  if (typeof ref.known === "object") guarded.add(ref.known.key);
  if (tag !== null && !options.isTagKnown) lowerTag(lowering, test, tag, ref, route, guarded.has(tag.key));
  verifyLayout(lowering, test, ref);

  const offer = context.isForEditor && offerKeys(context, test, fields.slice(tag === null ? 0 : 1), ref.read);
  if (offer) lowering.effect(offer);
  if (fields.length === 0) guard("$isObject", []);

  const owner = tag !== null && fields.some((field) => field.mustBePresent) ? taggedOwner(context, test, ref) : null;
  const needsOnlyIn = (field: Field): boolean => owner !== null && field.mustBePresent && !options.allowsAnyKey;
  const omitted: Code[] = [];
  for (const [index, field] of fields.entries()) {
    const { computedKey, key } = field;
    if (computedKey !== null) {
      lowering.beforeEffects(computedKey.expression !== null && hasEffects(computedKey.expression));
      const value = operandCode(context, computedKey);
      const name = computedKey.path ? pathCode(context, computedKey.path, "copy") : context.temporary("$key");
      guard(guardFor(field), [computedKey.path ? value : [name, " = ", value]]);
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
      needsOnlyIn(field) ? owner : null,
    );
  }

  if (rest !== null) {
    const stem = context.names.unused("$_");
    const parameter = [...omitted.map((key, index) => [key, `: ${stem}${index}, `]), `...${stem}`];
    lowering.capture(rest, ["(({ ", parameter, ` }) => ${stem})(`, ref.read(), ")"]);
  }
}

/**
 * After `user case { name: null }` has failed, `user.name` is not null, unless it was the guard that failed.
 * Where the subject's type rules that out, this tells tsc so.
 */
function narrowingField(context: Context, { fields }: ObjectTest, ref: Ref, guard: Code): Code {
  const [only, ...others] = fields;
  if (only === undefined || others.length > 0 || isIrrefutable(only.test) || !ref.isKeyReadOnFailure?.(only.key))
    return guard;
  return ["(", guard, " || ((", call(context.helpers.use("$unreachable"), ref.read()), ", false) && false))"];
}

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

/** Of a primitive's properties, only these are anything but a function. */
const PRIMITIVE_DATA = /^(?:length|description|__proto__|\d+)$/;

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
  owner: TaggedOwner | null = null,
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
    if (owner?.isVariant === false) return [parent.read(), "[", key, "]"];
    const echoRole = reads++ > 0 ? "keyCopy" : keySpan.start === test.start ? "key" : "name";
    return [parent.read(), accessCode(context, field.key, keySpan, echoRole)];
  };
  const lowerOn = (ref: Ref): void => {
    if (field.optional && !isIrrefutable(test)) lowerOptional(lowering, keySpan, test, ref, route);
    else lowering.lower(test, ref, route);
  };

  const link = context.isForEditor && linkKey(field, parent.read);
  if (link) lowering.effect(link);
  if (owner !== null) {
    const name = isIndex(field.key) ? key : stringCode(context, field.key, keySpan, "keyCopy");
    const constraint = `${context.helpers.use("$Key")}<typeof ${owner.text}>`;
    lowering.test(field, ["(", name, ` satisfies ${constraint}) in `, parent.read()], route, { expected: "a value" });
  } else if (field.mustBePresent) {
    // On many shapes of object, reading first is faster than `in` alone, and has tsc refuse a misspelt key.
    const isPresent = [read(), " !== undefined || ", key, " in ", parent.read()];
    lowering.test(field, isPresent, route, { isLoose: true, expected: "a value" });
  } else if (role === "field" && test.kind === "any") {
    lowering.effect(at(field, ["void ", read()]));
  }
  if (field.computedKey !== null && field.mustBePresent && test.kind === "capture") {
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

function lowerTag(
  lowering: Lowering,
  test: ObjectTest,
  tag: Field & { test: LiteralTest },
  ref: Ref,
  route: Route,
  isGuarded: boolean,
): void {
  const { context } = lowering;
  const { variant } = test;
  const value = tagValue(context, test, tag.test);
  const tagRoute = variant ? route : { ...route, path: [...route.path, keyLiteral(tag.key)] };
  const expected = variant?.name.name ?? literalText(tag.test.value);

  if (isGuarded || ref.tag?.key === tag.key) verifyKey(lowering, test, ref);
  if (ref.tag?.key === tag.key && typeof tag.test.value === "string") {
    const payload = test.fields.find((field) => field.role === "payload" && field.test.kind !== "any");
    const shape = `{ ${propertyName(tag.key)}: ${quote(tag.test.value)}${payload ? `; ${propertyName(payload.key)}?: unknown` : ""} }`;
    const holds = [ref.tag.variable, " === ", whileAnyIsLeft(lowering, tag.test, fixedRef(ref.tag.variable), value)];
    const code = ref.tag.isAlias ? holds : call(context.helpers.use("$is"), ref.read(), holds, typeArgument(shape));
    lowering.test(tag, code, tagRoute, { expected });
    return;
  }
  const isTagged = isGuarded ? "" : tagGuard(context, test, tag.key, ref, lowering.explain !== null);
  const read = (): Code => [ref.read(), accessCode(context, tag.key, variant ? null : tag.keySpan, "name")];
  // Where its own guard may have failed, no earlier test has narrowed the tag.
  const holds = [read(), " === ", isGuarded ? whileAnyIsLeft(lowering, tag.test, { read }, value) : value];
  if (variant !== null) {
    lowering.test(test, [isTagged, isGuarded ? "" : " && ", holds], route, { expected });
    return;
  }
  if (!isGuarded) lowering.test(test, narrowingField(context, test, ref, isTagged), route, { expected: "an object" });
  lowering.test(tag, holds, tagRoute, { expected });
}

/** Makes the tag safe to read, and for a variant on an open type, its payload too. */
export function tagGuard(context: Context, test: ObjectTest, key: string, ref: Ref, isExplained = false): Code {
  const helper = test.variant ? "$tagged" : PRIMITIVE_DATA.test(key) || isExplained ? "$has" : "$reads";
  return call(context.helpers.use(helper), ref.read(), verifiedKey(context, test, key, ref));
}
