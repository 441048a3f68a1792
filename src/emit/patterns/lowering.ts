/** The one lowering of a test to steps, shared by every form. Objects and arrays have files of their own. */
import { excerpt } from "../../analyze/file.ts";
import {
  type CallTest,
  type CaptureTest,
  capturesIn,
  type EqualTest,
  isIrrefutable,
  type ListTest,
  type LiteralTest,
  type OrderTest,
  partsOf,
  type RegexTest,
  runsOwnCode,
  runsUserCode,
  someTest,
  type Test,
} from "../../analyze/tests.ts";
import type { Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { at, type Code, call, echo, kept, literalText, quote, separated, typeArgument } from "../output/code.ts";
import { lowerArray, lowerEvery } from "./arrays.ts";
import type { Captures, Pending } from "./captures.ts";
import { bindPlaceholder } from "./closures.ts";
import { whileAnyIsLeft } from "./exhausted.ts";
import { lowerObject } from "./objects.ts";
import { Evaluation, isPrimary, operandCode, pathCode, pathType, type Ref, stringCode } from "./refs.ts";
import { addsShape, deepParts, hasType, isExact, shapeOf } from "./shapes.ts";
import { condition, type Failure, type Step } from "./steps.ts";
import { verifiedMember } from "./verification.ts";

/** Where a value is in the subject. Below an extractor or a computed key, a failure is reported as `fixed`. */
export interface Place {
  path: readonly string[];
  fixed?: Failure;
}

export const ROOT: Place = { path: [] };

export class Lowering {
  readonly context: Context;
  /** Set for a declaration: writes steps as statements that throw where one fails. */
  readonly explain: ((steps: readonly Step[]) => Code) | null;
  steps: Step[] = [];
  /** Captures that need not be read until the user's code next runs. */
  pending: Pending[] = [];
  /** A step that fails here fails the whole pattern: it is under no `|` or `!`. */
  isRequired = true;
  readonly #captures: Captures | null;

  constructor(context: Context, captures: Captures | null, explain: Lowering["explain"] = null) {
    this.context = context;
    this.#captures = captures;
    this.explain = explain;
  }

  lower(test: Test, ref: Ref, place: Place): void {
    const { context } = this;
    const check = (code: Code): void => this.test(test, code, place);
    if (ref.elements !== undefined && !readsElements(test)) {
      this.lowerValue(test, ref.read(), place, true);
      return;
    }
    // `!_` and `_ | _` would leave the value's variable unused.
    if ((test.kind === "not" || test.kind === "or") && ref.elements === undefined && !someTest(test, readsItself)) {
      this.effect(["void ", ref.read()]);
    }
    switch (test.kind) {
      case "any":
        break;
      case "capture":
        this.capture(test, ref.read());
        break;
      case "literal":
        if (!Number.isNaN(test.value))
          check([ref.read(), " === ", whileAnyIsLeft(this, test, ref, this.literal(test))]);
        else check(["typeof ", ref.read(), ' === "number" && ', ref.read(), " !== ", ref.read()]);
        break;
      case "type":
        check(["typeof ", ref.read(), ` === "${test.word}"`]);
        break;
      case "equal":
        this.#beforeUserCode(test);
        if (test.isSettled) check(["(", ref.read(), " as unknown) === ", this.#constant(test)]);
        else
          check([
            ref.read(),
            " === ",
            verifiedMember(context, test, ref, whileAnyIsLeft(this, test, ref, this.#constant(test))),
          ]);
        break;
      case "instance":
        this.#beforeUserCode(test);
        check([ref.read(), " instanceof ", operandCode(context, test.operand)]);
        break;
      case "order":
        this.#order(test, ref, place);
        break;
      case "regex":
        this.#regex(test, ref, place);
        break;
      case "object":
      case "array":
        if (test.kind === "object") lowerObject(this, test, ref, place, {});
        else lowerArray(this, test, ref, place);
        this.assumeShape(test, ref);
        break;
      case "optional":
        this.optional(test, test.test, ref, place);
        break;
      case "every":
        lowerEvery(this, test, ref, place);
        break;
      case "not":
        this.#not(test, test.test, ref, place);
        break;
      case "or":
        this.alternatives(
          test,
          test.tests.map((part) => () => this.lower(part, ref, ROOT)),
          place,
        );
        break;
      case "and":
        this.#and(test, ref, place);
        break;
      case "call":
        this.#call(test, ref, place);
        break;
    }
  }

  /** For an expression that must be evaluated once, or that tsc cannot narrow. */
  lowerValue(test: Test, value: Code, place: Place, primary: boolean, stem = "$value"): void {
    const operand = primary ? value : ["(", value, ")"];
    if (test.kind === "any") {
      this.effect(["void ", operand]);
    } else if (test.kind === "capture") {
      this.capture(test, value);
      this.flush();
    } else {
      const isInline = startsWithRead(test);
      const evaluation = new Evaluation(value, operand, () => this.context.temporary(stem), isInline);
      if (!isInline) this.effect(evaluation.code);
      this.lower(test, { read: () => evaluation.read() }, place);
    }
  }

  test(span: Span, code: Code, place: Place, details: Partial<Step> & { expected?: string } = {}): void {
    const { expected, sort = "test", isLoose = false } = details;
    const step: Step = { code: at(span, code), sort, isLoose };
    if (this.explain !== null) {
      step.failure = place.fixed ?? { path: place.path, expected: expected ?? excerpt(this.context.facts, span) };
    }
    this.steps.push(step);
  }

  effect(code: Code): void {
    this.steps.push({ code, sort: "effect" });
  }

  capture(test: CaptureTest, value: Code): void {
    this.pending.push({ test, value: this.#captures?.narrowed(test, value) ?? value });
  }

  /** Reads the pending captures now. */
  flush(): void {
    for (const pending of this.pending.splice(0)) {
      const assignment = this.#captures?.assign(pending);
      if (assignment) this.effect(assignment);
    }
  }

  /** The steps that `lower` adds, kept apart from the rest. */
  apart(lower: () => void, isRequired = false): Step[] {
    const { steps, pending, isRequired: wasRequired } = this;
    [this.steps, this.pending, this.isRequired] = [[], [], isRequired];
    lower();
    this.flush();
    const own = this.steps;
    [this.steps, this.pending, this.isRequired] = [steps, pending, wasRequired];
    return own;
  }

  alternatives(test: Test, branches: readonly (() => void)[], place: Place): void {
    this.#beforeUserCode(test, true);
    const lowered = branches.map((branch) => this.apart(branch));
    const parts = lowered.map((steps) => (steps.length > 1 ? ["(", condition(steps), ")"] : condition(steps)));
    const sort = lowered.flat().some((step) => step.sort === "truthy") ? "truthy" : "test";
    this.test(test, separated(parts, " || "), place, { sort, isLoose: true });
  }

  /** `key?: p` and `p?`. The test for `undefined` belongs to `span`. */
  optional(span: Span, test: Test, ref: Ref, place: Place): void {
    const whenAbsent = (): void => {
      this.test(span, [ref.read(), " === undefined"], ROOT);
      this.captureNothing(test);
    };
    this.alternatives(test, [whenAbsent, () => this.lower(test, ref, ROOT)], place);
  }

  captureNothing(test: Test): void {
    const captures = new Map(capturesIn(test).map((capture) => [capture.variable, capture]));
    for (const capture of captures.values()) this.capture(capture, "undefined");
  }

  literal(test: LiteralTest): Code {
    const { value } = test;
    return typeof value === "string"
      ? stringCode(this.context, value, test, "name")
      : echo(literalText(value), test, "name");
  }

  assumeShape(test: Test, ref: Ref): void {
    const isWanted = ref.takesShape || this.#narrowsItsCaptures(test);
    if (!isWanted || ref.elements !== undefined || !addsShape(test)) return;
    const shape = shapeOf(this.context, test, { side: "upper" });
    const code = call(this.context.helpers.use("$assume"), ref.read(), typeArgument(shape));
    this.steps.push({ code, sort: "effect", isAssertion: true });
  }

  /** In `{ meta: { type: "a" }, data }`, the type of `data` may depend on a test that tsc does not follow. */
  #narrowsItsCaptures(test: Test): boolean {
    const hasCapture = (part: Test): boolean => someTest(part, ({ kind }) => kind === "capture");
    // A range of lengths narrows no union of tuples.
    if (test.kind === "array" && test.optional > 0) return hasCapture(test);
    const isArguments = test.kind === "array" && test.isArguments;
    const deep = isArguments ? [] : deepParts(test);
    return deep.length > 0 && partsOf(test).some((part) => hasCapture(part) && deep.some((other) => other !== part));
  }

  /**
   * Has the steps so far, where they fail, also take from the subject the members that surely match.
   * `(effect, false) && false` has no true side to tsc.
   */
  excludeOnFailure(test: Test, ref: Ref): void {
    const { context } = this;
    const isBeyondTsc = (part: Test): boolean =>
      part.kind === "or" || part.kind === "and"
        ? part.tests.some(isBeyondTsc)
        : deepParts(part).length > 0 ||
          (part.kind === "array" && (part.rest !== null || part.optional > 0) && addsShape(part));
    if (!ref.losesShape || !isBeyondTsc(test) || !isExact(test) || someTest(test, ({ kind }) => kind === "instance"))
      return;
    const shape = typeArgument(shapeOf(context, test, { side: "lower" }));
    const exclude = call(context.helpers.use("$assumeNot"), ref.read(), shape);
    this.steps = [
      { code: [condition(this.steps), " || ((", exclude, ", false) && false)"], sort: "test", isLoose: true },
    ];
  }

  /** A capture holds what was there when it matched, so it is read before anything that could change that. */
  beforeEffects(hasAny: boolean): void {
    if (hasAny) this.flush();
  }

  #beforeUserCode(test: Test, deep = false): void {
    this.beforeEffects(this.pending.length > 0 && (deep ? runsUserCode : runsOwnCode)(test));
  }

  /** An imported `Option.None` is a variant, which `===` would miss once copied: tsc is made to say so. */
  #constant({ operand }: EqualTest): Code {
    const { context } = this;
    const code = operandCode(context, operand);
    const { path, root, expression } = operand;
    const name = path?.at(-1)?.name ?? "";
    const mayBeVariant = expression === null && path !== null && path.length > 1 && /^\p{Lu}/u.test(name);
    if (!mayBeVariant || root === null || root.declaration.kind === "Enum" || !hasType(operand)) return code;
    const constraint = `<${pathType(context, path)}, ${quote(context.facts.keys.tag)}, ${quote(name)}>`;
    return ["(", code, ` satisfies ${context.helpers.use("$NotVariant")}${constraint})`];
  }

  #order(test: OrderTest, ref: Ref, place: Place): void {
    const { context } = this;
    const { operand, operator, word } = test;
    this.#beforeUserCode(test);
    const subject = ref.read();
    let comparable: Code;
    let limit = operandCode(context, operand);
    if (word !== null && word === ref.word) {
      this.test(test, [subject, ` ${operator} `, limit], place);
      return;
    }
    if (word !== null) {
      comparable = ["typeof ", subject, ` === "${word}"`];
    } else {
      const name = operand.path ? pathCode(context, operand.path, "copy") : context.temporary("$limit");
      comparable = call(context.helpers.use("$comparable"), subject, operand.path ? limit : [name, " = ", limit]);
      limit = name;
    }
    this.test(test, [comparable, " && ", ref.read(), ` ${operator} `, limit], place);
  }

  /** Each evaluation of a literal is a new regex, so `g` and `y` keep no state. */
  #regex(test: RegexTest, ref: Ref, place: Place): void {
    const isString = ["typeof ", ref.read(), ' === "string" && '];
    // What stands in for a pattern with a mistake is no regex.
    const regex = this.context.facts.source[test.start] === "/" ? kept(test.start, test.end) : "/(?:)/";
    const groups = test.groups.filter(({ capture }) => this.#captures?.isWanted(capture));
    if (groups.length === 0) {
      this.test(test, [isString, regex, ".test(", ref.read(), ")"], place);
      return;
    }
    const found = this.context.temporary("$groups");
    this.test(test, [isString, `(${found} = `, regex, ".exec(", ref.read(), ")?.groups) !== undefined"], place);
    for (const { capture, optional } of groups) {
      this.capture(capture, `${found}[${quote(capture.variable.name)}] as string${optional ? " | undefined" : ""}`);
    }
  }

  #not(whole: Test, test: Test, ref: Ref, place: Place): void {
    if (test.kind === "literal" && !Number.isNaN(test.value)) {
      this.test(whole, [ref.read(), " !== ", whileAnyIsLeft(this, test, ref, this.literal(test))], place);
      return;
    }
    if (test.kind === "type") {
      this.test(whole, ["typeof ", ref.read(), ` !== "${test.word}"`], place);
      return;
    }
    this.#beforeUserCode(test, true);
    const steps = this.apart(() => this.lower(test, { ...ref, takesShape: false }, ROOT));
    this.test(whole, ["!(", condition(steps), ")"], place);
  }

  #and({ tests, start, end }: ListTest, ref: Ref, place: Place): void {
    const { context } = this;
    const structure: Test = { kind: "and", tests: tests.filter((test) => test.kind !== "capture"), start, end };
    const isCaptured = tests.some((test) => test.kind === "capture" && this.#captures?.isWanted(test));
    const isArray = structure.tests.some((test) => test.kind === "array");
    const inner = { ...ref, takesShape: (isCaptured && isArray) || ref.takesShape === true };
    const isRefined = isArray
      ? ref.elements === undefined && structure.tests.some(testsElements)
      : addsShape(structure) || (ref.isPart && tests.some(({ kind }) => kind === "type"));
    let isInstance = false;
    for (const test of tests) {
      if (test.kind === "object" && isInstance && ref.elements === undefined) {
        lowerObject(this, test, inner, place, { allowsAnyKey: true });
      } else if (test.kind === "capture" && isRefined) {
        const shape = typeArgument(shapeOf(context, structure, { side: "upper" }));
        this.capture(test, call(context.helpers.use(isArray ? "$refinedArray" : "$refined"), ref.read(), shape));
      } else this.lower(test, inner, place);
      if (test.kind === "type" || test.kind === "order") inner.word ??= test.word;
      isInstance ||=
        test.kind === "instance" || (test.kind === "or" && test.tests.every(({ kind }) => kind === "instance"));
    }
  }

  /** A capture inside the expression may have the subject's name, and be a parameter round the `_`. */
  #placeholderValue({ expression }: CallTest, ref: Ref): Code {
    if (!this.#captures?.isSourceCapturedIn(expression)) return ref.read();
    const copy = this.context.temporary("$value");
    this.effect([copy, " = ", ref.read()]);
    return copy;
  }

  #call(test: CallTest, ref: Ref, place: Place): void {
    const { context } = this;
    const { expression } = test;
    this.#beforeUserCode(test);
    bindPlaceholder(context, test, this.#placeholderValue(test, ref));
    const value = context.print(expression);
    if (test.test === null) {
      this.test(test, value, place, { sort: "truthy" });
      return;
    }
    const fixed = place.fixed ?? { path: place.path, expected: this.explain ? excerpt(context.facts, test) : "" };
    this.lowerValue(test.test, value, { ...place, fixed }, isPrimary(expression), "$extracted");
    // An extractor covers nothing, so tsc must not find the code after it unreachable.
    if (isIrrefutable(test.test)) this.test(test, "(true as boolean)", place);
  }
}

function testsElements(test: Test): boolean {
  return test.kind === "array" && !partsOf(test).every(isIrrefutable);
}

function readsItself({ kind }: Test): boolean {
  return kind !== "any" && kind !== "not" && kind !== "or" && kind !== "and";
}

/** Whether the test can work on the elements of a tuple that was never built. */
function readsElements({ kind }: Test): boolean {
  return kind === "any" || kind === "array" || kind === "not" || kind === "or" || kind === "and";
}

/** Whether the first thing that the test does, on every path, is to read its value. */
function startsWithRead(test: Test): boolean {
  if (test.kind === "not") return startsWithRead(test.test);
  if (test.kind === "or" || test.kind === "and") return startsWithRead(test.tests[0] as Test);
  return test.kind !== "any" && test.kind !== "capture" && test.kind !== "call";
}
