/** A test as a type. */

import type { ArrayTest, Field, Operand, Test } from "../../analyze/intermediate.ts";
import { isExactTemplate } from "../../analyze/templates.ts";
import {
  everyInRest,
  isIrrefutable,
  matchesUndefined,
  partsOf,
  someTest,
  TRAITS,
  testsRest,
} from "../../analyze/traits.ts";
import type { Context } from "../context.ts";
import { literalText, propertyName } from "../output/code.ts";
import { pathType } from "./refs.ts";
import { spellingType, templateType } from "./template-type.ts";

export interface ShapeOptions {
  /** `upper` holds every value that matches; `lower` holds only such values. */
  side: "upper" | "lower";
  /** How to write the type of one of the user's names. A proof sets it, and there alone a type guard has a lower shape. */
  typeOf?: (operand: Operand) => string;
}

export function shapeOf(context: Context, test: Test, options: ShapeOptions): string {
  const inner = (part: Test): string => shapeOf(context, part, options);
  const roughly = (type: string): string => (options.side === "upper" ? type : "never");
  const named = (operand: Operand | null, wrap: (type: string) => string, otherwise: string): string => {
    if (operand === null || !hasType(operand)) return roughly(otherwise);
    return wrap(options.typeOf?.(operand) ?? pathType(context, operand.path ?? []));
  };

  switch (test.kind) {
    case "any":
    case "capture":
      return "unknown";
    case "literal":
      return isUnit(test.value) ? literalText(test.value) : roughly("number");
    case "type":
      return wordType(test.word);
    case "equal":
      return named(
        test.operand,
        (type) => (options.side === "upper" ? type : `${context.helpers.use("$Unit")}<${type}>`),
        "unknown",
      );
    case "order":
      return roughly(test.word ?? "unknown");
    case "invalid":
      return roughly("unknown");
    case "regex":
      return roughly("string");
    case "instance":
      return named(test.operand, (type) => `${context.helpers.use("$Instance")}<${type}>`, "object");
    case "call":
      if (test.test !== null || (options.side === "lower" && !options.typeOf)) return roughly("unknown");
      return named(
        test.callee,
        (type) => `${context.helpers.use(options.side === "upper" ? "$Guarded" : "$Proven")}<${type}>`,
        "unknown",
      );
    case "template":
      return isExactTemplate(test) ? templateType(test) : roughly(templateType(test));
    case "numeral":
      return spellingType(test);
    case "default":
      if (isIrrefutable(test.test)) return "unknown";
      return test.passes ? `${inner(test.test)} | undefined` : roughly(`${inner(test.test)} | undefined`);
    case "rest": {
      const every = everyInRest(test);
      return every === null ? "unknown[]" : `${grouped(inner(every.test))}[]`;
    }
    case "object": {
      const isBeyondTypes = testsRest(test) || test.fields.some((field) => field.computedKey !== null);
      if (options.side === "lower" && isBeyondTypes) return "never";
      const fields = test.fields.filter((field) => field.computedKey === null && !isUnread(field));
      const keys = [...new Set(fields.map((field) => field.key))];
      const members = keys.map((key) =>
        memberOf(
          fields.filter((field) => field.key === key),
          inner,
        ),
      );
      if (members.length === 0) return "object";
      // Without this, taking the shape would hide an optional computed key from the captures read afterwards.
      if (test.fields.some((field) => field.computedKey !== null)) members.push("[key: PropertyKey]: unknown");
      // A string has these keys too, but matches no object pattern.
      const fitsString = keys.every((key) => key === "length" || /^\d+$/.test(key));
      return `${fitsString ? "object & " : ""}{ ${members.join("; ")} }`;
    }
    case "array": {
      if (options.side === "lower" && !hasTypedRest(test)) return "never";
      const required = test.before.length - test.optional;
      const before = test.before.map((part, index) => (index < required ? inner(part) : `${grouped(inner(part))}?`));
      const rest = test.rest?.kind === "rest" ? inner(test.rest) : "unknown[]";
      const elements = [...before, ...(test.rest ? [`...${rest}`] : []), ...test.after.map(inner)];
      return `readonly [${elements.join(", ")}]`;
    }
    case "optional":
      return `${inner(test.test)} | undefined`;
    case "every":
      return `readonly ${grouped(inner(test.test))}[]`;
    case "not":
      return nonNullish(test.test) ?? roughly("unknown");
    case "or":
      return test.tests.map(inner).join(" | ");
    case "and":
      return intersection(test.tests.map(inner));
  }
}

/** The values that pass one of the tests, as far as a type can say. */
export function sureShape(context: Context, tests: readonly Test[]): string | null {
  const shapes = tests.filter(isExact).map((test) => shapeOf(context, test, { side: "lower" }));
  return shapes.length === 0 ? null : shapes.join(" | ");
}

