/** Member accesses, calls and `new`. */

import { truncate } from "../../collections.ts";
import { noteCalls, noteConstruction } from "../named-files.ts";
import { $, choice, ifMissing } from "../parser.ts";
import { missingExpression } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { backtrack, Probe, state, verdictKey } from "../state.ts";
import { Category, K, Precedence, T } from "../tokens.ts";
import type { Expression, Link } from "../tree.ts";
import { refuseStrayFor } from "./comprehensions.ts";
import { assignment, expression, operationOf, startsOperand, wrapper } from "./expressions.ts";
import { openTypeArguments, typeArguments } from "./generics.ts";
import { identifier, memberName, onSameLine } from "./names.ts";
import { primary, substitutions } from "./primaries.ts";

/** Shared by every link that has no operands. */
const NO_OPERANDS: Expression[] = [];

function makeLink(link: Link["link"], start: number, name: string, operands: Expression[]): Link {
  return { link, start, end: scanner.previousEnd, optional: false, name, operands };
}

export function makeChain(head: Expression, links: Link[]): Expression {
  noteCalls(head, links);
  return links.length === 0 ? head : { kind: "Chain", start: head.start, end: scanner.previousEnd, head, links };
}

export function linkAhead(): boolean {
  if (scanner.kind === T.Bang) return onSameLine();
  // An empty `[]` belongs to a pattern.
  if (scanner.kind === T.OpenBracket) return !scanner.isFollowedBy("]");
  return !scanner.at(Category.AngleOpen) || typeArgumentsAhead();
}

/** Whether a `<` after an expression starts type arguments, by TypeScript's rule. */
export function typeArgumentsAhead(): boolean {
  const open = state.openTypeArguments;
  const outerCount = open.length;
  const verdict = backtrack(Probe.TypeArguments, readTypeArguments);
  // Lists that were still open when the probe failed would fail the same way on their own.
  if (state.probeFailure) {
    for (const start of open.slice(outerCount)) state.verdicts.set(verdictKey(Probe.TypeArguments, start), false);
  }
  truncate(open, outerCount);
  return verdict;
}

function readTypeArguments(): boolean {
  $.SUBRULE(openTypeArguments);
  if (scanner.kind !== T.Greater) return false;
  scanner.advance();
  const { kind } = scanner;
  if (kind === T.OpenParen || kind === T.Template || kind === T.TemplateHead) return true;
  if (kind === T.Plus || kind === T.Minus || kind === T.Less || scanner.at(Category.AngleClose)) return false;
  return scanner.afterLineBreak || kind.precedence !== Precedence.None || !startsOperand(kind);
}

// .a, (b), [c], ?.d, !, `e${f}`, <T>
export const link = choice<Link>("link", "a member or a call", [
  { ALT: () => memberLink($.CONSUME(T.Dot).startOffset) },
  { ALT: () => $.SUBRULE(callLink) },
  { ALT: () => $.SUBRULE(indexLink) },
  { ALT: () => $.SUBRULE(optionalLink) },
  { ALT: () => makeLink("nonNull", $.CONSUME(T.Bang).startOffset, "", NO_OPERANDS) },
  { ALT: () => makeLink("template", $.CONSUME(T.Template).startOffset, "", NO_OPERANDS) },
  { ALT: () => makeLink("template", scanner.start, "", $.SUBRULE(substitutions)) },
  { ALT: () => $.SUBRULE(typeArgumentsLink) },
]);

function memberLink(start: number): Link {
  return makeLink("member", start, $.SUBRULE(memberName).name, NO_OPERANDS);
}

// (a, ...b)
export const callLink = $.RULE("callLink", (): Link => {
  const start = $.open(T.OpenParen);
  const operands = $.commaList(0, argument);
  refuseStrayFor();
  $.close(T.CloseParen);
  return makeLink("call", start, "", operands);
});

export const argument = choice<Expression>(
  "argument",
  "an expression",
  [{ ALT: () => $.SUBRULE(spread) }, { ALT: () => $.SUBRULE(assignment) }],
  ifMissing(missingExpression),
);

// ...a
export const spread = $.RULE("spread", (): Expression => {
  const start = $.CONSUME(T.Ellipsis).startOffset;
  return wrapper("Spread", start, $.SUBRULE(assignment));
});

// [a]
const indexLink = $.RULE("indexLink", (): Link => {
  const start = $.open(T.OpenBracket);
  const index = $.SUBRULE(expression);
  $.close(T.CloseBracket);
  return makeLink("index", start, "", [index]);
});

// ?.name, ?.(a), ?.[a], ?.<T>(a)
const optionalLink = $.RULE("optionalLink", (): Link => {
  const start = $.CONSUME(T.QuestionDot).startOffset;
  $.OPTION(() => $.SUBRULE(typeArguments));
  const { link: form, name, operands } = $.SUBRULE(afterQuestionDot);
  return { link: form, start, end: scanner.previousEnd, optional: true, name, operands };
});

const afterQuestionDot = choice<Link>(
  "afterQuestionDot",
  "a name",
  [{ ALT: () => memberLink(scanner.start) }, { ALT: () => $.SUBRULE(callLink) }, { ALT: () => $.SUBRULE(indexLink) }],
  ifMissing(() => makeLink("member", scanner.previousEnd, "", NO_OPERANDS)),
);

// <T>
const typeArgumentsLink = $.RULE("typeArgumentsLink", (): Link => {
  const { start } = scanner;
  $.SUBRULE(typeArguments);
  return makeLink("typeArguments", start, "", NO_OPERANDS);
});

/** What `new`, `extends` or `@` applies to. Here `match (…) {` is a call, and then a body. */
export const calleeHead = choice<Expression>(
  "calleeHead",
  "an expression",
  [{ GATE: () => scanner.kind === K.match, ALT: () => $.SUBRULE(identifier) }, { ALT: () => $.SUBRULE(primary) }],
  ifMissing(missingExpression),
);

function calleeLinkAhead(): boolean {
  return scanner.kind !== T.OpenParen && linkAhead();
}

// new A.B<T>(c)
export const newExpression = $.RULE("newExpression", (): Expression => {
  const start = $.CONSUME(K.new).startOffset;
  state.descend();
  const callee = makeChain($.SUBRULE(calleeHead), $.list(0, link, calleeLinkAhead));
  state.ascend();
  const call = $.OPTION(() => $.SUBRULE(callLink));
  noteConstruction(callee, call?.operands ?? NO_OPERANDS);
  return operationOf("new", start, [callee, ...(call?.operands ?? [])]);
});
