/** Classes and decorators. */

import { choice, rule, when } from "../engine.ts";
import { MEMBERS } from "../recovery.ts";
import { scanner } from "../scanner.ts";
import { state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { ClassNode, Expression, Member } from "../tree.ts";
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
export const decorator = rule("decorator", ($) => (): Expression => {
  $.CONSUME(T.At);
  state.descend();
  const applied = makeChain($.SUBRULE(calleeHead)(), $.LIST(0, link, decoratorLinkAhead));
  state.ascend();
  return applied;
});

function classNameAhead(): boolean {
  return scanner.kind !== K.implements || !matches(scanner.peek(), Category.Name);
}

// extends A<T>
const superclassClause = rule("superclassClause", ($) => (): Expression => {
  $.CONSUME(K.extends);
  state.descend();
  const superclass = makeChain($.SUBRULE(calleeHead)(), $.LIST(0, link, linkAhead));
  $.OPTIONAL(1, typeArguments)?.();
  state.ascend();
  return superclass;
});

// @a abstract class B<T> extends C implements D {}
function classRule(form: ClassNode["form"]) {
  return rule(form === "declaration" ? "classDeclaration" : "classExpression", ($) => (): ClassNode => {
    const { start } = scanner;
    const decorators = $.LIST(0, decorator);
    $.ACCEPT(K.abstract);
    $.CONSUME(K.class);
    const name = $.OPTIONAL(1, identifier, classNameAhead)?.() ?? null;
    $.OPTIONAL(2, typeParameters)?.();
    const superclass = $.OPTIONAL(3, superclassClause)?.() ?? null;
    $.OPTION(4, () => {
      $.CONSUME(K.implements);
      $.SUBRULE(heritageTypes)();
    });
    $.OPEN(T.OpenBrace);
    const members = $.SEQUENCE(5, classElement, MEMBERS).filter((member) => member !== null);
    return { kind: "Class", start, end: $.CLOSE(T.CloseBrace), form, name, decorators, superclass, members };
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

export function hides(modifiers: readonly number[]): boolean {
  return modifiers.includes(K.private) || modifiers.includes(K.protected);
}

const classElement = choice<() => Member | null>("classElement", "a class member", () => [
  emptyElement,
  when(() => scanner.isFollowedBy("{"), staticBlock),
  classMember,
]);

const emptyElement = rule("emptyElement", ($) => (): null => {
  $.CONSUME(T.Semicolon);
  return null;
});

// static {}
const staticBlock = rule("staticBlock", ($) => (): Member => {
  const member = makeMember($.CONSUME(K.static), null, true, []);
  member.value = $.SUBRULE(block)();
  member.end = scanner.previousEnd;
  return member;
});

/** Returns the kind of its token. */
export const modifier = rule("modifier", ($) => (): number => {
  const { kind } = scanner;
  $.CONSUME(Category.Modifier);
  return kind;
});

const indexKey = rule("indexKey", ($) => (): null => {
  $.SUBRULE(indexSignature)();
  return null;
});

const memberKey = choice<() => Key | null>("memberKey", "a name", () => [
  when(indexSignatureAhead, indexKey),
  propertyKey,
]);

// @a static async *b?(): T {}, readonly c!: T = d;
const classMember = rule("classMember", ($) => (): Member => {
  const { start } = scanner;
  const decorators = $.LIST(0, decorator);
  const modifiers = $.LIST(1, modifier, modifierAhead);
  const context = functionContext(modifiers.includes(K.async), $.ACCEPT(T.Star));
  const member = makeMember(start, $.SUBRULE(memberKey)(), modifiers.includes(K.static), decorators);
  member.isHidden ||= hides(modifiers);
  member.isGetter = modifiers.includes(K.get);
  $.ACCEPT(T.Question);
  $.ACCEPT(T.Bang, onSameLine);
  const callable = $.OPTIONAL(2, method)?.(context) ?? null;
  member.value = callable;
  if (!callable) $.SUBRULE(fieldRest)(member);
  member.end = callable?.body ? scanner.previousEnd : $.SUBRULE(semicolon)();
  return member;
});

// : T = value
const fieldRest = rule("fieldRest", ($) => (member: Member): void => {
  const outer = state.context;
  state.context = functionContext(false, false);
  const type = $.OPTIONAL(0, annotation)?.() ?? null;
  const value = $.OPTIONAL(1, initializer)?.() ?? null;
  state.context = outer;
  $.ACTION(() => {
    member.annotation = type;
    member.value = value;
  });
});
