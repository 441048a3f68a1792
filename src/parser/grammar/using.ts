/** `(a + b) using Table` */

import { valueForms } from "../../diagnostics/value-forms.ts";
import { currentSpan, excerpt, failure } from "../failure.ts";
import { $, choice, ifMissing } from "../parser.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { state } from "../state.ts";
import { Category, K, T } from "../tokens.ts";
import type { Expression } from "../tree.ts";
import { link, makeChain } from "./chains.ts";
import { nameOf, onSameLine } from "./names.ts";

export const usingTable = $.RULE("usingTable", (operand: Expression): Expression => {
  if ($.ACTION(() => operand.kind !== "Parenthesized") === true)
    $.report(failure(valueForms.usingWithoutParentheses, currentSpan(), excerpt(operand)));
  const keyword = $.CONSUME(K.using).startOffset;
  state.addLandmark(true);
  const head = $.SUBRULE(tableName);
  const members = $.list(0, link, () => scanner.kind === T.Dot);
  const goesOn = [T.OpenParen, T.OpenBracket, T.QuestionDot].includes(scanner.kind) && onSameLine();
  if (goesOn) $.report(failure(valueForms.computedTable, currentSpan()));
  return $.ACTION(() => {
    const table = makeChain(head, members);
    return { kind: "Using", start: operand.start, end: table.end, operand, keyword, table };
  });
});

const tableName = choice<Expression>(
  "tableName",
  "the name of a table after `using`",
  [
    { ALT: () => nameOf(Category.Identifier) },
    { ALT: () => ({ kind: "This", start: $.CONSUME(K.this).startOffset, end: scanner.previousEnd }) },
  ],
  ifMissing(missingExpression),
);
