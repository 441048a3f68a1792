/** Turns a pattern as written into the test that it means, and refuses captures that cannot work. */

import { meaning } from "../diagnostics/meaning.ts";
import { problem } from "../diagnostics/problem.ts";
import type {
  ComparisonPattern,
  ElementPattern,
  ExtractorPattern,
  ListPattern,
  NamePattern,
  ObjectPattern,
  Pattern,
  PredicatePattern,
  RegexPattern,
  RestPattern,
  UnaryPattern,
} from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Span } from "../parser/tree.ts";
import type { BoundForm } from "./bindings.ts";
import { readDefault } from "./defaults.ts";
import { literalWord, negatedIn, pathOf, withoutParentheses, wordOf } from "./expressions.ts";
import type { File } from "./file.ts";
import type { AnyTest, ArrayTest, CaptureTest, Field, ObjectTest, Operand, RestTest, Test } from "./intermediate.ts";
import { namedGroups } from "./regex-groups.ts";
import { isBareRest, resolveName } from "./resolve-name.ts";
import type { Variable } from "./scopes.ts";
import { readTemplate } from "./templates.ts";
import { capturesIn, isIrrefutable, someTest } from "./traits.ts";

const TOP_TYPES = new Set(["any", "unknown", "never", "void"]);

const TYPE_WORDS = new Set([...TOP_TYPES, "string", "number", "boolean", "bigint"]);

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

export function isReservedWord(name: string): boolean {
  return RESERVED_WORDS.has(name);
}

export function readPattern(file: File, form: BoundForm, pattern: Pattern): Test {
  return new PatternReader(file, form).read(pattern);
}

class PatternReader {
  readonly #file: File;
  readonly #form: BoundForm;
  /** The names captured so far on the way through the pattern. */
  #captured = new Set<string>();

  constructor(file: File, form: BoundForm) {
    this.#file = file;
    this.#form = form;
  }

