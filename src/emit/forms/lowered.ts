/** What every form does alike: lower its pattern, settle its captures and print its guard. */

import type { BoundForm } from "../../analyze/bindings.ts";
import { isBoolean } from "../../analyze/expressions.ts";
import type { Test } from "../../analyze/intermediate.ts";
import { type Form, type Site, within } from "../../analyze/scopes.ts";
import { operandsOf, someTest } from "../../analyze/traits.ts";
import type { Arm, Guard, Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { at, blame, type Code, moved, separated, unmapped } from "../output/code.ts";
import { Captures, type Reach } from "../patterns/captures.ts";
import { linkCaptures } from "../patterns/editor.ts";
import { lowerTest } from "../patterns/lower-test.ts";
import { Lowering, ROOT } from "../patterns/lowering.ts";
import type { Ref } from "../patterns/refs.ts";
import { alwaysHolds, condition, type Step, splitEffects, statements } from "../patterns/steps.ts";
import { excludeOnFailure } from "../patterns/subject-type.ts";

export interface Lowered {
  steps: Step[];
  guard: Step | null;
  /** The captures that the form must declare. */
  declarations: Code[];
  /** The variables that the steps read. */
  sources: readonly string[];
  /** A capture has the name of one of those. */
  hidesSource: boolean;
}

export interface LowerOptions {
  reach: Reach;
  /** The variables that the subject is read from. */
  sources: readonly string[];
  /** The subject, or how to lower the test in some other way than on a reference. */
  on: Ref | ((lowering: Lowering, test: Test) => void);
  explain?: Lowering["explain"];
  taken?: Captures["taken"] | undefined;
}

export function boundForm({ facts }: Context, form: Form): BoundForm {
  return facts.forms.get(form) as BoundForm;
}

export function testOf({ facts }: Context, form: Form): Test {
  return facts.tests.get(form) as Test;
}

export function lowerForm(context: Context, form: Form, { reach, sources, on, explain, taken }: LowerOptions): Lowered {
  const test = testOf(context, form);
  const read = sources.concat(namesReadLate(test), namesHidden(context, form));
  const captures = new Captures(context, form, reach, read, taken);
  if (context.isForEditor) linkCaptures(context, form, test);
  const lowering = new Lowering(lowerTest, context, captures, explain);
  if (typeof on !== "function" && form.kind !== "Arm")
    lostComparisons(context, form, on).forEach(lowering.effect, lowering);
  if (typeof on === "function") on(lowering, test);
  else lowering.lower(test, on, ROOT);
  if (typeof on !== "function" && form.guard === null && !explain) excludeOnFailure(lowering, test, on);
  const { assignments, declarations } = captures.finish(lowering.pending);
  for (const assignment of assignments) lowering.effect(assignment);
  const guard = form.guard && guardStep(context, form.guard);
  return { steps: lowering.steps, guard, declarations, sources: read, hidesSource: captures.hideSource };
}

/** Expressions that never run, in which tsc sees the comparisons that were pruned from the form. */
export function lostComparisons(context: Context, form: Form, subject: Ref): Code[] {
  if (context.isForRunning) return [];
  return (context.facts.lostComparisons.get(form) ?? []).map((test) => {
    const lowering = new Lowering(lowerTest, context, null);
    lowering.lower(test, { ...subject, takesShape: false }, ROOT);
    return moved(["void (0 && (", condition(lowering.steps), "))"]);
  });
}

/** A capture's value may be read through a computed key, or typed by a constant, a class or a type guard. */
function namesReadLate(test: Test): string[] {
  const names: string[] = [];
  someTest(test, (part) => {
    for (const { path } of operandsOf(part)) if (path?.[0]) names.push(path[0].name);
    return false;
  });
  return names;
}

/** The names that the pattern both captures and reads from outside. */
function namesHidden(context: Context, form: Form): string[] {
  const isRead = (name: string): boolean =>
    form.pattern !== null && within(context.facts.references.get(name) ?? [], form.pattern).length > 0;
  return [...boundForm(context, form).captures.keys()].filter(isRead);
}

function guardStep(context: Context, guard: Guard): Step {
  const { condition: expression } = guard;
  return {
    code: at(expression, context.print(expression)),
    sort: isBoolean(expression) ? "test" : "truthy",
    isLoose: expression.kind === "Logical" && expression.operator !== "&&",
  };
}

/** The tests and the guard as one condition. A guard can fail for any value, so it leaves no false side to keep. */
export function wholeCondition({ steps, guard }: Pick<Lowered, "steps" | "guard">): Code {
  return guard === null ? condition(steps) : condition([...steps, guard], { keepsFalseSide: false });
}

/** Moves a last assertion out of the condition, to the top of the block that the condition guards, where it reads better. */
export function assertIn(context: Context, block: Site, lowered: Lowered): Lowered {
  const last = lowered.steps.at(-1);
  const isHidden = (name: string): boolean =>
    within(context.facts.variables.get(name) ?? [], { start: block.parent?.node.start ?? 0, end: block.node.end })
      .length > 0;
  if (lowered.guard !== null || !last?.isAssertion || lowered.sources.some(isHidden)) return lowered;
  context.runIn(block, last.code);
  return { ...lowered, steps: lowered.steps.slice(0, -1) };
}

export function declare(keyword: string, declarations: readonly Code[]): Code {
  return declarations.length === 0 ? "" : [`${keyword} `, separated(declarations, ", "), "; "];
}

/** `if (tests) { const captures; if (guard) body }`, with no part that is not needed. */
export function guardedBlock(
  { steps, guard, declarations, hidesSource }: Lowered,
  keyword: string,
  body: Code,
  close: Code = " }",
): Code {
  const { tests, effects } = splitEffects(steps);
  if (effects.length === 0 && declarations.length === 0) {
    const all = guard ? [...tests, guard] : tests;
    return alwaysHolds(all) ? body : ["if (", wholeCondition({ steps: tests, guard }), ") ", body];
  }
  const scoped = [declare(keyword, declarations), guard ? ["if (", guard.code, ") "] : "", body];
  // A `const` hides an outer variable from the top of its block, so the effects that read that one stay outside.
  const inside = [statements(effects), hidesSource && effects.length > 0 ? ["{ ", scoped, close] : scoped];
  return [tests.length > 0 ? ["if (", condition(tests), ") "] : "", "{ ", inside, close];
}

/** A `}` that is mapped to the end of what it closes, since a coverage tool measures the block between the two. */
export function closing({ end }: Span): Code {
  return blame({ start: end - 1, end }, " }");
}

/**
 * No well-typed value fails the tests of the last arm that could take it. For running, those tests then lead away
 * unseen by coverage tools, which would otherwise ask for an `else` to be taken.
 */
export function mayLeadAway(context: Context, { guard, steps }: Lowered): boolean {
  return context.isForRunning && guard === null && !alwaysHolds(steps);
}

/** The tests themselves stay in sight, so that an arm that no test reaches still shows. */
export function unless(context: Context, arm: Arm, steps: readonly Step[], away: Code): Code {
  const fits = context.names.fresh("$fits", false);
  return [`const ${fits} = `, condition(steps), "; ", unmapped(arm, [`if (!${fits}) { `, away, " } "])];
}
