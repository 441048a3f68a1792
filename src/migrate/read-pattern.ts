/** Turns a pattern of ts-pattern's into one of ours that matches the same values. */
import type * as t from "@babel/types";
import { exportNamed } from "./library.ts";
import { canUnwrap, mentions, type Parameter, readsOf, renaming } from "./names.ts";
import { ANY, type Field, joined, type Pattern, type Slot, takesUndefined } from "./pattern.ts";
import type { Questions, Route } from "./questions.ts";
import {
  definitionOf,
  type InlineFunction,
  isInert,
  isInline,
  keyName,
  type Path,
  Refusal,
  withoutCasts,
} from "./syntax.ts";
import { unmarked, type Writer } from "./writer.ts";

/** The ways to write a chain that are tried, in turn, when the one before it does not type-check. */
export interface Style {
  /** Keeps annotations, captures instead of narrowing the subject, and spells arrays so that they cover. */
  isExplicit?: boolean;
  /** The subject's type has only literal numbers, so `0` need not be told from `-0`. */
  hasLiteralZero?: boolean;
  /** `.run()` needs no last arm. */
  isCovered?: boolean;
  keepsHandlers?: boolean;
}

export interface Rewriting {
  writer: Writer;
  questions: Questions;
  style: Style;
}

/** A predicate whose body can become the arm's guard. */
export interface Condition {
  parameter: Parameter | undefined;
  body: Path;
}

interface Nesting {
  /** Undefined where the subject's type says nothing. */
  route: Route | undefined;
  /** `many` and `maybe` can capture, but not for a guard. */
  reach: "always" | "many" | "maybe" | "never";
}

interface MethodCall {
  name: string;
  args: Path[];
}

export const ANONYMOUS = "";
const TYPE_WORDS = ["string", "number", "boolean", "bigint", "symbol"];
const ORDERS: Readonly<Record<string, string>> = { lt: "<", lte: "<=", gt: ">", gte: ">=" };
const LENGTHS: Readonly<Record<string, string>> = { minLength: ">=", maxLength: "<=", length: "===" };
const UNDEFINED: Pattern = { kind: "test", text: "undefined", takesUndefined: true };
const NULLISH = joined("or", [test("null"), UNDEFINED]);

function test(text: string): Pattern {
  return { kind: "test", text };
}

export function isTypeGuard({ node }: InlineFunction): boolean {
  return (node.returnType as t.TSTypeAnnotation | null)?.typeAnnotation.type === "TSTypePredicate";
}

/** The parts of `(x) => expression`, unless it is a type guard or must stay a function. */
export function conditionOf(predicate: Path): Condition | undefined {
  if (!isInline(predicate) || !canUnwrap(predicate) || predicate.node.async) return undefined;
  const { params } = predicate.node;
  const [parameter] = (predicate as InlineFunction).get("params") as Path[];
  const body = predicate.get("body") as Path;
  if (
    isTypeGuard(predicate) ||
    body.isBlockStatement() ||
    params.length > 1 ||
    (parameter && !parameter.isIdentifier())
  )
    return undefined;
  return { parameter: parameter as Parameter | undefined, body };
}

export class PatternReader {
  readonly selections = new Map<string, Slot>();
  readonly conditions: (Condition & { slot: Slot; key: string | undefined })[] = [];
  readonly #rewriting: Rewriting;
  readonly #subject: Path | undefined;
  readonly #hasArm: boolean;
  readonly #optional = new WeakMap<Pattern, Pattern>();

  constructor(rewriting: Rewriting, subject: Path | undefined, hasArm: boolean) {
    this.#rewriting = rewriting;
    this.#subject = subject;
    this.#hasArm = hasArm;
  }

