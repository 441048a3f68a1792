/** Collects the steps and captures of one form's test, as the files in `kinds` lower its parts. */

import { excerpt } from "../../analyze/file.ts";
import type { CaptureTest, Test } from "../../analyze/intermediate.ts";
import type { Variable } from "../../analyze/scopes.ts";
import { capturesIn, partsOf, runsOwnCode, runsUserCode, TRAITS } from "../../analyze/traits.ts";
import { remember } from "../../collections.ts";
import type { Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { at, blame, type Code } from "../output/code.ts";
import type { Captures, Pending } from "./captures.ts";
import { Evaluation, type Ref } from "./refs.ts";
import type { Mismatch, Step } from "./steps.ts";

/** Where a value is in the subject. Below an extractor or a computed key, a failure is reported as `fixed`. */
export interface Route {
  path: readonly string[];
  fixed?: Mismatch;
  /** The value is a rest, which starts at this index of the array that the path leads to. */
  skip?: number;
}

export const ROOT: Route = { path: [] };

/** It is handed in, since the lowering of each kind of test calls back for the tests inside it. */
type LowerTest = (lowering: Lowering, test: Test, ref: Ref, route: Route) => void;

export class Lowering {
  readonly context: Context;
  /** Set for a declaration: writes steps as statements that throw where one fails. */
  readonly explain: ((steps: readonly Step[]) => Code) | null;
  steps: Step[] = [];
  /** Captures that need not be read until the user's code next runs. */
  pending: Pending[] = [];
  /** A step that fails here fails the whole pattern: it is under no `|` or `!`. */
  isRequired = true;
  readonly captures: Captures | null;
  /** Under `[]`, the variables that hold the captures of one element. */
  collected: Map<Variable, string> | null = null;
  readonly #lowerTest: LowerTest;

  constructor(lowerTest: LowerTest, context: Context, captures: Captures | null, explain: Lowering["explain"] = null) {
    this.#lowerTest = lowerTest;
    this.context = context;
    this.captures = captures;
    this.explain = explain;
  }

  lower(test: Test, ref: Ref, route: Route): void {
    this.#lowerTest(this, test, ref, route);
  }

  /** For an expression that must be evaluated once, or that tsc cannot narrow. */
  lowerValue(test: Test, value: Code, route: Route, primary: boolean, stem = "$value"): void {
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
      this.lower(test, { read: () => evaluation.read() }, route);
    }
  }

  test(span: Span, code: Code, route: Route, details: Partial<Step> & { expected?: string } = {}): void {
    const { expected, sort = "test", isLoose = false } = details;
    const step: Step = { code: at(span, code), sort, isLoose };
    if (this.explain !== null) {
      step.failure = route.fixed ?? { path: route.path, expected: expected ?? excerpt(this.context.facts, span) };
    }
    this.steps.push(step);
  }

  effect(code: Code): void {
    this.steps.push({ code, sort: "effect", isUntyped: this.context.isForRunning });
  }

  capture(test: CaptureTest, value: Code): void {
    this.pending.push({ test, value: this.captures?.narrowed(test, value) ?? value });
  }

  /** Reads the pending captures now. */
  flush(): void {
    for (const pending of this.pending.splice(0)) {
      const assignment = this.#collect(pending) ?? this.captures?.assign(pending);
      if (assignment) this.effect(assignment);
    }
  }

  #collect({ test, value }: Pending): Code | null {
    if (this.collected === null || !this.captures?.isWanted(test)) return null;
    const holder = remember(this.collected, test.variable, () => this.context.temporary("$one"));
    return blame(test, [holder, " = ", value]);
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

  captureNothing(test: Test): void {
    const captures = new Map(capturesIn(test).map((capture) => [capture.variable, capture]));
    for (const capture of captures.values()) this.capture(capture, "undefined");
  }

  /** A capture holds what was there when it matched, so it is read before anything that could change that. */
  beforeEffects(hasAny: boolean): void {
    if (hasAny) this.flush();
  }

  beforeUserCode(test: Test, deep = false): void {
    this.beforeEffects(this.pending.length > 0 && (deep ? runsUserCode : runsOwnCode)(test));
  }
}

/** Whether the first thing that the test does, on every path, is to read its value. */
function startsWithRead(test: Test): boolean {
  const { firstRead } = TRAITS[test.kind];
  return firstRead === "part" ? startsWithRead(partsOf(test)[0] as Test) : firstRead === "own";
}
