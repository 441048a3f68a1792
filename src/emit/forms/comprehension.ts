// [for (const x of xs) if (test) value], and (for (const x of xs) if (test) value)

import { borrowedBy } from "../../analyze/escapes.ts";
import { withoutParentheses } from "../../analyze/expressions.ts";
import { type Scope, type Site, within } from "../../analyze/scopes.ts";
import type { Comprehension, ComprehensionHead, Expression, Statement } from "../../parser/tree.ts";
import type { Context, Sink } from "../context.ts";
import { type Code, upTo } from "../output/code.ts";
import { printBody } from "../statements.ts";
import { awaitsIn, leavesOf } from "./results.ts";

export function printComprehension(context: Context, node: Comprehension): Code {
  const { site, scope } = context.facts.valueForms.get(node) as { site: Site; scope: Scope };
  const awaits = awaitsIn(context, scope, node);
  return node.isLazy ? printLazy(context, node, awaits) : printEager(context, node, site, awaits);
}

function printLoop(context: Context, node: Comprehension, sink: Sink): Code {
  const { statement } = node.heads.at(-1) as ComprehensionHead;
  context.sinks.set(statement.kind === "If" ? (statement.branches[0]?.body as Statement) : statement.body, sink);
  return [printBody(context, node.loop), upTo(node.end - 1)];
}

/**
 * A loop in an arrow that is called on the spot. An array that grows by `push` would widen a union of literals, so tsc
 * takes the type from a `return` that never ends the loop.
 */
function printEager(context: Context, node: Comprehension, site: Site, awaits: boolean): Code {
  const { names, isForRunning } = context;
  const [items, item] = [names.unused("$items"), names.unused("$element")];
  const setUp = isForRunning ? `const ${items} = []; ` : `const ${items}: never[] = []; `;
  const loop = printLoop(context, node, (value, print) => {
    if (isForRunning) return [`${items}.push(`, print(), ");"];
    if (!needsContext(value, site))
      return [`{ const ${item} = `, print(), `; ${items}.push(${item} as never); if (0) return [${item}]; }`];
    // Only an operand of `return` gets the type that the context expects, and `finally` then goes on with the loop.
    const [ok, error] = [names.unused("$ok"), names.unused("$error")];
    const add = "(<T,>(items: never[], item: T): T[] => (items.push(item as never), items))";
    const resume = `catch (${error}) { ${ok} = false; throw ${error}; } finally { if (${ok}) continue; }`;
    return [`{ let ${ok} = true; try { return ${add}(${items}, `, print(), `); } ${resume} }`];
  });
  const arrow = ["() => { ", setUp, loop, ` return ${items}; }`];
  return awaits ? ["(await (async ", arrow, ")())"] : ["((", arrow, ")())"];
}

/** Whether the value's type may depend on what its place expects. */
function needsContext(value: Expression, site: Site): boolean {
  const leaves = leavesOf(value);
  // A `const` would take `[]` for an array that is still to grow, and give a function its name.
  const whole = withoutParentheses(value);
  if (whole.kind === "ArrayLiteral" ? whole.parts.length === 0 : whole.kind === "Function" || whole.kind === "Class")
    return true;
  return !leaves.every(hasOwnType) && mayHaveContext(site);
}

function hasOwnType(value: Expression): boolean {
  if (value.kind === "Operation") return value.operator !== "new" && value.operator !== "`" && value.parts.length > 1;
  if (value.kind === "Chain") return value.links.every(({ link }) => link !== "call" && link !== "template");
  return ["Identifier", "This", "Not", "Update", "Check", "Jsx"].includes(value.kind);
}

function mayHaveContext({ node, parent }: Site): boolean {
  const owner = parent?.node;
  if (owner?.kind === "Binding") return owner.annotation !== null || parent?.parent?.node.kind !== "Variables";
  if (owner?.kind === "Chain") return owner.head !== node;
  return owner?.kind !== "ForEach" && owner?.kind !== "ForCase";
}

/** There is no arrow that is a generator, so `this` and `arguments` are handed in. */
function printLazy(context: Context, node: Comprehension, awaits: boolean): Code {
  const { names, facts } = context;
  const borrowed = borrowedBy(node);
  const [self, values] = [names.unused("$this"), names.unused("$arguments")];
  const parameters: string[] = [];
  const passed: string[] = [];
  const uses = borrowed.filter(({ word }) => word === "arguments");
  for (const { use } of uses) {
    const [reference] = within(facts.references.get("arguments") ?? [], use);
    // A comprehension round this one has renamed it already.
    if (!reference || context.spelling(reference.identifier) === values) continue;
    context.respell(reference.identifier, reference.site, values);
    if (!passed.includes("arguments")) [parameters[0], passed[0]] = [values, "arguments"];
  }
  const loop = printLoop(context, node, (_value, print) => ["yield ", print(), ";"]);
  const keyword = awaits ? "async function*" : "function*";
  if (!borrowed.some(({ word }) => word === "this"))
    return [`((${keyword} (${parameters.join()}) { `, loop, ` })(${passed.join()}))`];
  const generator = [`(${keyword} (${context.isForRunning ? "" : `this: typeof ${self}`}) { `, loop, " })"];
  return [
    `(((${[self, ...parameters].join(", ")}) => `,
    generator,
    `.call(${self}))(${["this", ...passed].join(", ")}))`,
  ];
}
