/** Imports and exports. */
import { choice, rule, when } from "../engine.ts";
import { scanner } from "../scanner.ts";
import { Feature, state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { Identifier, ImportedName, Statement } from "../tree.ts";
import { classDeclaration } from "./classes.ts";
import { innerDeclaration, interfaceDeclaration } from "./declarations.ts";
import { assignment } from "./expressions.ts";
import { asyncFunctionAhead, functionDeclaration } from "./functions.ts";
import { identifier, moduleSpecifier, onSameLine, plainKey, semicolon } from "./names.ts";
import { otherStatement, simpleStatement } from "./statements.ts";

function noteModuleSyntax(): void {
  if (state.depth === 0) state.features |= Feature.Module;
}

// with { type: "json" }
const attributes = rule("attributes", ($) => (): void => {
  $.OR(0, "`with`", [() => $.CONSUME(K.with), () => $.CONSUME(K.assert)]);
  $.OPEN(T.OpenBrace);
  $.COMMA_LIST(1, attribute);
  $.CLOSE(T.CloseBrace);
});

const attribute = rule("attribute", ($) => (): void => {
  $.SUBRULE(plainKey)();
  $.CONSUME(T.Colon);
  $.SUBRULE(assignment)();
});

function attributesAhead(): boolean {
  return scanner.isFollowedBy("{") && (scanner.kind === K.with || onSameLine());
}

// "a" with { … }
const moduleSource = rule("moduleSource", ($) => (): string => {
  const from = $.SUBRULE(moduleSpecifier)();
  $.OPTIONAL(0, attributes, attributesAhead)?.();
  return from;
});

const fromClause = rule("fromClause", ($) => (): string => {
  $.CONSUME(K.from);
  return $.SUBRULE(moduleSource)();
});

interface Specifier {
  name: Identifier;
  alias: Identifier | null;
  typeOnly: boolean;
}

/** `type` is the name itself in `{ type }`, `{ type as a }` and `{ type as as }`. */
function typeSpecifierAhead(): boolean {
  const isName = (distance: number) => matches(scanner.peek(distance), Category.Name | Category.Constant);
  return isName(1) && (scanner.peek() !== K.as || !isName(2) || isName(3));
}

// type a as b
const specifier = rule("specifier", ($) => (): Specifier => {
  const typeOnly = $.ACCEPT(K.type, typeSpecifierAhead);
  const name = $.SUBRULE(plainKey)();
  return { name, alias: $.OPTIONAL(0, aliasClause)?.() ?? null, typeOnly };
});

const aliasClause = rule("aliasClause", ($) => (): Identifier => {
  $.CONSUME(K.as);
  return $.SUBRULE(plainKey)();
});

const specifierList = rule("specifierList", ($) => (): Specifier[] => {
  $.OPEN(T.OpenBrace);
  const specifiers = $.COMMA_LIST(0, specifier);
  $.CLOSE(T.CloseBrace);
  return specifiers;
});

/** `type` or `defer` is the default import's name in `import type from "a"`, `import type, …` and `import type = …`. */
function importPhaseAhead(): boolean {
  const next = scanner.peek();
  if (next === K.from) return scanner.peek(2) !== T.String;
  return next === T.OpenBrace || next === T.Star || matches(next, Category.Identifier);
}

export const importDeclaration = rule("importDeclaration", ($) => (): Statement => {
  const start = $.CONSUME(K.import);
  const typeOnly = $.ACCEPT(K.type, importPhaseAhead);
  $.ACCEPT(K.defer, importPhaseAhead);
  const names: ImportedName[] = [];
  const from = $.OR(0, "what to import", [
    moduleSource,
    when(
      () => scanner.peek() === T.Assign,
      () => {
        names.push({ local: $.SUBRULE(identifier)(), imported: null, typeOnly });
        $.CONSUME(T.Assign);
        return $.SUBRULE(moduleReference)();
      },
    ),
    () => {
      $.SUBRULE(importedNames)(names, typeOnly);
      $.OPTION(1, () => {
        $.CONSUME(T.Comma);
        $.SUBRULE(importedNames)(names, typeOnly);
      });
      return $.SUBRULE(fromClause)();
    },
  ]);
  if (from !== null) noteModuleSyntax();
  return { kind: "Import", start, end: $.SUBRULE(semicolon)(), from, names };
});

// a, * as a, { a, b as c }
const importedNames = rule("importedNames", ($) => (names: ImportedName[], typeOnly: boolean): void => {
  const add = (local: Identifier, imported: string | null, isType = false) => {
    $.ACTION(() => names.push({ local, imported, typeOnly: typeOnly || isType }));
  };
  $.OR(0, "what to import", [
    () => add($.SUBRULE(identifier)(), "default"),
    () => {
      $.CONSUME(T.Star);
      add($.SUBRULE(aliasClause)(), null);
    },
    () => {
      const specifiers = $.SUBRULE(specifierList)();
      $.ACTION(() => {
        for (const each of specifiers) add(each.alias ?? each.name, each.name.name, each.typeOnly);
      });
    },
  ]);
});

// require("a"), A.b
const moduleReference = rule("moduleReference", ($) => (): string | null => {
  return $.OR(0, "a name or `require`", [
    when(
      () => scanner.isFollowedBy("("),
      () => {
        $.CONSUME(K.require);
        $.OPEN(T.OpenParen);
        const from = $.SUBRULE(moduleSpecifier)();
        $.CLOSE(T.CloseParen);
        return from;
      },
    ),
    () => {
      $.CONSUME(Category.Identifier);
      $.MANY(1, () => {
        $.CONSUME(T.Dot);
        $.CONSUME(Category.Name);
      });
      return null;
    },
  ]);
});

export const exportDeclaration = rule("exportDeclaration", ($) => (): Statement => {
  const start = $.CONSUME(K.export);
  noteModuleSyntax();
  return $.SUBRULE(exported)(start);
});

function exportListAhead(): boolean {
  return scanner.kind !== K.type || scanner.isFollowedBy("{") || scanner.isFollowedBy("*");
}

const exported = choice<(start: number) => Statement>("exported", "something to export", () => [
  when(exportListAhead, exportList),
  when(defaultDeclarationAhead, defaultDeclaration),
  exportValue,
  exportAsNamespace,
  exportedDeclaration,
]);

const exportedDeclaration = rule("exportedDeclaration", ($) => (start: number): Statement => {
  const declared = $.SUBRULE(innerDeclaration)(start);
  $.ACTION(() => Object.assign(declared, { exported: true }));
  return declared;
});

// type { a, b as c } from "d", * as e from "f"
const exportList = rule("exportList", ($) => (start: number): Statement => {
  $.ACCEPT(K.type);
  const references = $.OR(0, "`{` or `*`", [
    () => {
      const specifiers = $.SUBRULE(specifierList)();
      const from = $.OPTIONAL(1, fromClause, () => onSameLine() || scanner.peek() === T.String)?.();
      return $.ACTION(() => (from === undefined ? specifiers.map(({ name }) => name) : []));
    },
    () => {
      $.CONSUME(T.Star);
      $.OPTIONAL(2, aliasClause)?.();
      $.SUBRULE(fromClause)();
      return [];
    },
  ]);
  $.SUBRULE(semicolon)();
  return otherStatement(start, references);
});

function defaultDeclarationAhead(): boolean {
  const next = scanner.peek();
  if (next === K.function || next === K.class || next === T.At) return true;
  const cursor = scanner.save();
  scanner.advance();
  const isDeclaration =
    asyncFunctionAhead() ||
    (next === K.abstract && scanner.peekOnLine() === K.class) ||
    (next === K.interface && matches(scanner.peekOnLine(), Category.Identifier));
  scanner.restore(cursor);
  return isDeclaration;
}

// default function () {}
const defaultDeclaration = rule("defaultDeclaration", ($) => (start: number): Statement => {
  $.CONSUME(K.default);
  const declared = $.OR(0, "a declaration", [functionDeclaration, classDeclaration, interfaceDeclaration]);
  return $.ACTION(() => Object.assign(declared, { start }));
});

// default a; = a;
const exportValue = rule("exportValue", ($) => (start: number): Statement => {
  $.OR(0, "`default`", [() => $.CONSUME(K.default), () => $.CONSUME(T.Assign)]);
  const value = $.SUBRULE(assignment)();
  return simpleStatement("ExportValue", start, value, $.SUBRULE(semicolon)());
});

// as namespace A;
const exportAsNamespace = rule("exportAsNamespace", ($) => (start: number): Statement => {
  $.CONSUME(K.as);
  $.CONSUME(K.namespace);
  $.CONSUME(Category.Identifier);
  $.SUBRULE(semicolon)();
  return otherStatement(start);
});
