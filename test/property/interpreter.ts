/** The language's rules for patterns, as directly as they can be written. It shares nothing with the compiler. */

const isObject = (value) => (typeof value === "object" && value !== null) || typeof value === "function";
const ORDERINGS = { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b };

/** The names that a pattern captures. */
export function namesOf(pattern) {
  const own = [pattern.capture, pattern.rest?.capture, ...(pattern.groups ?? [])].filter(Boolean);
  return [...new Set([...partsOf(pattern).flatMap(namesOf), ...own])];
}

export function partsOf({ inner, left, right, args = [], items = [], fields = [], holes = [], rest }) {
  return [
    inner,
    left,
    right,
    ...args,
    ...items,
    ...fields.map((field) => field.pattern),
    ...holes,
    rest?.pattern,
  ].filter(Boolean);
}

/** A copy of the pattern with each of its parts replaced. */
export function mapParts(pattern, replace) {
  const copy = { ...pattern };
  for (const key of ["inner", "left", "right"]) copy[key] &&= replace(copy[key]);
  for (const key of ["args", "items"]) copy[key] &&= copy[key].map((part) => replace(part));
  copy.fields &&= copy.fields.map((field) => ({ ...field, pattern: replace(field.pattern) }));
  if (copy.rest?.pattern) copy.rest = { ...copy.rest, pattern: replace(copy.rest.pattern) };
  return copy;
}

/** What a variant's arguments are short for, if they test anything. `isList`: the file's enum gives it several values. */
export function payloadOf({ args, rest, optionalFrom, isList }) {
  if (!args || (args.length === 0 && !rest?.capture && !rest?.pattern)) return undefined;
  return args.length === 1 && !rest && !isList ? args[0] : { kind: "array", items: args, rest, optionalFrom };
}

/**
 * The captures, or `null` if the value does not match. `user` has the user's functions, and the `variables` round the
 * pattern: its tests see only those, never its own captures.
 */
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
      return when(compare(pattern.operator, value, operandOf(pattern.operand, user)));
    case "instance":
      return when(value instanceof pattern.class);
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
      return matchEvery(pattern, value, user);
    case "template":
      return matchTemplate(pattern, value, user);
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
      return matchPattern(
        pattern.inner,
        user.extract(pattern.id, pattern.name, value, ...otherOf(pattern, user)),
        user,
      );
    case "predicate":
      return when(user.holds(pattern.id, pattern.name, value, ...otherOf(pattern, user)));
    case "guard":
      return matchPattern(pattern.meaning, value);
    case "group":
      return matchPattern(pattern.inner, value, user);
    default:
      throw new Error(`No rule for ${pattern.kind}`);
  }
}

const operandOf = ({ variable, value }, user) => (variable ? user.variables[variable] : value);
const otherOf = ({ other }, user) => (other ? [user.variables[other]] : []);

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

function matchVariant(pattern, value, user) {
  const { name, args, fields, rest, optionalFrom, tagKey = "kind", payloadKey = "value" } = pattern;
  if (!isObject(value) || value[tagKey] !== name) return null;
  if (fields) return matchObject({ fields, rest }, value, user, [tagKey]);
  const payload = payloadOf(pattern);
  if (!payload || (payload === args[0] && optionalFrom === 0 && value[payloadKey] === undefined)) return {};
  return matchPattern(payload, value[payloadKey], user);
}

function matchEvery({ inner }, value, user) {
  if (!Array.isArray(value)) return null;
  const rows = [];
  for (const item of value) {
    const captures = matchPattern(inner, item, user);
    if (!captures) return null;
    rows.push(captures);
  }
  return Object.fromEntries(namesOf(inner).map((name) => [name, rows.map((row) => row[name])]));
}

/** The shortest parts from the left are those that end at the first occurrence of each text. */
function matchTemplate({ texts, holes }, value, user) {
  const shape = new RegExp(`^${texts.map((text) => text.replace("*", "\\*")).join("(.*?)")}$`, "s");
  const found = typeof value === "string" && shape.exec(value);
  return found ? matchAll(holes, (hole, index) => matchHole(hole, found[index + 1], user)) : null;
}

const SPELLS = {
  string: () => true,
  number: (text) => text !== "" && Number.isFinite(+text),
  bigint: (text) => /^-?(0|[1-9]\d*|0x[\da-f]+)$/.test(text),
  boolean: (text) => text === "true" || text === "false",
};

function matchHole(hole, text, user) {
  if (hole.kind === "type") return SPELLS[hole.name](text) ? {} : null;
  if (hole.kind === "literal") return text === String(hole.value) ? {} : null;
  if (hole.kind === "or") return matchHole(hole.left, text, user) ?? matchHole(hole.right, text, user);
  if (hole.kind === "as") return matchHole(hole.inner, text, user) && { [hole.capture]: text };
  return matchPattern(hole, text, user);
}

function matchRest({ capture, pattern }, value, user) {
  return pattern ? matchPattern(pattern, value, user) : capture ? { [capture]: value } : {};
}

function needsKey(pattern) {
  return pattern.kind === "group" ? needsKey(pattern.inner) : pattern.kind === "capture" || pattern.kind === "wildcard";
}

function matchObject({ fields, rest }, value, user, taken = []) {
  if (!isObject(value)) return null;
  const captures = matchAll(fields, ({ key, optional, pattern, fallback }) => {
    if (fallback) return matchPattern(pattern, value[key] === undefined ? fallback.value : value[key], user);
    if (optional && value[key] === undefined) return {};
    return needsKey(pattern) && !(key in value) ? null : matchPattern(pattern, value[key], user);
  });
  if (!captures || !rest) return captures;
  const named = [...taken, ...fields.map(({ key }) => key)];
  const others = Object.entries(value).filter(([key]) => !named.includes(key));
  const more = matchRest(rest, Object.fromEntries(others), user);
  return more && { ...captures, ...more };
}

function matchArray({ items, rest, optionalFrom = items.length }, value, user) {
  if (!Array.isArray(value) || value.length < optionalFrom || (!rest && value.length > items.length)) return null;
  const spare = Math.max(0, value.length - items.length);
  const steps = items.map((item, index) => () => {
    const element = value[rest && index >= rest.at ? index + spare : index];
    return index >= optionalFrom && element === undefined ? {} : matchPattern(item, element, user);
  });
  if (rest) steps.splice(rest.at, 0, () => matchRest(rest, value.slice(rest.at, rest.at + spare), user));
  return matchAll(steps, (step) => step());
}
