/** The language's rules for patterns, as directly as they can be written. It shares nothing with the compiler. */
import { CLASSES } from "./world.ts";

const isObject = (value) => (typeof value === "object" && value !== null) || typeof value === "function";
const ORDERINGS = { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b };

/** The names that a pattern captures. */
export function namesOf(pattern) {
  const own = [pattern.capture, pattern.rest?.capture, ...(pattern.groups ?? [])].filter(Boolean);
  return [...new Set([...partsOf(pattern).flatMap(namesOf), ...own])];
}

export function partsOf({ inner, left, right, args = [], items = [], fields = [] }) {
  return [inner, left, right, ...args, ...items, ...fields.map((field) => field.pattern)].filter(Boolean);
}

/** The captures, or `null` if the value does not match. */
export function matchPattern(pattern, value, user) {
  const captures = applyRule(pattern, value, user);
  if (captures) user?.onMatch?.(pattern);
  return captures;
}

function applyRule(pattern, value, user) {
  const when = (passes) => (passes ? {} : null);
  switch (pattern.kind) {
    case "wildcard":
      return {};
    case "capture":
      return { [pattern.capture]: value };
    case "literal":
      return when(Number.isNaN(pattern.value) ? Number.isNaN(value) : value === pattern.value);
    case "constant":
      return when(value === pattern.value);
    case "type":
      return when(pattern.name === "object" ? isObject(value) : typeof value === pattern.name);
    case "comparison":
      return when(compare(pattern.operator, value, pattern.operand.value));
    case "instance":
      return when(value instanceof CLASSES[pattern.name]);
    case "regex": {
      const found = typeof value === "string" && new RegExp(pattern.source, pattern.flags).exec(value);
      return found ? { ...found.groups } : null;
    }
    case "variant":
      return matchVariant(pattern, value, user);
    case "object":
      return matchObject(pattern, value, user);
    case "array":
      return matchArray(pattern, value, user);
    case "every":
      return when(Array.isArray(value) && [...value].every((item) => matchPattern(pattern.inner, item, user)));
    case "or":
      return matchPattern(pattern.left, value, user) ?? matchPattern(pattern.right, value, user);
    case "and":
      return matchAll([pattern.left, pattern.right], (side) => matchPattern(side, value, user));
    case "not":
      return when(!matchPattern(pattern.inner, value, user));
    case "as": {
      const captures = matchPattern(pattern.inner, value, user);
      return captures && { ...captures, [pattern.capture]: value };
    }
    case "extractor":
      return matchPattern(pattern.inner, user.extract(pattern.id, pattern.name, value), user);
    case "predicate":
      return when(user.holds(pattern.id, pattern.name, value));
    case "group":
      return matchPattern(pattern.inner, value, user);
    default:
      throw new Error(`No rule for ${pattern.kind}`);
  }
}

/** The first arm whose pattern and guard both pass, with its captures, or `null`. */
export function matchArms(arms, value, user) {
  for (const [arm, { pattern, guard }] of arms.entries()) {
    const found = matchPattern(pattern, value, user);
    if (!found) continue;
    const captures = Object.fromEntries(namesOf(pattern).map((name) => [name, found[name]]));
    if (!guard || user.guard(guard.id, guard.name, captures)) return { arm, captures };
  }
  return null;
}

function compare(operator, value, operand) {
  if (operator === "===") return value === operand;
  if (operator === "!==") return value !== operand;
  return value !== null && typeof value === typeof operand && ORDERINGS[operator](value, operand);
}

function matchAll(parts, matchOne) {
  const captures = {};
  for (const [index, part] of parts.entries()) {
    const found = matchOne(part, index);
    if (!found) return null;
    Object.assign(captures, found);
  }
  return captures;
}

function matchVariant({ name, args = [], fields, rest }, value, user) {
  if (!isObject(value) || value.kind !== name) return null;
  if (fields) return matchObject({ fields, rest }, value, user, ["kind"]);
  if (args.length === 0) return {};
  return matchPattern(args.length === 1 ? args[0] : { kind: "array", items: args }, value.value, user);
}

function needsKey(pattern) {
  return pattern.kind === "group" ? needsKey(pattern.inner) : pattern.kind === "capture" || pattern.kind === "wildcard";
}

function matchObject({ fields, rest }, value, user, taken = []) {
  if (!isObject(value)) return null;
  const captures = matchAll(fields, ({ key, optional, pattern }) => {
    if (optional && value[key] === undefined) return {};
    return needsKey(pattern) && !(key in value) ? null : matchPattern(pattern, value[key], user);
  });
  if (!captures || !rest) return captures;
  const named = [...taken, ...fields.map(({ key }) => key)];
  const others = Object.entries(value).filter(([key]) => !named.includes(key));
  return { ...captures, [rest.capture]: Object.fromEntries(others) };
}

function matchArray({ items, rest }, value, user) {
  if (!Array.isArray(value)) return null;
  const spare = value.length - items.length;
  if (rest ? spare < 0 : spare !== 0) return null;
  const captures = matchAll(items, (item, index) =>
    matchPattern(item, value[rest && index >= rest.at ? index + spare : index], user),
  );
  return captures && rest?.capture ? { ...captures, [rest.capture]: value.slice(rest.at, rest.at + spare) } : captures;
}
