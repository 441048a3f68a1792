/** Prettier drops every parenthesis and puts back those that it knows to be needed. These are the ones round our forms. */
import { replaceChildren } from "./children.ts";
import { isOwn, type Joint, type OwnNode, type Phrase, parentheses, spanOf, type TreeNode } from "./nodes.ts";

/** Where a node stands. */
interface Ancestry {
  node: TreeNode;
  parent: TreeNode;
  key: string;
  above: Ancestry | null;
}

const OPERATORS = new Set([
  ...["BinaryExpression", "UnaryExpression", "AwaitExpression", "UpdateExpression", "SpreadElement"],
  ...["TSAsExpression", "TSSatisfiesExpression", "TSTypeAssertion", "TSNonNullExpression"],
  ...["TSInstantiationExpression", "JSXSpreadAttribute", "Decorator"],
]);
const OPERAND_KEYS = new Set(["object", "callee", "tag", "superClass"]);
const SUFFIXED = new Set([
  ...["TSAsExpression", "TSSatisfiesExpression", "TSNonNullExpression", "TSInstantiationExpression"],
  "ChainExpression",
]);

export function addParentheses(source: string, parent: TreeNode, above: Ancestry | null = null): void {
  replaceChildren(parent, (node, key) => {
    const ancestry = { node, parent, key, above };
    if (!isOwn(node) || node.role === undefined) {
      addParentheses(source, node, ancestry);
      return node;
    }
    const isWrapped = needsParentheses(source, node, ancestry);
    const guard = guardJoint(node);
    if (guard && (isWrapped || isEnclosed(ancestry))) guard.gap = "line";
    addParentheses(source, node, isWrapped ? null : ancestry);
    if (!isWrapped) return node;
    const wrapped = parentheses(node.written ?? spanOf(node), node);
    return node.written ? wrapped : { ...wrapped, unwritten: ["(", ")"] };
  });
  if (isOwn(parent) && parent.left) parent.left = parent.parts[0];
}

/** The one before the guard of a check or a case function. */
function guardJoint(node: OwnNode): Joint | undefined {
  if (node.role === "check") return (node as Phrase).joints[2];
  return node.role === "caseFunction" ? (node as Phrase).joints[1] : undefined;
}

function needsParentheses(source: string, node: OwnNode, ancestry: Ancestry): boolean {
  const { parent, key } = ancestry;
  const isOperand = OPERATORS.has(parent.type) || OPERAND_KEYS.has(key);
  const isLogical = parent.type === "LogicalExpression";
  switch (node.role) {
    case "using":
      return isOperand;
    case "check":
      if (isOperand || (isLogical && guardJoint(node))) return true;
      if (parent.type === "ExportDefaultDeclaration" && startsAsDeclaration(node)) return true;
      return keepsLineBreak(source, node) && !isEnclosed(ancestry);
    case "caseFunction": {
      if (isOperand || isLogical || (parent.type === "ConditionalExpression" && key === "test")) return true;
      const first = outermostStart(ancestry).parent;
      if (first.type === "ExpressionStatement" || first.role === "armValue") return true;
      return keepsLineBreak(source, node) && !isEnclosed(ancestry);
    }
    case "match": {
      const first = outermostStart(ancestry);
      const { type, role } = first.parent;
      // A statement would take it for a match statement, and the others for a call.
      if (type === "ExpressionStatement" || type === "Decorator" || role === "instanceof") return true;
      return first.key === "superClass" || first.key === "callee";
    }
    default:
      return false;
  }
}

/** Whether a comment, or `prettier-ignore`, may keep a line break that is only allowed inside brackets. */
function keepsLineBreak(source: string, node: OwnNode): boolean {
  const [pattern, guard] = node.parts.slice(node.role === "check" ? 1 : 0) as [TreeNode, TreeNode?];
  const gap = guard ? source.slice(pattern.range[1], guard.range[0]) : "";
  if (gap.includes("/") && gap.includes("\n")) return true;
  const [start, end] = node.range;
  const isIgnored = /prettier-ignore[\s*/(]*$/.test(source.slice(Math.max(start - 200, 0), start));
  return isIgnored && node.written !== undefined && source.slice(start, end).includes("\n");
}

/** Whether the output has `( )` or `[ ]` round the place whenever a line breaks there. */
function isEnclosed({ parent, key, above }: Ancestry): boolean {
  if (isOwn(parent)) return parent.layout === "list" && (parent.open === "(" || parent.open === "[");
  switch (parent.type) {
    case "LogicalExpression":
      return above !== null && isEnclosed(above);
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ArrayExpression":
      return true;
    default:
      return key === "arguments";
  }
}

function isFirstOperand({ node, parent, key }: Ancestry): boolean {
  if (isOwn(parent)) return parent.role === "check" && parent.parts[0] === node;
  if (parent.type === "SequenceExpression") return (parent.expressions as TreeNode[])[0] === node;
  if (parent.type === "ConditionalExpression") return key === "test";
  if (parent.type === "UpdateExpression") return !parent.prefix;
  if (key === "callee") return parent.type === "CallExpression";
  if (key === "left") return parent.type.endsWith("Expression");
  return key === "object" || key === "tag" || (key === "expression" && SUFFIXED.has(parent.type));
}

/** The place of the largest expression that starts with this one. */
function outermostStart(ancestry: Ancestry): Ancestry {
  return isFirstOperand(ancestry) && ancestry.above ? outermostStart(ancestry.above) : ancestry;
}

function startsAsDeclaration(node: TreeNode): boolean {
  if (node.type === "FunctionExpression" || node.type === "ClassExpression") return true;
  const first = node.left ?? node.object ?? node.callee ?? node.tag ?? (SUFFIXED.has(node.type) && node.expression);
  return Boolean(first) && startsAsDeclaration(first as TreeNode);
}
