/** A form's node. */
import type {
  Arm,
  CaseDeclaration,
  CaseFunction,
  Check,
  Comprehension,
  ComprehensionHead,
  Expression,
  ForCase,
  Guard,
  Match,
  Span,
  Statement,
  Using,
} from "../../parser/tree.ts";
import type { Enum, EnumMember } from "../../parser/type-tree.ts";
import { expression, initialiser, keyed, keywords, tokenAfter, word } from "./build-parts.ts";
import { buildPattern } from "./build-patterns.ts";
import { replaceChildren } from "./children.ts";
import type { Form } from "./find-forms.ts";
import {
  condition,
  HARDLINE,
  isBinary,
  isOwn,
  LINE,
  list,
  NEUTRAL,
  type OwnNode,
  type Phrase,
  type Piece,
  parentheses,
  phrase,
  ROUND,
  separated,
  spanOf,
  type TreeNode,
  VALUE,
  VALUE_HOLDER,
} from "./nodes.ts";
import type { Context } from "./slots.ts";

const STATEMENT = "SwitchStatement";
const BRACES = { open: "{", close: "}", isAlwaysBroken: true };
const LOOSER_THAN_A_GUARD = new Set(["ConditionalExpression", "ArrowFunctionExpression", "YieldExpression"]);
const ONE_LINERS = new Set(["ExpressionStatement", "Result", "Return", "Throw", "Break", "Continue"]);

export function buildForm({ node }: Form, context: Context): OwnNode {
  switch (node.kind) {
    case "Check":
      return check(context, node);
    case "CaseFunction":
      return caseFunction(context, node);
    case "Using":
      return using(context, node);
    case "Match":
      return match(context, node);
    case "Comprehension":
      return comprehension(context, node);
    case "CaseDeclaration":
      return declaration(context, node);
    case "ForCase":
      return loopBinding(context, node);
    case "Enum":
      return enumeration(context, node);
  }
}

function guard(context: Context, written: Guard | null, gap: Piece): Piece[] {
  if (!written) return [];
  const test = expression(context, written.condition, ({ type }) => LOOSER_THAN_A_GUARD.has(type));
  return [gap, phrase(written, ["if ", test])];
}

/** Prettier knows no precedence for the operator, so it never joins the node to a chain of its own. */
function infix(span: Span, operator: string, pieces: Piece[]): Phrase {
  const node = phrase(span, pieces, "BinaryExpression");
  return { ...node, operator, left: node.parts[0], right: { type: "ThisExpression", range: node.range } };
}

function check(context: Context, node: Check): OwnNode {
  const subject = expression(context, node.subject, (inner) => isBinary(inner) || inner.operator === "!");
  const pieces = [subject, " case ", buildPattern(context, node.pattern), ...guard(context, node.guard, " ")];
  return { ...infix(node, "case", pieces), role: "check" };
}

function caseFunction(context: Context, node: CaseFunction): OwnNode {
  const pieces = ["case ", buildPattern(context, node.pattern), ...guard(context, node.guard, " ")];
  return { ...phrase(node, pieces, "YieldExpression"), argument: null, role: "caseFunction" };
}

function using(context: Context, node: Using): OwnNode {
  const operand = keepNegations(expression(context, node.operand, () => true));
  return { ...infix(node, "using", [operand, " using ", expression(context, node.table)]), role: "using" };
}

/** `-(1)` calls the table's `neg`, and `-1` does not. */
function keepNegations(node: TreeNode): TreeNode {
  replaceChildren(node, (child) => {
    const isNegated = node.type === "UnaryExpression" && node.operator === "-" && child.type === "Literal";
    if (!isNegated || child.range[1] === node.range[1]) return keepNegations(child);
    return parentheses({ start: node.range[0] + 1, end: node.range[1] }, child);
  });
  return node;
}

function match(context: Context, node: Match): OwnNode {
  const { subject, brace, end } = node;
  const subjects = (subject.kind === "Sequence" ? subject.parts : [subject]).map((part) => expression(context, part));
  const head = { start: tokenAfter(context, node.start, "("), end: tokenAfter(context, subject.end, ")") + 1 };
  const arms = node.arms.map((each) => arm(context, each, node.form));
  const pieces = ["match ", condition(head, subjects), " ", list({ start: brace, end }, arms, BRACES)];
  if (node.form === "statement") return phrase(node, pieces, STATEMENT);
  // Like an object with a property, it starts on the line of an arrow or a call.
  const properties = [{ type: "Property", computed: true, range: [brace, end] }];
  return { ...phrase(node, pieces, "ObjectExpression"), properties, role: "match" };
}

/** A node that ends before its `;`, as Prettier's statements do, since without semicolons that may start the next line. */
function terminated(context: Context, written: Span, end: number, pieces: Piece[], type: string): Phrase {
  const node = phrase({ start: written.start, end }, pieces, type);
  return { ...node, unwritten: ["", end < written.end ? context.semicolon : ""] };
}

function statement(context: Context, written: Statement): TreeNode {
  return isEmpty(context, written) ? phrase(written, ["{}"], "BlockStatement") : context.slot("statement", written);
}

function isEmpty({ source }: Context, { start }: Statement): boolean {
  return source[start] === ";";
}

