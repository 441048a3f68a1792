/**
 * Random patterns, for a subject of any type. A new kind needs a name in one of the two lists and a method here, and a
 * case in print-pattern.ts, interpreter.ts and values.ts.
 */
import { namesOf } from "./interpreter.ts";
import { nameOf } from "./scope.ts";
import { CLASSES, CONSTANTS, KEYS, LITERALS, namedConstants, OF_TYPE, PREDICATE_NAMES, TAGS } from "./world.ts";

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
  "template",
  "or",
  "or",
  "and",
  "not",
  "as",
  "extractor",
  "group",
];

export class Patterns {
  /**
   * The tests read names from `scope`, which a pattern's own captures never hide. With `wellTyped`, the user makes no
   * type error: `&` asks for nothing that a type cannot be at once, and nothing is compared with `=== NaN`.
   */
  constructor({ random, wellTyped, nextId }, scope, tags = TAGS) {
    Object.assign(this, { random, wellTyped, nextId, scope, tags });
  }

  /** `names` gives out the names to capture, and then `undefined`. */
  any(depth, names) {
    const { pick, below } = this.random;
    return this[pick(depth > 0 && below(4) > 0 ? BRANCHES : LEAVES)](depth - 1, names);
  }

  noNames = () => undefined;

  wildcard = () => ({ kind: "wildcard" });
  literal = () => ({ kind: "literal", ...this.random.pick(LITERALS) });
  constant = () => ({ kind: "constant", ...this.random.pick(this.constants()) });
  type = () => ({ kind: "type", name: this.random.pick(Object.keys(OF_TYPE)) });
  predicate = () => ({ kind: "predicate", ...this.call("holds", PREDICATE_NAMES) });
  every = (depth, names = this.noNames) => ({ kind: "every", inner: this.any(depth, names) });
  not = (depth, _names, inner = this.any(depth, this.noNames)) => ({ kind: "not", inner });
  group = (depth, names) => ({ kind: "group", inner: this.any(depth, names) });
  object = (depth, names) => ({ kind: "object", ...this.fields(depth, names) });

  capture(_depth, names) {
    const capture = names();
    return capture ? { kind: "capture", capture } : this.wildcard();
  }

  constants = () => namedConstants(nameOf(this.scope, "config"));

  /** A name in scope, if there is one. */
  variable() {
    const names = Object.keys(this.scope);
    return names.length > 0 && this.random.oneIn(2) ? this.random.pick(names) : undefined;
  }

  call(role, names) {
    return {
      id: this.nextId(),
      callee: nameOf(this.scope, role),
      name: this.random.pick(names),
      other: this.variable(),
    };
  }

  instance() {
    const name = this.random.pick(["Box", ...Object.keys(CLASSES)]);
    return { kind: "instance", name, text: nameOf(this.scope, name), class: CLASSES[name] };
  }

  comparison() {
    const { pick, oneIn } = this.random;
    const operator = pick(["===", "===", "!==", "<", "<=", ">", ">="]);
    const isOrder = operator.length < 3;
    const variable = isOrder ? undefined : this.variable();
    if (variable) return { kind: "comparison", operator, operand: { text: variable, variable } };
    const limit = nameOf(this.scope, "limit");
    const operands = oneIn(3)
      ? [
          { text: limit, value: CONSTANTS.limit },
          { text: `${limit} + 1`, value: CONSTANTS.limit + 1 },
        ]
      : [...LITERALS, ...this.constants()];
    const suits = ({ text, value }) =>
      isOrder ? ["number", "string", "bigint"].includes(typeof value) : !this.wellTyped || text !== "NaN";
    return { kind: "comparison", operator, operand: pick(operands.filter(suits)) };
  }

  regex(_depth, names) {
    const groups = this.random.list(0, 2, () => names()).filter(Boolean);
    const [letter, digits] = [0, 1].map((index) => (groups[index] ? `?<${groups[index]}>` : ""));
    const flags = this.random.pick(["", "g", "y", "i"]);
    return { kind: "regex", source: `(${letter}a)(${digits}\\d+)?`, flags, groups };
  }

