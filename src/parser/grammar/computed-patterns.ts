/** The patterns that start with an expression: extractors and predicates. */

import { syntax } from "../../diagnostics/syntax.ts";
import { excerpt, expected, Failure, failure } from "../failure.ts";
import { $ } from "../parser.ts";
import type { Pattern } from "../pattern-tree.ts";
import { report } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { state } from "../state.ts";
import { Category, Precedence, T } from "../tokens.ts";
import type { Expression, Node } from "../tree.ts";
import { forEachChild } from "../walk.ts";
import { typeArgumentsAhead } from "./chains.ts";
import { tighterThan } from "./expressions.ts";
import { isCapitalised } from "./pattern-names.ts";
import { everySuffixes, negate, openPattern } from "./patterns.ts";

const SUFFIXES = new Set([T.OpenParen, T.OpenBracket, T.Bang, T.Template, T.TemplateHead, T.Increment, T.Decrement]);

/** Whether the current token shows that what was read as a pattern is the start of an expression. */
export function continuesAsExpression(): boolean {
  const { kind } = scanner;
  if (kind === T.Arrow || kind === T.Dot || kind === T.QuestionDot) return true;
  if (kind.precedence > Precedence.Relational) return true;
  if (scanner.afterLineBreak) return false;
  return SUFFIXES.has(kind) || (scanner.at(Category.AngleOpen) && typeArgumentsAhead());
}

/** Placed before every other failure, so that whatever goes wrong in the expression is reported instead. */
export function readAgainAsExpression(): Failure {
  return new Failure(-1, expected("the end of the pattern").toProblem);
}

// _.trim() => p, !isEmail(_)[]
export const computedPattern = $.RULE("computedPattern", (): Pattern => {
  const expression = $.SUBRULE(tighterThan, { ARGS: [Precedence.Relational] });
  const extractor = $.OPTION(() => $.SUBRULE(extractorRest, { ARGS: [expression] }));
  if (extractor && !$.RECORDING_PHASE) return extractor;
  const negations: number[] = [];
  let call = expression;
  for (; call.kind === "Not"; call = call.operand) negations.push(call.start);
  const test = $.ACTION(() => predicate(call));
  return negate(negations, $.SUBRULE(everySuffixes, { ARGS: [test] }));
});

const extractorRest = $.RULE("extractorRest", (expression: Expression): Pattern => {
  $.CONSUME(T.Arrow);
  state.descend();
  const pattern = $.SUBRULE(openPattern);
  state.ascend();
  return $.ACTION(() => ({ kind: "Extractor", start: expression.start, end: pattern.end, expression, pattern }));
});

function predicate(expression: Expression): Pattern {
  const usesValue = holdsPlaceholder(expression);
  const callee = calleeName(expression);
  if (callee === null || isCapitalised(callee)) {
    report(failure(syntax.expressionAsPattern, expression, excerpt(expression), usesValue));
  } else if (!usesValue) {
    report(failure(syntax.callWithoutPlaceholder, expression, excerpt(expression)));
  }
  return { kind: "Predicate", start: expression.start, end: expression.end, expression };
}

/** Null if the expression is not a call, and empty if what it calls has no name. */
function calleeName(expression: Expression): string | null {
  if (expression.kind !== "Chain") return null;
  const links = expression.links.filter(({ link }) => link !== "typeArguments" && link !== "nonNull");
  if (links.at(-1)?.link !== "call") return null;
  return links.at(-2)?.name ?? (expression.head.kind === "Identifier" ? expression.head.name : "");
}

function holdsPlaceholder(node: Node): boolean {
  let found = node.kind === "Identifier" && node.name === "_";
  forEachChild(node, (child) => {
    found ||= holdsPlaceholder(child);
  });
  return found;
}
