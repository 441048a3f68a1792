/** `case` as an operator, as a function and in a declaration. */

import { $ } from "../parser.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Inside, state } from "../state.ts";
import { K, Precedence, T } from "../tokens.ts";
import type { Expression, Guard, Statement } from "../tree.ts";
import { assignment, tighterThan } from "./expressions.ts";
import { onSameLine, semicolon } from "./names.ts";
import { openPattern, pattern } from "./patterns.ts";
import { elseClause } from "./statements.ts";

/** Whether an `if` or `as` here belongs to the pattern before it, and cannot start a statement. */
export function continuesPattern(): boolean {
  return onSameLine() || state.has(Inside.Enclosed);
}

/** The condition is never an arrow or a conditional, so `if (a) :` and `if a ? b : c` need no lookahead. */
export const guard = $.RULE("guard", (): Guard => {
  const start = $.CONSUME(K.if).startOffset;
  state.descend();
  const condition = $.SUBRULE(tighterThan, { ARGS: [Precedence.None] });
  state.ascend();
  return { start, end: condition.end, condition };
});

/** Returns where it starts. */
const newCase = $.RULE("newCase", (): number => {
  state.addLandmark(true);
  return $.CONSUME(K.case).startOffset;
});

// subject case Some(n) if n > 0
export const check = $.RULE("check", (subject: Expression): Expression => {
  const keyword = $.SUBRULE(newCase);
  const tested = $.SUBRULE(openPattern);
  const condition = $.OPTION({ GATE: continuesPattern, DEF: () => $.SUBRULE(guard) }) ?? null;
  const end = scanner.previousEnd;
  const start = $.ACTION(() => subject.start);
  return { kind: "Check", start, end, subject, keyword, pattern: tested, guard: condition };
});

// case Some(n) if n > 0
export const caseFunction = $.RULE("caseFunction", (): Expression => {
  const start = $.SUBRULE(newCase);
  const tested = $.SUBRULE(pattern);
  const condition = $.OPTION({ GATE: continuesPattern, DEF: () => $.SUBRULE(guard) }) ?? null;
  return { kind: "CaseFunction", start, end: scanner.previousEnd, pattern: tested, guard: condition };
});

/** A variable may be named `let`, and be followed on the next line by a `switch` label. */
export function caseDeclarationAhead(): boolean {
  if (scanner.kind === K.const) return scanner.isFollowedBy("case") && scanner.peek() === K.case;
  return scanner.kind === K.let && scanner.peekOnLine() === K.case;
}

// const case, let case
export const caseKeyword = $.RULE("caseKeyword", (): "const" | "let" => {
  const keyword = scanner.kind === K.const ? "const" : "let";
  $.OR([{ ALT: () => $.CONSUME(K.const) }, { ALT: () => $.CONSUME(K.let) }]);
  $.SUBRULE(newCase);
  return keyword;
});

// const case Some(n) = option if n > 0 else return;
export const caseDeclaration = $.RULE("caseDeclaration", (): Statement => {
  const { start } = scanner;
  const keyword = $.SUBRULE(caseKeyword);
  const target = $.SUBRULE(pattern);
  const endsAfterPattern = scanner.kind !== T.Assign && scanner.afterLineBreak;
  $.CONSUME(T.Assign);
  const subject = endsAfterPattern ? missingExpression() : $.SUBRULE(assignment);
  const condition = $.OPTION({ GATE: onSameLine, DEF: () => $.SUBRULE(guard) }) ?? null;
  const otherwise =
    $.OR<Statement | undefined>([{ ALT: () => $.SUBRULE(elseClause) }, { ALT: () => void $.SUBRULE(semicolon) }]) ??
    null;
  return {
    kind: "CaseDeclaration",
    start,
    end: otherwise ? otherwise.end : scanner.previousEnd,
    keyword,
    exported: false,
    pattern: target,
    subject,
    guard: condition,
    otherwise,
  };
});
