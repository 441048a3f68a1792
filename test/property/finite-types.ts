/**
 * Random types that are small enough to enumerate. Each has its `text` and its `values`, and `shape` makes a pattern for
 * it. A new kind needs a method here and a name in `KINDS`.
 */
import { matchPattern } from "./interpreter.ts";

const KINDS = ["literals", "variants", "variants", "variants", "tuple", "record", "array", "nullable", "classes"];
const MOST_VALUES = 400;
/** A pattern names at most two elements, counted from either end, so longer arrays behave as these do. */
const LONGEST_ARRAY = 4;
const NEVER = { text: "never", values: [] };

export const literal = (value) => ({ kind: "literal", text: JSON.stringify(value) ?? "undefined", value });
const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
const listsOf = (values, longest) =>
  Array.from({ length: longest + 1 }, (_, length) => product(Array(length).fill(values))).flat();
/** Stands in for the program's class of that name. */
const classNamed = (name) => Object.defineProperty(class {}, "name", { value: name });

export class Types {
  /** Each has its `name` and `text`. */
  declarations = [];
  /** The names of the variants that the compiler sees no declaration of. */
  unseenTags = [];
  count = 0;

  /** With `isImported`, the declarations are in another file than the match, which `import case` may read. */
  constructor(random, isImported, hasGuards) {
    const isRead = isImported && random.oneIn(2);
    Object.assign(this, { random, isImported, hasGuards, isRead, isUnseen: isImported && !isRead });
  }

  any(depth) {
    const { pick, oneIn } = this.random;
    const type = this[oneIn(12) ? "open" : depth === 0 ? "literals" : pick(KINDS)](depth - 1);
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
    const shape = () => {
      const one = literal(this.random.pick(values));
      return this.isGuardNext() ? this.guard(one.text, `value === ${one.text}`, one) : one;
    };
    return { text, values, shape };
  }

  isGuardNext = () => this.hasGuards && this.random.oneIn(3);

  /** A type guard that takes just what the pattern does. */
  guard(type, test, meaning) {
    const name = `isGuarded${this.count++}`;
    this.declare(name, `function ${name}(value: unknown): value is ${type} { return ${test}; }`);
    return { kind: "guard", name, meaning };
  }

  /** `any`, with a value for each of its patterns, and some that fit none. */
  open() {
    const numbers = { kind: "every", inner: { kind: "type", name: "number" } };
    const [pattern, value] = this.random.pick([
      [numbers, [1]],
      [{ kind: "object", fields: [{ key: "ids", pattern: numbers }] }, { ids: [1] }],
      [
        { kind: "variant", name: "Some", args: [literal(1)] },
        { kind: "Some", value: 1 },
      ],
    ]);
    const shape = () => this.random.pick([pattern, { kind: "type", name: "number" }, literal("a")]);
    return { text: "any", values: [value, 1, "a", true, undefined], shape, isOpen: true };
  }

  nullable(depth) {
    const { pick, oneIn } = this.random;
    const [inner, empty] = [this.any(depth), pick([null, undefined])];
    return {
      text: `${inner.text} | ${empty}`,
      values: [...inner.values, empty],
      shape: () => (oneIn(3) ? literal(empty) : inner.shape()),
      isOpen: inner.isOpen,
    };
  }

  /** More members than 16, all but a few of them bare. */
  wide = () => this.variants(0, 17 + this.random.below(8));

