// (a * b + c) using Table

import { pathOf } from "../../analyze/expressions.ts";
import { isTransparent, type TableCall, tableCalls } from "../../analyze/table-operators.ts";
import type { Expression, Operation, Span, Using } from "../../parser/tree.ts";
import { forEachChild } from "../../parser/walk.ts";
import type { Context } from "../context.ts";
import { at, blame, type Code, echo, kept, separated, upTo } from "../output/code.ts";

export function printUsing(context: Context, node: Using): Code {
  const path = pathOf(node.table) ?? [];
  let reads = 0;

  const table = (): Code => {
    const role = reads++ === 0 ? "name" : "copy";
    return separated(
      path.map((name) => echo(context.spelling(name), name, role)),
      ".",
    );
  };

  const callee = (call: TableCall): Code => blame(call, [call.isNegated ? "!" : "", table(), `.${call.method}(`]);

  /** tsc reports an argument where it starts, so each starts with text that stands for the operator. */
  const [open, close] = context.isForRunning ? ["", ""] : ["(void 0, ", ")"];

  const rewrite = (expression: Expression): Code => {
    const calls = expression.kind === "Operation" ? tableCalls(context.facts.source, expression) : [];
    if (expression.kind === "Operation" && calls.length > 0)
      return at(expression, context.bound(expression, chain(expression, calls)));
    if (!isTransparent(expression)) return context.print(expression);
    const children: Expression[] = [];
    forEachChild(expression, (child) => children.push(child as Expression));
    return spliced(expression, children, rewrite);
  };

  const chain = ({ start, parts }: Operation, calls: TableCall[]): Code => {
    const rest = parts.length === 1 ? [] : parts.slice(-calls.length);
    const own = parts.slice(0, parts.length - rest.length);
    const last = own.at(-1) as Expression;
    const first =
      own.length === 1 ? rewrite(last) : spliced({ start, end: last.end }, own, (part) => context.print(part));
    // The tree has `a ** b ** c` as a flat list too, but it groups from the right.
    const powers = calls.findIndex(({ method }) => method !== "pow");
    const grouped = Math.max(1, powers < 0 ? calls.length : powers);
    const opening = (call: TableCall): Code => [callee(call), blame(call, open)];
    const openings = [...calls.slice(grouped).reverse(), calls[0] as TableCall].map(opening);
    const operands = rest.map((part, index) => {
      const call = calls[index] as TableCall;
      const next = index + 1 < grouped ? opening(calls[index + 1] as TableCall) : "";
      const closes = index + 1 < grouped ? 0 : index + 1 === grouped ? grouped : 1;
      return [blame(call, [close, ", ", open]), next, rewrite(part), blame(call, `${close})`.repeat(closes))];
    });
    return [openings, first, rest.length === 0 ? blame(calls[0] as TableCall, `${close})`) : operands];
  };

  const code = rewrite(node.operand);
  // While nothing is rewritten yet, an editor must still find the table.
  return [reads === 0 && context.isForEditor ? ["(void ", table(), ", ", code, ")"] : code, upTo(node.end)];
}

function spliced({ start, end }: Span, children: readonly Expression[], print: (child: Expression) => Code): Code {
  const parts = children.map((child, index) => [kept(children[index - 1]?.end ?? start, child.start), print(child)]);
  return [parts, kept(children.at(-1)?.end ?? start, end)];
}
