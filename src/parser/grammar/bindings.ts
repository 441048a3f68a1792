/** Declared names and destructuring: variables and parameters. */
import { syntax } from "../../diagnostics/syntax.ts";
import { choice, rule } from "../engine.ts";
import { expected, failure } from "../failure.ts";
import { scanner } from "../scanner.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { Binding, Expression, Identifier, Variables } from "../tree.ts";
import { decorator, hides } from "./classes.ts";
import { assignment } from "./expressions.ts";
import { identifier, onSameLine, propertyKey } from "./names.ts";
import { isCapitalised } from "./pattern-names.ts";
import { annotation } from "./types.ts";

export function emptyBinding(): Binding {
  const { start } = scanner;
  return { kind: "Binding", start, end: start, names: [], expressions: [], initializer: null, annotation: null };
}

/** Adds what it declares and evaluates to the binding. */
export const bindingTarget = choice<(binding: Binding) => void>("bindingTarget", "a name", () => [
  boundName,
  arrayBinding,
  objectBinding,
]);

const boundName = rule("boundName", ($) => (binding: Binding): void => {
  const name = $.SUBRULE(identifier)();
  $.ACTION(() => binding.names.push(name));
});

// = value
export const initializer = rule("initializer", ($) => (): Expression => {
  $.CONSUME(T.Assign);
  return $.SUBRULE(assignment)();
});

/** Gates a repetition whose items must each come after a comma or the opening bracket. */
function afterSeparator(): boolean {
  const previous = scanner.source[scanner.previousEnd - 1];
  return previous === "," || previous === "[" || previous === "{";
}

// [a, , b = 1, ...c]
const arrayBinding = rule("arrayBinding", ($) => (binding: Binding): void => {
  $.OPEN(T.OpenBracket);
  $.MANY(0, () => $.CONSUME(T.Comma));
  $.MANY_WHILE(1, afterSeparator, () => {
    $.ACCEPT(T.Ellipsis);
    $.SUBRULE(bindingTarget)(binding);
    const fallback = $.OPTIONAL(2, initializer)?.();
    if (fallback) binding.expressions.push(fallback);
    $.MANY(3, () => $.CONSUME(T.Comma));
  });
  $.CLOSE(T.CloseBracket);
});

// { a, b: c = 1, [d]: e, ...f }
const objectBinding = rule("objectBinding", ($) => (binding: Binding): void => {
  $.OPEN(T.OpenBrace);
  $.MANY_WHILE(0, afterSeparator, () => {
    $.ACCEPT(T.Ellipsis);
    const canStandAlone = scanner.at(Category.Identifier);
    const key = $.SUBRULE(propertyKey)();
    if (key.kind === "ComputedKey") binding.expressions.push(key.expression);
    if (scanner.kind !== T.Colon) {
      if (canStandAlone) binding.names.push(key as Identifier);
      else $.FAIL(expected("`:`"));
    }
    $.OPTION(1, () => {
      $.CONSUME(T.Colon);
      $.SUBRULE(bindingTarget)(binding);
    });
    const fallback = $.OPTIONAL(2, initializer)?.();
    if (fallback) binding.expressions.push(fallback);
    $.ACCEPT(T.Comma);
  });
  $.CLOSE(T.CloseBrace);
});

export function startsBinding(kind: number): boolean {
  return matches(kind, Category.Identifier) || kind === T.OpenBrace || kind === T.OpenBracket;
}

// (a: T, ...b)
export const parameterList = rule("parameterList", ($) => (): Binding[] => {
  $.OPEN(T.OpenParen);
  const parameters = $.COMMA_LIST(0, parameter);
  $.CLOSE(T.CloseParen);
  return parameters;
});

function parameterModifierAhead(): boolean {
  const next = scanner.peekOnLine();
  return startsBinding(next) || next === T.Ellipsis;
}

const parameterModifier = rule("parameterModifier", ($) => (): number => $.CONSUME(Category.Modifier));
const thisParameter = rule("thisParameter", ($) => (): void => void $.CONSUME(K.this));
const parameterTarget = choice<(binding: Binding) => void>("parameterTarget", "a parameter", () => [
  bindingTarget,
  thisParameter,
]);

// @inject private a?: T = b
const parameter = rule("parameter", ($) => (): Binding => {
  const binding = emptyBinding();
  binding.expressions = $.LIST(0, decorator);
  const modifiers = $.LIST(1, parameterModifier, parameterModifierAhead);
  if (modifiers.length > 0) binding.property = hides(modifiers) ? "hidden" : "public";
  $.ACCEPT(T.Ellipsis);
  $.SUBRULE(parameterTarget)(binding);
  $.ACCEPT(T.Question);
  binding.annotation = $.OPTIONAL(2, annotation)?.() ?? null;
  binding.initializer = $.OPTIONAL(3, initializer)?.() ?? null;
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
export const declarator = rule("declarator", ($) => (keyword?: Variables["keyword"]): Binding => {
  const binding = emptyBinding();
  $.SUBRULE(bindingTarget)(binding);
  const [name] = binding.names;
  if (name && continuesAsPattern(name)) {
    $.FAIL(failure(syntax.declarationWithoutCase, name, keyword === "let" ? "let" : "const", name.name));
  }
  $.ACCEPT(T.Bang, onSameLine);
  binding.annotation = $.OPTIONAL(0, annotation)?.() ?? null;
  binding.initializer = $.OPTIONAL(1, initializer)?.() ?? null;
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

function keywordRule(keyword: "const" | "let" | "var") {
  return rule(`${keyword}Keyword`, ($) => (): typeof keyword => {
    $.CONSUME(K[keyword]);
    return keyword;
  });
}

const constKeyword = keywordRule("const");
const letKeyword = keywordRule("let");
const varKeyword = keywordRule("var");

const usingKeyword = rule("usingKeyword", ($) => (): "using" => {
  $.ACCEPT(K.await);
  $.CONSUME(K.using);
  return "using";
});

export const variableKeyword = choice<() => Variables["keyword"]>("variableKeyword", "a declaration", () => [
  constKeyword,
  letKeyword,
  varKeyword,
  usingKeyword,
]);

// const a = 1, b
export const variables = rule("variables", ($) => (): Variables => {
  const { start } = scanner;
  const keyword = $.SUBRULE(variableKeyword)();
  const bindings = [$.SUBRULE(declarator)(keyword)];
  $.MANY(0, () => {
    $.CONSUME(T.Comma);
    bindings.push($.SUBRULE(declarator)(keyword));
  });
  return { kind: "Variables", start, end: scanner.previousEnd, keyword, exported: false, bindings };
});