  variants(depth, count = 1 + this.random.below(3)) {
    const { pick, oneIn } = this.random;
    const members = Array.from({ length: count }, (_, index) => ({
      name: `Tag${this.count++}`,
      payload: count > 3 && index > 2 ? undefined : index > 0 && oneIn(6) ? NEVER : this.payload(depth),
    }));
    const hasPayload = members.some(({ payload }) => payload);
    const style = pick(["inline", "alias", hasPayload ? "enum" : "alias", hasPayload ? "enum" : "inline", "class"]);
    // The compiler sees the members of this file's enums and aliases, and so they may have keys of their own.
    const hasOwnKeys = style === "alias" && !this.isUnseen && count > 1 && oneIn(3);
    const [tagKey, payloadKey] = hasOwnKeys ? ["type", "data"] : ["kind", "value"];
    if (this.isUnseen) this.unseenTags.push(...members.map(({ name }) => name));

    const values = members.flatMap(({ name, payload }) => {
      const rests = payload ? payload.values.map((value) => ({ [payloadKey]: value })) : [{}];
      return rests.map((rest) => ({ [tagKey]: name, ...rest }));
    });
    const shape = () => {
      const { name, payload } = pick(members.filter((member) => member.payload !== NEVER));
      const bare = { kind: "variant", name, tagKey, payloadKey };
      if (this.isGuardNext())
        return this.guard(`{ ${tagKey}: "${name}" }`, `Object(value).${tagKey} === "${name}"`, bare);
      return { ...bare, ...(payload && !oneIn(4) && this.argumentsFor(payload, style === "enum" && !this.isUnseen)) };
    };
    return { text: this.declareVariants(members, style, tagKey, payloadKey), values, shape };
  }

  payload(depth) {
    const { below, oneIn } = this.random;
    const inner = () => this.any(Math.max(0, depth - below(2)));
    if (oneIn(4)) return undefined;
    if (oneIn(2)) return oneIn(5) ? this.optional(inner()) : inner();
    const elements = Array.from({ length: oneIn(4) ? below(2) : 2 }, inner);
    const end = this.tupleEnd(2);
    const tuple = this.tupleOf(
      elements,
      elements.length < 2 ? { required: elements.length, more: this.literals() } : end,
    );
    return { ...tuple, inEnum: tuple.text.slice(1, -1), isList: true };
  }

  /** The one value of a member such as `Note(string?)`. */
  optional(inner) {
    const [text, values] = [`${inner.text} | undefined`, [...inner.values, undefined]];
    return { ...inner, text, values, elements: undefined, inEnum: `(${inner.text})?`, isOptional: true };
  }

  argumentsFor(payload, isOwnEnum) {
    if (!payload.isList) {
      return {
        args: [this.pattern(payload)],
        optionalFrom: payload.isOptional && this.random.oneIn(2) ? 0 : undefined,
      };
    }
    const array = payload.shape();
    const { items, rest, optionalFrom } = array;
    // One argument alone stands for the whole payload, unless it is optional and the enum is in sight.
    const isList = items.length > 1 || rest || (isOwnEnum && optionalFrom === 0);
    return isList ? { args: items, rest, optionalFrom, isList: true } : { args: [array] };
  }

  /** The text of the union. */
  declareVariants(members, style, tagKey, payloadKey) {
    if (style === "class") {
      for (const { name, payload } of members) {
        const field = payload ? ` declare readonly value: ${payload.text};` : "";
        this.declare(name, `class ${name} { readonly kind = "${name}";${field} }`);
      }
      return members.map(({ name }) => name).join(" | ");
    }
    const union = members
      .map(({ name, payload }) => `{ ${tagKey}: "${name}"${payload ? `; ${payloadKey}: ${payload.text}` : ""} }`)
      .join(" | ");
    if (style === "inline") return union;
    const listed = members.map(({ name, payload }) => (payload ? `${name}(${payload.inEnum ?? payload.text})` : name));
    const name = `Type${this.count++}`;
    this.declare(name, style === "enum" ? `enum ${name} { ${listed.join(", ")} }` : `type ${name} = ${union};`);
    return name;
  }

  declare(name, text) {
    this.declarations.push({ name, text: `export ${text}` });
  }

  /** Classes with no tag, which only `instanceof` tells apart. A private field tells tsc that no value is of two. */
  classes(depth) {
    const { list, pick, oneIn } = this.random;
    const members = list(1, 3, () => {
      const [name, field] = [`Class${this.count++}`, this.any(depth)];
      this.declare(name, `class ${name} { declare private brand: true; declare a: ${field.text}; }`);
      return { name, field, class: classNamed(name) };
    });
    const shape = () => {
      const member = pick(members);
      const left = { kind: "instance", text: member.name, class: member.class };
      if (oneIn(2)) return left;
      return {
        kind: "and",
        left,
        right: { kind: "object", fields: [{ key: "a", pattern: this.pattern(member.field) }] },
      };
    };
    return {
      text: members.map(({ name }) => name).join(" | "),
      values: members.flatMap((member) => member.field.values.map((a) => Object.assign(new member.class(), { a }))),
      shape,
    };
  }

