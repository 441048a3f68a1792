/** Type arguments and type parameters. */
import { truncate } from "../../collections.ts";
import { rule } from "../engine.ts";
import { expected } from "../failure.ts";
import { scanner } from "../scanner.ts";
import { INHERITED, state } from "../state.ts";
import { Category, K, matches, T } from "../tokens.ts";
import type { TypeParameter } from "../type-tree.ts";
import { identifier } from "./names.ts";
import type { Outline } from "./type-outline.ts";
import { type, typeSpan } from "./types.ts";

/** `<A, B`, without the closing bracket. */
export const openTypeArguments = rule("openTypeArguments", ($) => (): Outline[] => {
  state.descend(state.context & INHERITED);
  state.openTypeArguments.push(scanner.start);
  scanner.splitAngle();
  $.CONSUME(Category.AngleOpen);
  return $.COMMA_LIST(0, type);
});

// <A, B>
export const typeArguments = rule("typeArguments", ($) => (): Outline[] => {
  const outerCount = state.openTypeArguments.length;
  const outlines = $.SUBRULE(openTypeArguments)();
  $.SUBRULE(closeAngle)();
  truncate(state.openTypeArguments, outerCount);
  return outlines;
});

const closeAngle = rule("closeAngle", ($) => (): void => {
  if (scanner.at(Category.AngleClose)) scanner.splitAngle();
  else $.REPORT(state.unclosedBracket(T.Greater));
  $.CONSUME(Category.AngleClose);
  state.ascend();
});

// <const T extends A = B, in out U>
export const typeParameters = rule("typeParameters", ($) => (): TypeParameter[] => {
  $.OPEN(T.Less);
  const parameters = $.COMMA_LIST(0, typeParameter);
  if (parameters.length === 0) $.FAIL(expected("a type parameter"));
  $.SUBRULE(closeAngle)();
  return parameters;
});

function varianceAhead(): boolean {
  return matches(scanner.peek(), Category.Identifier) || scanner.peek() === K.in;
}

const typeParameter = rule("typeParameter", ($) => (): TypeParameter => {
  const { start } = scanner;
  $.MANY_WHILE(
    0,
    () => scanner.kind !== K.out || varianceAhead(),
    () => $.OR(1, "a name", [() => $.CONSUME(K.const), () => $.CONSUME(K.in), () => $.CONSUME(K.out)]),
  );
  const name = $.SUBRULE(identifier)();
  const constraint = $.OPTION(2, () => {
    $.CONSUME(K.extends);
    return $.SUBRULE(typeSpan)();
  });
  const fallback = $.OPTION(3, () => {
    $.CONSUME(T.Assign);
    return $.SUBRULE(typeSpan)();
  });
  return { start, end: scanner.previousEnd, name, constraint, fallback };
});
