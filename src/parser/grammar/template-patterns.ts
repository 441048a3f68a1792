/** `` `/users/${id}` `` as a pattern. */

import { stringValue } from "../characters.ts";
import { $ } from "../parser.ts";
import type { Pattern, TemplateText } from "../pattern-tree.ts";
import { scanner } from "../scanner.ts";
import { INHERITED, Inside, state } from "../state.ts";
import { T } from "../tokens.ts";
import { pattern } from "./patterns.ts";
import { templateTail } from "./primaries.ts";

function currentText(): TemplateText {
  const { source, start, end, kind } = scanner;
  const inside = source.slice(start + 1, end - (kind === T.TemplateTail ? "`" : "${").length);
  return { start, end, value: stringValue(`\`${inside}\``) };
}

export const templatePattern = $.RULE("templatePattern", (): Pattern => {
  state.descend((state.context & INHERITED) | Inside.Enclosed);
  const texts = [currentText()];
  const start = $.CONSUME(T.TemplateHead).startOffset;
  const holes = [$.SUBRULE(pattern)];
  scanner.rescanTemplate();
  $.MANY(() => {
    texts.push(currentText());
    $.CONSUME(T.TemplateMiddle);
    holes.push($.SUBRULE1(pattern));
    scanner.rescanTemplate();
  });
  texts.push(currentText());
  $.SUBRULE(templateTail);
  state.ascend();
  return { kind: "Template", start, end: scanner.previousEnd, texts, holes };
});