  tuple(depth) {
    const elements = this.random.list(2, 3, (index) => this.any(index === 2 ? 0 : depth));
    return this.tupleOf(elements, this.tupleEnd(elements.length));
  }

  /** How many elements are required, and the type of a rest. */
  tupleEnd(length) {
    const { oneIn, below } = this.random;
    return { required: oneIn(3) ? below(length) : length, more: oneIn(5) ? this.literals() : undefined };
  }

  tupleOf(elements, { required, more }) {
    const { below, oneIn } = this.random;
    const texts = elements.map(({ text }, index) => (index < required ? text : `(${text})?`));
    const prefixes = (length) => product(elements.slice(0, length).map(({ values }) => values));
    const tails = more ? listsOf(more.values, 2) : [[]];
    const isFixed = required === elements.length && !more;
    const shape = () => {
      const all = more && oneIn(3) ? [...elements, more] : elements;
      const hasRest = oneIn(isFixed ? 6 : 2);
      const shortest = hasRest ? 0 : required;
      const items = all.slice(0, oneIn(2) ? all.length : shortest + below(all.length - shortest + 1)).map(this.pattern);
      const optionalFrom = items.length > required && oneIn(2) ? required + below(items.length - required) : undefined;
      return { kind: "array", items, optionalFrom, rest: hasRest ? { at: items.length } : undefined };
    };
    return {
      text: `[${[...texts, ...(more ? [`...(${more.text})[]`] : [])].join(", ")}]`,
      values: [
        ...elements.flatMap((_, length) => (length >= required ? prefixes(length) : [])),
        ...prefixes(elements.length).flatMap((prefix) => tails.map((tail) => [...prefix, ...tail])),
      ],
      elements: isFixed ? elements : undefined,
      shape,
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
        : { key, mayBeAbsent: optional, optional: optional && oneIn(3), pattern: this.pattern(type) };
    return {
      text: `{ ${fields.map(({ key, optional, type }) => `${key}${optional ? "?" : ""}: ${type.text}`).join("; ")} }`,
      values: product(entries).map((parts) => Object.assign({}, ...parts)),
      shape: () => ({ kind: "object", fields: fields.filter(() => !oneIn(4)).map(fieldPattern) }),
    };
  }

  array() {
    const { list, oneIn, below } = this.random;
    const element = this.literals();
    return {
      text: `${oneIn(3) ? "readonly " : ""}(${element.text})[]`,
      values: listsOf(element.values, LONGEST_ARRAY),
      shape: () => {
        const items = list(0, 2, () => this.pattern(element));
        const optionalFrom = items.length > 0 && oneIn(4) ? below(items.length) : undefined;
        const at = optionalFrom === undefined ? below(items.length + 1) : items.length;
        return { kind: "array", items, optionalFrom, rest: oneIn(2) ? { at } : undefined };
      },
    };
  }

  /** A pattern knows the `type` that it is for. */
  pattern = (type) => (this.random.below(3) === 0 ? { kind: "wildcard", type } : this.test(type));

  /** Only a pattern that some value matches: any other may rightly be a type error. */
  test(type) {
    const shape = () => ({ ...type.shape(), type });
    const kind = this.random.pick(["shape", "shape", "shape", "shape", "shape", "or", "not", "and"]);
    if (kind === "shape") return shape();
    const negated = () => ({ kind: "not", inner: shape(), type });
    const side = () => (this.random.oneIn(3) ? negated() : shape());
    const pattern = kind === "not" ? negated() : { kind, left: side(), right: side(), type };
    return type.values.some((value) => matchPattern(pattern, value)) ? pattern : shape();
  }
}
