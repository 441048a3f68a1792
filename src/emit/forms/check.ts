// value case Pattern if guard

import type { Site } from "../../analyze/scopes.ts";
import { disturbsItself } from "../../analyze/traits.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Check, Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { type Code, upTo } from "../output/code.ts";
import { ROOT } from "../patterns/lowering.ts";
import { isPrimary } from "../patterns/refs.ts";
import { branchTestedBy } from "../patterns/regions.ts";
import { isLoose, type Step } from "../patterns/steps.ts";
import { Subject } from "../patterns/subject.ts";
import { assertIn, boundForm, type Lowered, lowerForm, testOf, wholeCondition } from "./lowered.ts";

export function printCheck(context: Context, check: Check): Code {
  const { site } = boundForm(context, check);
  const owner = site.parent?.node;
  const body = owner?.kind === "If" ? branchTestedBy(owner.branches, check)?.body : undefined;
  let lowered = lowerCheck(context, check);
  if (body !== undefined) lowered = assertIn(context, { node: body, parent: site.parent }, lowered);
  const steps = lowered.guard ? [...lowered.steps, lowered.guard] : lowered.steps;
  const code = wholeCondition(lowered);
  const enclosed = ["(", code, upTo(check.end), ")"];
  if (steps.some((step) => step.sort === "truthy") && !isCondition(site)) return ["!!", enclosed];
  const spansLines = LINE_BREAK.test(context.facts.source.slice(check.start, check.end));
  return standsAlone(site, steps, spansLines) ? [code, upTo(check.end)] : enclosed;
}

function lowerCheck(context: Context, check: Check): Lowered {
  const { subject: expression } = check;
  if (!Subject.isRereadable(expression) && (context.isForRunning || !context.facts.lostComparisons.has(check))) {
    const value = context.print(expression);
    return lowerForm(context, check, {
      reach: "flow",
      sources: [],
      on: (lowering, test) => lowering.lowerValue(test, value, ROOT, isPrimary(expression), "$subject"),
    });
  }
  const { scope, site } = boundForm(context, check);
  const mayBeDisturbed = disturbsItself(testOf(context, check));
  const subject = new Subject(context, expression, scope, check, { mayBeDisturbed, inStatements: false });
  const { end } = scope.closure.span;
  const truthEnd = reachOfTruth(site);
  const hasOrAfter = site.parent?.node.kind === "Logical" || site.parent?.node.kind === "Parenthesized";
  const on = subject.narrowedFor(
    { start: check.pattern.end, end: truthEnd ?? end },
    { start: hasOrAfter ? check.end : (truthEnd ?? check.end), end },
  );
  const lowered = lowerForm(context, check, { reach: "flow", sources: subject.sources, on });
  const setUp = subject.setUp().map((code): Step => ({ code, sort: "effect", isUntyped: context.isForRunning }));
  return { ...lowered, steps: [...setUp, ...lowered.steps] };
}

/** Where the code that knows the check to be true ends, or null if that may be anywhere after it. */
function reachOfTruth(start: Site): number | null {
  let site = start;
  while (site.parent?.node.kind === "Parenthesized" || site.parent?.node.kind === "Logical") site = site.parent;
  const owner = site.parent?.node;
  if (owner?.kind === "Return" || owner?.kind === "ExpressionStatement" || owner?.kind === "Loop") return owner.end;
  if (owner?.kind !== "Conditional" && (owner?.kind !== "If" || owner.otherwise !== null)) return null;
  return branchTestedBy<Span>(owner.branches, site.node)?.body.end ?? null;
}

/** Whether only the truth of the value matters. */
function isCondition({ node, parent }: Site): boolean {
  const owner = parent?.node;
  if (parent === null || owner === undefined) return false;
  if (owner.kind === "Parenthesized" || (owner.kind === "Logical" && owner.operator !== "??"))
    return isCondition(parent);
  if (owner.kind === "If" || owner.kind === "Conditional")
    return branchTestedBy<Span>(owner.branches, node) !== undefined;
  if (owner.kind !== "ExpressionStatement") return owner.kind === "Not" || owner.kind === "Loop";
  // In a match expression, an arm's statement is its value.
  const match = parent.parent?.parent?.node;
  return match?.kind !== "Match" || match.form === "statement";
}

const TAKES_ANY_OPERATOR = new Set([
  ...["Conditional", "Assignment", "Binding", "Property", "Shorthand", "Member", "Function", "Chain", "Jsx"],
  ...["ArrayLiteral", "Sequence", "Spread", "Yield", "Return", "Throw", "ExpressionStatement", "ExportValue"],
]);

/** Whether the condition needs no parentheses where it stands. A line break in it could end a `return`. */
function standsAlone({ parent }: Site, steps: readonly Step[], spansLines: boolean): boolean {
  const owner = parent?.node;
  if (owner?.kind === "Parenthesized" || owner?.kind === "If" || owner?.kind === "Loop") return true;
  if (owner === undefined || spansLines) return false;
  if (owner.kind === "Logical") return owner.operator === "||" || (owner.operator === "&&" && !isLoose(steps));
  return TAKES_ANY_OPERATOR.has(owner.kind);
}
