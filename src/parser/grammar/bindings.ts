/** Declared names and destructuring: variables and parameters. */
import { syntax } from "../../diagnostics/syntax.ts";
import { expected, failure } from "../failure.ts";
import { $, choice } from "../parser.ts";
import { scanner } from "../scanner.ts";
import { state } from "../state.ts";
import { Category, K, matches, T, type TokenKind } from "../tokens.ts";
import type { Binding, Expression, Identifier, Variables } from "../tree.ts";
import { decorator, hides, modifier } from "./classes.ts";
import { assignment } from "./expressions.ts";
import { nameOf, onSameLine, propertyKey } from "./names.ts";
import { isCapitalised } from "./pattern-names.ts";
import { annotation } from "./types.ts";

export function emptyBinding(): Binding {
  const { start } = scanner;
  return { kind: "Binding", start, end: start, names: [], expressions: [], initializer: null, annotation: null };
}

/** Adds what it declares and evaluates to the binding. */
export const bindingTarget = $.RULE("bindingTarget", (binding: Binding): void =>
  $.OR<void>({
    ERR_MSG: "a name",
    DEF: [
      { ALT: () => boundName(binding) },
      { ALT: () => $.SUBRULE(arrayBinding, { ARGS: [binding] }) },
      { ALT: () => $.SUBRULE(objectBinding, { ARGS: [binding] }) },
    ],
  }),
);

function boundName(binding: Binding): void {
  const name = nameOf(Category.Identifier);
  $.ACTION(() => binding.names.push(name));
}

// = value
export const initializer = $.RULE("initializer", (): Expression => {
  $.CONSUME(T.Assign);
  return $.SUBRULE(assignment);
});

/** Gates a repetition whose items must each come after a comma or the opening bracket. */
function afterSeparator(): boolean {
  const previous = scanner.source[scanner.previousEnd - 1];
  return previous === "," || previous === "[" || previous === "{";
}

// [a, , b = 1, ...c]
const arrayBinding = $.RULE("arrayBinding", (binding: Binding): void => {
  $.open(T.OpenBracket);
  $.MANY(() => $.CONSUME(T.Comma));
  $.MANY1({
    GATE: afterSeparator,
    DEF: () => {
      $.accept(T.Ellipsis);
      $.SUBRULE(bindingTarget, { ARGS: [binding] });
      const fallback = $.OPTION(() => $.SUBRULE(initializer));
      if (fallback) $.ACTION(() => binding.expressions.push(fallback));
      $.MANY2(() => $.CONSUME1(T.Comma));
    },
  });
  $.close(T.CloseBracket);
});

// { a, b: c = 1, [d]: e, ...f }
const objectBinding = $.RULE("objectBinding", (binding: Binding): void => {
  const isOutermost = $.ACTION(() => binding.start === scanner.start);
  $.open(T.OpenBrace);
  $.MANY({
    GATE: afterSeparator,
    DEF: () => {
      const isRest = $.accept(T.Ellipsis);
      const canStandAlone = scanner.at(Category.Identifier);
      const key = $.SUBRULE(propertyKey);
      if (key.kind === "ComputedKey") binding.expressions.push(key.expression);
      if (scanner.kind !== T.Colon) {
        if (canStandAlone) binding.names.push(key as Identifier);
        else $.fail(expected("`:`"));
      }
      $.OPTION(() => {
        $.CONSUME(T.Colon);
        $.SUBRULE(bindingTarget, { ARGS: [binding] });
      });
      $.ACTION(() => {
        const name = binding.names.at(-1);
        if (!isOutermost || isRest || key.kind === "ComputedKey" || name?.end !== scanner.previousEnd) return;
        binding.keys = (binding.keys ?? new Map()).set(name.name, key.name);
      });
      const fallback = $.OPTION1(() => $.SUBRULE(initializer));
      if (fallback) $.ACTION(() => binding.expressions.push(fallback));
      $.accept(T.Comma);
    },
  });
  $.close(T.CloseBrace);
});

