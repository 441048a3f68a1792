/** Writes a handler's body as what follows an arm's colon. */
import type * as t from "@babel/types";
import { below, type InlineFunction, type Path, spanOf } from "./syntax.ts";
import { type Edit, replacing, unmarked, type Writer } from "./writer.ts";

export interface Setting {
  /** `returned` is an expression whose `return` leaves the right function. */
  role: "statement" | "value" | "returned";
  /** That of the arm. */
  indent: string;
  /** One level. */
  step: string;
}

const LOOKS_LIKE_STATEMENT = /^(?:\{|(?:async\s+)?function\b|class\b|match \()/;

export function armEnding(value: string, { role }: Setting): string {
  return role === "statement" && LOOKS_LIKE_STATEMENT.test(unmarked(value)) ? `(${value});` : `${value};`;
}

/** `prelude` declares what the pattern could not capture. `cast` is the handler's return type, if that must be kept. */
export function writeBody(
  handler: InlineFunction,
  prelude: readonly string[],
  cast: string | undefined,
  writer: Writer,
  setting: Setting,
): string {
  const { role, indent, step } = setting;
  const body = handler.get("body") as Path;
  const inner = `${writer.lineBreak}${indent}${step}`;
  const opening = prelude.map((line) => inner + line).join("");
  const braced = (last: string): string => `{${opening}${inner}${last}${writer.lineBreak}${indent}}`;
  const { async } = handler.node;
  const called = (code: string): string =>
    armEnding(`(${async ? "async " : ""}()${cast ? `: ${cast}` : ""} => ${code})()`, setting);

  const statements = body.isBlockStatement() ? body.get("body") : [];
  const [only] = statements.length === 1 ? statements : [];
  const returned = only?.isReturnStatement() && only.node.argument ? (only.get("argument") as Path) : undefined;
  const value = body.isBlockStatement() ? returned : body;
  if (value) {
    const depth = prelude.length > 0 ? indent + step : indent;
    const code = cast && !async ? `${writer.operand(value)} satisfies ${cast} as ${cast}` : writer.text(value);
    const text = placed(code, value, depth, writer, step);
    if (async) return called(prelude.length > 0 ? braced(`return ${text};`) : asStatement(text));
    if (prelude.length > 0)
      return role === "statement" ? braced(`${asStatement(text)};`) : `do ${braced(asStatement(text))}`;
    return role === "statement" && /^(?:undefined|null|void 0)$/.test(text) ? "{}" : armEnding(text, setting);
  }

  const { start, end } = spanOf(body);
  const block = (edits: Edit[], last = ""): string => {
    const inside = writer.moved(writer.with(edits).copy({ start: start + 1, end }), start, indent).slice(0, -1);
    if (last === "") return `{${opening}${inside}}`;
    return `{${opening}${inside.trimEnd()}${inner}${last}${writer.lineBreak}${indent}}`;
  };
  if (async || cast || (body.node as t.BlockStatement).directives.length > 0) return called(block([]));
  if (only?.isThrowStatement() && prelude.length === 0)
    return writer.moved(writer.text(only), spanOf(only).start, indent).replace(/;?$/, ";");

  const returns = below(
    handler,
    (each) => each.isReturnStatement(),
    (above) => above.isFunction(),
  );
  if (role === "statement") return returns.length === 0 ? block([]) : called(block([]));
  if (statements.length === 0 && prelude.length === 0) return "undefined;";
  const tails = tailsOf(body);
  const inTail = returns.filter(({ node }) => tails?.some((tail) => tail.node === node));
  if (inTail.length < returns.length && role !== "returned") return called(block([]));
  return `do ${block(
    inTail.flatMap((each) => withoutReturn(each, writer, role === "returned")),
    tails ? "" : "undefined",
  )}`;
}

function asStatement(text: string): string {
  return LOOKS_LIKE_STATEMENT.test(unmarked(text)) ? `(${text})` : text;
}

/** JSX over several lines keeps the parentheses that it is usually given. */
function placed(code: string, value: Path, indent: string, writer: Writer, step: string): string {
  const { start } = spanOf(value);
  if (!value.node.type.startsWith("JSX") || !code.includes("\n")) return writer.moved(code, start, indent);
  const { lineBreak } = writer;
  return `(${lineBreak}${indent}${step}${writer.moved(code, start, indent + step)}${lineBreak}${indent})`;
}

/** The `return` and `throw` statements that a statement ends in, if it ends in nothing else. */
function tailsOf(statement: Path | undefined): Path[] | undefined {
  if (!statement?.node) return undefined;
  if (statement.isBlockStatement()) return tailsOf(statement.get("body").at(-1));
  if (statement.isIfStatement()) {
    const [yes, no] = [tailsOf(statement.get("consequent")), tailsOf(statement.get("alternate") as Path)];
    return yes && no && [...yes, ...no];
  }
  return statement.isReturnStatement() || statement.isThrowStatement() ? [statement] : undefined;
}

function withoutReturn(statement: Path, { source }: Writer, mayStay: boolean): Edit[] {
  const { start, end } = spanOf(statement);
  const value = statement.get("argument") as Path;
  if (!value.node) return [replacing({ start, end }, "undefined;")];
  const text = (writer: Writer): string | undefined => {
    const rest = writer.copy({ start: start + "return".length, end }).trimStart();
    const code = rest.replace(/;$/, "");
    // A comment may hide how the value starts.
    const safe = /^\/[*/]/.test(unmarked(code)) ? `(${code})` : asStatement(code);
    const guard = needsSemicolon(statement, source) && /^[([`+\-/<]/.test(unmarked(safe)) ? ";" : "";
    if (mayStay && guard + safe !== code) return undefined;
    return `${guard}${safe}${rest === code ? "" : ";"}`;
  };
  return [{ start, end, text }];
}

/** Whether the statement before this one would run on into a bracket. */
export function needsSemicolon(statement: Path, source: string): boolean {
  const before = statement.inList ? statement.getPrevSibling() : undefined;
  if (!before?.node) return false;
  const last = source[spanOf(before).end - 1];
  return last !== ";" && !(last === "}" && /^(?:Block|Try|Switch|Function)/.test(before.node.type));
}
