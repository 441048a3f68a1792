/** What the three shapes of a lowered `match` share: the subject, the proof, the arms' tests and the failure. */

import { hasEffects, keywordOf, tupleOf } from "../../analyze/expressions.ts";
import type { Test } from "../../analyze/intermediate.ts";
import { allowsLength, disturbsItself, isIrrefutable, runsUserCode } from "../../analyze/traits.ts";
import type { Arm, Expression, Match } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { exhaustivenessProof } from "../exhaustiveness/proof.ts";
import { blame, type Code, call, quote } from "../output/code.ts";
import type { Reach } from "../patterns/captures.ts";
import type { Lowering } from "../patterns/lowering.ts";
import type { Ref } from "../patterns/refs.ts";
import { Subject } from "../patterns/subject.ts";
import { boundForm, type Lowered, type LowerOptions, lostComparisons, lowerForm, testOf } from "./lowered.ts";
import { conjunctsAndAlternatives, shareGuard, shareTags } from "./shared-tests.ts";

export class MatchHead {
  readonly subject: Subject;
  /** The arms that can run: none after one that takes everything. */
  readonly arms: Arm[];
  /** The last arm takes everything. */
  readonly isTotal: boolean;
  readonly #context: Context;
  readonly #match: Match;
  readonly #inStatements: boolean;
  readonly #proof: Code | null;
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
    // An editor answers for the subject at its first read, which must be before an arm has narrowed it.
    const firstRead = (): Code | null => (context.isForEditor ? ["void ", this.subject.ref.read()] : null);
    this.#proof = (this.isTotal ? null : exhaustivenessProof(context, match, this.subject.ref)) ?? firstRead();
    this.#lost = lostComparisons(context, match.arms[0] as Arm, this.subject.ref);
    const capturesAll = (arm: Arm): boolean =>
      conjunctsAndAlternatives(testOf(context, arm)).some(({ kind }) => kind === "capture");
    this.#lastCapturing = this.arms.findLast(capturesAll)?.start ?? -1;
  }

  /** Writes once the test that all the arms would begin with, if there is one. A value that fails it reaches no arm. */
  shareGuard(): Code | null {
    const shared = this.isTotal ? null : shareGuard(this.#context, this.#ref, this.#testsOf(this.arms));
    this.#ref = shared?.ref ?? this.#ref;
    return shared?.code ?? null;
  }

  /** Assignments that read into a variable each tag that many of these arms test. */
  shareTags(arms: readonly Arm[]): Code[] {
    const { ref, code } = shareTags(this.#context, this.#ref, this.#testsOf(arms), this.#inStatements);
    this.#ref = ref;
    return code;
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
  error(): Code {
    const context = this.#context;
    const message = quote(`${context.locate(this.#match.start)}: no arm matches`);
    return blame(keywordOf(this.#match), call(context.helpers.use("$matchError"), this.subject.whole(), message));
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
  if (!allowsLength(test, elements.length)) return false;
  return test.before.every(fits) && test.after.every((part, index) => fits(part, index - test.after.length));
}
