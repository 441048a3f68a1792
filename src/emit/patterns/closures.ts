/**
 * Connects the uses of a capture, or of an extractor's `_`, to its value. A closure must not read a `let`: tsc would
 * type it `any`, and a loop would share it. So the expression round the closure takes the value as a parameter.
 */
import type { CallTest } from "../../analyze/intermediate.ts";
import { isWriteTarget, type Reference, type Site, type Variable } from "../../analyze/scopes.ts";
import type { Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import type { Code } from "../output/code.ts";
import { encloses } from "./regions.ts";

/** Has the `_` of an extractor or predicate print as the value. */
export function bindPlaceholder(context: Context, { placeholder }: CallTest, value: Code): void {
  const { references: uses, declaration: form, scope } = placeholder;
  connect(context, { variable: placeholder, uses, form, closure: scope.closure, name: "_", value });
}

interface Connection {
  variable: Variable;
  uses: readonly Reference[];
  form: Span;
  closure: Reference["scope"];
  name: Code;
  value: Code;
}

export function connect(context: Context, { variable, uses, form, closure, name, value }: Connection): void {
  const wrappable = uses.map((use) => wrappableAround(use.site, form, closure.suspensions));
  const wrapped = new Set<Site["node"]>();
  for (const [index, use] of uses.entries()) {
    const site = wrappable[index];
    if (use.scope.closure === closure || !site) continue;
    context.bindAround(site, variable, { name, value });
    wrapped.add(site.node);
  }
  for (const [index, use] of uses.entries()) {
    const site = wrappable[index];
    if (value !== variable.name && !(site && wrapped.has(site.node))) context.respell(use.identifier, use.site, value);
  }
}

/** Operators that narrow, and parts that are not expressions, stay outside the function. */
const WRAPPABLE = new Set([
  "Chain",
  "Operation",
  "Cast",
  "ArrayLiteral",
  "ObjectLiteral",
  "Jsx",
  "Function",
  "Class",
  "CaseFunction",
  "Comprehension",
  "Using",
  "Every",
]);

/** The largest expression round a use that can move into an arrow function: one without `await` or `yield`. */
function wrappableAround(use: Site, form: Span, suspensions: readonly Span[]): Site | null {
  let found: Site | null = null;
  for (let site: Site | null = use; site !== null; site = site.parent) {
    const { node, parent } = site;
    if (node === form || (encloses(node, form) && !encloses(form, node))) break;
    if (suspensions.some((suspension) => encloses(node, suspension))) break;
    const isExpression = !("form" in node) || node.form === "expression" || node.form === "arrow";
    const isJsxChild = node.kind === "Jsx" && parent?.node.kind === "Jsx";
    if (WRAPPABLE.has(node.kind) && isExpression && !isJsxChild && !isWriteTarget(site)) found = site;
  }
  return found;
}
