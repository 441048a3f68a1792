/** Imports and exports. */
import { expected } from "../failure.ts";
import { $ } from "../parser.ts";
import { scanner } from "../scanner.ts";
import { Feature, state } from "../state.ts";
import { Category, K, matches, matchesAny, T } from "../tokens.ts";
import type { Identifier, ImportedName, OtherStatement, Statement } from "../tree.ts";
import { classDeclaration } from "./classes.ts";
import { innerDeclaration, interfaceDeclaration } from "./declarations.ts";
import { assignment } from "./expressions.ts";
import { asyncFunctionAhead, functionDeclaration } from "./functions.ts";
import { anyName, identifier, moduleSpecifier, nameOf, onSameLine, plainKey, semicolon } from "./names.ts";
import { otherStatement, simpleStatement } from "./statements.ts";

function noteModuleSyntax(): void {
  if (state.depth === 0) state.features |= Feature.Module;
}

// with { type: "json" }
const attributes = $.RULE("attributes", (): void => {
  $.OR([{ ALT: () => $.CONSUME(K.with) }, { ALT: () => $.CONSUME(K.assert) }]);
  $.open(T.OpenBrace);
  $.commaList(0, attribute);
  $.close(T.CloseBrace);
});

const attribute = $.RULE("attribute", (): void => {
  $.SUBRULE(plainKey);
  $.CONSUME(T.Colon);
  $.SUBRULE(assignment);
});

function attributesAhead(): boolean {
  return scanner.isFollowedBy("{") && (scanner.kind === K.with || onSameLine());
}

// "a" with { … }
const moduleSource = $.RULE("moduleSource", (): string => {
  const from = $.SUBRULE(moduleSpecifier);
  $.OPTION({ GATE: attributesAhead, DEF: () => $.SUBRULE(attributes) });
  return from;
});

const fromClause = $.RULE("fromClause", (): string => {
  $.CONSUME(K.from);
  return $.SUBRULE(moduleSource);
});

interface Specifier {
  name: Identifier;
  alias: Identifier | null;
  typeOnly: boolean;
}

/** `type` is the name itself in `{ type }`, `{ type as a }` and `{ type as as }`. */
function typeSpecifierAhead(): boolean {
  const isName = (distance: number) => matchesAny(scanner.peek(distance), Category.Name, Category.Constant);
  return isName(1) && (scanner.peek() !== K.as || !isName(2) || isName(3));
}

// type a as b
const specifier = $.RULE("specifier", (): Specifier => {
  const typeOnly = $.accept(K.type, typeSpecifierAhead);
  const name = $.SUBRULE(plainKey);
  return { name, alias: $.OPTION(() => $.SUBRULE(aliasClause)) ?? null, typeOnly };
});

const aliasClause = $.RULE("aliasClause", (): Identifier => {
  $.CONSUME(K.as);
  return $.SUBRULE(plainKey);
});

const specifierList = $.RULE("specifierList", (): Specifier[] => {
  $.open(T.OpenBrace);
  const specifiers = $.commaList(0, specifier);
  $.close(T.CloseBrace);
  return specifiers;
});

/** `type` or `defer` is the default import's name in `import type from "a"`, `import type, …` and `import type = …`. */
function importPhaseAhead(): boolean {
  const next = scanner.peek();
  if (next === K.from) return scanner.peek(2) !== T.String;
  return next === T.OpenBrace || next === T.Star || matches(next, Category.Identifier);
}

export const importDeclaration = $.RULE("importDeclaration", (): Statement => {
  const start = $.CONSUME(K.import).startOffset;
  const keywordStart = scanner.start;
  const isCase = $.accept(K.case, () => state.depth === 0);
  const caseKeyword = isCase && { caseKeyword: { start: keywordStart, end: scanner.previousEnd } };
  if (isCase && scanner.kind === T.String) $.fail(expected("the names to import"));
  const typeOnly = $.accept(K.type, importPhaseAhead);
  const target: string[] = [];
  $.accept(K.defer, importPhaseAhead);
  const names: ImportedName[] = [];
  const from = $.OR({
    ERR_MSG: "what to import",
    DEF: [
      { ALT: () => $.SUBRULE(moduleSource) },
      {
        GATE: () => scanner.peek() === T.Assign,
        ALT: () => {
          names.push({ local: $.SUBRULE(identifier), imported: null, typeOnly });
          $.CONSUME(T.Assign);
          if (isCase && scanner.kind !== K.require) $.fail(expected("`require`"));
          return $.SUBRULE(moduleReference, { ARGS: [target] });
        },
      },
      {
        ALT: () => {
          $.SUBRULE(importedNames, { ARGS: [names, typeOnly] });
          $.OPTION(() => {
            $.CONSUME(T.Comma);
            $.SUBRULE1(importedNames, { ARGS: [names, typeOnly] });
          });
          return $.SUBRULE(fromClause);
        },
      },
    ],
  });
  if (from !== null) noteModuleSyntax();
  return {
    kind: "Import",
    start,
    end: $.SUBRULE(semicolon),
    from,
    names,
    ...caseKeyword,
    ...(from === null && { target }),
  };
});

