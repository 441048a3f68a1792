/** `[for (const x of xs) if (x > 0) x]`, and the same in parentheses. */

import { valueForms } from "../../diagnostics/value-forms.ts";
import { currentSpan, failure } from "../failure.ts";
import { $, choice } from "../parser.ts";
import { scanner } from "../scanner.ts";
import { isOutdented } from "../skipping.ts";
import { Inside, state } from "../state.ts";
import { K, T } from "../tokens.ts";
import type { ComprehensionHead, Expression, Statement } from "../tree.ts";
import { caseDeclarationAhead } from "./checks.ts";
import { assignment, expression } from "./expressions.ts";
import { forCaseHead, forHead } from "./loops.ts";
import { onSameLine } from "./names.ts";
import { condition, simpleStatement } from "./statements.ts";

/** A head that is read, and waits for what it governs. */
interface OpenHead extends Omit<ComprehensionHead, "statement"> {
  around(body: Statement): ComprehensionHead["statement"];
}

/** In a broken file, a `for` may be the statement after a bracket that is not closed. */
export function comprehensionAhead(): boolean {
  return scanner.kind === K.for && !(state.isBroken && isOutdented());
}

/** For a `for` that is left over in brackets: after the value, or as a call's argument. */
export function refuseStrayFor(): void {
  if (scanner.kind === K.for && onSameLine()) $.fail(failure(valueForms.misplacedFor, currentSpan()));
}

/** All that follows the opening bracket, which is at `start`, short of the closing one. The caller sets `end`. */
export const comprehension = $.RULE("comprehension", (start: number, isLazy: boolean): Expression => {
  state.addLandmark(true);
  if (isLazy) state.context |= Inside.Async;
  const { depth } = state;
  const open = [$.SUBRULE(forClause), ...$.list(0, clause)];
  if (scanner.kind === T.Ellipsis) $.fail(failure(valueForms.severalValues, currentSpan()));
  const value = $.SUBRULE(assignment);
  state.ascend(state.depth - depth);
  if (scanner.kind === T.Comma) $.report(failure(valueForms.severalValues, currentSpan()));
  if (scanner.kind === K.else || (scanner.kind === K.if && onSameLine()))
    $.report(failure(valueForms.conditionAfterValue, currentSpan()));
  return $.ACTION(() => {
    let loop: Statement = simpleStatement("Result", value.start, value, value.end);
    const heads = open.toReversed().map(({ around, ...place }) => {
      const statement = around(loop);
      loop = statement;
      return { ...place, statement };
    });
    return { kind: "Comprehension", start, end: value.end, isLazy, heads: heads.reverse(), loop };
  });
});

const clause = choice<OpenHead>("clause", "`for` or `if`", [
  { ALT: () => $.SUBRULE(forClause) },
  { ALT: () => $.SUBRULE(ifClause) },
]);

const ifClause = $.RULE("ifClause", (): OpenHead => {
  const start = $.CONSUME(K.if).startOffset;
  const openParenthesis = scanner.start;
  const test = $.SUBRULE(condition);
  state.descend();
  const around: OpenHead["around"] = (body) => ({
    kind: "If",
    start,
    end: body.end,
    branches: [{ test, body }],
    otherwise: null,
  });
  return { start, end: scanner.previousEnd, openParenthesis, around };
});

const forClause = $.RULE("forClause", (): OpenHead => {
  const start = $.CONSUME(K.for).startOffset;
  const awaits = $.accept(K.await);
  const openParenthesis = $.open(T.OpenParen);
  const loop = $.OR<OpenHead["around"]>({
    ERR_MSG: "a declaration",
    DEF: [
      {
        GATE: caseDeclarationAhead,
        ALT: () => {
          const head = $.SUBRULE(forCaseHead, { ARGS: [start] });
          return (body) => ({ ...head, end: body.end, body });
        },
      },
      { ALT: () => $.SUBRULE(plainClause, { ARGS: [start] }) },
    ],
  });
  state.descend();
  return {
    start,
    end: scanner.previousEnd,
    openParenthesis,
    around: (body) => ({ ...loop(body), ...(awaits && { awaits }) }),
  };
});

// const x of xs)
const plainClause = $.RULE("plainClause", (start: number): OpenHead["around"] => {
  state.context |= Inside.NoIn;
  const target = $.SUBRULE(forHead);
  state.context &= ~Inside.NoIn;
  if (scanner.kind === K.in || scanner.kind === T.Semicolon) $.fail(failure(valueForms.headWithoutOf, currentSpan()));
  $.CONSUME(K.of);
  const iterable = $.SUBRULE(expression);
  $.close(T.CloseParen);
  return (body) => ({ kind: "ForEach", start, end: body.end, target, iterable, body });
});
