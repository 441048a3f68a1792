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
import type { FormReader } from "./slots.ts";

const STATEMENT = "SwitchStatement";
const BRACES = { open: "{", close: "}", isAlwaysBroken: true };
const LOOSER_THAN_A_GUARD = new Set(["ConditionalExpression", "ArrowFunctionExpression", "YieldExpression"]);
const ONE_LINERS = new Set(["ExpressionStatement", "Result", "Return", "Throw", "Break", "Continue"]);

export function buildForm({ node }: Form, reader: FormReader): OwnNode {
  switch (node.kind) {
    case "Check":
      return check(reader, node);
    case "CaseFunction":
      return caseFunction(reader, node);
    case "Using":
      return using(reader, node);
    case "Match":
      return match(reader, node);
    case "Comprehension":
      return comprehension(reader, node);
    case "CaseDeclaration":
      return declaration(reader, node);
    case "ForCase":
      return loopBinding(reader, node);
    case "Enum":
      return enumeration(reader, node);
  }
}

function guard(reader: FormReader, written: Guard | null, gap: Piece): Piece[] {
  if (!written) return [];
  const test = expression(reader, written.condition, ({ type }) => LOOSER_THAN_A_GUARD.has(type));
  return [gap, phrase(written, ["if ", test])];
}

/** Prettier knows no precedence for the operator, so it never joins the node to a chain of its own. */
function infix(span: Span, operator: string, pieces: Piece[]): Phrase {
  const node = phrase(span, pieces, "BinaryExpression");
  return { ...node, operator, left: node.parts[0], right: { type: "ThisExpression", range: node.range } };
}

function check(reader: FormReader, node: Check): OwnNode {
  const subject = expression(reader, node.subject, (inner) => isBinary(inner) || inner.operator === "!");
  const pieces = [subject, " case ", buildPattern(reader, node.pattern), ...guard(reader, node.guard, " ")];
  return { ...infix(node, "case", pieces), role: "check" };
}

function caseFunction(reader: FormReader, node: CaseFunction): OwnNode {
  const pieces = ["case ", buildPattern(reader, node.pattern), ...guard(reader, node.guard, " ")];
  return { ...phrase(node, pieces, "YieldExpression"), argument: null, role: "caseFunction" };
}

