import type { Node } from "./tree.ts";

type Visitor = (child: Node) => void;

/** Visits a node's children in source order. Declared names and patterns are not children. */
export function forEachChild(node: Node, visit: Visitor): void {
  switch (node.kind) {
    case "Identifier":
    case "Literal":
    case "This":
    case "Hole":
    case "Break":
    case "Continue":
    case "Import":
    case "TypeDeclaration":
      break;
    case "Chain":
      visit(node.head);
      for (const link of node.links) visitAll(link.operands, visit);
      break;
    case "ExpressionStatement":
    case "Result":
    case "Return":
    case "Throw":
    case "ExportValue":
      if (node.expression) visit(node.expression);
      break;
    case "Binding":
      visitAll(node.expressions, visit);
      if (node.initializer) visit(node.initializer);
      break;
    case "Program":
    case "Block":
      visitAll(node.body, visit);
      break;
    case "ArrayLiteral":
    case "ObjectLiteral":
    case "Sequence":
    case "Cast":
    case "Jsx":
    case "Operation":
      visitAll(node.parts, visit);
      break;
    case "Variables":
      visitAll(node.bindings, visit);
      break;
    case "Function":
      visitAll(node.parameters, visit);
      if (node.body) visit(node.body);
      break;
    case "Property":
      if (node.computedKey) visit(node.computedKey);
      visit(node.value);
      break;
    case "Shorthand":
      visit(node.name);
      if (node.fallback) visit(node.fallback);
      break;
    case "Parenthesized":
    case "Not":
    case "Await":
    case "Spread":
    case "Update":
    case "Yield":
      if (node.operand) visit(node.operand);
      break;
    case "Logical":
      visitAll(node.operands, visit);
      break;
    case "If":
    case "Conditional":
      for (const branch of node.branches) {
        visit(branch.test);
        visit(branch.body);
      }
      if (node.otherwise) visit(node.otherwise);
      break;
    case "Assignment":
      visit(node.target);
      visit(node.value);
      break;
    case "Class":
      visitAll(node.decorators, visit);
      if (node.superclass) visit(node.superclass);
      visitAll(node.members, visit);
      break;
    case "Member":
      visitAll(node.expressions, visit);
      if (node.value) visit(node.value);
      break;
    case "Loop":
      if (node.form === "do") visit(node.body);
      if (node.initializer) visit(node.initializer);
      if (node.test) visit(node.test);
      if (node.update) visit(node.update);
      if (node.form !== "do") visit(node.body);
      break;
    case "ForEach":
      visit(node.target);
      visit(node.iterable);
      visit(node.body);
      break;
    case "Switch":
      visit(node.subject);
      visitAll(node.clauses, visit);
      break;
    case "SwitchClause":
      if (node.test) visit(node.test);
      visitAll(node.body, visit);
      break;
    case "Try":
      visit(node.block);
      if (node.parameter) visit(node.parameter);
      if (node.handler) visit(node.handler);
      if (node.finalizer) visit(node.finalizer);
      break;
    case "Labelled":
    case "Namespace":
      if (node.body) visit(node.body);
      break;
    case "With":
      visit(node.object);
      visit(node.body);
      break;
    case "OtherStatement":
      visitAll(node.references, visit);
      break;
    case "Enum":
      for (const member of node.members) if (member.initializer) visit(member.initializer);
      break;
    case "Check":
      visit(node.subject);
      if (node.guard) visit(node.guard.condition);
      break;
    case "CaseFunction":
      if (node.guard) visit(node.guard.condition);
      break;
    case "Match":
      visit(node.subject);
      visitAll(node.arms, visit);
      break;
    case "Arm":
      if (node.guard) visit(node.guard.condition);
      visitAll(node.body, visit);
      break;
    case "CaseDeclaration":
      visit(node.subject);
      if (node.guard) visit(node.guard.condition);
      if (node.otherwise) visit(node.otherwise);
      break;
    case "ForCase":
      if (node.guard) visit(node.guard.condition);
      visit(node.iterable);
      visit(node.body);
      break;
    case "Do":
      visit(node.block);
      break;
    case "Comprehension":
      visit(node.loop);
      break;
    case "Using":
      visit(node.operand);
      visit(node.table);
      break;
    default:
      node satisfies never;
  }
}

/** Where the most deeply nested node starts. It uses no stack. */
export function deepestPlace(root: Node): number {
  let level = [root];
  for (;;) {
    const below: Node[] = [];
    for (const node of level) forEachChild(node, (child) => below.push(child));
    if (below.length === 0) return (level[0] as Node).start;
    level = below;
  }
}

function visitAll(nodes: readonly Node[], visit: Visitor): void {
  for (let index = 0; index < nodes.length; index++) visit(nodes[index] as Node);
}
