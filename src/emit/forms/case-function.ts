// case Pattern if guard

import type { Test } from "../../analyze/intermediate.ts";
import { someTest, TRAITS } from "../../analyze/traits.ts";
import type { CaseFunction } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { type Code, call, typeArgument, upTo } from "../output/code.ts";
import { isExact, shapeOf, splitNegations } from "../patterns/shapes.ts";
import { arrowBody } from "../statements.ts";
import { boundForm, lowerForm, testOf, wholeCondition } from "./lowered.ts";

/** The helper round the arrow gives its parameter the context's type, or else `unknown`. */
export function printCaseFunction(context: Context, node: CaseFunction): Code {
  const { helpers, names } = context;
  const value = names.fresh("$value", false);
  let isRead = false;
  const read = (): Code => {
    isRead = true;
    return value;
  };
  const body = arrowBody(context, node, () => {
    const lowered = lowerForm(context, node, { reach: "flow", sources: [], on: { read } });
    const isBoolean = [...lowered.steps, lowered.guard].every((step) => step?.sort !== "truthy");
    const code = [wholeCondition(lowered), upTo(node.end)];
    return isBoolean ? code : ["!!(", code, ")"];
  });
  const arrow = [isRead ? `(${value}) => ` : "() => ", body];
  if (context.isForRunning) return ["(", arrow, ")"];

  const shapes = node.guard === null ? narrowingShapes(context, testOf(context, node)) : null;
  if (shapes === null) return call(helpers.use("$predicate"), arrow);
  const isArgument = boundForm(context, node).site.parent?.node.kind === "Chain";
  return call(helpers.use(isArgument ? "$guard" : "$genericGuard"), arrow, typeArgument(shapes));
}

/**
 * What a match may be, what surely matches, and what surely does not. Null where no type says what the
 * test does, or where tsc infers a type predicate by itself: from tests that do not look inside the value.
 */
function narrowingShapes(context: Context, test: Test): string | null {
  if (!someTest(test, ({ kind }) => TRAITS[kind].looksInside)) return null;
  const { required, negated, excluded } = splitNegations(context, test);
  if (![required, ...negated].every(isExact)) return null;
  const hasConstant = someTest(required, (part) => part.kind === "equal");
  const sure = hasConstant ? shapeOf(context, required, { side: "lower" }) : "unknown";
  return `[${shapeOf(context, required, { side: "upper" })}, ${sure}, ${excluded}]`;
}
