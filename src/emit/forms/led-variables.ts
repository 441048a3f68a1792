// const a = 1, b = match (subject) { case Pattern: do { … } }

import type { Site } from "../../analyze/scopes.ts";
import type { Binding, Variables } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { docsOf } from "../docs.ts";
import { type Code, kept } from "../output/code.ts";
import { printLed } from "./leading-match.ts";

/** Each variable that starts with such a match begins a statement of its own. Null if none does. */
export function printLedVariables(context: Context, node: Variables): Code | null {
  const { leads, source } = context.facts;
  const led = node.bindings.find((binding) => leads.has(binding));
  if (led === undefined) return null;
  const site = leads.get(led)?.site.parent as Site;
  const docs = docsOf(source, site);
  // `stripInternal` needs its comment before the declaration. An export has no jump to lose to a closure.
  if (node.exported && docs?.isInternal) return null;

  const keywords = `${node.exported ? "export " : ""}${node.awaits ? "await " : ""}${node.keyword} `;
  const parts = node.bindings.map((binding, index): Code => {
    const previous: Binding | undefined = node.bindings[index - 1];
    const before = kept(previous?.end ?? node.start, binding.start);
    const lead = leads.get(binding);
    if (lead === undefined) return [before, context.print(binding)];
    if (previous === undefined)
      return printLed(context, lead, () => [before, docs?.inline ?? "", context.print(binding)]);
    return ["; ", printLed(context, lead, () => [keywords, context.print(binding)])];
  });
  const code = [parts, kept((node.bindings.at(-1) as Binding).end, node.end)];
  // A `var` may be the whole body of an `if` or a loop.
  return node.keyword === "var" && !node.exported ? ["{ ", code, " }"] : code;
}
