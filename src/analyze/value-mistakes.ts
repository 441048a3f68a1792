/** Mistakes in `do` arms, comprehensions and `using`. */

import { problem } from "../diagnostics/problem.ts";
import { valueForms } from "../diagnostics/value-forms.ts";
import { endingsOf } from "../parser/endings.ts";
import type { Comprehension, Do, Node, Span, Statement, Using } from "../parser/tree.ts";
import { forEachChild } from "../parser/walk.ts";
import { borrowedBy, escapesFrom } from "./escapes.ts";
import type { File } from "./file.ts";
import type { Lead } from "./leads.ts";
import { covers, type Scope } from "./scopes.ts";
import { forEachRewritten } from "./table-operators.ts";

export function valueFormMistakes(file: File, leads: ReadonlyMap<Node, Lead>): void {
  const leading = new Set<unknown>([...leads.values()].map(({ match }) => match));
  const found = new Map<number, File["problems"][number]>();
  for (const { node, site, scope } of file.valueForms.values()) {
    let problems: File["problems"];
    if (node.kind === "Using") problems = usingMistakes(file, node);
    else if (node.kind === "Comprehension") problems = comprehensionMistakes(file, node, scope);
    else
      problems = [
        ...endingMistakes(node),
        ...(leading.has(site.parent?.parent?.node) ? [] : innerDoMistakes(file, node, scope)),
      ];
    // One jump may leave several forms.
    for (const each of problems) found.set(each.start, each);
  }
  for (const each of found.values()) file.problems.push(each);
}

const GOOD_ENDINGS = new Set(["Result", "Return", "Throw", "Break", "Continue"]);

function endingMistakes({ block }: Do): File["problems"] {
  const fixFor = ({ kind }: Statement): string => {
    if (kind === "If") return "Add an `else` with a value, or put the value after the `if`.";
    if (kind === "Labelled") return "To give an object, put it in parentheses: `({ key: value })`.";
    return "End each branch with an expression, or leave by `return`, `throw`, `break` or `continue`.";
  };
  const wrong = endingsOf(block).filter(({ kind }) => !GOOD_ENDINGS.has(kind));
  return wrong.map((ending) => problem(valueForms.doWithoutValue, ending, fixFor(ending)));
}

function innerDoMistakes(file: File, node: Do, scope: Scope): File["problems"] {
  return [
    ...escapesFrom(node).map((jump) => problem(valueForms.leavesInnerDo, jump, jump.word)),
    ...sharedVars(file, node, scope).map((name) => problem(valueForms.leavesInnerDo, name, "var")),
  ];
}

function comprehensionMistakes(file: File, node: Comprehension, scope: Scope): File["problems"] {
  const refuse = (span: Span, word: string, fix: string) => problem(valueForms.notInComprehension, span, word, fix);
  const borrowed = node.isLazy ? borrowedBy(node).filter(({ word }) => word !== "this" && word !== "arguments") : [];
  const yields = escapesFrom(node).filter(({ word }) => word === "yield");
  return [
    ...yields.map((use) =>
      refuse(use, "yield", "Write a `for` statement, or `yield* (for (…) value)` to yield each value."),
    ),
    ...borrowed.map(({ use, word }) => refuse(use, word, "Put what it gives in a `const` first.")),
    ...sharedVars(file, node, scope).map((name) =>
      refuse(name, "var", "Write `const`, or declare the variable outside."),
    ),
  ];
}

/** The names that a `var` in `root` declares, and that the rest of its function uses. */
function sharedVars(file: File, root: Node, scope: Scope): Span[] {
  const names: Span[] = [];
  const visit = (node: Node): void => {
    if (node.kind === "Function" || node.kind === "Member") return;
    if (node.kind === "Variables" && node.keyword === "var") {
      for (const name of node.bindings.flatMap((binding) => binding.names)) {
        const variable = scope.lookUp(name.name, name.start);
        const uses = (file.references.get(name.name) ?? []).filter((use) => use.variable === variable);
        if ([variable, ...uses].some((each) => each && !covers(root, each.identifier.start))) names.push(name);
      }
    }
    forEachChild(node, visit);
  };
  visit(root);
  return names;
}

function usingMistakes({ source }: File, { operand, keyword, end }: Using): File["problems"] {
  const problems: File["problems"] = [];
  let isUsed = false;
  forEachRewritten(source, operand, ({ parts }, calls) => {
    isUsed = true;
    for (const [index, { method }] of calls.entries()) {
      const base = parts[parts.length - 1 - calls.length + index];
      const isUnary =
        base?.kind === "Not" ||
        (base?.kind === "Operation" && /^[-+~]$/.test(base.operator) && base.parts.length === 1);
      if (method === "pow" && isUnary) problems.push(problem(valueForms.signBeforePower, base));
    }
  });
  return isUsed ? problems : [problem(valueForms.unusedTable, { start: keyword, end })];
}
