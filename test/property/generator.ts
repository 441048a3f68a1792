/** Random programs that the language allows, and values to run them on. */
import { namesOf, partsOf } from "./interpreter.ts";
import { isMatchForm, SUBJECT_KINDS } from "./printer.ts";
import { ATOMS, Box, CLASSES, LITERALS, NAMED, OF_TYPE, PREDICATE_NAMES } from "./world.ts";

const TAGS = ["None", "Some", "Pair", "Rect"];
const KEYS = [
  { key: "a" },
  { key: "b" },
  { key: "c-d", text: '"c-d"' },
  { key: "k", text: "[key]" },
  { key: "length" },
  { key: "value" },
  { key: "0" },
];
const ORDERED = [...LITERALS, ...NAMED, { text: "MAX_SIZE - 1", value: 1 }].filter(({ value }) =>
  ["number", "string", "bigint"].includes(typeof value),
);
const LEAVES = [
  "wildcard",
  "capture",
  "capture",
  "literal",
  "literal",
  "constant",
  "type",
  "comparison",
  "instance",
  "regex",
  "predicate",
];
const BRANCHES = [
  "variant",
  "variant",
  "object",
  "object",
  "array",
  "array",
  "every",
  "or",
  "or",
  "and",
  "not",
  "as",
  "extractor",
  "group",
];

class Patterns {
  count = 0;
  /** Another test of the same value follows a failure of this one. */
  isFollowed = false;

  /**
   * With `wellTyped`, no value is asked for two things that a type cannot be at once, which is the user's type error:
   * by `&`, or by a test that only a failed negation leads to.
   */

  constructor(random, wellTyped) {
    this.random = random;
    this.wellTyped = wellTyped;
  }

  /** `names` gives out the names to capture, and then `undefined`. */
  any(depth, names) {
    const { pick, below } = this.random;
    return this[pick(depth > 0 && below(4) > 0 ? BRANCHES : LEAVES)](depth - 1, names);
  }

  freshNames = () => `n${this.count++}`;
  noNames = () => undefined;

  wildcard = () => ({ kind: "wildcard" });
  literal = () => ({ kind: "literal", ...this.random.pick(LITERALS) });
  constant = () => ({ kind: "constant", ...this.random.pick(NAMED) });
  type = () => ({ kind: "type", name: this.random.pick(Object.keys(OF_TYPE)) });
  instance = () => ({ kind: "instance", name: this.random.pick(Object.keys(CLASSES)) });
  predicate = () => ({ kind: "predicate", id: this.count++, name: this.random.pick(PREDICATE_NAMES) });
  every = (depth) => ({ kind: "every", inner: this.any(depth, this.noNames) });
  not = (depth, _names, inner = this.any(depth, this.noNames)) => (this.mayNegate() ? { kind: "not", inner } : inner);
  mayNegate = () => !(this.wellTyped && this.isFollowed);
  group = (depth, names) => ({ kind: "group", inner: this.any(depth, names) });
  object = (depth, names) => ({ kind: "object", ...this.fields(depth, names) });

  capture(_depth, names) {
    const capture = names();
    return capture ? { kind: "capture", capture } : this.wildcard();
  }

  comparison() {
    const operator = this.random.pick(["===", this.mayNegate() ? "!==" : "===", "<", "<=", ">", ">="]);
    const all = [...LITERALS, ...NAMED].filter(({ text }) => !this.wellTyped || text !== "NaN");
    return { kind: "comparison", operator, operand: this.random.pick(operator.length === 3 ? all : ORDERED) };
  }

  regex(_depth, names) {
    const groups = this.random.list(0, 2, () => names()).filter(Boolean);
    const [letter, digits] = [0, 1].map((index) => (groups[index] ? `?<${groups[index]}>` : ""));
    const flags = this.random.pick(["", "g", "y", "i"]);
    return { kind: "regex", source: `(${letter}a)(${digits}\\d+)?`, flags, groups };
  }

  variant(depth, names) {
    const { pick, below, list } = this.random;
    const variant = { kind: "variant", name: pick(TAGS) };
    const shape = below(4);
    if (shape === 0) return variant;
    if (shape === 1) return { ...variant, ...this.fields(depth, names) };
    return { ...variant, args: list(shape === 2 ? 0 : 1, 2, () => this.any(depth, names)) };
  }

  fields(depth, names) {
    const { list, pick, oneIn } = this.random;
    const fields = [...new Set(list(0, 3, () => pick(KEYS)))].map((key) => {
      const pattern = this.any(depth, names);
      const isShorthand = pattern.kind === "capture" && oneIn(2);
      return { ...(isShorthand ? { key: pattern.capture } : key), optional: oneIn(4), pattern };
    });
    const capture = oneIn(5) && names();
    return { fields, rest: capture ? { capture } : undefined };
  }

  array(depth, names, length) {
    const { list, oneIn, below } = this.random;
    const hasRest = oneIn(3);
    const items = list(hasRest ? 0 : (length ?? 0), length ?? 3, () => this.any(depth, names));
    const rest = hasRest ? { at: below(items.length + 1), capture: oneIn(2) ? names() : undefined } : undefined;
    return { kind: "array", items, rest };
  }