  readonly read = (pattern: Pattern): Test => {
    const { start, end } = pattern;
    switch (pattern.kind) {
      case "Wildcard":
        return { kind: "any", start, end };
      case "Capture":
        if (!TOP_TYPES.has(pattern.name.name)) return this.#capture(pattern.name);
        this.#file.problems.push(problem(meaning.topTypeAsPattern, pattern, pattern.name.name));
        return { kind: "any", start, end };
      case "Literal":
        return { kind: "literal", value: pattern.value, start, end };
      case "TypeWord":
        if (pattern.word === "object") return { kind: "object", fields: [], rest: null, variant: null, start, end };
        return { kind: "type", word: pattern.word, start, end };
      case "Name":
        return this.#name(pattern);
      case "Comparison":
        return this.#comparison(pattern);
      case "Instanceof":
        return { kind: "instance", operand: this.#operand(pattern.operand), start, end };
      case "Regex":
        return this.#regex(pattern);
      case "Template":
        return readTemplate(this.#file, pattern, this.read);
      case "Object":
        return this.#object(pattern);
      case "Array":
        return this.#array(pattern.elements, pattern, false);
      case "Group":
        return this.read(pattern.pattern);
      case "Not":
        return { kind: "not", test: this.#withoutCaptures(pattern), start, end };
      case "Every":
        return { kind: "every", pattern, test: this.read(pattern.pattern), start, end };
      case "Or":
        return this.#alternatives(pattern);
      case "And":
        return conjunction(pattern.patterns.map(this.read).map(conjoined), pattern);
      case "As":
        if (TYPE_WORDS.has(pattern.name.name))
          this.#file.problems.push(problem(meaning.castAfterPattern, pattern.name, pattern.name.name));
        return conjunction([this.read(pattern.pattern), this.#capture(pattern.name)], pattern);
      case "Extractor":
      case "Predicate":
        return this.#call(pattern);
    }
  };

  #capture(name: Identifier, mayGoUnused = false): CaptureTest {
    if (this.#captured.has(name.name)) this.#file.problems.push(problem(meaning.duplicateCapture, name, name.name));
    this.#captured.add(name.name);
    const variable = this.#form.captures.get(name.name) as Variable;
    return {
      kind: "capture",
      variable,
      mayGoUnused: mayGoUnused || name.name[0] === "_",
      start: name.start,
      end: name.end,
    };
  }

  #withoutCaptures({ pattern }: UnaryPattern): Test {
    const test = this.read(pattern);
    const [capture] = capturesIn(test);
    if (capture === undefined) return test;
    this.#file.problems.push(problem(meaning.captureWithoutValue, capture, capture.variable.name));
    return { kind: "any", start: test.start, end: test.end };
  }

  #alternatives({ patterns, start, end }: ListPattern): Test {
    const before = this.#captured;
    let first: Set<string> | undefined;
    const tests = patterns.map((pattern) => {
      this.#captured = new Set(before);
      const test = this.read(pattern);
      const [own, others] = [this.#captured, first ?? this.#captured];
      const uneven = [...others, ...own].find((name) => own.has(name) !== others.has(name));
      if (uneven !== undefined) this.#file.problems.push(problem(meaning.unevenAlternatives, pattern, uneven));
      first ??= own;
      return test;
    });
    return { kind: "or", tests: tests.flatMap((test) => (test.kind === "or" ? test.tests : test)), start, end };
  }

  #name(pattern: NamePattern): Test {
    const { start, end } = pattern;
    const resolution = resolveName(this.#file, pattern, this.#form.scope);
    if (resolution.is === "constant") {
      return { kind: "equal", operand: this.#pathOperand(resolution.path, null), start, end };
    }
    const inside = this.#payload(pattern, resolution.is === "variant" && resolution.isList);
    if (resolution.is === "mistake") {
      this.#file.problems.push(resolution.problem);
      const invalid: Test = { kind: "invalid", start, end };
      return inside === null ? invalid : conjunction([invalid, inside], pattern);
    }

    const { tag, payload, variant } = resolution;
    const { name } = variant;
    const tagField = implicitField(tag, "tag", { kind: "literal", value: name.name, start: name.start, end: name.end });
    const test: ObjectTest = { kind: "object", fields: [tagField], rest: null, variant, start, end };
    if (inside === null) return test;
    if (pattern.fields === null && payload !== null) {
      test.fields.push(implicitField(payload, "payload", inside));
    } else if (inside.kind === "object" && inside.variant === null) {
      test.fields = test.fields.concat(inside.fields);
      test.rest = inside.rest;
    } else return conjunction([test, inside], pattern);
    return test;
  }

  #payload({ fields, arguments: patterns }: NamePattern, isList: boolean): Test | null {
    if (fields !== null) return this.#object(fields);
    const [first, last] = [patterns?.[0], patterns?.at(-1)];
    if (patterns === null || first === undefined || last === undefined) return null;
    const span = { start: first.start, end: last.end };
    if (first !== last || isList) return this.#array(patterns, span, true);
    if (first.kind !== "Rest") return this.#element(first);
    return isBareRest(first) ? { kind: "any", ...span } : this.#array(patterns, span, true);
  }

  #object({ members, start, end }: ObjectPattern): ObjectTest {
    const hasRest = members.some((member) => member.kind === "Rest" && !isBareRest(member));
    const fields: Field[] = [];
    let rest: ArrayTest["rest"] = null;
    for (const member of members) {
      if (member.kind === "Rest") {
        rest = this.#rest(member, rest);
        continue;
      }
      const { key, keySpan, computedKey, optional, pattern, initializer } = member;
      const isName =
        pattern.kind === "Capture" && (pattern.start === keySpan.start || !TOP_TYPES.has(pattern.name.name));
      const own = isName ? this.#capture(pattern.name, hasRest) : this.read(pattern);
      const test = initializer ? readDefault(this.#file, this.#form, member, own, this.#operand(initializer)) : own;
      fields.push({
        key,
        keySpan,
        computedKey: computedKey && this.#operand(computedKey),
        role: "field",
        optional,
        mustBePresent: !optional && (test.kind === "any" || test.kind === "capture"),
        test,
        start: member.start,
        end: member.end,
      });
    }
    return { kind: "object", fields, rest: rest?.kind === "any" ? null : rest, variant: null, start, end };
  }

  #array(elements: readonly ElementPattern[], { start, end }: Span, isArguments: boolean): ArrayTest {
    const test: ArrayTest = { kind: "array", before: [], optional: 0, rest: null, after: [], isArguments, start, end };
    for (const element of elements) {
      if (element.kind === "Rest") {
        test.rest = this.#rest(element, test.rest);
        continue;
      }
      const isOptional = element.kind === "Optional";
      if (isOptional ? test.rest !== null : test.optional > 0) {
        this.#file.problems.push(problem(meaning.misplacedOptional, element, isOptional));
        test.optional = 0;
      } else if (isOptional) test.optional++;
      (test.rest === null ? test.before : test.after).push(this.#element(element));
    }
    return test;
  }

  #element(element: Exclude<ElementPattern, RestPattern>): Test {
    if (element.kind !== "Optional") return this.read(element);
    const test = this.read(element.pattern);
    return isIrrefutable(test) ? test : { kind: "optional", test, start: element.start, end: element.end };
  }

  #rest(pattern: RestPattern, earlier: Test | null): AnyTest | CaptureTest | RestTest {
    if (earlier !== null) this.#file.problems.push(problem(meaning.secondRest, pattern));
    const { name, pattern: inner, start, end } = pattern;
    if (inner !== null) return { kind: "rest", test: this.read(inner), start, end };
    return name === null ? { kind: "any", start, end } : this.#capture(name);
  }

  #comparison({ operator, operand: expression, start, end }: ComparisonPattern): Test {
    const operand = this.#operand(expression);
    if (operator !== "===" && operator !== "!==") {
      return { kind: "order", operator, operand, word: literalWord(expression), start, end };
    }
    const value = this.#keywordValue(expression);
    const equal: Test = value ? { kind: "literal", ...value, start, end } : { kind: "equal", operand, start, end };
    return operator === "===" ? equal : { kind: "not", test: equal, start, end };
  }

  /** `=== null` says exactly what `null` does, and so covers as much. */
  #keywordValue(expression: Expression): { value: string | number | boolean | null | undefined } | null {
    if (wordOf(expression) === "undefined") return { value: undefined };
    const literal = negatedIn(expression) ?? expression;
    const text = literal.kind === "Literal" ? `${literal === expression ? "" : "-"}${literal.raw}` : "";
    const isJson = /^(?:true|false|null|-?(?:0|[1-9]\d{0,14})|"[ !#-[\]-~]*")$/.test(text);
    return isJson ? { value: JSON.parse(text) } : null;
  }

