/** `` `/users/${id}` ``: `startsWith`, `endsWith`, one `indexOf` for each text between, and a `slice` for each hole. */

import { excerpt } from "../../../analyze/file.ts";
import type { NumeralTest, TemplateTest, Test } from "../../../analyze/intermediate.ts";
import { BIGINT_TEXT } from "../../../analyze/known-values.ts";
import { isExactTemplate, isTypedTemplate } from "../../../analyze/templates.ts";
import { capturesIn, isIrrefutable, runsUserCode, withoutAlias } from "../../../analyze/traits.ts";
import type { Context } from "../../context.ts";
import { type Code, call, moved, quote, separated, typeArgument } from "../../output/code.ts";
import type { Lowering, Route } from "../lowering.ts";
import { globalName } from "../plain.ts";
import { Evaluation, type Ref } from "../refs.ts";
import { condition } from "../steps.ts";
import { divisionType, holeType, spellingType, templateType } from "../template-type.ts";

interface Division {
  /** It is a string, and has the texts. */
  fits: Code;
  /** Each hole, with the code that cuts out its part. */
  holes: { hole: Test; part(): Code }[];
}

/** The holes' code counts as moved, so that the layout meets the template whole and takes no `//` in it for a comment. */
export function lowerTemplate(lowering: Lowering, test: TemplateTest, ref: Ref, route: Route): void {
  const { context, captures } = lowering;
  const inner = {
    path: route.path,
    fixed: route.fixed ?? { path: route.path, expected: excerpt(context.facts, test) },
  };
  const isTyped = isTypedTemplate(test);
  // The first read may be the one that evaluates the value.
  const guarded = isTyped && !context.isForRunning ? ref.read() : null;
  const { fits, holes } = divide(context, test, ref);
  if (!isTyped) {
    lowering.beforeEffects(runsUserCode(test));
    lowering.test(test, fits, route);
    const steps = lowering.apart(() => {
      for (const { hole, part } of holes)
        if (hole.kind !== "any") lowering.lowerValue(hole, typed(context, part(), "string"), inner, true, "$part");
    }, lowering.isRequired);
    for (const step of steps) lowering.steps.push({ ...step, code: moved(step.code) });
    if (!context.isForRunning) lowering.test(test, spells(context, ref.read(), "true", templateType(test)), route);
    return;
  }

  const steps = lowering.apart(() => {
    for (const { hole, part } of holes)
      if (!isIrrefutable(hole)) lowering.lowerValue(withoutAlias(hole), part(), inner, true, "$part");
  });
  const holds = steps.length === 0 ? fits : moved(condition([{ code: fits, sort: "test" }, ...steps]));
  lowering.test(test, guarded === null ? holds : narrowing(context, test, ref, guarded, holds), route);
  for (const { hole, part } of holes) {
    const wanted = capturesIn(hole).filter((capture) => captures?.isWanted(capture));
    for (const capture of wanted) lowering.capture(capture, typed(context, part(), holeType(hole)));
  }
}

/** Where some strings of its type do not match, a failure takes away only the members that surely do. */
function narrowing(context: Context, test: TemplateTest, ref: Ref, value: Code, holds: Code): Code {
  if (isExactTemplate(test)) return spells(context, value, holds, templateType(test));
  const sure = call(context.helpers.use("$divides"), value, holds, typeArgument(divisionType(test)));
  const others = ["(false as boolean) && ", spells(context, ref.read(), "true", templateType(test))];
  return ["(", sure, " || ", others, ")"];
}

function divide(context: Context, { texts, holes }: TemplateTest, ref: Ref): Division {
  const [first = "", last = ""] = [texts[0], texts.at(-1)];
  const tests: Code[] = [["typeof ", ref.read(), ' === "string"']];
  if (first !== "") tests.push([ref.read(), `.startsWith(${quote(first)})`]);
  if (last !== "") tests.push([ref.read(), `.endsWith(${quote(last)})`]);
  const bounds: (() => string)[] = [];
  let from = (): string => `${first.length}`;
  for (const text of texts.slice(1, -1)) {
    const start = from;
    const search = [ref.read(), `.indexOf(${quote(text)}, ${start()})`];
    // It gets a variable only if something needs the position, or `noUnusedLocals` would report that.
    const found = new Evaluation(search, search, () => context.temporary("$at"), true);
    tests.push([found.read(), " >= 0"]);
    // tsc loses sight of an assignment that is made in a guard's argument.
    const position = (): string => `${found.read()}${context.isForRunning ? "" : "!"}`;
    bounds.push(() => `${start()}, ${position()}`);
    from = () => `${position()} + ${text.length}`;
  }
  if (last !== "" && from() !== "0") tests.push([ref.read(), `.length - ${last.length} >= ${from()}`]);
  bounds.push(() => (last === "" ? from() : `${from()}, -${last.length}`));
  return {
    fits: separated(tests, " && "),
    holes: holes.map((hole, index) => ({ hole, part: () => [ref.read(), `.slice(${bounds[index]?.()})`] })),
  };
}

export function lowerNumeral(lowering: Lowering, test: NumeralTest, ref: Ref, route: Route): void {
  const { context } = lowering;
  const guarded = context.isForRunning ? null : ref.read();
  const holds =
    test.word === "bigint"
      ? [`${BIGINT_TEXT}.test(`, ref.read(), ")"]
      : [ref.read(), `.length > 0 && ${globalName(context, "Number")}.isFinite(+`, ref.read(), ")"];
  lowering.test(test, guarded === null ? holds : spells(context, guarded, holds, spellingType(test)), route);
}

function spells(context: Context, value: Code, holds: Code, type: string): Code {
  return call(context.helpers.use("$spells"), value, holds, typeArgument(type));
}

/** Even a part of an `any` is a string. */
function typed(context: Context, part: Code, type: string): Code {
  return context.isForRunning ? part : ["(", part, ` as ${type})`];
}
