/** `do { … }`, as an arm of a `match` expression. */

import { valueForms } from "../../diagnostics/value-forms.ts";
import { endingsOf } from "../endings.ts";
import { currentSpan, expected, failure } from "../failure.ts";
import { $ } from "../parser.ts";
import { scanner } from "../scanner.ts";
import { K, T } from "../tokens.ts";
import type { Statement } from "../tree.ts";
import { block } from "./statements.ts";

export const doArm = $.RULE("doArm", (): Statement => {
  const start = $.CONSUME(K.do).startOffset;
  if (scanner.kind !== T.OpenBrace) $.fail(expected("`{` after `do`"));
  const body = $.SUBRULE(block);
  if (scanner.kind === K.while) $.fail(failure(valueForms.loopAsValue, currentSpan()));
  $.accept(T.Semicolon);
  $.ACTION(() => {
    for (const ending of endingsOf(body)) if (ending.kind === "ExpressionStatement") ending.kind = "Result";
  });
  return { kind: "Do", start, end: scanner.previousEnd, block: body };
});