  #regex(pattern: RegexPattern): Test {
    const found = namedGroups(pattern);
    if (typeof found === "string") this.#file.problems.push(problem(meaning.invalidRegex, pattern, found));
    const groups = (typeof found === "string" ? [] : found).map(({ name, optional }) => {
      if (isReservedWord(name.name)) this.#file.problems.push(problem(meaning.reservedGroupName, name, name.name));
      return { capture: this.#capture(name, true), optional };
    });
    return { kind: "regex", groups, start: pattern.start, end: pattern.end };
  }

  #call(pattern: ExtractorPattern | PredicatePattern): Test {
    const { expression, start, end } = pattern;
    const placeholder = this.#file.placeholders.get(pattern) as Variable;
    if (placeholder.references.length === 0) {
      this.#file.problems.push(problem(meaning.extractorWithoutValue, expression));
    }
    const test = pattern.kind === "Extractor" ? this.read(pattern.pattern) : null;
    return { kind: "call", expression, placeholder, test, callee: this.#callee(expression), start, end };
  }

  #callee(expression: Expression): Operand | null {
    const call = withoutParentheses(expression);
    if (call.kind !== "Chain") return null;
    const [argument, ...others] = call.links.at(-1)?.operands ?? [];
    if (argument?.kind !== "Identifier" || argument.name !== "_" || others.length > 0) return null;
    const path = pathOf({ ...call, links: call.links.slice(0, -1) });
    return path === null || path[0]?.name === "_" ? null : this.#pathOperand(path, null);
  }

  #operand(expression: Expression): Operand {
    return this.#pathOperand(pathOf(expression), expression);
  }

  #pathOperand(path: Identifier[] | null, expression: Expression | null): Operand {
    const first = path?.[0];
    return { expression, path, root: first ? this.#form.scope.lookUp(first.name, first.start) : null };
  }
}

function implicitField(key: string, role: Field["role"], test: Test): Field {
  const { start, end } = test;
  return { key, keySpan: test, computedKey: null, role, optional: false, mustBePresent: false, test, start, end };
}

function conjoined(test: Test): Test {
  someTest(test, (part) => {
    if (part.kind === "object" && part.variant !== null) part.variant.isConjoined = true;
    return false;
  });
  return test;
}

/** Captures go last, so that they hold the value as the other tests narrowed it. */
function conjunction(parts: readonly Test[], { start, end }: Span): Test {
  const tests = parts.flatMap((part) => (part.kind === "and" ? part.tests : part));
  const isCapture = (test: Test): boolean => test.kind === "capture";
  return { kind: "and", tests: [...tests.filter((test) => !isCapture(test)), ...tests.filter(isCapture)], start, end };
}