  or(depth, names, make = (source) => this.any(depth, source)) {
    const { isFollowed } = this;
    this.isFollowed = true;
    const left = make(names);
    this.isFollowed = isFollowed;
    const owed = namesOf(left);
    let right = make(() => owed.pop());
    for (const capture of owed) right = { kind: "as", inner: right, capture };
    return { kind: "or", left, right };
  }

  and(depth, names) {
    if (!this.wellTyped) return { kind: "and", left: this.any(depth, names), right: this.any(depth, names) };
    const [left, right] = this.random.pick([
      () => [this.any(depth, names), this.predicate()],
      () => [this.predicate(), this.any(depth, names)],
      () => [this.any(depth, names), this.extractor(depth, names)],
      () => [this.any(depth, names), this.capture(depth, names)],
      () => [{ kind: "type", name: "string" }, this.regex(depth, names)],
      () => [{ kind: "type", name: "object" }, this.object(depth, names)],
    ])();
    return { kind: "and", left, right };
  }

  as(depth, names, inner = this.any(depth, names)) {
    const capture = names();
    return capture ? { kind: "as", inner, capture } : inner;
  }

  extractor(depth, names) {
    const name = this.random.pick(["same", "wrap", "size"]);
    return { kind: "extractor", id: this.count++, name, inner: this.any(depth, names) };
  }

  /** A pattern for a subject written as `[a, b]`, where another length is an error. */
  pair(depth, names) {
    const array = (source) => this.array(depth, source, 2);
    return this.random.pick([
      () => array(names),
      () => array(names),
      () => array(names),
      () => this.or(depth, names, array),
      () => this.as(depth, names, array(names)),
      () => this.not(depth, names, array(this.noNames)),
      () => ({ kind: "and", left: array(names), right: this.wellTyped ? this.predicate() : array(names) }),
      () => this.every(depth),
    ])();
  }

  /** Runs of these are lowered to a `switch`, or share one read of the tag. */
  tagged(depth, names) {
    const variant = (source) => this.variant(depth, source);
    return this.random.oneIn(4) ? this.or(depth, names, variant) : variant(names);
  }
}

export const isTuple = ({ subject }) => subject.startsWith("tuple");

export function generateProgram(random, form, { wellTyped = false } = {}) {
  const { pick, oneIn, below } = random;
  const patterns = new Patterns(random, wellTyped);
  const subject = pick(SUBJECT_KINDS.concat("name", "call"));
  const isMatch = isMatchForm(form);
  const isTagged = isMatch && oneIn(2);
  const count = 1 + below(isMatch ? 6 : 1);
  const arms = Array.from({ length: count }, (_, index) => {
    patterns.isFollowed = index < count - 1;
    const make = isTuple({ subject }) ? "pair" : isTagged && !oneIn(8) ? "tagged" : "any";
    const pattern = patterns[make](below(3) + (make === "any" ? 1 : 0), patterns.freshNames);
    // These forms have only the guard to read their captures, and an unread one is the user's type error.
    const needsGuard = wellTyped && ["boolean", "function"].includes(form) && namesOf(pattern).length > 0;
    const guard = needsGuard || oneIn(3) ? { id: patterns.count++, name: pick(PREDICATE_NAMES) } : undefined;
    return { pattern, guard, comma: pattern.kind === "or" && oneIn(2) };
  });
  return { form, subject, arms, hasDefault: isMatch && (wellTyped || oneIn(2)) };
}

export function generateValue(random, depth = 2) {
  const { pick, list, below } = random;
  const inner = () => generateValue(random, depth - 1);
  if (depth === 0 || below(2) === 0) return pick(ATOMS);
  return pick([
    () => list(0, 3, inner),
    () => Object.fromEntries(list(0, 3, () => [pick(KEYS).key, inner()])),
    () => ({ kind: pick(TAGS), value: inner() }),
    () => ({ kind: pick(TAGS) }),
    () => new Array(below(3)),
    () => new Box(),
  ])();
}

/** A value made to fit the pattern, but for a slip here and there: few wholly random values get past the first test. */
export function generateValueLike(random, pattern) {
  const { pick, list, oneIn } = random;
  const like = (part) => generateValueLike(random, part);
  if (oneIn(12)) return generateValue(random);
  switch (pattern.kind) {
    case "literal":
    case "constant":
      return pattern.value;
    case "type":
      return OF_TYPE[pattern.name];
    case "comparison":
      return pick([pattern.operand.value, ...ORDERED.map(({ value }) => value), null]);
    case "instance":
      return new CLASSES[pattern.name]();
    case "regex":
      return pick(["a", "a12", "ba1", "A", ["a"]]);
    case "variant": {
      const { name, args = [], fields = [] } = pattern;
      const payload = args.length === 0 ? [] : [["value", args.length === 1 ? like(args[0]) : args.map(like)]];
      return objectOf(random, [["kind", name], ...payload, ...fields.map((field) => [field.key, like(field.pattern)])]);
    }
    case "object":
      return objectOf(
        random,
        pattern.fields.map((field) => [field.key, like(field.pattern)]),
      );
    case "array": {
      const items = pattern.items.map(like);
      if (pattern.rest) items.splice(pattern.rest.at, 0, ...list(0, 2, () => generateValue(random, 1)));
      return withHole(random, items);
    }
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
