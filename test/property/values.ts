/** Values to run the random programs on. */
import { partsOf, payloadOf } from "./interpreter.ts";
import { ATOMS, CLASSES, KEYS, OF_TYPE, TAGS } from "./world.ts";

const NEAR_OPERANDS = [-1, 0, 1, 2, 1n, 2n, "", "a", "b", Number.NaN, Number.POSITIVE_INFINITY, null];

export function generateValue(random, depth = 2) {
  const { pick, list, below } = random;
  const inner = () => generateValue(random, depth - 1);
  if (depth === 0 || below(2) === 0) return pick(ATOMS);
  return pick([
    () => list(0, 3, inner),
    () => Object.fromEntries(list(0, 3, () => [pick(KEYS), inner()])),
    () => ({ kind: pick(TAGS), value: inner() }),
    () => ({ kind: pick(TAGS) }),
    () => new Array(below(3)),
    () => new (pick([CLASSES.Box, CLASSES.Crate]))(),
  ])();
}

/**
 * A value made to fit the pattern, but for a slip here and there: few wholly random values get past the first test.
 * `later` has the patterns that captures go on to be matched against.
 */
export function generateValueLike(random, pattern, later = {}) {
  const { pick, list, oneIn } = random;
  const like = (part) => generateValueLike(random, part, later);
  const elements = ({ items, rest, optionalFrom = items.length }) => {
    const values = items.map(like);
    if (optionalFrom < items.length && oneIn(2)) return values.slice(0, optionalFrom + random.below(2));
    const others = rest?.pattern && like(rest.pattern);
    if (rest)
      values.splice(rest.at, 0, ...(Array.isArray(others) ? others : list(0, 2, () => generateValue(random, 1))));
    return withHole(random, values);
  };
  if (oneIn(12)) return generateValue(random);
  switch (pattern.kind) {
    case "capture":
      return later[pattern.capture] ? generateValueLike(random, later[pattern.capture]) : generateValue(random);
    case "literal":
    case "constant":
      return pattern.value;
    case "type":
      return OF_TYPE[pattern.name];
    case "comparison":
      return pick([pattern.operand.value, pick(NEAR_OPERANDS), pick(NEAR_OPERANDS)]);
    case "instance":
      return new CLASSES[pattern.name]();
    case "regex":
      return pick(["a", "a12", "ba1", "A", ["a"]]);
    case "template":
      return pattern.texts.reduce(
        (text, next) => text + pick(["", "a", "a", "1", "1", "1.5", "true", "a12", "-"]) + next,
      );
    case "variant": {
      const { name, fields = [] } = pattern;
      const payload = payloadOf(pattern) ? [["value", like(payloadOf(pattern))]] : [];
      return objectOf(random, [["kind", name], ...payload, ...fields.map((field) => [field.key, like(field.pattern)])]);
    }
    case "object":
      return objectOf(
        random,
        pattern.fields.map((field) => [field.key, like(field.pattern)]),
      );
    case "array":
      return elements(pattern);
    case "every":
      return withHole(
        random,
        list(0, 3, () => like(pattern.inner)),
      );
    default: {
      const parts = partsOf(pattern);
      return parts.length === 0 || (pattern.kind === "not" && oneIn(2)) ? generateValue(random) : like(pick(parts));
    }
  }
}

function withHole({ oneIn, below }, items) {
  if (items.length > 0 && oneIn(8)) delete items[below(items.length)];
  return items;
}

function objectOf({ oneIn, pick }, entries) {
  const fields = Object.fromEntries([...entries.filter(() => !oneIn(10)), ...(oneIn(3) ? [["extra", 1]] : [])]);
  if (!oneIn(4)) return fields;
  // The `length` of an array or a function cannot be set to just anything.
  if ("length" in fields) return Object.create(fields);
  return Object.assign(
    ...pick([[Object.create(fields)], [Object.create(null), fields], [[], fields], [() => {}, fields]]),
  );
}
