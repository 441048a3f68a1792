// for (const case Pattern if guard of iterable) body

import type { ForCase } from "../../parser/tree.ts";
import { type Context, Host } from "../context.ts";
import { type Code, kept, moved } from "../output/code.ts";
import { fixedRef } from "../patterns/refs.ts";
import { printBody } from "../statements.ts";
import { guardedBlock, type Lowered, lowerForm } from "./lowered.ts";

export function printForCase(context: Context, node: ForCase): Code {
  const { iterable, body } = node;
  const item = context.names.fresh("$item", false);
  const head = [
    kept(node.start, node.declaration),
    `const ${item} `,
    kept(node.of, iterable.start),
    context.print(iterable),
    kept(iterable.end, node.closeParenthesis + 1),
  ];
  const host = Host.around(node);
  const lowered = context.hosted(host, () =>
    lowerForm(context, node, { reach: "block", sources: [], on: fixedRef(item) }),
  );
  const { steps, guard, declarations } = lowered;
  const later: Lowered = {
    ...lowered,
    steps: steps.map((step) => ({ ...step, code: moved(step.code) })),
    guard: guard && { ...guard, code: moved(guard.code) },
  };
  const use = steps.length + declarations.length === 0 ? `void ${item}; ` : "";
  return [head, " { ", host.declaration(), use, guardedBlock(later, node.keyword, printBody(context, body)), " }"];
}
