/** Type arguments and type parameters. */
import { truncate } from "../../collections.ts";
import { expected } from "../failure.ts";
import { $ } from "../parser.ts";
import { scanner } from "../scanner.ts";
import { Feature, INHERITED, state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { TypeParameter } from "../type-tree.ts";
import { identifier } from "./names.ts";
import type { Outline } from "./type-outline.ts";
import { type, typeSpan } from "./types.ts";

/** `<A, B`, without the closing bracket. */
export const openTypeArguments = $.RULE("openTypeArguments", (): Outline[] => {
  state.descend(state.context & INHERITED);
  state.openTypeArguments.push(scanner.start);
  scanner.splitAngle();
  $.CONSUME(Category.AngleOpen);
  return $.commaList(0, type);
});

// <A, B>
export const typeArguments = $.RULE("typeArguments", (): Outline[] => {
  const outerCount = state.openTypeArguments.length;
  const outlines = $.SUBRULE(openTypeArguments);
  $.SUBRULE(closeAngle);
  truncate(state.openTypeArguments, outerCount);
  return outlines;
});

const closeAngle = $.RULE("closeAngle", (): void => {
  if (scanner.at(Category.AngleClose)) scanner.splitAngle();
  else $.report(state.unclosedBracket(T.Greater));
  $.CONSUME(Category.AngleClose);
  state.ascend();
});

// <const T extends A = B, in out U>
export const typeParameters = $.RULE("typeParameters", (): TypeParameter[] => {
  $.open(T.Less);
  const parameters = $.commaList(0, typeParameter);
  if (parameters.length === 0) $.fail(expected("a type parameter"));
  $.SUBRULE(closeAngle);
  state.features |= Feature.TypeParameters;
  return parameters;
});

function varianceAhead(): boolean {
  return matches(scanner.peek(), Category.Identifier) || scanner.peek() === K.in;
}

const typeParameter = $.RULE("typeParameter", (): TypeParameter => {
  const { start } = scanner;
  $.MANY({
    GATE: () => scanner.kind !== K.out || varianceAhead(),
    DEF: () =>
      $.OR([{ ALT: () => $.CONSUME(K.const) }, { ALT: () => $.CONSUME(K.in) }, { ALT: () => $.CONSUME(K.out) }]),
  });
  const name = $.SUBRULE(identifier);
  state.typeParameters.push(name);
  const constraint = $.OPTION(() => {
    $.CONSUME(K.extends);
    return $.SUBRULE(typeSpan);
  });
  const fallback = $.OPTION1(() => {
    $.CONSUME(T.Assign);
    return $.SUBRULE1(typeSpan);
  });
  return { start, end: scanner.previousEnd, name, constraint: constraint ?? null, fallback: fallback ?? null };
});
