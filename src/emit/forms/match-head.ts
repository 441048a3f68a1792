/** What the three shapes of a lowered `match` share: the subject, the proof, the arms' tests and the failure. */

import { hasEffects, keywordOf, tupleOf } from "../../analyze/expressions.ts";
import type { Test } from "../../analyze/intermediate.ts";
import { allowsLength, capturesIn, disturbsItself, isIrrefutable, runsUserCode, tagOf } from "../../analyze/traits.ts";
import type { Arm, Expression, Match } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { exhaustivenessProof } from "../exhaustiveness/proof.ts";
import { blame, type Code } from "../output/code.ts";
import type { Reach } from "../patterns/captures.ts";
import type { Lowering } from "../patterns/lowering.ts";
import type { Ref } from "../patterns/refs.ts";
import { shapeOf } from "../patterns/shapes.ts";
import { Subject } from "../patterns/subject.ts";
import type { Failing } from "./failure.ts";
import { boundForm, type Lowered, type LowerOptions, lostComparisons, lowerForm, testOf } from "./lowered.ts";
import { conjunctsAndAlternatives, openingTests, shareGuard, shareLength, shareTags } from "./shared-tests.ts";

export class MatchHead {
  readonly subject: Subject;
  /** The arms that can run: none after one that takes everything. */
  readonly arms: Arm[];
  /** The last arm takes everything. */
  readonly isTotal: boolean;
  readonly #context: Context;
  readonly #match: Match;
  readonly #inStatements: boolean;
  readonly #mayBeDisturbed: boolean;
  /** The subject is plainly tested, so the error is written in place too. */
  readonly #isPlain: boolean;
  #proof: Code | null = null;
  /** The error says that no value is left, and that is the whole proof. */
  #isProvenByError = false;
  readonly #lost: Code[];
  /** Where the last arm that captures the whole subject starts. */
  readonly #lastCapturing: number;
  /** The subject, with what the shared tests have shown. */
  #ref: Ref;

  constructor(context: Context, match: Match, inStatements: boolean) {
    const total = match.arms.findIndex((arm) => arm.guard === null && takesAll(testOf(context, arm), match.subject));
    this.isTotal = total >= 0;
    this.arms = this.isTotal ? match.arms.slice(0, total + 1) : match.arms;
    const mayBeDisturbed = this.arms.some((arm, index) => {
      const test = testOf(context, arm);
      const isReadAgain =
        !this.isTotal || index < total - 1 || testOf(context, match.arms[total] as Arm).kind !== "any";
      if (!isReadAgain) return disturbsItself(test);
      return runsUserCode(test) || (arm.guard !== null && hasEffects(arm.guard.condition));
    });
    const { scope } = boundForm(context, match.arms[0] as Arm);
    this.subject = new Subject(context, match.subject, scope, match, { mayBeDisturbed, inStatements });
    this.#context = context;
    this.#ref = this.subject.ref;
    this.#match = match;
    this.#inStatements = inStatements;
    this.#mayBeDisturbed = mayBeDisturbed;
    const openers = this.#testsOf(this.arms).flatMap(openingTests);
    this.#isPlain =
      context.isForRunning || context.facts.covers.has(match) || openers.some((test) => context.facts.sights.has(test));
    if (!this.isTotal && !context.isForRunning) this.#prove();
    // An editor answers for the subject at its first read, which must be before an arm has narrowed it.
    if (context.isForEditor) this.#proof ??= ["void ", this.subject.ref.read()];
    this.#lost = lostComparisons(context, match.arms[0] as Arm, this.subject.ref);
    const capturesAll = (arm: Arm): boolean =>
      conjunctsAndAlternatives(testOf(context, arm)).some(({ kind }) => kind === "capture");
    this.#lastCapturing = this.arms.findLast(capturesAll)?.start ?? -1;
  }