function arm(context: Context, node: Arm, form: Match["form"]): TreeNode {
  const label = node.pattern ? ["case ", buildPattern(context, node.pattern)] : ["default"];
  const finish = (end: number, body: Piece[], type = NEUTRAL): Phrase =>
    terminated(context, node, end, [...label, ...guard(context, node.guard, LINE), ":", ...body], type);
  const filled = node.body.filter((each) => !isEmpty(context, each));
  const [first = node.body[0]] = filled;
  if (!first) return finish(node.colon + 1, []);
  if (first.kind === "Do") {
    const span = { start: first.start, end: first.block.end };
    const block = phrase(span, ["do ", context.slot("statement", first.block)]);
    return finish(span.end, [" ", block]);
  }
  if (form === "expression" && first.kind === "ExpressionStatement") {
    const value = first.expression as Expression;
    const body = [VALUE, expression(context, value), context.semicolon];
    return { ...finish(value.end, body, VALUE_HOLDER), role: "armValue" };
  }
  if (filled.length > 1) {
    const consequent = filled.map((each) => statement(context, each));
    const span = { start: first.start, end: context.endOf(consequent.at(-1) as TreeNode) };
    const body = list(span, consequent, { open: "", close: "", isAlwaysBroken: true }, "SwitchCase");
    return finish(span.end, [HARDLINE, { ...body, consequent }]);
  }
  const only = statement(context, first);
  const gap = only.type === "BlockStatement" ? " " : ONE_LINERS.has(first.kind) ? LINE : HARDLINE;
  return finish(context.endOf(only), [gap, only]);
}

function declaration(context: Context, node: CaseDeclaration): OwnNode {
  const { pattern, subject, otherwise } = node;
  const value = expression(context, subject, (inner) => node.guard !== null && endsInPattern(inner));
  const pieces = [
    ...separated([...keywords(context, node, "case"), buildPattern(context, pattern)], " "),
    " ",
    initialiser(context, pattern.end, subject.end, value),
    ...guard(context, node.guard, " "),
  ];
  const { end } = node.guard ?? subject;
  if (!otherwise) return terminated(context, node, end, [...pieces, context.semicolon], STATEMENT);
  const body = statement(context, otherwise);
  const span = { start: tokenAfter(context, end, "else"), end: context.endOf(body) };
  const gap = body.type === "BlockStatement" ? " " : LINE;
  return terminated(context, node, span.end, [...pieces, gap, phrase(span, ["else ", body])], STATEMENT);
}

/** Whether an `if` after the expression would be read as part of it. */
function endsInPattern(node: TreeNode): boolean {
  if (isOwn(node)) return node.role === "check" || node.role === "caseFunction";
  const last = node.right ?? node.alternate ?? node.argument ?? (node.expression === true && node.body);
  return Boolean(last) && endsInPattern(last as TreeNode);
}

function loopBinding(context: Context, node: ForCase): Phrase {
  const span = { start: node.declaration, end: (node.guard ?? node.pattern).end };
  const words = separated([...keywords(context, span, "case"), buildPattern(context, node.pattern)], " ");
  return phrase(span, [...words, ...guard(context, node.guard, LINE)]);
}

function comprehension(context: Context, node: Comprehension): OwnNode {
  const last = (node.heads.at(-1) as ComprehensionHead).statement;
  const result = last.kind === "If" ? last.branches[0]?.body : last.body;
  const value = expression(context, (result as { expression: Expression }).expression);
  const parts = [...node.heads.map((each) => head(context, each)), value];
  const brackets = node.isLazy ? { open: "(", close: ")" } : { open: "[", close: "]" };
  // With an element, it hugs the parentheses of a call.
  return { ...list(node, parts, brackets, "ArrayExpression"), elements: [{ type: NEUTRAL, range: value.range }] };
}

function head(context: Context, { statement: loop, openParenthesis, ...span }: ComprehensionHead): TreeNode {
  if (loop.kind === "If") {
    const tests = loop.branches.map(({ test }) => expression(context, test));
    return phrase(span, ["if ", condition({ start: openParenthesis, end: span.end }, tests)]);
  }
  const left = loop.kind === "ForCase" ? loopBinding(context, loop) : binding(context, loop.target);
  return phrase(span, [loop.awaits ? "for await (" : "for (", left, " of ", expression(context, loop.iterable), ")"]);
}

/** Outside a real loop, Prettier would end a declaration with `;`. */
function binding(context: Context, target: Expression | Statement): TreeNode {
  const node = context.slot("binding", target);
  if (node.type !== "VariableDeclaration") return node;
  return phrase(spanOf(node), [`${node.kind} `, ...separated(node.declarations as TreeNode[], ", ")]);
}

function enumeration(context: Context, node: Enum): OwnNode {
  const properties = node.members.map((each) => member(context, each));
  const body = list({ start: node.brace, end: node.end }, properties, { ...BRACES, commas: "es5" }, "ObjectPattern");
  const pieces = [
    ...separated([...keywords(context, node, "enum"), word(context, node.name)], " "),
    node.typeParameterList ? context.slot("typeParameters", node.typeParameterList) : "",
    " ",
    { ...body, properties },
  ];
  return phrase(node, pieces, STATEMENT);
}

function member(context: Context, node: EnumMember): TreeNode {
  const { nameSpan, payload, initializer } = node;
  const key = context.slot("key", nameSpan);
  const pieces: Piece[] = [context.source[nameSpan.start] === "[" ? phrase(nameSpan, ["[", key, "]"]) : key];
  if (payload?.form === "record") pieces.push(" ", context.slot("type", payload));
  if (payload?.form === "tuple") {
    const elementTypes = payload.elements.map((element) => context.slot("tupleElement", element));
    pieces.push({ ...list(payload, elementTypes, { ...ROUND, commas: "all" }, "TSTupleType"), elementTypes });
  }
  if (initializer) {
    pieces.push(" ", initialiser(context, (payload ?? nameSpan).end, node.end, expression(context, initializer)));
  }
  return keyed(phrase(node, pieces));
}
