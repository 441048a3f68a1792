/** The members of object types, mapped types and interfaces. */

import { choice, rule, when } from "../engine.ts";
import { MEMBERS } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Context, state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { Expression } from "../tree.ts";
import type { TypeField, TypeShape } from "../type-tree.ts";
import { modifier } from "./classes.ts";
import { signature } from "./functions.ts";
import { modifierAhead, propertyKey, semicolon } from "./names.ts";
import type { Outline } from "./type-outline.ts";
import { annotation, type } from "./types.ts";

export const objectType = rule("objectType", ($) => (): Outline => {
  const shape = $.SUBRULE(typeMembers)();
  return shape && { shapes: [shape], literals: [], others: [] };
});

/** Returns null unless outlining. */
export const typeMembers = rule("typeMembers", ($) => (): TypeShape | null => {
  $.OPEN(T.OpenBrace);
  const members = $.SEQUENCE(0, typeMember, MEMBERS);
  $.CLOSE(T.CloseBrace);
  if (!state.has(Context.Outlining)) return null;
  const fields = members.filter((member) => member !== null);
  return { fields, partial: fields.length < members.length };
});

/** Returns null for a member with no fixed key, and for every member unless outlining. */
const typeMember = rule("typeMember", ($) => (): TypeField | null => {
  const { start } = scanner;
  $.ACCEPT(Category.Sign);
  $.LIST(0, modifier, modifierAhead);
  const field = $.SUBRULE(unmodifiedMember)(start);
  if (!$.ACCEPT(T.Comma)) $.SUBRULE(semicolon)();
  return field;
});

const unmodifiedMember = choice<(start: number) => TypeField | null>("unmodifiedMember", "a member", () => [
  when(() => scanner.kind !== K.new || scanner.isFollowedBy("(") || scanner.isFollowedBy("<"), callSignature),
  when(indexSignatureAhead, indexMember),
  when(() => afterBracketedName() === K.in, mappedMember),
  namedMember,
]);

// new <T>(a: T): U
const callSignature = rule("callSignature", ($) => (): null => {
  $.ACCEPT(K.new);
  $.SUBRULE(signature)();
  return null;
});

function afterBracketedName(): number {
  return matches(scanner.peek(), Category.Identifier) ? scanner.peek(2) : T.End;
}

export function indexSignatureAhead(): boolean {
  return afterBracketedName() === T.Colon;
}

// [key: string]
export const indexSignature = rule("indexSignature", ($) => (): void => {
  $.OPEN(T.OpenBracket);
  $.CONSUME(Category.Identifier);
  $.SUBRULE(annotation)();
  $.ACCEPT(T.Comma);
  $.CLOSE(T.CloseBracket);
});

const indexMember = rule("indexMember", ($) => (): null => {
  $.SUBRULE(indexSignature)();
  $.OPTIONAL(0, annotation)?.();
  return null;
});

// [K in A as B]-?: C
const mappedMember = rule("mappedMember", ($) => (): null => {
  $.OPEN(T.OpenBracket);
  $.CONSUME(Category.Identifier);
  $.CONSUME(K.in);
  $.SUBRULE(type)();
  $.OPTION(0, () => {
    $.CONSUME(K.as);
    $.SUBRULE(type)();
  });
  $.CLOSE(T.CloseBracket);
  $.ACCEPT(Category.Sign);
  $.ACCEPT(T.Question);
  // In `get [a in b](): T`, the brackets hold an expression, which tsc will refuse.
  $.OPTIONAL(1, signature)?.();
  $.OPTIONAL(2, annotation)?.();
  return null;
});

function noteComputedKey(key: Expression): void {
  const head = key.kind === "Chain" ? key.head : key;
  if (head.kind === "Identifier") state.typeQueries.push(head);
}

// a?: T, [b](c: T): U
const namedMember = rule("namedMember", ($) => (start: number): TypeField | null => {
  const key = $.SUBRULE(propertyKey)();
  if (key.kind === "ComputedKey") noteComputedKey(key.expression);
  const optional = $.ACCEPT(T.Question);
  const isMethod = scanner.kind === T.OpenParen || scanner.kind === T.Less;
  $.OPTIONAL(0, signature)?.();
  const outline = $.OPTIONAL(1, fieldType)?.();
  if (key.kind === "ComputedKey" || !state.has(Context.Outlining)) return null;
  const literals = outline?.literals ?? [];
  return {
    start,
    end: scanner.previousEnd,
    key: key.name,
    optional,
    isMethod,
    hasModifier: key.start > start,
    literals,
    type: outline ?? null,
  };
});

const fieldType = rule("fieldType", ($) => (): Outline => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(type)();
});
