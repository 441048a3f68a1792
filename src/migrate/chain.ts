/** A whole chain as a `match`, and `isMatching` as a check, fitted to the place where they stand. */
import type * as t from "@babel/types";
import { type Chain, writeArm } from "./arm.ts";
import { needsSemicolon } from "./body.ts";
import { isEnding, type Link, type Use } from "./library.ts";
import { print } from "./pattern.ts";
import { PatternReader, type Rewriting } from "./read-pattern.ts";
import { type Path, Refusal, type Span, spanOf } from "./syntax.ts";
import { mark, type Writer } from "./writer.ts";

export interface Surroundings extends Rewriting {
  comments: readonly t.Comment[];
  step: string;
  /** Whether a function is an argument in some chain, and so may cease to be one. */
  isHandler(inline: Path): boolean;
}

export function commentMark(comment: t.Comment): string {
  return mark(`comment ${comment.start}`);
}

/** What the rewriting replaces. A `match` statement takes no semicolon. */
export function extentOf({ kind, whole }: Use): Span {
  return spanOf(kind === "match" && whole.parentPath.isExpressionStatement() ? whole.parentPath : whole);
}

export function writeUse(use: Use, around: Surroundings): string {
  if (use.head.get("arguments").some((each) => each.isSpreadElement())) throw new Refusal("its arguments are spread");
  return use.kind === "match" ? writeMatch(use, around) : writeCheck(use, around);
}

function writeCheck({ head }: Use, around: Surroundings): string {
  const { writer } = around;
  const [pattern, subject] = head.get("arguments") as Path[];
  if (pattern === undefined) throw new Refusal("it has no pattern");
  const test = `case ${print(new PatternReader(around, subject, false).alternatives([pattern]))}`;
  const check = subject ? `${writer.operand(subject)} ${test}` : test;
  const lost = lostComments(spanOf(head), check, around).map(
    (comment) => writer.copy(spanOf(comment)) + (comment.type === "CommentLine" ? writer.lineBreak : " "),
  );
  const isBare =
    head.listKey === "arguments" ||
    /^(?:VariableDeclarator|ReturnStatement|ArrowFunctionExpression|JSXExpressionContainer)$/.test(head.parent.type) ||
    (subject !== undefined && (head.key === "test" || head.parent.type === "LogicalExpression"));
  const canStart = !check.startsWith("{") && statementStartedBy(head) === undefined;
  return isBare && canStart && lost.length === 0 ? check : parenthesised(lost.join("") + check, head, writer);
}

function writeMatch(use: Use, around: Surroundings): string {
  const { head, links, whole } = use;
  const { writer, style } = around;
  const [subject] = head.get("arguments") as Path[];
  const last = links.at(-1);
  if (subject === undefined || last === undefined || !isEnding(last))
    throw new Refusal("it does not end in `.exhaustive()`, `.otherwise()` or `.run()` in the same expression");
  const outer = writer.indentAt(spanOf(head).start);
  const ownIndent = writer.indentAt(spanOf(last.call.get("callee")).end - 1);
  const step = (ownIndent.startsWith(outer) && ownIndent.slice(outer.length)) || around.step;
  const [inputType, outputType] = typeArguments(head, writer);
  const returnType = links
    .filter(({ method }) => method === "returnType")
    .flatMap(({ call }) => typeArguments(call, writer));
  const resultType = returnType[0] ?? outputType;
  const owner = ownerOf(whole, around);
  const declaredType = annotationOf(
    owner ?? (whole.key === "init" ? (whole.parentPath.get("id") as Path) : undefined),
    writer,
  );
  const isStatement = whole.parentPath.isExpressionStatement();
  const binding = subject.isIdentifier() ? subject.scope.getBinding(subject.node.name) : undefined;
  const needsCast = inputType !== undefined && inputType !== annotationOf(binding?.path, writer);
  // An import is a live binding, which a handler could see change.
  const name = binding?.constant && binding.kind !== "module" && !needsCast ? binding.identifier.name : undefined;
  const chain: Chain = {
    ...around,
    subject,
    subjectName: writer.text(subject) === name ? name : undefined,
    expectedType: style.isExplicit ? undefined : (resultType ?? declaredType),
    role: isStatement ? "statement" : owner ? "returned" : "value",
    indent: outer + step,
    step,
  };

  const subjectText = needsCast ? `${writer.operand(subject)} as ${inputType}` : writer.text(subject);
  const lines = [`match (${subjectText}) {`];
  let [reached, isClosed, arms] = [extentOf(use).start, false, 0];
  for (const link of links) {
    const arm = armFor(link, chain, isClosed);
    const end = link === last ? extentOf(use).end : spanOf(link.call).end;
    for (const comment of lostComments({ start: reached, end }, subjectText + (arm?.text ?? ""), around)) {
      const { start } = spanOf(comment);
      const text = writer.moved(writer.copy(spanOf(comment)), start, chain.indent);
      const isTrailing =
        start < spanOf(link.call.get("callee")).end && !writer.source.slice(reached, start).includes("\n");
      lines.push(isTrailing ? `${lines.pop()} ${text}` : chain.indent + text);
    }
    reached = end;
    if (arm === undefined) continue;
    lines.push(chain.indent + arm.text);
    isClosed ||= arm.takesAll;
    arms++;
  }
  if (arms === 0) throw new Refusal("it has no arms");
  const text = [...lines, `${outer}}`].join(writer.lineBreak);
  if (isStatement) return text;

  const isImplied = resultType === undefined || (resultType === declaredType && !style.isExplicit);
  const typed = isImplied ? text : `${text} satisfies ${resultType} as ${resultType}`;
  const isOperand = /^(?:object|callee|tag|superClass)$/.test(String(whole.key));
  const isLoose = !isImplied && /^(?:Binary|Unary|Await|TSNonNull)Expression$/.test(whole.parent.type);
  return isOperand || isLoose || statementStartedBy(whole) ? parenthesised(typed, whole, writer) : typed;
}

