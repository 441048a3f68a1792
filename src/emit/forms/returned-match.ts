// return match (subject) { … }, and () => match (subject) { … }

import { escapesFrom } from "../../analyze/escapes.ts";
import type { ObjectTest, Test } from "../../analyze/intermediate.ts";
import { tagOf } from "../../analyze/traits.ts";
import type { Arm, Match, Span } from "../../parser/tree.ts";
import { type Context, Host, type Sink } from "../context.ts";
import { at, blame, type Code, followedBy, unmapped, upTo } from "../output/code.ts";
import { tagAccess } from "../patterns/editor.ts";
import { lowerObject } from "../patterns/kinds/objects.ts";
import { tagGuard, tagLiteral } from "../patterns/kinds/tags.ts";
import { ROOT } from "../patterns/lowering.ts";
import { hasPlainTag, plainTagCode, uncounted } from "../patterns/plain.ts";
import { alwaysHolds, splitEffects } from "../patterns/steps.ts";
import { assumeShape, excludeOnFailure } from "../patterns/subject-type.ts";
import { printDo } from "./do-arm.ts";
import { failingStatement } from "./failure.ts";
import { closing, guardedBlock, type Lowered, mayLeadAway, testOf, unless } from "./lowered.ts";
import { MatchHead } from "./match-head.ts";
import { RETURN, THROW } from "./results.ts";
import { hasTagLike } from "./shared-tests.ts";

/** A block in which each arm returns, or hands its value to another `sink`. The arms that begin it by testing one tag become a `switch`. */
export function printReturnedMatch(context: Context, match: Match, whole: Span, sink: Sink = RETURN): Code {
  const host = Host.around(match);
  const code = context.hosted(host, () => {
    const head = new MatchHead(context, match, true);
    const maySwitch = head.subject.ref.elements === undefined && !breaksOut(context, match);
    const groups = maySwitch ? switchGroups(context, head.arms) : [];
    const others = head.arms.slice(groups.flat().length);
    const clauses = groups.length > 0 ? printSwitch(context, head, groups, sink) : null;
    const guard = clauses ? null : head.shareGuard();
    const reads = followedBy(head.shareReads(others), "; ");
    const fail = (): Code => failingStatement(context, head.error());
    let mayFallOut = !head.isTotal;
    const arms = others.map((arm) => {
      const lowered = head.lowerArm(arm, "block");
      const leadsAway = mayFallOut && arm === others.at(-1) && mayLeadAway(context, lowered);
      if (leadsAway) mayFallOut = false;
      return at(arm, [" ", armBlock(context, arm, lowered, leadsAway ? fail() : null, sink)]);
    });
    const end = upTo(match.end - 1);
    const failure = mayFallOut ? [" ", fail()] : "";
    const next = upTo(others[0]?.start ?? match.end - 1);
    let body: Code = [reads, arms, end];
    // tsc finds the code after a `switch` unreachable, if that has a clause for each tag and none of them breaks.
    if (clauses?.isClosed)
      body = [
        clauses.code,
        next,
        others.length > 0 ? [" default: { ", body, failure, " }"] : uncounted(context, match, [" default:", failure]),
        " }",
      ];
    else if (clauses) body = [reads, clauses.code, next, closeSwitch(context, match), arms, end, failure];
    else body = [guard === null ? body : ["if (", guard, ") { ", body, " }"], failure];
    return [followedBy(head.setUp(), "; "), body];
  });
  return blame(match, ["{ ", upTo(match.start), host.declaration(), code, closing(match), upTo(whole.end)]);
}

/** A `switch` would catch a `break` that is meant for a loop round the match. */
function breaksOut({ facts }: Context, match: Match): boolean {
  const mayBreak = facts.leads.size > 0 && facts.breaks.length > 0;
  return mayBreak && escapesFrom(match).some(({ word, isLabelled }) => word === "break" && !isLabelled);
}

function armBlock(context: Context, arm: Arm, lowered: Lowered, away: Code | null, sink: Sink): Code {
  if (away === null) {
    const body = leave(context, arm, sink);
    // For running, each arm is a block, which is what c8 measures.
    return guardedBlock(
      lowered,
      "const",
      context.isForRunning && lowered.declarations.length === 0 ? ["{ ", body, closing(arm)] : body,
      closing(arm),
    );
  }
  const { tests, effects } = splitEffects(lowered.steps);
  return [unless(context, arm, tests, away), armBlock(context, arm, { ...lowered, steps: effects }, null, sink)];
}