  alternatives(paths: readonly Path[]): Pattern {
    const nesting: Nesting = { route: [], reach: paths.length > 1 ? "never" : "always" };
    return joined(
      "or",
      paths.map((path) => this.#read(path, nesting)),
    );
  }

  predicate(path: Path): Pattern {
    const condition = conditionOf(path);
    const { writer } = this.#rewriting;
    const { parameter, body } = condition ?? {};
    const reads = parameter ? readsOf(parameter) : [];
    const isDirect = reads.length === 1 && reads[0]?.getFunctionParent()?.node === path.node;
    let [call, callee] = ["", path];
    if (parameter && body && isDirect) {
      if (parameter.node.name !== "_") this.#withoutPlaceholder(writer.text(body));
      call = writer.with(renaming(parameter, "_")).text(body);
      callee = body.isCallExpression() ? body.get("callee") : body;
      if (callee === body) return { kind: "extract", expression: `Boolean(${call})`, inner: test("true") };
    } else {
      const takesNothing = isInline(path) && path.node.params.length === 0;
      if (takesNothing) throw new Refusal("a predicate inside the pattern does not look at its value");
      call = `${this.#expression(path)}(_)`;
    }
    // Any other call would be read as a variant, or as a pattern in parentheses.
    if (/^(?:[\w$]+\.)*[a-z$_][\w$]*(?:\(.*\))?$/s.test(unmarked(writer.operand(callee))))
      return { kind: "test", text: call, takesUndefined: true };
    return { kind: "extract", expression: call === "Boolean(_)" ? call : `Boolean(${call})`, inner: test("true") };
  }

  #read(outer: Path, nesting: Nesting): Pattern {
    const path = withoutCasts(outer);
    const calls = methodCallsOf(path);
    if (calls) return this.#chained(calls, nesting);
    if (path.isObjectExpression()) return this.#object(path, nesting);
    if (path.isArrayExpression()) return this.#array(path, nesting);
    const text = this.#rewriting.writer.text(path);
    const number = path.isUnaryExpression({ operator: "-" }) ? (path.get("argument") as Path) : path;
    if (number.isNumericLiteral({ value: 0 }) && !this.#rewriting.style.hasLiteralZero)
      return test(`Object.is(_, ${text})`);
    if (/^(?:String|Numeric|BigInt|Boolean|Null)Literal$/.test(number.node.type)) return test(text);
    if (path.isTemplateLiteral() && path.node.expressions.length === 0) return test(text);
    if (/^(?:undefined|void 0)$/.test(text)) return UNDEFINED;
    if (/^(?:NaN|-?Infinity)$/.test(text)) return test(text);
    return this.#value(path);
  }

  #value(path: Path): Pattern {
    const text = this.#expression(path);
    const kind = definitionOf(path)?.isStringLiteral() ? "primitive" : this.#rewriting.questions.kindOf(path);
    if (kind === "number") return { kind: "test", text: `Object.is(_, ${text})`, takesUndefined: true };
    if (kind !== "primitive" && kind !== "optional")
      throw new Refusal(`${quoted(text)} is used as a pattern, and its type does not show that it is a primitive`);
    const isConstant = /^(?:[A-Z][\w$]*(?:\.[\w$]+)+|[A-Z][A-Z\d_]+)$/.test(text);
    return { kind: "test", text: isConstant ? text : `=== ${text}`, takesUndefined: kind === "optional" };
  }

  #object(path: Path<t.ObjectExpression>, nesting: Nesting): Pattern {
    const { questions } = this.#rewriting;
    const [subject, { route }] = [this.#subject, nesting];
    const fields = new Map<string, Field>();
    for (const property of path.get("properties")) {
      const key = property.isObjectProperty() ? keyName(property.node.key, property.node.computed) : undefined;
      if (key === undefined || key === "__proto__" || fields.has(key))
        throw new Refusal("an object pattern has a spread, a method, or a key that is computed or repeated");
      const pattern = this.#read(property.get("value") as Path, { ...nesting, route: route && [...route, key] });
      const inner = this.#optional.get(pattern);
      const isKnown = takesUndefined(pattern) && subject && route && questions.alwaysHas(subject, route, key);
      fields.set(key, {
        key,
        pattern: inner ?? pattern,
        presence: inner ? "optional" : isKnown ? "known" : "required",
      });
    }
    const mayMeetFunction = !subject || !route || questions.mayBeFunction(subject, route);
    return { kind: "object", fields: [...fields.values()], mayMeetFunction };
  }

