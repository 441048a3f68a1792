/** The members of object types, mapped types and interfaces. */

import { $ } from "../parser.ts";
import { MEMBERS } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { Inside, state } from "../state.ts";
import { Category, K, matches, T, type TokenKind } from "../tokens.ts";
import type { Expression } from "../tree.ts";
import type { TypeField, TypeShape } from "../type-tree.ts";
import { modifier } from "./classes.ts";
import { signature } from "./functions.ts";
import { modifierAhead, propertyKey, semicolon } from "./names.ts";
import type { Outline } from "./type-outline.ts";
import { annotation, type } from "./types.ts";

export const objectType = $.RULE("objectType", (): Outline => {
  const shape = $.SUBRULE(typeMembers);
  return shape && { shapes: [shape], literals: [], others: [] };
});

/** Returns null unless outlining. */
export const typeMembers = $.RULE("typeMembers", (): TypeShape | null => {
  $.open(T.OpenBrace);
  const isMapped = state.has(Inside.Outlining) && mappedMemberAhead();
  const members = $.sequence(0, typeMember, MEMBERS);
  $.close(T.CloseBrace);
  if (!state.has(Inside.Outlining)) return null;
  const fields = members.filter((member) => member !== null);
  const isOpen = fields.length < members.length;
  return { fields, partial: isOpen, isOpen, isMapped };
});

function mappedMemberAhead(): boolean {
  const cursor = scanner.save();
  if (scanner.at(Category.Sign)) scanner.advance();
  if (scanner.kind === K.readonly) scanner.advance();
  const isMapped = scanner.kind === T.OpenBracket && afterBracketedName() === K.in;
  scanner.restore(cursor);
  return isMapped;
}

/** Returns null for a member with no fixed key, and for every member unless outlining. */
const typeMember = $.RULE("typeMember", (): TypeField | null => {
  const { start } = scanner;
  $.accept(Category.Sign);
  $.list(0, modifier, modifierAhead);
  const field = $.SUBRULE(unmodifiedMember, { ARGS: [start] });
  if (!$.accept(T.Comma)) $.SUBRULE(semicolon);
  return field;
});

const unmodifiedMember = $.RULE("unmodifiedMember", (start: number): TypeField | null =>
  $.OR<TypeField | null>({
    ERR_MSG: "a member",
    DEF: [
      {
        GATE: () => scanner.kind !== K.new || scanner.isFollowedBy("(") || scanner.isFollowedBy("<"),
        ALT: () => $.SUBRULE(callSignature),
      },
      { GATE: indexSignatureAhead, ALT: () => $.SUBRULE(indexMember) },
      { GATE: () => afterBracketedName() === K.in, ALT: () => $.SUBRULE(mappedMember) },
      { ALT: () => $.SUBRULE(namedMember, { ARGS: [start] }) },
    ],
  }),
);

// new <T>(a: T): U
const callSignature = $.RULE("callSignature", (): null => {
  $.accept(K.new);
  $.SUBRULE(signature);
  return null;
});

function afterBracketedName(): TokenKind {
  return matches(scanner.peek(), Category.Identifier) ? scanner.peek(2) : T.End;
}

export function indexSignatureAhead(): boolean {
  return afterBracketedName() === T.Colon;
}

// [key: string]
export const indexSignature = $.RULE("indexSignature", (): void => {
  $.open(T.OpenBracket);
  $.CONSUME(Category.Identifier);
  $.SUBRULE(annotation);
  $.accept(T.Comma);
  $.close(T.CloseBracket);
});

const indexMember = $.RULE("indexMember", (): null => {
  $.SUBRULE(indexSignature);
  $.OPTION(() => $.SUBRULE(annotation));
  return null;
});

// [K in A as B]-?: C
const mappedMember = $.RULE("mappedMember", (): null => {
  $.open(T.OpenBracket);
  $.CONSUME(Category.Identifier);
  $.CONSUME(K.in);
  $.SUBRULE(type);
  $.OPTION(() => {
    $.CONSUME(K.as);
    $.SUBRULE1(type);
  });
  $.close(T.CloseBracket);
  $.accept(Category.Sign);
  $.accept(T.Question);
  // In `get [a in b](): T`, the brackets hold an expression, which tsc will refuse.
  $.OPTION1(() => $.SUBRULE(signature));
  $.OPTION2(() => $.SUBRULE(annotation));
  return null;
});

function noteComputedKey(key: Expression): void {
  const head = key.kind === "Chain" ? key.head : key;
  if (head.kind === "Identifier") state.typeQueries.push(head);
}

// a?: T, [b](c: T): U
const namedMember = $.RULE("namedMember", (start: number): TypeField | null => {
  const key = $.SUBRULE(propertyKey);
  if (key.kind === "ComputedKey") noteComputedKey(key.expression);
  const optional = $.accept(T.Question);
  const isMethod = scanner.kind === T.OpenParen || scanner.kind === T.Less;
  $.OPTION(() => $.SUBRULE(signature));
  const outline = $.OPTION1(() => $.SUBRULE(fieldType));
  if (key.kind === "ComputedKey" || !state.has(Inside.Outlining)) return null;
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

const fieldType = $.RULE("fieldType", (): Outline => {
  $.CONSUME(T.Colon);
  return $.SUBRULE(type);
});
