/** What starts a declaration; type aliases, interfaces and namespaces. */
import { syntax } from "../../diagnostics/syntax.ts";
import { failure } from "../failure.ts";
import { $, choice } from "../parser.ts";
import { scanner } from "../scanner.ts";
import { Inside, state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { Block, Identifier, Statement } from "../tree.ts";
import type { TypeOutline, TypeParameter, TypeShape } from "../type-tree.ts";
import { variables, variablesAhead } from "./bindings.ts";
import { caseDeclaration, caseDeclarationAhead } from "./checks.ts";
import { classDeclaration, decorator } from "./classes.ts";
import { enumDeclaration } from "./enums.ts";
import { asyncFunctionAhead, functionDeclaration } from "./functions.ts";
import { typeParameters } from "./generics.ts";
import { exportDeclaration, importDeclaration } from "./modules.ts";
import { anyName, identifier, moduleSpecifier, semicolon } from "./names.ts";
import { block } from "./statements.ts";
import { typeMembers } from "./type-members.ts";
import { outlineOf } from "./type-outline.ts";
import { heritageTypes, type } from "./types.ts";

const DECLARABLE = new Set([
  ...[K.var, K.let, K.const, K.using, K.function, K.async, K.class, K.abstract, K.enum],
  ...[K.type, K.interface, K.namespace, K.module, K.global, K.import, K.export],
]);

/** Most words that start a declaration are ordinary names too; the next token tells which. */
export function declarationAhead(): boolean {
  switch (scanner.kind) {
    case K.const:
      return true;
    case K.let:
    case K.using:
    case K.await:
      return variablesAhead() || caseDeclarationAhead();
    case K.import:
      return !scanner.isFollowedBy("(") && !scanner.isFollowedBy(".");
    case K.async:
      return asyncFunctionAhead();
    case K.abstract:
      return scanner.peekOnLine() === K.class;
    case K.declare:
      return DECLARABLE.has(scanner.peekOnLine());
    case K.type:
    case K.interface:
    case K.namespace:
      return matches(scanner.peekOnLine(), Category.Identifier);
    case K.module:
      return matches(scanner.peekOnLine(), Category.Identifier) || scanner.peekOnLine() === T.String;
    case K.global:
      return scanner.isFollowedBy("{");
    default:
      return true;
  }
}

export const declaration = choice<Statement>("declaration", "a declaration", [
  { GATE: caseDeclarationAhead, ALT: () => $.SUBRULE(caseDeclaration) },
  { GATE: () => scanner.kind === K.enum || scanner.peek() === K.enum, ALT: () => $.SUBRULE(enumDeclaration) },
  { ALT: () => $.SUBRULE(variableStatement) },
  { ALT: () => $.SUBRULE(functionDeclaration) },
  { IGNORE_AMBIGUITIES: true, ALT: () => $.SUBRULE(decoratedDeclaration) },
  { ALT: () => $.SUBRULE(classDeclaration) },
  { ALT: () => $.SUBRULE(typeAlias) },
  { ALT: () => $.SUBRULE(interfaceDeclaration) },
  { ALT: () => $.SUBRULE(namespaceDeclaration) },
  { ALT: () => $.SUBRULE(ambientDeclaration) },
  { ALT: () => $.SUBRULE(importDeclaration) },
  { ALT: () => $.SUBRULE(exportDeclaration) },
]);

/** The declaration after `export`, `declare` or a decorator. */
export const innerDeclaration = $.RULE("innerDeclaration", (start: number): Statement => {
  state.descend();
  const declared = $.SUBRULE(declaration);
  state.ascend();
  return $.ACTION(() => Object.assign(declared, { start }));
});

const variableStatement = $.RULE("variableStatement", (): Statement => {
  const declared = $.SUBRULE(variables);
  const end = $.SUBRULE(semicolon);
  return $.ACTION(() => Object.assign(declared, { end }));
});

// @a export class B {}
const decoratedDeclaration = $.RULE("decoratedDeclaration", (): Statement => {
  const { start } = scanner;
  const decorators = [$.SUBRULE(decorator), ...$.list(0, decorator)];
  const declared = $.OR({
    ERR_MSG: "a class after the decorators",
    DEF: [
      { ALT: () => $.SUBRULE(classDeclaration) },
      { ALT: () => $.SUBRULE(exportDeclaration) },
      { ALT: () => $.SUBRULE(ambientDeclaration) },
    ],
  });
  if (declared.kind !== "Class")
    $.fail(failure(syntax.expected, declared, "a class after the decorators", "something else"));
  else Object.assign(declared, { start, decorators: [...decorators, ...declared.decorators] });
  return declared;
});

// declare const a: T;
const ambientDeclaration = $.RULE("ambientDeclaration", (): Statement => {
  const start = $.CONSUME(K.declare).startOffset;
  const declared = $.SUBRULE(innerDeclaration, { ARGS: [start] });
  $.ACTION(() => Object.assign(declared, { ambient: true }));
  return declared;
});

function typeDeclaration(
  start: number,
  name: Identifier,
  parameters: TypeParameter[],
  outline: TypeOutline,
): Statement {
  state.addLandmark(false);
  return { kind: "TypeDeclaration", start, end: scanner.previousEnd, name, typeParameters: parameters, ...outline };
}

// type A<T> = B;
const typeAlias = $.RULE("typeAlias", (): Statement => {
  const start = $.CONSUME(K.type).startOffset;
  const name = $.SUBRULE(identifier);
  const parameters = $.OPTION(() => $.SUBRULE(typeParameters)) ?? [];
  $.CONSUME(T.Assign);
  state.context |= Inside.Outlining;
  const outline = $.SUBRULE(type);
  state.context &= ~Inside.Outlining;
  $.SUBRULE(semicolon);
  return typeDeclaration(
    start,
    name,
    parameters,
    outline ?? { shapes: [], literals: [], others: [{ form: "opaque" }] },
  );
});

// interface A<T> extends B {}
export const interfaceDeclaration = $.RULE("interfaceDeclaration", (): Statement => {
  const start = $.CONSUME(K.interface).startOffset;
  const name = $.SUBRULE(identifier);
  const parameters = $.OPTION(() => $.SUBRULE(typeParameters)) ?? [];
  const inherits = scanner.kind === K.extends;
  const bases = $.OPTION1(() => {
    $.CONSUME(K.extends);
    state.context |= Inside.Outlining;
    const named = $.SUBRULE(heritageTypes);
    return $.ACTION(() => named.map(outlineOf));
  });
  const { fields, partial } = $.SUBRULE(outlinedMembers);
  const shape = { fields, partial: partial || inherits, isOpen: partial, bases: bases ?? [] };
  return typeDeclaration(start, name, parameters, { shapes: [shape], literals: [], others: [] });
});

export const outlinedMembers = $.RULE("outlinedMembers", (): TypeShape => {
  state.context |= Inside.Outlining;
  const shape = $.SUBRULE(typeMembers);
  state.context &= ~Inside.Outlining;
  return shape as TypeShape;
});

// namespace A.B {}, module "a" {}, global {}
const namespaceDeclaration = $.RULE("namespaceDeclaration", (): Statement => {
  const { start } = scanner;
  const path: Identifier[] = [];
  const named: { specifier?: string } = {};
  $.OR<unknown>([
    { ALT: () => $.CONSUME(K.global) },
    {
      ALT: () => {
        $.OR1([{ ALT: () => $.CONSUME(K.namespace) }, { ALT: () => $.CONSUME(K.module) }]);
        $.OR2<unknown>({
          ERR_MSG: "a name",
          DEF: [
            { ALT: () => Object.assign(named, { specifier: $.SUBRULE(moduleSpecifier) }) },
            { ALT: () => path.push($.SUBRULE(identifier)) },
          ],
        });
        $.MANY(() => {
          $.CONSUME(T.Dot);
          path.push($.SUBRULE(anyName));
        });
      },
    },
  ]);
  const body = $.OR3<Block | undefined>([{ ALT: () => $.SUBRULE(block) }, { ALT: () => void $.SUBRULE(semicolon) }]);
  return { kind: "Namespace", start, end: scanner.previousEnd, path, ...named, body: body ?? null };
});