  #array(path: Path<t.ArrayExpression>, nesting: Nesting): Pattern {
    const elements = path.get("elements") as Path[];
    if (elements.some(({ node }) => !node)) throw new Refusal("an array pattern has a hole");
    const restAt = elements.findIndex((element) => element.isSpreadElement());
    const items = elements.map((element, index) => {
      const key = restAt < 0 || index < restAt ? String(index) : null;
      if (!element.isSpreadElement())
        return this.#read(element, { ...nesting, route: nesting.route && [...nesting.route, key] });
      const spread = element.get("argument");
      if (index !== restAt || methodCallsOf(spread)?.[0]?.name !== "array")
        throw new Refusal("an array pattern spreads something other than one `P.array`");
      return this.#read(spread, nesting);
    });
    return { kind: "array", items, restAt };
  }

  #chained([first, ...methods]: MethodCall[], outer: Nesting): Pattern {
    const has = (name: string): boolean => methods.some((method) => method.name === name);
    const nesting = within(outer, has("or") ? "never" : has("optional") ? "maybe" : "always");
    let pattern = this.#start(first as MethodCall, nesting);
    let base = first?.name === "string" || first?.name === "number" || first?.name === "bigint" ? first.name : "";
    for (const method of methods) {
      const [argument] = method.args;
      if (method.name === "optional") pattern = this.#orUndefined(pattern);
      else if (method.name === "select") pattern = this.#selected(pattern, argument, outer);
      else if ((method.name === "and" || method.name === "or") && argument)
        pattern = joined(method.name, [pattern, this.#read(argument, nesting)]);
      else pattern = this.#refined(pattern, base, method);
      if (/^(?:optional|select|and|or)$/.test(method.name)) base = "";
    }
    return pattern;
  }

  #start({ name, args }: MethodCall, nesting: Nesting): Pattern {
    const [first, second] = args;
    const all = (reach: Nesting["reach"]): Pattern[] => args.map((each) => this.#read(each, within(nesting, reach)));
    if (name === "_" || name === "any" || name === "unknown") return ANY;
    if (TYPE_WORDS.includes(name)) return test(name);
    if (name === "nullish") return NULLISH;
    if (name === "nonNullable") return { kind: "not", inner: NULLISH };
    if (name === "array") {
      const inside = { ...within(nesting, "many"), route: nesting.route && [...nesting.route, null] };
      const inner = first ? this.#read(first, inside) : ANY;
      return { kind: "every", inner, mustCover: this.#rewriting.style.isExplicit ?? false };
    }
    if (name === "select") {
      const isNamed = first !== undefined && (second !== undefined || this.#isString(first));
      const inner = isNamed ? second : first;
      return this.#selected(inner ? this.#read(inner, nesting) : ANY, isNamed ? first : undefined, nesting);
    }
    if (name === "set" || name === "map") {
      const items = args.map((each) => this.#read(each, { route: undefined, reach: "never" }));
      const instance = test(name === "set" ? "instanceof Set" : "instanceof Map");
      if (items.length === 0) return instance;
      const item: Pattern = name === "set" ? joined("and", items) : { kind: "array", items, restAt: -1 };
      return joined("and", [instance, { kind: "extract", expression: "[..._]", inner: { kind: "each", inner: item } }]);
    }
    if (first === undefined) throw new Refusal(`\`P.${name}\` has no counterpart`);
    if (name === "union") return joined("or", all("never"));
    if (name === "intersection") return joined("and", all("always"));
    if (name === "not") return { kind: "not", inner: joined("or", all("never")) };
    if (name === "shape")
      return joined(
        "and",
        [ANY, ...all("never")].map((part) => ({ ...part })),
      );
    if (name === "optional") return this.#orUndefined(joined("and", all("maybe")));
    if (name === "instanceOf") return { kind: "test", text: `instanceof ${this.#expression(first)}`, isObject: true };
    if (name !== "when") throw new Refusal(`\`P.${name}\` has no counterpart that matches and narrows alike`);
    const condition = this.#hasArm && nesting.reach === "always" ? conditionOf(first) : undefined;
    if (condition === undefined) return this.predicate(first);
    const slot: Slot = {};
    this.conditions.push({ ...condition, slot, key: nesting.route?.at(-1) ?? undefined });
    return { kind: "as", inner: ANY, slot };
  }

  #refined(pattern: Pattern, base: string, { name, args }: MethodCall): Pattern {
    const [a, b] = args.map((argument) => this.#expression(argument));
    const literal = args[0]?.node;
    const and = (...texts: string[]): Pattern => joined("and", [pattern, ...texts.map(test)]);
    // These test the type too.
    const isBare = pattern.kind === "test" && pattern.text === base;
    const only = (...texts: string[]): Pattern => (isBare ? joined("and", texts.map(test)) : and(...texts));
    if (base === "string" && a !== undefined) {
      if (/^(?:startsWith|endsWith|includes)$/.test(name)) {
        if (literal?.type !== "StringLiteral" || !/^[^`\\$\p{C}]+$/u.test(literal.value)) return and(`_.${name}(${a})`);
        // The template is harder to read, and needed only where its narrowing is.
        if (name === "includes" && !this.#rewriting.style.isExplicit) return and(`_.includes(${a})`);
        const [before, after] = ["startsWith", "endsWith"].map((anchored) => (name === anchored ? "" : `\${_}`));
        return only(`\`${before}${literal.value}${after}\``);
      }
      if (name in LENGTHS) return and(`(_.length => ${LENGTHS[name]} ${a})`);
      const isPlain = literal?.type === "RegExpLiteral" && !/y/.test(literal.flags) && !/\(\?<\w/.test(literal.pattern);
      if (name === "regex") return isPlain ? only(a) : and(`_.match(${a})`);
    } else if (base !== "" && base !== "string") {
      const isTyped = args.every(({ node }) => node.type === (base === "number" ? "NumericLiteral" : "BigIntLiteral"));
      const [order, zero] = [isTyped ? only : and, base === "number" ? "0" : "0n"];
      if (name in ORDERS) return order(`${ORDERS[name]} ${a}`);
      if (name === "between") return order(`>= ${a}`, `<= ${b}`);
      if (name === "positive" || name === "negative") return order(`${name === "positive" ? ">" : "<"} ${zero}`);
      if (name === "int" || name === "finite") return and(`Number.is${name === "int" ? "Integer" : "Finite"}(_)`);
    }
    throw new Refusal(`\`.${name}()\` on a pattern has no counterpart`);
  }

  #orUndefined(inner: Pattern): Pattern {
    const pattern = joined("or", [UNDEFINED, inner]);
    this.#optional.set(pattern, inner);
    return pattern;
  }

  #isString(path: Path): boolean {
    if (path.isStringLiteral()) return true;
    if (methodCallsOf(path) || /^(?:(?:Object|Array)Expression|(?:Numeric|Boolean|Null)Literal)$/.test(path.node.type))
      return false;
    throw new Refusal("the argument of `P.select` may be a name or a pattern");
  }

  #selected(inner: Pattern, name: Path | undefined, { reach }: Nesting): Pattern {
    if (!this.#hasArm) return { ...inner };
    if (name && !name.isStringLiteral()) throw new Refusal("a selection's name is computed");
    if (reach === "never") throw new Refusal("a selection is under an alternative, a negation, a set or a map");
    const key = name ? (name.node as t.StringLiteral).value : ANONYMOUS;
    if (this.selections.has(key)) throw new Refusal("two selections have one name");
    const slot: Slot = {};
    this.selections.set(key, slot);
    return { kind: "as", inner, slot };
  }

  #expression(path: Path): string {
    const text = this.#rewriting.writer.operand(path);
    if (!isInert(path)) throw new Refusal(eagerly(text));
    return this.#withoutPlaceholder(text);
  }

  #withoutPlaceholder(text: string): string {
    if (mentions(text, "_"))
      throw new Refusal("a pattern uses a variable named `_`, which would mean the matched value");
    return text;
  }
}

export function eagerly(text: string): string {
  return `${quoted(text)} may have effects, and ts-pattern evaluates it even after an arm has matched; move it to a \`const\``;
}

function quoted(text: string): string {
  const line = unmarked(text).replace(/\s+/g, " ");
  return `\`${line.length > 40 ? `${line.slice(0, 39)}…` : line}\``;
}

function within(nesting: Nesting, reach: Nesting["reach"]): Nesting {
  return reach === "always" || nesting.reach === "never" ? nesting : { ...nesting, reach };
}

/** `P.string.minLength(1)` as its two calls. */
function methodCallsOf(path: Path): MethodCall[] | undefined {
  const member = path.isCallExpression() ? path.get("callee") : path;
  if (!member.isMemberExpression()) return undefined;
  const name = keyName(member.node.property, member.node.computed);
  const object = member.get("object");
  const before = /^(?:P|Pattern)$/.test(exportNamed(object) ?? "") ? [] : methodCallsOf(object);
  if (name === undefined || before === undefined) return undefined;
  return [...before, { name, args: path.isCallExpression() ? path.get("arguments") : [] }];
}
