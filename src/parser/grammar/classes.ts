/** Classes and decorators. */

import { $, choice } from "../parser.ts";
import { MEMBERS } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { state } from "../state.ts";
import { Category, K, matches, T, type TokenKind } from "../tokens.ts";
import type { ClassNode, Expression, FunctionNode, Member } from "../tree.ts";
import { initializer } from "./bindings.ts";
import { calleeHead, link, linkAhead, makeChain } from "./chains.ts";
import { functionContext, method } from "./functions.ts";
import { typeArguments, typeParameters } from "./generics.ts";
import { identifier, type Key, modifierAhead, onSameLine, propertyKey, semicolon } from "./names.ts";
import { block } from "./statements.ts";
import { indexSignature, indexSignatureAhead } from "./type-members.ts";
import { annotation, heritageTypes } from "./types.ts";

/** A `[` after a decorator starts the member's computed key. */
function decoratorLinkAhead(): boolean {
  return scanner.kind !== T.OpenBracket && linkAhead();
}

// @a.b(c)
export const decorator = $.RULE("decorator", (): Expression => {
  $.CONSUME(T.At);
  state.descend();
  const applied = makeChain($.SUBRULE(calleeHead), $.list(0, link, decoratorLinkAhead));
  state.ascend();
  return applied;
});

function classNameAhead(): boolean {
  return scanner.kind !== K.implements || !matches(scanner.peek(), Category.Name);
}

// extends A<T>
const superclassClause = $.RULE("superclassClause", (): Expression => {
  $.CONSUME(K.extends);
  state.descend();
  const superclass = makeChain($.SUBRULE(calleeHead), $.list(0, link, linkAhead));
  $.OPTION(() => $.SUBRULE(typeArguments));
  state.ascend();
  return superclass;
});

// @a abstract class B<T> extends C implements D {}
function classRule(form: ClassNode["form"]) {
  return $.RULE(form === "declaration" ? "classDeclaration" : "classExpression", (): ClassNode => {
    const { start } = scanner;
    const decorators = $.list(0, decorator);
    $.accept(K.abstract);
    $.CONSUME(K.class);
    const name = $.OPTION({ GATE: classNameAhead, DEF: () => $.SUBRULE(identifier) }) ?? null;
    const parameters = $.OPTION1(() => $.SUBRULE(typeParameters)) ?? [];
    const superclass = $.OPTION2(() => $.SUBRULE(superclassClause)) ?? null;
    const heritage = superclass && { start: superclass.start, end: scanner.previousEnd };
    $.OPTION3(() => {
      $.CONSUME(K.implements);
      $.SUBRULE(heritageTypes);
    });
    $.open(T.OpenBrace);
    const members = $.sequence(1, classElement, MEMBERS).filter((member) => member !== null);
    return {
      kind: "Class",
      start,
      end: $.close(T.CloseBrace),
      form,
      name,
      decorators,
      typeParameters: parameters,
      superclass,
      heritage,
      members,
    };
  });
}

export const classDeclaration = classRule("declaration");
export const classExpression = classRule("expression");

/** The caller fills in the value and the end. */
export function makeMember(start: number, key: Key | null, isStatic: boolean, expressions: Expression[]): Member {
  if (key?.kind === "ComputedKey") expressions.push(key.expression);
  const name = key?.kind === "Identifier" ? key.name : null;
  return {
    kind: "Member",
    start,
    end: start,
    key: name,
    isStatic,
    isHidden: scanner.source[key?.start ?? start] === "#",
    isGetter: false,
    expressions,
    value: null,
    annotation: null,
  };
}

export function hides(modifiers: readonly TokenKind[]): boolean {
  return modifiers.includes(K.private) || modifiers.includes(K.protected);
}

const classElement = choice<Member | null>("classElement", "a class member", [
  { ALT: () => $.SUBRULE(emptyElement) },
  { GATE: () => scanner.isFollowedBy("{"), ALT: () => $.SUBRULE(staticBlock) },
  { ALT: () => $.SUBRULE(classMember) },
]);

const emptyElement = $.RULE("emptyElement", (): null => {
  $.CONSUME(T.Semicolon);
  return null;
});

// static {}
const staticBlock = $.RULE("staticBlock", (): Member => {
  const member = makeMember($.CONSUME(K.static).startOffset, null, true, []);
  member.value = $.SUBRULE(block);
  member.end = scanner.previousEnd;
  return member;
});

/** Returns the kind of its token. */
export const modifier = $.RULE("modifier", (): TokenKind => {
  const { kind } = scanner;
  $.CONSUME(Category.Modifier);
  return kind;
});

const indexKey = $.RULE("indexKey", (): null => {
  $.SUBRULE(indexSignature);
  return null;
});

const memberKey = choice<Key | null>("memberKey", "a name", [
  { GATE: indexSignatureAhead, ALT: () => $.SUBRULE(indexKey) },
  { ALT: () => $.SUBRULE(propertyKey) },
]);

// @a static async *b?(): T {}, readonly c!: T = d;
const classMember = $.RULE("classMember", (): Member => {
  const { start } = scanner;
  const decorators = $.list(0, decorator);
  const modifiers = $.list(1, modifier, modifierAhead);
  const context = functionContext(modifiers.includes(K.async), $.accept(T.Star));
  const member = makeMember(start, $.SUBRULE(memberKey), modifiers.includes(K.static), decorators);
  member.isHidden ||= hides(modifiers);
  member.isGetter = modifiers.includes(K.get);
  $.accept(T.Question);
  $.accept(T.Bang, onSameLine);
  const callable = $.OR<FunctionNode | undefined>([
    { ALT: () => $.SUBRULE(method, { ARGS: [context] }) },
    { ALT: () => void $.SUBRULE(fieldRest, { ARGS: [member] }) },
  ]);
  if (callable) member.value = callable;
  member.end = callable?.body ? scanner.previousEnd : $.SUBRULE(semicolon);
  return member;
});

// : T = value
const fieldRest = $.RULE("fieldRest", (member: Member): void => {
  const outer = state.context;
  state.context = functionContext(false, false);
  const type = $.OPTION(() => $.SUBRULE(annotation)) ?? null;
  const value = $.OPTION1(() => $.SUBRULE(initializer)) ?? null;
  state.context = outer;
  $.ACTION(() => {
    member.annotation = type;
    member.value = value;
  });
});
