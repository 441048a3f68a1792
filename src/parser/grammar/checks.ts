/** `case` as an operator, as a function and in a declaration. */

import { rule } from "../engine.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Context, state } from "../state.ts";
import { K, Precedence, T } from "../tokens.ts";
import type { Expression, Guard, Statement } from "../tree.ts";
import { assignment, tighterThan } from "./expressions.ts";
import { onSameLine, semicolon } from "./names.ts";
import { openPattern, pattern } from "./patterns.ts";
import { elseClause } from "./statements.ts";

/** Whether an `if` or `as` here belongs to the pattern before it, and cannot start a statement. */
export function continuesPattern(): boolean {
  return onSameLine() || state.has(Context.Enclosed);
}

/** The condition is never an arrow or a conditional, so `if (a) :` and `if a ? b : c` need no lookahead. */
export const guard = rule("guard", ($) => (): Guard => {
  const start = $.CONSUME(K.if);
  state.descend();
  const condition = $.SUBRULE(tighterThan)(Precedence.None);
  state.ascend();
  return { start, end: condition.end, condition };
});

/** Returns where it starts. */
export const newCase = rule("newCase", ($) => (): number => {
  state.addLandmark(true);
  return $.CONSUME(K.case);
});

// subject case Some(n) if n > 0
export const check = rule("check", ($) => (subject: Expression): Expression => {
  const keyword = $.SUBRULE(newCase)();
  const tested = $.SUBRULE(openPattern)();
  const condition = $.OPTIONAL(0, guard, continuesPattern)?.() ?? null;
  const end = scanner.previousEnd;
  return { kind: "Check", start: subject.start, end, subject, keyword, pattern: tested, guard: condition };
});

// case Some(n) if n > 0
export const caseFunction = rule("caseFunction", ($) => (): Expression => {
  const start = $.SUBRULE(newCase)();
  const tested = $.SUBRULE(pattern)();
  const condition = $.OPTIONAL(0, guard, continuesPattern)?.() ?? null;
  return { kind: "CaseFunction", start, end: scanner.previousEnd, pattern: tested, guard: condition };
});

/** A variable may be named `let`, and be followed on the next line by a `switch` label. */
export function caseDeclarationAhead(): boolean {
  if (scanner.kind === K.const) return scanner.isFollowedBy("case") && scanner.peek() === K.case;
  return scanner.kind === K.let && scanner.peekOnLine() === K.case;
}

// const case, let case
export const caseKeyword = rule("caseKeyword", ($) => (): "const" | "let" => {
  const keyword = scanner.kind === K.const ? "const" : "let";
  $.OR(0, "`const`", [() => $.CONSUME(K.const), () => $.CONSUME(K.let)]);
  $.SUBRULE(newCase)();
  return keyword;
});

// const case Some(n) = option if n > 0 else return;
export const caseDeclaration = rule("caseDeclaration", ($) => (): Statement => {
  const { start } = scanner;
  const keyword = $.SUBRULE(caseKeyword)();
  const target = $.SUBRULE(pattern)();
  const endsAfterPattern = scanner.kind !== T.Assign && scanner.afterLineBreak;
  $.CONSUME(T.Assign);
  const subject = endsAfterPattern ? missingExpression() : $.SUBRULE(assignment)();
  const condition = $.OPTIONAL(0, guard, onSameLine)?.() ?? null;
  const otherwise = $.OPTIONAL(1, elseClause)?.() ?? null;
  return {
    kind: "CaseDeclaration",
    start,
    end: otherwise ? otherwise.end : $.SUBRULE(semicolon)(),
    keyword,
    exported: false,
    pattern: target,
    subject,
    guard: condition,
    otherwise,
  };
});
