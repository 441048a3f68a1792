/** Tests as a person would write them. They serve where tsc never looks, and where the file shows that it can follow. */

import type { ObjectTest } from "../../analyze/intermediate.ts";
import { tagOf } from "../../analyze/traits.ts";
import type { Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import type { HelperName } from "../helpers/index.ts";
import { type Code, call, isIdentifierName, typeArgument, unmapped } from "../output/code.ts";
import { tagAccess } from "./editor.ts";
import type { Ref } from "./refs.ts";

/** Of a primitive's properties, only these are anything but a function. */
export const PRIMITIVE_DATA = /^(?:length|description|__proto__|\d+)$/;

/** Whether the tag can be read with `?.` alone. A declaration's error tells a primitive from an object without the key. */
export function hasPlainTag(context: Context, test: ObjectTest, isExplained = false): boolean {
  const tag = tagOf(test);
  if (tag === null || (test.variant === null && (isExplained || PRIMITIVE_DATA.test(tag.key)))) return false;
  return context.isForRunning || context.facts.sights.has(test);
}

/** `value?.key` */
export function plainTagCode(
  context: Context,
  ref: Ref,
  key: string,
  test: ObjectTest,
  span: Span | null = null,
): Code {
  return [ref.read(), isIdentifierName(key) ? "?" : "?.", tagAccess(context, key, test, span)];
}

/** Here and in the other tests for running, an `||` or `?:` would be a branch that well-typed values never cover. */
export function isObjectCode(ref: Ref): Code {
  return [
    ref.read(),
    " !== null && (typeof ",
    ref.read(),
    ' === "object") !== (typeof ',
    ref.read(),
    ' === "function")',
  ];
}

/** It narrows nothing: `Array.isArray` would make the elements of a read-only array `any`. */
export function isArrayCode(context: Context, ref: Ref): Code {
  return [globalName(context, "Array"), ".isArray(", ref.read(), context.isForRunning ? ")" : " as unknown)"];
}

/** A global, which the file may have hidden. */
export function globalName({ facts }: Context, name: string): string {
  return facts.variables.has(name) ? `globalThis.${name}` : name;
}

/** A helper that returns its first argument with another type, or where types do not matter, that argument. */
export function retyped(context: Context, helper: HelperName, value: Code, ...types: (() => Code)[]): Code {
  return context.isForRunning
    ? value
    : call(context.helpers.use(helper), value, ...types.map((type) => typeArgument(type())));
}

/** A branch of the compiler's own, which the user's tests need not take. Only tsc needs its place in the source. */
export function uncounted(context: Context, span: Span, code: Code): Code {
  return context.isForRunning ? unmapped(span, code) : code;
}