/** The empty clause keeps a reprinted `}` from taking the place of the arm before it, and the failure after it with it. */
function closeSwitch(context: Context, match: Match): Code {
  return context.isForRunning ? unmapped(match, " default: break; }") : " }";
}

function leave(context: Context, { body: [body] }: Arm, sink: Sink): Code {
  if (body?.kind === "Do") return printDo(context, body, sink);
  if (body === undefined || !("expression" in body) || body.expression === null) return "return;";
  return context.deliver(body, body.expression, body.kind === "Throw" ? THROW : sink);
}

/** An arm's tags: one, with more to test after it, or several with nothing. */
function tagTests(test: Test): ObjectTest[] | null {
  if (test.kind === "object") return tagOf(test) && [test];
  const isOnlyTag = (part: Test): part is ObjectTest =>
    part.kind === "object" &&
    tagOf(part) !== null &&
    part.rest === null &&
    part.fields.slice(1).every((field) => field.role === "payload" && field.test.kind === "any");
  return test.kind === "or" && test.tests.every(isOnlyTag) ? (test.tests as ObjectTest[]) : null;
}

/** The leading arms that can be clauses, those with the same tag together. */
function switchGroups(context: Context, arms: readonly Arm[]): Arm[][] {
  const groups: Arm[][] = [];
  const seen = new Set<unknown>();
  let model: ObjectTest | undefined;
  let previous: unknown[] = [];
  for (const arm of arms) {
    const tests = tagTests(testOf(context, arm));
    model ??= tests?.[0];
    if (!tests?.every((test) => hasTagLike(test, model as ObjectTest))) break;
    const tags = tests.map((test) => tagOf(test)?.test.value);
    if (tags.length === 1 && previous.length === 1 && tags[0] === previous[0]) groups.at(-1)?.push(arm);
    else if (tags.some((tag) => seen.has(tag))) break;
    else groups.push([arm]);
    for (const tag of tags) seen.add(tag);
    previous = tags;
  }
  return groups.flat().length > 1 ? groups : [];
}

/** All but the closing brace. It is closed if only its `default` can lead to the other arms. */
function printSwitch(
  context: Context,
  head: MatchHead,
  groups: readonly Arm[][],
  sink: Sink,
): { code: Code; isClosed: boolean } {
  const { ref } = head.subject;
  const [model] = tagTests(testOf(context, groups[0]?.[0] as Arm)) as [ObjectTest];
  const key = model.fields[0]?.key ?? "";
  const isPlain = groups
    .flat()
    .every((arm) => tagTests(testOf(context, arm))?.every((test) => hasPlainTag(context, test)));
  const opening = isPlain
    ? ["switch (", plainTagCode(context, ref, key, model), ") {"]
    : ["if (", tagGuard(context, model, key, ref), ") switch (", ref.read(), tagAccess(context, key, model), ") {"];
  let isClosed = isPlain;

  const clauses = groups.map((arms) =>
    arms.map((arm, index) => {
      let labels: Code = "";
      const lowered = head.lowerArm(arm, "block", (lowering, test, ref) => {
        labels = (tagTests(test) ?? []).map((part) => {
          const tag = tagOf(part) as NonNullable<ReturnType<typeof tagOf>>;
          return at(tag.test, ["case ", tagLiteral(context, part, tag.test), ": "]);
        });
        if (test.kind === "object") lowerObject(lowering, test, ref, ROOT, { isTagKnown: true });
        assumeShape(lowering, test, ref);
        if (arm.guard === null && test.kind === "object") excludeOnFailure(lowering, test, ref);
      });
      const breaks = index === arms.length - 1 && (lowered.guard !== null || !alwaysHolds(lowered.steps));
      const leadsAway = breaks && mayLeadAway(context, lowered);
      isClosed &&= !breaks;
      const block = armBlock(context, arm, lowered, leadsAway ? "break;" : null, sink);
      return at(arm, [" ", index === 0 ? labels : "", block, breaks && !leadsAway ? " break;" : ""]);
    }),
  );
  return { code: [opening, clauses], isClosed };
}
