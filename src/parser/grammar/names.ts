/** Names, keys and the small pieces that every family of rules shares. */

import { expected } from "../failure.ts";
import { $, choice, ifMissing } from "../parser.ts";
import { missingName, startsNextStatement } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { state } from "../state.ts";
import { Category, K, matchesAny, T, type TokenKind } from "../tokens.ts";
import type { Expression, Identifier, Span } from "../tree.ts";
import { assignment } from "./expressions.ts";

export function onSameLine(): boolean {
  return !scanner.afterLineBreak;
}

/** The current token as a name, before it is consumed. */
export function currentName(): Identifier {
  return { kind: "Identifier", start: scanner.start, end: scanner.end, name: scanner.value() };
}

/** Consumes one token, as a name. */
export function nameOf(token: TokenKind): Identifier {
  const node = currentName();
  $.CONSUME(token);
  return node;
}

export const identifier = $.RULE("identifier", (): Identifier => nameOf(Category.Identifier));
export const anyName = $.RULE("anyName", (): Identifier => nameOf(Category.Name));

/** What may follow a dot. */
export const memberName = choice<Identifier>(
  "memberName",
  "a name",
  [{ GATE: () => !startsNextStatement(), ALT: () => nameOf(Category.Name) }, { ALT: () => nameOf(T.PrivateName) }],
  ifMissing(missingName),
);

const PLAIN_KEYS = [Category.Name, Category.Constant, T.PrivateName].map((token) => ({ ALT: () => nameOf(token) }));

/** A key that is not computed: `a`, `#a`, `"a"` or `1`. */
export const plainKey = choice<Identifier>("plainKey", "a name", PLAIN_KEYS);

export interface ComputedKey extends Span {
  kind: "ComputedKey";
  expression: Expression;
}

export type Key = Identifier | ComputedKey;

// [expression]
const computedKey = $.RULE("computedKey", (): ComputedKey => {
  const start = $.open(T.OpenBracket);
  const expression = $.SUBRULE(assignment);
  return { kind: "ComputedKey", start, end: $.close(T.CloseBracket), expression };
});

export const propertyKey = choice<Key>("propertyKey", "a name", [...PLAIN_KEYS, { ALT: () => $.SUBRULE(computedKey) }]);

function startsKey(kind: TokenKind): boolean {
  return matchesAny(kind, Category.Name, Category.Constant) || kind === T.OpenBracket || kind === T.PrivateName;
}

/** Whether a word like `static` or `get` modifies a member, rather than naming it. */
export function modifierAhead(): boolean {
  if (!scanner.at(Category.Modifier)) return false;
  const isAccessor = scanner.kind === K.get || scanner.kind === K.set;
  if (isAccessor) return startsKey(scanner.peek());
  const next = scanner.kind === K.static ? scanner.peek() : scanner.peekOnLine();
  return startsKey(next) || next === T.Star || next === T.At;
}

function canInsertSemicolon(): boolean {
  return scanner.afterLineBreak || scanner.kind === T.CloseBrace || scanner.kind === T.End;
}

/** A `;`, written or inserted. Returns where the statement ends. */
export const semicolon = $.RULE("semicolon", (): number => {
  state.countStatement();
  if (!$.accept(T.Semicolon) && !canInsertSemicolon()) $.report(expected("`;` or a new line"));
  return scanner.previousEnd;
});

/** A string that names a module. Returns its value. */
export const moduleSpecifier = $.RULE("moduleSpecifier", (): string => {
  const value = scanner.value();
  state.specifiers.push({ start: $.CONSUME(T.String).startOffset, end: scanner.previousEnd });
  return value;
});