function using(reader: FormReader, node: Using): OwnNode {
  const operand = keepNegations(expression(reader, node.operand, () => true));
  return { ...infix(node, "using", [operand, " using ", expression(reader, node.table)]), role: "using" };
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

function match(reader: FormReader, node: Match): OwnNode {
  const { subject, brace, end } = node;
  const subjects = (subject.kind === "Sequence" ? subject.parts : [subject]).map((part) => expression(reader, part));
  const head = { start: tokenAfter(reader, node.start, "("), end: tokenAfter(reader, subject.end, ")") + 1 };
  const arms = node.arms.map((each) => arm(reader, each, node.form));
  const pieces = ["match ", condition(head, subjects), " ", list({ start: brace, end }, arms, BRACES)];
  if (node.form === "statement") return phrase(node, pieces, STATEMENT);
  // Like an object with a property, it starts on the line of an arrow or a call.
  const properties = [{ type: "Property", computed: true, range: [brace, end] }];
  return { ...phrase(node, pieces, "ObjectExpression"), properties, role: "match" };
}

/** A node that ends before its `;`, as Prettier's statements do, since without semicolons that may start the next line. */
function terminated(reader: FormReader, written: Span, end: number, pieces: Piece[], type: string): Phrase {
  const node = phrase({ start: written.start, end }, pieces, type);
  return { ...node, unwritten: ["", end < written.end ? reader.semicolon : ""] };
}

function statement(reader: FormReader, written: Statement): TreeNode {
  return isEmpty(reader, written) ? phrase(written, ["{}"], "BlockStatement") : reader.slot("statement", written);
}

function isEmpty({ source }: FormReader, { start }: Statement): boolean {
  return source[start] === ";";
}

function arm(reader: FormReader, node: Arm, form: Match["form"]): TreeNode {
  const label = node.pattern ? ["case ", buildPattern(reader, node.pattern)] : ["default"];
  const finish = (end: number, body: Piece[], type = NEUTRAL): Phrase =>
    terminated(reader, node, end, [...label, ...guard(reader, node.guard, LINE), ":", ...body], type);
  const filled = node.body.filter((each) => !isEmpty(reader, each));
  const [first = node.body[0]] = filled;
  if (!first) return finish(node.colon + 1, []);
  if (first.kind === "Do") {
    const span = { start: first.start, end: first.block.end };
    const block = phrase(span, ["do ", reader.slot("statement", first.block)]);
    return finish(span.end, [" ", block]);
  }
  if (form === "expression" && first.kind === "ExpressionStatement") {
    const value = first.expression as Expression;
    const body = [VALUE, expression(reader, value), reader.semicolon];
    return { ...finish(value.end, body, VALUE_HOLDER), role: "armValue" };
  }
  if (filled.length > 1) {
    const consequent = filled.map((each) => statement(reader, each));
    const span = { start: first.start, end: reader.endOf(consequent.at(-1) as TreeNode) };
    const body = list(span, consequent, { open: "", close: "", isAlwaysBroken: true }, "SwitchCase");
    return finish(span.end, [HARDLINE, { ...body, consequent }]);
  }
  const only = statement(reader, first);
  const gap = only.type === "BlockStatement" ? " " : ONE_LINERS.has(first.kind) ? LINE : HARDLINE;
  return finish(reader.endOf(only), [gap, only]);
}

function declaration(reader: FormReader, node: CaseDeclaration): OwnNode {
  const { pattern, subject, otherwise } = node;
  const value = expression(reader, subject, (inner) => node.guard !== null && endsInPattern(inner));
  const pieces = [
    ...separated([...keywords(reader, node, "case"), buildPattern(reader, pattern)], " "),
    " ",
    initialiser(reader, pattern.end, subject.end, value),
    ...guard(reader, node.guard, " "),
  ];
  const { end } = node.guard ?? subject;
  if (!otherwise) return terminated(reader, node, end, [...pieces, reader.semicolon], STATEMENT);
  const body = statement(reader, otherwise);
  const span = { start: tokenAfter(reader, end, "else"), end: reader.endOf(body) };
  const gap = body.type === "BlockStatement" ? " " : LINE;
  return terminated(reader, node, span.end, [...pieces, gap, phrase(span, ["else ", body])], STATEMENT);
}

/** Whether an `if` after the expression would be read as part of it. */
function endsInPattern(node: TreeNode): boolean {
  if (isOwn(node)) return node.role === "check" || node.role === "caseFunction";
  const last = node.right ?? node.alternate ?? node.argument ?? (node.expression === true && node.body);
  return Boolean(last) && endsInPattern(last as TreeNode);
}

function loopBinding(reader: FormReader, node: ForCase): Phrase {
  const span = { start: node.declaration, end: (node.guard ?? node.pattern).end };
  const words = separated([...keywords(reader, span, "case"), buildPattern(reader, node.pattern)], " ");
  return phrase(span, [...words, ...guard(reader, node.guard, LINE)]);
}

function comprehension(reader: FormReader, node: Comprehension): OwnNode {
  const last = (node.heads.at(-1) as ComprehensionHead).statement;
  const result = last.kind === "If" ? last.branches[0]?.body : last.body;
  const value = expression(reader, (result as { expression: Expression }).expression);
  const parts = [...node.heads.map((each) => head(reader, each)), value];
  const brackets = node.isLazy ? { open: "(", close: ")" } : { open: "[", close: "]" };
  // With an element, it hugs the parentheses of a call.
  return { ...list(node, parts, brackets, "ArrayExpression"), elements: [{ type: NEUTRAL, range: value.range }] };
}

function head(reader: FormReader, { statement: loop, openParenthesis, ...span }: ComprehensionHead): TreeNode {
  if (loop.kind === "If") {
    const tests = loop.branches.map(({ test }) => expression(reader, test));
    return phrase(span, ["if ", condition({ start: openParenthesis, end: span.end }, tests)]);
  }
  const left = loop.kind === "ForCase" ? loopBinding(reader, loop) : binding(reader, loop.target);
  return phrase(span, [loop.awaits ? "for await (" : "for (", left, " of ", expression(reader, loop.iterable), ")"]);
}

/** Outside a real loop, Prettier would end a declaration with `;`. */
function binding(reader: FormReader, target: Expression | Statement): TreeNode {
  const node = reader.slot("binding", target);
  if (node.type !== "VariableDeclaration") return node;
  return phrase(spanOf(node), [`${node.kind} `, ...separated(node.declarations as TreeNode[], ", ")]);
}

function enumeration(reader: FormReader, node: Enum): OwnNode {
  const properties = node.members.map((each) => member(reader, each));
  const body = list({ start: node.brace, end: node.end }, properties, { ...BRACES, commas: "es5" }, "ObjectPattern");
  const pieces = [
    ...separated([...keywords(reader, node, "enum"), word(reader, node.name)], " "),
    node.typeParameterList ? reader.slot("typeParameters", node.typeParameterList) : "",
    " ",
    { ...body, properties },
  ];
  return phrase(node, pieces, STATEMENT);
}

function member(reader: FormReader, node: EnumMember): TreeNode {
  const { nameSpan, payload, initializer } = node;
  const key = reader.slot("key", nameSpan);
  const pieces: Piece[] = [reader.source[nameSpan.start] === "[" ? phrase(nameSpan, ["[", key, "]"]) : key];
  if (payload?.form === "record") pieces.push(" ", reader.slot("type", payload));
  if (payload?.form === "tuple") {
    const elementTypes = payload.elements.map((element) => reader.slot("tupleElement", element));
    pieces.push({ ...list(payload, elementTypes, { ...ROUND, commas: "all" }, "TSTupleType"), elementTypes });
  }
  if (initializer) {
    pieces.push(" ", initialiser(reader, (payload ?? nameSpan).end, node.end, expression(reader, initializer)));
  }
  return keyed(phrase(node, pieces));
}
