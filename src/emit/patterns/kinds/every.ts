/** `p[]`, and the arrays that the captures in it collect. */

import type { CaptureTest, EveryTest, Test } from "../../../analyze/intermediate.ts";
import type { Variable } from "../../../analyze/scopes.ts";
import { capturesIn, isIrrefutable, runsUserCode, someTest } from "../../../analyze/traits.ts";
import { type Context, Host } from "../../context.ts";
import { type Code, call, isIdentifierName, textOf, typeArgument } from "../../output/code.ts";
import type { Lowering, Route } from "../lowering.ts";
import { isArrayCode, retyped } from "../plain.ts";
import { fixedRef, type Ref } from "../refs.ts";
import { isExact, shapeOf, splitNegations } from "../shapes.ts";
import { condition } from "../steps.ts";

/** The test of one element, as the parts of a function. */
interface Callback {
  parameters: string;
  /** The statements before its `return`. */
  preamble: Code | null;
  /** Null if the preamble throws on a mismatch. */
  holds: Code | null;
  /** The variable that each capture is in by then. */
  collected: Map<Variable, string>;
}

export function lowerEvery(lowering: Lowering, every: EveryTest, ref: Ref, route: Route): void {
  const { context } = lowering;
  const { test } = every;
  const isArray = context.isForRunning ? isArrayCode(context, ref) : call(context.helpers.use("$isArray"), ref.read());
  lowering.test(every, isArray, route, { expected: "an array" });
  const captures = capturesIn(test).filter((capture) => lowering.captures?.isWanted(capture));
  if (isIrrefutable(test) && captures.length === 0) return;
  lowering.beforeEffects(runsUserCode(test));

  const callback = lowerElement(lowering, every, route);
  const holds =
    captures.length > 0
      ? collecting(lowering, every, ref, callback, captures)
      : context.bound(
          every.pattern,
          noneFails(context, ref, arrow(callback, callback.holds ? ["!(", callback.holds, ")"] : "false")),
        );
  lowering.test(every, context.isForRunning ? holds : narrowing(context, test, ref, holds), route);
}

function lowerElement(lowering: Lowering, every: EveryTest, route: Route): Callback {
  const { context, explain, collected: outer } = lowering;
  const item = context.names.fresh("$item", false);
  const index =
    explain !== null && route.fixed === undefined && lowering.isRequired ? context.names.fresh("$index", false) : null;
  const inner = index === null ? route : { path: [...route.path, route.skip ? `${index} + ${route.skip}` : index] };
  const host = Host.around(every);
  const collected = new Map<Variable, string>();
  lowering.collected = collected;
  const steps = context.hosted(host, () =>
    lowering.apart(() => lowering.lower(every.test, fixedRef(item), inner), index !== null),
  );
  lowering.collected = outer;
  if (explain !== null && index !== null)
    return { parameters: `${item}, ${index}`, preamble: [host.declaration(), explain(steps)], holds: null, collected };
  return { parameters: item, preamble: host.isEmpty ? null : host.declaration(), holds: condition(steps), collected };
}

function arrow({ parameters, preamble }: Callback, result: Code): Code {
  return [`(${parameters}) => `, preamble === null ? result : ["{ ", preamble, "return ", result, "; }"]];
}

/** `findIndex`, unlike `every`, visits holes. */
function noneFails(context: Context, ref: Ref, fails: Code): Code {
  const value = ref.read();
  const isVariable = isIdentifierName(textOf(value, context.facts.source));
  return [isVariable ? value : retyped(context, "$elements", value), ".findIndex(", fails, ") < 0"];
}

/** Each element that matches gives a row of its captures, and each capture is then a column. */
function collecting(lowering: Lowering, every: EveryTest, ref: Ref, callback: Callback, captures: CaptureTest[]): Code {
  const { context } = lowering;
  const { holds, collected } = callback;
  const rows = context.temporary("$rows");
  const row = `[${[...collected.values()].join(", ")}]`;
  for (const [column, variable] of [...collected.keys()].entries()) {
    const capture = captures.find((each) => each.variable === variable) as CaptureTest;
    lowering.capture(capture, `${rows}${context.isForRunning ? "" : "!"}.map(($row) => $row[${column}])`);
  }
  if (context.isForRunning) {
    const fails = ["!(", holds ? ["(", holds, ") && "] : "", `${rows}.push(${row}))`];
    return [`(${rows} = [], `, context.bound(every.pattern, noneFails(context, ref, arrow(callback, fails))), ")"];
  }
  const pick = arrow(callback, holds ? ["(", holds, `) ? ${row} as const : null`] : `${row} as const`);
  return [
    `(${rows} = `,
    context.bound(every.pattern, call(context.helpers.use("$collect"), ref.read(), pick)),
    ") !== null",
  ];
}

function narrowing(context: Context, test: Test, ref: Ref, holds: Code): Code {
  const { required, excluded } = splitNegations(context, test);
  const shape = shapeOf(context, required, { side: "upper" });
  if (shape === "unknown" && excluded === "never") return holds;
  const shapes = (excluded === "never" ? [shape] : [shape, excluded]).map(typeArgument);
  const guard = (verdict: Code): Code => call(context.helpers.use("$every"), ref.read(), verdict, ...shapes);
  const decidesBothSides = isExact(test) && !someTest(test, (part) => part.kind === "equal");
  return decidesBothSides ? guard(holds) : [holds, " && ", guard("true")];
}