/** A capture's variable may be out of scope or untyped where a shape is written. */
export function hasType({ path, root }: Operand): boolean {
  return path !== null && (root === null || root.role === "ordinary") && !path.some(({ name }) => name.startsWith("#"));
}

export function isUnit(value: unknown): boolean {
  return typeof value !== "number" || Number.isFinite(value);
}

export function wordType(word: string): string {
  return word === "function" ? "globalThis.Function" : word;
}

/** tsc lets any array pass for `[unknown?, 1?, ...number[]]`, so after an optional element such a type proves nothing. */
function hasTypedRest(test: ArrayTest): boolean {
  const { before, optional, rest } = test;
  if (rest !== null && optional > 0)
    return !testsRest(test) && before.slice(before.length - optional + 1).every(isIrrefutable);
  return !testsRest(test) || everyInRest(rest) !== null;
}

function isUnread({ role, test }: Field): boolean {
  return role === "payload" && test.kind === "any";
}

function memberOf(fields: readonly Field[], shape: (test: Test) => string): string {
  const types = fields.map(({ test, optional }) => (optional ? `${shape(test)} | undefined` : shape(test)));
  const mayBeAbsent = ({ optional, mustBePresent, role, test }: Field): boolean =>
    optional ||
    (test.kind === "default" && shape(test) !== "never") ||
    (!mustBePresent && role === "field" && (matchesUndefined(test) ?? shape(test) === "unknown"));
  return `${propertyName(fields[0]?.key ?? "")}${fields.every(mayBeAbsent) ? "?" : ""}: ${intersection(types)}`;
}

function intersection(types: readonly string[]): string {
  const known = types.filter((type) => type !== "unknown");
  return known.length > 1 ? known.map(grouped).join(" & ") : (known[0] ?? "unknown");
}

function grouped(type: string): string {
  return /^[\w$.]+$/.test(type) ? type : `(${type})`;
}

/** The only negations that a type can say. */
function nonNullish(test: Test): string | null {
  const alternatives = test.kind === "or" ? test.tests : [test];
  const values = alternatives.map((part) => (part.kind === "literal" ? part.value : true));
  if (values.some((value) => value !== null && value !== undefined)) return null;
  return ["{}", ...[null, undefined].filter((value) => !values.includes(value)).map(String)].join(" | ");
}

/** Whether a type says just what the test does, provided that its constants each have one value. */
export function isExact(test: Test): boolean {
  return !someTest(test, (part) => {
    if (part.kind === "literal") return !isUnit(part.value);
    if (part.kind === "equal" || part.kind === "instance") return !hasType(part.operand);
    if (part.kind === "object") return testsRest(part) || part.fields.some((field) => field.computedKey !== null);
    if (part.kind === "array") return !hasTypedRest(part);
    if (part.kind === "default") return part.passes !== true;
    if (part.kind === "template") return !isExactTemplate(part);
    if (part.kind === "numeral" || part.kind === "rest") return false;
    if (part.kind === "not") return nonNullish(part.test) === null;
    return TRAITS[part.kind].isOpaque;
  });
}

/** Whether the shape of an object or array says more than the guards that test it leave on its type. */
export function addsShape(test: Test): boolean {
  if (test.kind === "array") return test.rest === null || testsRest(test) || test.before.length + test.after.length > 0;
  if (test.kind === "or" || test.kind === "and") return test.tests.some(addsShape);
  const saysNothing = (part: Test): boolean =>
    part.kind === "any" ||
    part.kind === "capture" ||
    (part.kind === "call" && part.callee === null) ||
    (part.kind === "default" && saysNothing(part.test));
  return test.kind === "object" && test.fields.some((field) => field.computedKey === null && !saysNothing(field.test));
}

/** The parts that can tell the members of a union apart, though tsc narrows the union only by literals in it. */
export function deepParts(test: Test): Test[] {
  const isDeep = (part: Test): boolean =>
    TRAITS[part.kind].joins || part.kind === "default" ? partsOf(part).some(isDeep) : TRAITS[part.kind].isDeep;
  return test.kind === "object" || test.kind === "array" ? partsOf(test).filter(isDeep) : [];
}

/** Sets apart the `!p` among a test's conjuncts that no type says, but that `Exclude` can take from a union. */
export function splitNegations(context: Context, test: Test): { required: Test; negated: Test[]; excluded: string } {
  const parts = test.kind === "and" ? test.tests : [test];
  const negated = parts.flatMap((part) => (part.kind === "not" && !isExact(part) ? part.test : []));
  const tests = parts.filter((part) => part.kind !== "not" || isExact(part));
  const excluded = negated.map((part) => shapeOf(context, part, { side: "lower" })).join(" | ") || "never";
  return { required: { kind: "and", tests, start: test.start, end: test.end }, negated, excluded };
}