function armFor(link: Link, chain: Chain, isClosed: boolean): ReturnType<typeof writeArm> | undefined {
  const { method, call } = link;
  if (method === "returnType" || method === "narrow") return undefined;
  if (method === "exhaustive" && call.node.arguments.length === 0) return undefined;
  if (method === "run") {
    if (isClosed || chain.style.isCovered) return undefined;
    const [label, name] = chain.subjectName ? ["default", chain.subjectName] : ["case other", "other"];
    const message = `\`Pattern matching error: no pattern matches value \${JSON.stringify(${name})}\``;
    return { text: `${label}: throw new Error(${message});`, takesAll: true };
  }
  if (method !== "with" && method !== "when" && !isEnding(link))
    throw new Refusal(`\`.${method}()\` has no counterpart`);
  return writeArm(link, chain);
}

function lostComments({ start, end }: Span, written: string, { comments }: Surroundings): t.Comment[] {
  return comments.filter((comment) => {
    const span = spanOf(comment);
    return start <= span.start && span.end <= end && !written.includes(commentMark(comment));
  });
}

function typeArguments(call: Path<t.CallExpression>, writer: Writer): string[] {
  return call.node.typeParameters?.params.map((type) => writer.copy(spanOf(type))) ?? [];
}

/** The function that returns the chain's value, if it will stay a function. */
function ownerOf(whole: Path, { isHandler }: Surroundings): Path | undefined {
  const isReturned = whole.parent.type === "ReturnStatement" || whole.key === "body";
  const owner = isReturned ? whole.getFunctionParent() : null;
  return owner && !isHandler(owner) ? owner : undefined;
}

function annotationOf(path: Path | undefined, writer: Writer): string | undefined {
  const node = path?.isVariableDeclarator() ? path.node.id : path?.node;
  const { returnType, typeAnnotation } = (node ?? {}) as Record<string, t.TSTypeAnnotation | undefined>;
  const annotation = returnType ?? (node?.type === "Identifier" ? typeAnnotation : undefined);
  return annotation && writer.copy(spanOf(annotation.typeAnnotation));
}

function statementStartedBy(path: Path): Path | undefined {
  const statement = path.findParent((above) => above.isStatement());
  return statement?.isExpressionStatement() && statement.node.start === path.node.start ? statement : undefined;
}

function parenthesised(text: string, path: Path, { source }: Writer): string {
  if (path.node.extra?.parenthesized) return text;
  const statement = statementStartedBy(path);
  return `${statement && needsSemicolon(statement, source) ? ";" : ""}(${text})`;
}
