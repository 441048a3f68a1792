// match (subject) { case Pattern if guard: body }

import type { Arm, Expression, Match, SimpleStatement } from "../../parser/tree.ts";
import { type Context, Host } from "../context.ts";
import { at, type Code, followedBy, upTo } from "../output/code.ts";
import { statements } from "../patterns/steps.ts";
import { printList } from "../statements.ts";
import { printInnerDo } from "./do-arm.ts";
import { failingExpression, failingStatement, throwing } from "./failure.ts";
import { assertIn, boundForm, closing, mayLeadAway, unless, wholeCondition } from "./lowered.ts";
import { MatchHead } from "./match-head.ts";
import { operand } from "./results.ts";

export function printMatch(context: Context, match: Match): Code {
  return match.form === "statement" ? printStatement(context, match) : printExpression(context, match);
}

/**
 * An `if … else` chain. A `switch` would need a `break` after each arm, which tsc reports as
 * unreachable if the arm ends in a call that never returns.
 */
function printStatement(context: Context, match: Match): Code {
  const host = Host.around(match);
  const code = context.hosted(host, () => {
    const head = new MatchHead(context, match, true);
    const guard = head.shareGuard();
    const refusal = guard === null ? "" : ["if (!", guard, ") ", failingStatement(context, head.error()), " "];
    const tags = head.shareReads(head.arms);
    const fail = (): Code => failingStatement(context, head.error());
    let mayFallOut = !head.isTotal;
    const arms = head.arms.map((arm, index) => {
      const lowered = assertIn(context, boundForm(context, arm).site, head.lowerArm(arm, "flow"));
      const isLast = index === head.arms.length - 1;
      const body = printList(context, arm.body, { start: arm.colon + 1, end: arm.end });
      const block = [upTo(arm.colon), "{", context.declarationsIn(arm), body, closing(arm)];
      let code: Code;
      if (isLast && head.isTotal) {
        code = lowered.steps.length > 0 ? ["{ ", statements(lowered.steps), block, closing(arm)] : block;
      } else if (isLast && mayLeadAway(context, lowered)) {
        code = ["{ ", unless(context, arm, lowered.steps, fail()), block, closing(arm)];
        mayFallOut = false;
      } else code = ["if (", wholeCondition(lowered), ") ", block];
      return at(arm, [index > 0 ? " else " : "", code]);
    });
    const failure = mayFallOut ? [" else ", fail()] : "";
    return [followedBy(head.setUp(), "; "), refusal, followedBy(tags, "; "), arms, upTo(match.end - 1), failure];
  });
  return ["{ ", host.declaration(), code, closing(match)];
}

/** A chain of `?:`, so that `await`, `yield`, `this` and `arguments` stay where they are. */
function printExpression(context: Context, match: Match): Code {
  const head = new MatchHead(context, match, false);
  const guard = head.shareGuard();
  const tags = head.shareReads(head.arms);
  let mayFallOut = !head.isTotal;
  const arms = head.arms.map((arm, index) => {
    const lowered = head.lowerArm(arm, "flow");
    const value = armValue(context, arm);
    const isLast = index === head.arms.length - 1;
    if (isLast && head.isTotal) {
      return at(
        arm,
        lowered.steps.length > 0 ? ["(", lowered.steps.map((step) => [step.code, ", "]), value, ")"] : value,
      );
    }
    if (!isLast || !mayLeadAway(context, lowered)) return at(arm, [wholeCondition(lowered), " ? ", value, " : "]);
    mayFallOut = false;
    return at(arm, ["(", wholeCondition(lowered), " || ", failingExpression(context, head.error()), ", ", value, ")"]);
  });
  const failure = mayFallOut ? failingExpression(context, head.error()) : "";
  let chain: Code = [followedBy(tags, ", "), arms, upTo(match.end - 1), failure];
  if (guard !== null)
    chain = [
      "!",
      guard,
      " ? ",
      failingExpression(context, head.error()),
      " : ",
      tags.length > 0 ? ["(", chain, ")"] : chain,
    ];
  return ["(", followedBy(head.setUp(), ", "), chain, ")"];
}

/** The one statement of an arm in a match expression. */
function armBody({ body }: Arm): { throws: boolean; expression: Expression } | null {
  const { kind, expression = null } = (body[0] ?? {}) as Partial<SimpleStatement>;
  return expression && { throws: kind === "Throw", expression };
}

function armValue(context: Context, arm: Arm): Code {
  if (arm.body[0]?.kind === "Do") return printInnerDo(context, arm.body[0]);
  const body = armBody(arm);
  if (body === null) return "undefined";
  const { throws, expression } = body;
  const value = operand(expression, context.print(expression));
  return at(expression, throws ? throwing(context, value, context.isForRunning) : value);
}
