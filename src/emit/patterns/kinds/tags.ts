/** The first field of an object pattern, where it tells the members of a union apart. */

import type { Field, LiteralTest, ObjectTest } from "../../../analyze/intermediate.ts";
import { isIrrefutable } from "../../../analyze/traits.ts";
import type { Context } from "../../context.ts";
import { type Code, call, keyLiteral, literalText, propertyName, typeArgument } from "../../output/code.ts";
import { tagAccess } from "../editor.ts";
import { whileAnyIsLeft } from "../exhausted.ts";
import type { Lowering, Route } from "../lowering.ts";
import { hasPlainTag, isObjectCode, PRIMITIVE_DATA, plainTagCode } from "../plain.ts";
import { fixedRef, literalCode, type Ref } from "../refs.ts";
import { tagValue, verifiedKey, verifyKey } from "../verification.ts";

export function lowerTag(
  lowering: Lowering,
  test: ObjectTest,
  tag: Field & { test: LiteralTest },
  ref: Ref,
  route: Route,
  isGuarded: boolean,
): void {
  const { context } = lowering;
  const { variant } = test;
  const value = tagLiteral(context, test, tag.test);
  const tagRoute = variant ? route : { ...route, path: [...route.path, keyLiteral(tag.key)] };
  const expected = variant?.name.name ?? literalText(tag.test.value);

  const isShared = ref.tag?.key === tag.key && typeof tag.test.value === "string";
  const isPlain = hasPlainTag(context, test, lowering.explain !== null);
  if (!context.isForRunning && (isPlain || isGuarded || ref.tag?.key === tag.key)) verifyKey(lowering, test, ref);
  if (isPlain) {
    const holds = (): Code => [plainTagCode(context, ref, tag.key, test, variant ? null : tag.keySpan), " === ", value];
    const isEnough = context.isForRunning || ref.tag?.isAlias === true;
    const first = [ref.tag?.variable ?? "", " === ", isEnough ? value : literalText(tag.test.value)];
    // Unless the variable is an alias, tsc needs the second read to narrow.
    const code = !isShared ? holds() : isEnough ? first : [first, " && ", holds()];
    lowering.test(variant ? test : tag, code, tagRoute, { expected });
    return;
  }
  if (ref.tag && isShared && !context.isForRunning) {
    const payload = test.fields.find((field) => field.role === "payload" && field.test.kind !== "any");
    const shape = `{ ${propertyName(tag.key)}: ${literalText(tag.test.value)}${payload ? `; ${propertyName(payload.key)}?: unknown` : ""} }`;
    const holds = [ref.tag.variable, " === ", whileAnyIsLeft(lowering, tag.test, fixedRef(ref.tag.variable), value)];
    const code = ref.tag.isAlias ? holds : call(context.helpers.use("$is"), ref.read(), holds, typeArgument(shape));
    lowering.test(tag, code, tagRoute, { expected });
    return;
  }
  const isTagged = isGuarded ? "" : tagGuard(context, test, tag.key, ref, lowering.explain !== null);
  const read = (): Code => [ref.read(), tagAccess(context, tag.key, test, variant ? null : tag.keySpan)];
  // Where its own guard may have failed, no earlier test has narrowed the tag.
  const holds = [read(), " === ", isGuarded ? whileAnyIsLeft(lowering, tag.test, { read }, value) : value];
  if (variant !== null) {
    lowering.test(test, [isTagged, isGuarded ? "" : " && ", holds], route, { expected });
    return;
  }
  if (!isGuarded) lowering.test(test, narrowingField(context, test, ref, isTagged), route, { expected: "an object" });
  lowering.test(tag, holds, tagRoute, { expected });
}

export function tagLiteral(context: Context, test: ObjectTest, literal: LiteralTest): Code {
  return context.isForRunning ? literalCode(context, literal) : tagValue(context, test, literal);
}

/** Makes the tag safe to read, and for a variant on an open type, its payload too. */
export function tagGuard(context: Context, test: ObjectTest, key: string, ref: Ref, isExplained = false): Code {
  if (context.isForRunning) return isObjectCode(ref);
  const helper = test.variant ? "$tagged" : PRIMITIVE_DATA.test(key) || isExplained ? "$has" : "$reads";
  return call(context.helpers.use(helper), ref.read(), verifiedKey(context, test, key, ref));
}

/**
 * After `user case { name: null }` has failed, `user.name` is not null, unless it was the guard that failed.
 * Where the subject's type rules that out, this tells tsc so.
 */
export function narrowingField(context: Context, { fields }: ObjectTest, ref: Ref, guard: Code): Code {
  const [only, ...others] = fields;
  if (
    context.isForRunning ||
    only === undefined ||
    others.length > 0 ||
    isIrrefutable(only.test) ||
    !ref.isKeyReadOnFailure?.(only.key)
  )
    return guard;
  return ["(", guard, " || ((", call(context.helpers.use("$unreachable"), ref.read()), ", false) && false))"];
}
