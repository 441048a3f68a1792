/** Random types that are small enough to enumerate. Each has its `text`, its `values`, and makes patterns for itself. */
import { matchPattern } from "./interpreter.ts";

const WILDCARD = { kind: "wildcard" };
const MOST_VALUES = 400;
/** A pattern names at most two elements, counted from either end, so longer arrays behave as these do. */
const LONGEST_ARRAY = 4;

const literal = (value) => ({ kind: "literal", text: JSON.stringify(value) ?? "undefined", value });
const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

class Types {
  declarations = [];
  count = 0;

  constructor(random) {
    this.random = random;
  }

  any(depth) {
    const kinds =
      depth === 0 ? ["literals"] : ["literals", "variants", "variants", "tuple", "record", "array", "nullable"];
    const type = this[this.random.pick(kinds)](depth - 1);
    return type.values.length > MOST_VALUES ? this.literals() : type;
  }

  literals() {
    const values = this.random.pick([
      [true, false],
      [true, false],
      ["a", "b"],
      ["a", "b", "c"],
      [0, 1],
      ["a", 1],
      ["a"],
    ]);
    const text = values[0] === true ? "boolean" : values.map((value) => literal(value).text).join(" | ");
    return { text, values, shape: () => literal(this.random.pick(values)) };
  }

  nullable(depth) {
    const { pick, oneIn } = this.random;
    const [inner, empty] = [this.any(depth), pick([null, undefined])];
    return {
      text: `${inner.text} | ${empty}`,
      values: [...inner.values, empty],
      shape: () => (oneIn(3) ? literal(empty) : inner.shape()),
    };
  }

  variants(depth) {
    const { list, pick, oneIn } = this.random;
    const members = list(1, 3, () => {
      const name = `Tag${this.count++}`;
      return { name, args: list(0, 2, () => this.any(Math.max(0, depth - this.random.below(2)))) };
    });
    const payloadOf = (args) => (args.length === 1 ? args[0] : this.tupleOf(args));
    const values = members.flatMap(({ name, args }) =>
      args.length === 0 ? [{ kind: name }] : payloadOf(args).values.map((value) => ({ kind: name, value })),
    );
    const shape = () => {
      const { name, args } = pick(members);
      return { kind: "variant", name, args: args.length === 0 || oneIn(4) ? undefined : args.map(this.pattern) };
    };

    const union = members
      .map(({ name, args }) => `{ kind: "${name}"${args.length === 0 ? "" : `; value: ${payloadOf(args).text}`} }`)
      .join(" | ");
    // The compiler sees the members of an enum or an alias, but not those of a type written in place.
    const style = pick(["inline", "alias", "enum"]);
    if (style === "inline" || (style === "enum" && members.every(({ args }) => args.length === 0))) {
      return { text: union, values, shape };
    }
    const text = `Type${this.count++}`;
    const listed = members.map(({ name, args }) =>
      args.length === 0 ? name : `${name}(${args.map((arg) => arg.text)})`,
    );
    this.declarations.push(style === "enum" ? `export enum ${text} { ${listed} }` : `export type ${text} = ${union};`);
    return { text, values, shape };
  }

  tuple = (depth) => this.tupleOf(this.random.list(2, 3, (index) => this.any(index === 2 ? 0 : depth)));

  tupleOf(elements) {
    return {
      text: `[${elements.map(({ text }) => text).join(", ")}]`,
      values: product(elements.map(({ values }) => values)),
      elements,
      shape: () => ({ kind: "array", items: elements.map(this.pattern) }),
    };
  }

  record(depth) {
    const { list, oneIn } = this.random;
    const fields = list(1, 2, (index) => ({ key: "ab"[index], optional: oneIn(2), type: this.any(depth) }));
    const entries = fields.map(({ key, optional, type }) => [
      ...type.values.map((value) => ({ [key]: value })),
      ...(optional ? [{}] : []),
    ]);
    const fieldPattern = ({ key, optional, type }) =>
      optional && oneIn(4)
        ? { key, pattern: literal(undefined) }
        : { key, optional: optional && oneIn(3), pattern: this.pattern(type) };
    return {
      text: `{ ${fields.map(({ key, optional, type }) => `${key}${optional ? "?" : ""}: ${type.text}`).join("; ")} }`,
      values: product(entries).map((parts) => Object.assign({}, ...parts)),
      shape: () => ({ kind: "object", fields: fields.filter(() => !oneIn(4)).map(fieldPattern) }),
    };
  }

  array() {
    const { list, oneIn, below } = this.random;
    const element = this.literals();
    const lengths = Array.from({ length: LONGEST_ARRAY + 1 }, (_, length) => length);
    return {
      text: `${oneIn(3) ? "readonly " : ""}(${element.text})[]`,
      values: lengths.flatMap((length) => product(Array(length).fill(element.values))),
      shape: () => {
        const items = list(0, 2, () => this.pattern(element));
        return { kind: "array", items, rest: oneIn(2) ? { at: below(items.length + 1) } : undefined };
      },
    };
  }

  pattern = (type) => (this.random.below(3) === 0 ? WILDCARD : this.test(type));

  /** Only a pattern that some value matches: any other may rightly be a type error. */
  test(type) {
    const { shape, values } = type;
    const kind = this.random.pick(["shape", "shape", "shape", "shape", "shape", "or", "not", "and"]);
    if (kind === "shape") return shape();
    const right = kind === "and" && this.random.oneIn(2) ? { kind: "not", inner: shape() } : shape();
    const pattern = kind === "not" ? { kind, inner: right } : { kind, left: shape(), right };
    return values.some((value) => matchPattern(pattern, value)) ? pattern : shape();
  }
}

/** A match, with every value of its subject's type. */
export function generateFiniteMatch(random) {
  const types = new Types(random);
  const type = types.any(1 + random.below(2));
  const arms = [];
  let left = type.values;
  for (let tries = 0; tries < 40 && left.length > 0 && arms.length < 8; tries++) {
    const pattern = types.test(type);
    const others = left.filter((value) => !matchPattern(pattern, value));
    if (others.length < left.length || random.oneIn(30)) arms.push({ pattern });
    left = others;
  }
  // A complete match without one of its arms is the hardest kind to tell from a complete one.
  if (arms.length > 1 && random.oneIn(2)) arms.splice(random.below(arms.length), 1);
  return {
    type,
    arms,
    declarations: types.declarations,
    isSpread: type.elements !== undefined && random.oneIn(2),
    form: random.pick(["returned", "inner", "statement"]),
  };
}