// a, * as a, { a, b as c }
const importedNames = $.RULE("importedNames", (names: ImportedName[], typeOnly: boolean): void => {
  const add = (local: Identifier, imported: string | null, isType = false) => {
    $.ACTION(() => names.push({ local, imported, typeOnly: typeOnly || isType }));
  };
  $.OR({
    ERR_MSG: "what to import",
    DEF: [
      { ALT: () => add($.SUBRULE(identifier), "default") },
      {
        ALT: () => {
          $.CONSUME(T.Star);
          add($.SUBRULE(aliasClause), null);
        },
      },
      {
        ALT: () => {
          const specifiers = $.SUBRULE(specifierList);
          $.ACTION(() => {
            for (const each of specifiers) add(each.alias ?? each.name, each.name.name, each.typeOnly);
          });
        },
      },
    ],
  });
});

// require("a"), A.b
const moduleReference = $.RULE("moduleReference", (target: string[]): string | null => {
  return $.OR({
    ERR_MSG: "a name or `require`",
    DEF: [
      {
        GATE: () => scanner.isFollowedBy("("),
        ALT: () => {
          $.CONSUME(K.require);
          $.open(T.OpenParen);
          const from = $.SUBRULE(moduleSpecifier);
          $.close(T.CloseParen);
          return from;
        },
      },
      {
        ALT: () => {
          const path = [nameOf(Category.Identifier)];
          $.MANY(() => {
            $.CONSUME(T.Dot);
            path.push($.SUBRULE(anyName));
          });
          $.ACTION(() => target.push(...path.map(({ name }) => name)));
          return null;
        },
      },
    ],
  });
});

export const exportDeclaration = $.RULE("exportDeclaration", (): Statement => {
  const start = $.CONSUME(K.export).startOffset;
  noteModuleSyntax();
  return $.SUBRULE(exported, { ARGS: [start] });
});

function exportListAhead(): boolean {
  return scanner.kind !== K.type || scanner.isFollowedBy("{") || scanner.isFollowedBy("*");
}

const exported = $.RULE(
  "exported",
  (start: number): Statement =>
    $.OR<Statement>({
      ERR_MSG: "something to export",
      DEF: [
        { GATE: exportListAhead, ALT: () => $.SUBRULE(exportList, { ARGS: [start] }) },
        { GATE: defaultDeclarationAhead, ALT: () => $.SUBRULE(defaultDeclaration, { ARGS: [start] }) },
        { ALT: () => $.SUBRULE(exportValue, { ARGS: [start] }) },
        { ALT: () => $.SUBRULE(exportAsNamespace, { ARGS: [start] }) },
        { ALT: () => $.SUBRULE(exportedDeclaration, { ARGS: [start] }) },
      ],
    }),
);

const exportedDeclaration = $.RULE("exportedDeclaration", (start: number): Statement => {
  const declared = $.SUBRULE(innerDeclaration, { ARGS: [start] });
  $.ACTION(() => Object.assign(declared, { exported: true }));
  return declared;
});

// type { a, b as c } from "d", * as e from "f"
const exportList = $.RULE("exportList", (start: number): Statement => {
  $.accept(K.type);
  let references: Identifier[] = [];
  const exports = $.OR<OtherStatement["exports"]>({
    ERR_MSG: "`{` or `*`",
    DEF: [
      {
        ALT: () => {
          const specifiers = $.SUBRULE(specifierList);
          const from = $.OPTION({
            GATE: () => onSameLine() || scanner.peek() === T.String,
            DEF: () => $.SUBRULE(fromClause),
          });
          return $.ACTION(() => {
            if (from === undefined) references = specifiers.map(({ name }) => name);
            const names = specifiers.map(({ name, alias }) => ({ name: name.name, exported: (alias ?? name).name }));
            return { from: from ?? null, names };
          });
        },
      },
      {
        ALT: () => {
          $.CONSUME(T.Star);
          const alias = $.OPTION1(() => $.SUBRULE(aliasClause));
          return { from: $.SUBRULE1(fromClause), names: [{ name: null, exported: alias?.name ?? null }] };
        },
      },
    ],
  });
  $.SUBRULE(semicolon);
  return Object.assign(otherStatement(start, references), { exports });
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
const defaultDeclaration = $.RULE("defaultDeclaration", (start: number): Statement => {
  $.CONSUME(K.default);
  const declared = $.OR({
    ERR_MSG: "a declaration",
    DEF: [
      { ALT: () => $.SUBRULE(functionDeclaration) },
      { ALT: () => $.SUBRULE(classDeclaration) },
      { ALT: () => $.SUBRULE(interfaceDeclaration) },
    ],
  });
  return $.ACTION(() => Object.assign(declared, { start, isDefault: true as const }));
});

// default a; = a;
const exportValue = $.RULE("exportValue", (start: number): Statement => {
  const isAssignment = scanner.kind === T.Assign;
  $.OR([{ ALT: () => $.CONSUME(K.default) }, { ALT: () => $.CONSUME(T.Assign) }]);
  const value = $.SUBRULE(assignment);
  return { ...simpleStatement("ExportValue", start, value, $.SUBRULE(semicolon)), isAssignment };
});

// as namespace A;
const exportAsNamespace = $.RULE("exportAsNamespace", (start: number): Statement => {
  $.CONSUME(K.as);
  $.CONSUME(K.namespace);
  $.CONSUME(Category.Identifier);
  $.SUBRULE(semicolon);
  return otherStatement(start);
});