function startsBinding(kind: TokenKind): boolean {
  return matches(kind, Category.Identifier) || kind === T.OpenBrace || kind === T.OpenBracket;
}

// (a: T, ...b)
export const parameterList = $.RULE("parameterList", (): Binding[] => {
  $.open(T.OpenParen);
  const parameters = $.commaList(0, parameter);
  $.close(T.CloseParen);
  return parameters;
});

function parameterModifierAhead(): boolean {
  if (!scanner.at(Category.Modifier)) return false;
  const next = scanner.peekOnLine();
  return startsBinding(next) || next === T.Ellipsis;
}

// @inject private a?: T = b
const parameter = $.RULE("parameter", (): Binding => {
  const binding = emptyBinding();
  binding.expressions = $.list(0, decorator);
  const modifiers = $.list(1, modifier, parameterModifierAhead);
  if (modifiers.length > 0) binding.property = hides(modifiers) ? "hidden" : "public";
  $.accept(T.Ellipsis);
  $.OR<unknown>({
    ERR_MSG: "a parameter",
    DEF: [{ ALT: () => $.SUBRULE(bindingTarget, { ARGS: [binding] }) }, { ALT: () => $.CONSUME(K.this) }],
  });
  if ($.accept(T.Question)) binding.optional = true;
  binding.annotation = $.OPTION(() => $.SUBRULE(annotation)) ?? null;
  binding.initializer = $.OPTION1(() => $.SUBRULE(initializer)) ?? null;
  binding.end = scanner.previousEnd;
  return binding;
});

/** Whether what follows a declared name would make it a variant pattern. */
function continuesAsPattern(name: Identifier): boolean {
  const { kind } = scanner;
  if (name.end !== scanner.previousEnd || scanner.afterLineBreak) return false;
  return kind === T.OpenParen || ((kind === T.OpenBrace || kind === T.Dot) && isCapitalised(name.name));
}

// a!: T = b
export const declarator = $.RULE("declarator", (keyword?: Variables["keyword"]): Binding => {
  state.countStatement();
  const binding = emptyBinding();
  $.SUBRULE(bindingTarget, { ARGS: [binding] });
  const [name] = binding.names;
  if (name && continuesAsPattern(name)) {
    $.fail(failure(syntax.declarationWithoutCase, name, keyword === "let" ? "let" : "const", name.name));
  }
  $.accept(T.Bang, onSameLine);
  binding.annotation = $.OPTION(() => $.SUBRULE(annotation)) ?? null;
  binding.initializer = $.OPTION1(() => $.SUBRULE(initializer)) ?? null;
  binding.end = scanner.previousEnd;
  return binding;
});

/** Whether `const`, `let`, `var`, `using` or `await using` starts a declaration here. */
export function variablesAhead(): boolean {
  const { kind } = scanner;
  if (kind === K.let) return startsBinding(scanner.peek());
  if (kind === K.using) return matches(scanner.peekOnLine(), Category.Identifier);
  if (kind === K.await) return scanner.peekOnLine() === K.using && matches(scanner.peekOnLine(2), Category.Identifier);
  return true;
}

const variableKeyword = choice<Variables["keyword"]>("variableKeyword", "a declaration", [
  ...(["const", "let", "var"] as const).map((word) => ({ ALT: () => $.CONSUME(K[word]) && word })),
  {
    ALT: () => {
      $.accept(K.await);
      $.CONSUME(K.using);
      return "using";
    },
  },
]);

// const a = 1, b
export const variables = $.RULE("variables", (): Variables => {
  const { start, kind } = scanner;
  const keyword = $.SUBRULE(variableKeyword);
  const bindings = [$.SUBRULE(declarator, { ARGS: [keyword] })];
  $.MANY(() => {
    $.CONSUME(T.Comma);
    bindings.push($.SUBRULE1(declarator, { ARGS: [keyword] }));
  });
  const node: Variables = { kind: "Variables", start, end: scanner.previousEnd, keyword, exported: false, bindings };
  if (kind === K.await) node.awaits = true;
  return node;
});
