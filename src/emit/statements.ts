/** Prints statements and arrows' bodies, and declares in each the temporaries that its forms ask for. */

import type { Node, Span, Statement } from "../parser/tree.ts";
import { skipTrivia } from "../parser/trivia.ts";
import { type Context, Host, type HostBlock } from "./context.ts";
import { docsBetween } from "./docs.ts";
import { blame, type Code, firstCharacter, kept } from "./output/code.ts";

/** A token that would continue the expression on the line above. */
const CONTINUES_EXPRESSION = /[([`+\-/*<]/;

/** Statements that make up a block, with the source between them. */
export function printList(
  context: Context,
  statements: readonly Statement[],
  span: Span,
  traits: Partial<HostBlock> = {},
): Code {
  const block: HostBlock = { span, isTopLevel: false, holders: new Map(), sharesHolders: true, ...traits };
  const { source } = context.facts;
  const parts: Code[] = [];
  let cursor = span.start;
  for (const [index, statement] of statements.entries()) {
    if (!context.isChanged(statement)) continue;
    const previous = statements[index - 1];
    const host = new Host(block, hasDocComment(source, statement, previous?.end ?? span.start) ? "var" : "let");
    let code = context.hosted(host, () => context.print(statement));
    if (!host.isEmpty && host.keyword === "var") {
      code = [code, source[statement.end - 1] === ";" ? " " : "; ", host.declaration()];
    } else code = [host.declaration(), code];
    parts.push(
      kept(cursor, statement.start),
      blame(statement, [wouldJoin(context, previous, statement, code) ? ";" : "", code]),
    );
    cursor = statement.end;
  }
  parts.push(kept(cursor, span.end));
  return parts;
}

/** The body of an `if` or a loop, in braces if it gains a declaration. */
export function printBody(context: Context, statement: Statement): Code {
  if (statement.kind === "Block" || !context.isChanged(statement)) return context.print(statement);
  const host = Host.around(statement);
  const code = context.hosted(host, () => context.print(statement));
  const declarations = context.declarationsIn(statement);
  if (host.isEmpty && declarations === "") return code;
  return blame(statement, ["{", declarations, " ", host.declaration(), code, " }"]);
}

/** The body of an arrow function that returns what `print` gives. */
export function arrowBody(context: Context, span: Span, print: () => Code): Code {
  const host = Host.around(span);
  const code = context.hosted(host, print);
  return host.isEmpty ? code : blame(span, ["{ ", host.declaration(), "return (", code, "); }"]);
}

/** For a parameter's default or a field's initialiser, which has no statement to declare a temporary in, and for JSX. */
export function printSelfContained(context: Context, expression: Node): Code {
  const host = Host.around(expression);
  const code = context.hosted(host, () => context.print(expression));
  return host.isEmpty ? code : blame(expression, ["(() => { ", host.declaration(), "return ", code, "; })()"]);
}

/** A line break ends a pattern where it would not end the expression that replaces it. */
export function terminated({ facts: { source } }: Context, node: Node, code: Code): Code {
  const next = source.charAt(skipTrivia(source, node.end));
  return source[node.end - 1] !== ";" && CONTINUES_EXPRESSION.test(next) ? [code, ";"] : code;
}

/** Whether code would continue a statement that has no `;`. In an editor, that one may have a bracket open. */
function wouldJoin(context: Context, previous: Statement | undefined, statement: Statement, code: Code): boolean {
  const { source } = context.facts;
  if (previous === undefined || source[previous.end - 1] === ";") return false;
  const first = firstCharacter(code, source);
  // A `;` would take the doc comment from a declaration, which starts with a word or with a copy of the comment.
  const isDeclaration = /[a-z@]/.test(first) || (first === "/" && statement.kind === "Enum");
  if (isDeclaration && docsBetween(source, previous.end, statement.start) !== null) return false;
  const isBodiless = "body" in previous && previous.body === null;
  return context.isForEditor || (first === "{" ? isBodiless : CONTINUES_EXPRESSION.test(first));
}

/** A doc comment must stay next to what it documents, so temporaries then go after it, as a `var`. */
function hasDocComment(source: string, statement: Statement, from: number): boolean {
  if (!["Variables", "ExportValue", "Class", "Enum", "CaseDeclaration"].includes(statement.kind)) return false;
  return docsBetween(source, from, statement.start) !== null;
}
