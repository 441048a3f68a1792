/** `1`, `string`, `Key.Up`, `=== id`, `>= 18` and `instanceof Date`: one comparison each. */

import type { EqualTest, InstanceTest, LiteralTest, OrderTest } from "../../../analyze/intermediate.ts";
import { type Code, call, quote } from "../../output/code.ts";
import { whileAnyIsLeft } from "../exhausted.ts";
import type { Lowering, Route } from "../lowering.ts";
import { literalCode, operandCode, pathCode, pathType, type Ref } from "../refs.ts";
import { hasType } from "../shapes.ts";
import { verifiedMember } from "../verification.ts";

export function lowerLiteral(lowering: Lowering, test: LiteralTest, ref: Ref, route: Route): void {
  const code = Number.isNaN(test.value)
    ? ["typeof ", ref.read(), ' === "number" && ', ref.read(), " !== ", ref.read()]
    : [ref.read(), " === ", whileAnyIsLeft(lowering, test, ref, literalCode(lowering.context, test))];
  lowering.test(test, code, route);
}

export function lowerEqual(lowering: Lowering, test: EqualTest, ref: Ref, route: Route): void {
  lowering.beforeUserCode(test);
  const value = ref.read();
  const constant = constantCode(lowering, test);
  if (lowering.context.isForRunning) {
    lowering.test(test, [value, " === ", constant], route);
    return;
  }
  const code = test.isSettled
    ? ["(", value, " as unknown) === ", constant]
    : [value, " === ", verifiedMember(lowering.context, test, ref, whileAnyIsLeft(lowering, test, ref, constant))];
  lowering.test(test, code, route);
}

/** An imported `Option.None` is a variant, which `===` would miss once copied: tsc is made to say so. */
function constantCode(lowering: Lowering, test: EqualTest): Code {
  const { context } = lowering;
  const { operand } = test;
  const code = operandCode(context, operand);
  if (context.facts.sights.has(test)) return code;
  const { path, root, expression } = operand;
  const name = path?.at(-1)?.name ?? "";
  const mayBeVariant = expression === null && path !== null && path.length > 1 && /^\p{Lu}/u.test(name);
  if (!mayBeVariant || context.isForRunning || root === null || root.declaration.kind === "Enum" || !hasType(operand))
    return code;
  const constraint = `<${pathType(context, path)}, ${quote(context.facts.keys.tag)}, ${quote(name)}>`;
  return ["(", code, ` satisfies ${context.helpers.use("$NotVariant")}${constraint})`];
}

export function lowerInstance(lowering: Lowering, test: InstanceTest, ref: Ref, route: Route): void {
  lowering.beforeUserCode(test);
  lowering.test(test, [ref.read(), " instanceof ", operandCode(lowering.context, test.operand)], route);
}

export function lowerOrder(lowering: Lowering, test: OrderTest, ref: Ref, route: Route): void {
  const { context } = lowering;
  const { operand, operator, word } = test;
  lowering.beforeUserCode(test);
  const subject = ref.read();
  let comparable: Code;
  let limit = operandCode(context, operand);
  if (word !== null && word === ref.word) {
    lowering.test(test, [subject, ` ${operator} `, limit], route);
    return;
  }
  if (word !== null) {
    comparable = ["typeof ", subject, ` === "${word}"`];
  } else {
    const name = operand.path ? pathCode(context, operand.path, "copy") : context.temporary("$limit");
    const evaluated = operand.path ? limit : [name, " = ", limit];
    comparable = context.isForRunning
      ? ["typeof ", subject, " === typeof (", evaluated, ") && ", ref.read(), " !== null && ", name, " !== null"]
      : call(context.helpers.use("$comparable"), subject, evaluated);
    limit = name;
  }
  lowering.test(test, [comparable, " && ", ref.read(), ` ${operator} `, limit], route);
}