  template(depth, names) {
    const { pick, list } = this.random;
    const spelt = () => ({
      kind: "literal",
      ...pick(LITERALS.filter(({ text }) => ["1", '"a"', '""', "true"].includes(text))),
    });
    const holes = list(1, 3, () =>
      pick([
        () => this.capture(depth, names),
        () => this.capture(depth, names),
        () => this.as(depth, names, { kind: "type", name: pick(["string", "number", "bigint", "boolean"]) }),
        () => this.as(depth, names, { kind: "or", left: spelt(), right: spelt() }),
        () => this.regex(depth, names),
        () => this.predicate(),
        () => this.extractor(depth, names),
      ])(),
    );
    const between = holes.slice(1).map(() => pick(["-", "//", "aa"]));
    return { kind: "template", texts: [pick(["", "a", "/*"]), ...between, pick(["", "a", "-"])], holes };
  }

  /** What follows the `...` of an array. */
  rest(depth, names) {
    const { oneIn, pick } = this.random;
    if (!oneIn(3)) return { capture: oneIn(3) ? undefined : names() };
    const pattern = pick([
      () => this.as(depth, names, this.every(depth, names)),
      () => this.every(depth, names),
      () => this.array(depth, names),
      () => this.predicate(),
    ])();
    return { pattern };
  }

  variant(depth, names) {
    const { pick, below, list } = this.random;
    const variant = { kind: "variant", name: pick(this.tags) };
    const shape = below(4);
    if (shape === 0) return variant;
    if (shape === 1) return { ...variant, ...this.fields(depth, names) };
    const args = list(shape === 2 ? 0 : 1, 2, () => this.any(depth, names));
    return { ...variant, args, ...(this.random.oneIn(3) ? this.tupleEnd(args, names) : {}) };
  }

  fields(depth, names) {
    const { list, pick, oneIn } = this.random;
    const fields = [...new Set(list(0, 3, () => pick(KEYS)))].map((key) => {
      const pattern = this.any(depth, names);
      const isShorthand = pattern.kind === "capture" && oneIn(2);
      const optional = oneIn(4);
      return {
        ...(isShorthand ? { key: pattern.capture } : { key, text: this.keyText(key) }),
        optional,
        fallback: !optional && oneIn(5) ? pick(LITERALS) : undefined,
        pattern,
      };
    });
    const capture = oneIn(5) && names();
    return { fields, rest: capture ? { capture } : oneIn(12) ? { pattern: this.predicate() } : undefined };
  }

  keyText(key) {
    if (key === CONSTANTS.key) return `[${nameOf(this.scope, "key")}]`;
    return /^\w+$/.test(key) ? key : JSON.stringify(key);
  }

  /** As a tuple type may end: optional elements, a rest, or both. */
  tupleEnd({ length }, names) {
    const { oneIn, below } = this.random;
    const optionalFrom = length > 0 && !oneIn(3) ? below(length) : undefined;
    const hasRest = optionalFrom === undefined || oneIn(3);
    return { optionalFrom, rest: hasRest ? { at: length, ...this.rest(0, names) } : undefined };
  }

  array(depth, names, length) {
    const { list, oneIn, below } = this.random;
    const hasRest = oneIn(3);
    const items = list(hasRest ? 0 : (length ?? 0), length ?? 3, () => this.any(depth, names));
    if (items.length > 0 && !(hasRest && length) && oneIn(4))
      return { kind: "array", items, ...this.tupleEnd(items, names) };
    const rest = hasRest ? { at: below(items.length + 1), ...this.rest(depth, names) } : undefined;
    return { kind: "array", items, rest };
  }

  or(depth, names, make = (source) => this.any(depth, source)) {
    const left = make(names);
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
    return { kind: "extractor", ...this.call("extract", ["same", "wrap", "size"]), inner: this.any(depth, names) };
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
