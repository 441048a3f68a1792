import { hasPayloads } from "../../analyze/declared-variants.ts";
import type { Node, Program, Span } from "../../parser/tree.ts";
import { forEachInside } from "../../parser/walk-pattern.ts";

type Kind = "Check" | "CaseFunction" | "Using" | "Match" | "Comprehension" | "CaseDeclaration" | "ForCase" | "Enum";
export type FormNode = Extract<Node, { kind: Kind }>;

/** The stretch that TypeScript cannot read. Of a loop, that is only its binding. */
export interface Form extends Span {
  node: FormNode;
}

export interface Findings {
  /** In source order, each before those inside it. */
  forms: Form[];
  /** The `case` of each `import case`, by where the import starts. */
  caseImports: Map<number, Span>;
  /** The parentheses round an expression. */
  parentheses: Map<Node, Span>;
  /** Where each statement starts that gives a `do` arm its value. */
  results: Set<number>;
}

export function findForms(program: Program): Findings {
  const found: Findings = { forms: [], caseImports: new Map(), parentheses: new Map(), results: new Set() };
  const waiting: Node[] = program.hasNewSyntax ? [program] : [];
  const visit = (node: Node): void => void waiting.push(node);
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const form = formOf(node);
    if (form) found.forms.push(form);
    if (node.kind === "Parenthesized") found.parentheses.set(node.operand, node);
    if (node.kind === "Result") found.results.add(node.start);
    forEachInside(node, visit);
  }
  for (const node of program.body) {
    if (node.kind === "Import" && node.caseKeyword) found.caseImports.set(node.start, node.caseKeyword);
  }
  found.forms.sort((a, b) => a.start - b.start || b.end - a.end);
  return found;
}

function formOf(node: Node): Form | null {
  const { start, end } = node;
  switch (node.kind) {
    case "Check":
    case "CaseFunction":
    case "Using":
    case "Match":
    case "Comprehension":
    case "CaseDeclaration":
      return { node, start, end };
    case "ForCase":
      return { node, start: node.declaration, end: (node.guard ?? node.pattern).end };
    case "Enum":
      return hasPayloads(node) ? { node, start, end } : null;
    default:
      return null;
  }
}