  /** Where the compiler has seen the arms cover the type, tsc need only agree. Any gap is for the full proof to name. */
  #prove(): void {
    const context = this.#context;
    const { ref } = this.subject;
    const cover = context.facts.covers.get(this.#match);
    this.#isProvenByError = cover?.narrowsToNever === true && ref.path?.length === 1;
    if (cover === undefined || (!this.#isProvenByError && cover.tests.some(({ kind }) => kind === "equal"))) {
      this.#proof = exhaustivenessProof(context, this.#match, ref);
    } else if (!this.#isProvenByError) this.#proveByShapes();
  }

  #proveByShapes(): void {
    const context = this.#context;
    const shapes = context.facts.covers
      .get(this.#match)
      ?.tests.map((test) => shapeOf(context, test, { side: "lower" }));
    this.#isProvenByError = false;
    this.#proof = ["void (", this.subject.ref.read(), ` satisfies ${shapes?.join(" | ")})`];
  }

  /** Writes once the test that all the arms would begin with, if there is one. A value that fails it reaches no arm. */
  shareGuard(): Code | null {
    const shared = this.isTotal ? null : shareGuard(this.#context, this.#ref, this.#testsOf(this.arms));
    this.#ref = shared?.ref ?? this.#ref;
    return shared?.code ?? null;
  }

  /** Assignments that read into a variable each tag, or the length, that many of these arms test. */
  shareReads(arms: readonly Arm[]): Code[] {
    const context = this.#context;
    const tests = this.#testsOf(arms);
    const inStatements = this.#inStatements;
    const tags = shareTags(context, this.#ref, tests, {
      inStatements,
      needsFailures: this.#needsFailures(arms),
      mayBeDisturbed: this.#mayBeDisturbed,
    });
    const length = this.#mayBeDisturbed ? null : shareLength(context, tags.ref, tests, inStatements);
    this.#ref = length?.ref ?? tags.ref;
    if (this.#isProvenByError && tags.code.length > 0) this.#proveByShapes();
    return [...tags.code, ...(length?.code ?? [])];
  }

  #needsFailures(arms: readonly Arm[]): boolean {
    const seen = new Set<unknown>([undefined]);
    return arms.some((arm) => {
      const test = testOf(this.#context, arm);
      const tags = openingTests(test).map((opener) => tagOf(opener)?.test.value);
      const isFirst = !tags.some((tag) => seen.has(tag));
      for (const tag of tags) seen.add(tag);
      return !isFirst && (capturesIn(test).length > 0 || this.subject.isNamedIn(arm));
    });
  }

  #testsOf(arms: readonly Arm[]): Test[] {
    return arms.map((arm) => testOf(this.#context, arm));
  }

  lowerArm(arm: Arm, reach: Reach, lower?: (lowering: Lowering, test: Test, ref: Ref) => void): Lowered {
    const later = this.#lastCapturing > arm.start ? "captured" : { start: arm.end, end: this.#match.end };
    const ref = this.subject.narrowedFor({ start: arm.pattern?.end ?? arm.colon, end: arm.end }, later, this.#ref);
    const on: LowerOptions["on"] = lower ? (lowering, test) => lower(lowering, test, ref) : ref;
    const taken = this.#context.facts.coverage.get(this.#match)?.taken;
    return lowerForm(this.#context, arm, { reach, sources: this.subject.sources, on, taken });
  }

  /** The MatchError for a value that reaches no arm. */
  error(): Failing {
    const context = this.#context;
    return {
      value: [this.subject.whole(), this.#isProvenByError ? " satisfies never" : ""],
      message: `${context.locate(this.#match.start)}: no arm matches`,
      span: keywordOf(this.#match),
      // Where the types are shared, the builder would be all the helpers that a small file has.
      isInPlace: this.#isPlain || (context.helpers.isShared && context.facts.coverage.size <= 2),
    };
  }

  /** What comes before the first arm. Call it last. */
  setUp(): Code[] {
    const proof = this.#proof === null ? [] : [blame(keywordOf(this.#match), this.#proof)];
    const copies = this.subject.setUp();
    return [...copies, ...proof, ...this.#lost];
  }
}

/** A tuple's length is known, so `[_, b]` takes all of `[a, b]`. */
function takesAll(test: Test, subject: Expression): boolean {
  const elements = tupleOf(subject);
  if (elements !== null && test.kind === "and") return test.tests.every((part) => takesAll(part, subject));
  if (elements === null || test.kind !== "array") return isIrrefutable(test);
  const fits = (part: Test, index: number): boolean =>
    index >= elements.length || takesAll(part, elements.at(index) as Expression);
  if (!allowsLength(test, elements.length) || (test.rest !== null && !isIrrefutable(test.rest))) return false;
  return test.before.every(fits) && test.after.every((part, index) => fits(part, index - test.after.length));
}
