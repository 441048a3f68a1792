/** Fixes to a comprehension that is written as in another language. */

import { parse } from "../../../parser/index.ts";
import type { Span } from "../../../parser/tree.ts";
import { skipTrivia } from "../../../parser/trivia.ts";
import type { File } from "../file.ts";
import type { Complaint } from "./complaint.ts";
import { type Fix, freshName, replace, wrap } from "./fix.ts";

/** Each try is a parse. */
const MOST_TRIES = 50;

function isExpression(text: string): boolean {
  return parse(`async function* f() { (${text}\n); }`).problems.length === 0;
}

/** The tree lacks what could not be read, so this is the shortest text from `start` to a closing bracket that `fits`. */
function upToBracket({ text }: File, start: number, fits = isExpression): Span | undefined {
  let tries = 0;
  for (const { index } of text.slice(start).matchAll(/[\])]/g)) {
    const inside = text.slice(start, start + index);
    if (fits(inside)) return { start, end: start + inside.trimEnd().length };
    if (++tries === MOST_TRIES) break;
  }
  return undefined;
}

/** Likewise back from `end` to an opening bracket. */
function backToBracket({ text }: File, end: number): Span | undefined {
  const brackets = [...text.slice(0, end).matchAll(/[[(]\s*/g)].slice(-MOST_TRIES);
  const starts = brackets.map(({ 0: opening, index }) => index + opening.length);
  const start = starts.findLast((start) => isExpression(text.slice(start, end)));
  return start === undefined ? undefined : { start, end: text.slice(0, end).trimEnd().length };
}

export function moveForFirst({ file, start }: Complaint): Fix | undefined {
  const followsCall = (offset: number): boolean =>
    /(?:[\p{ID_Continue}$)\]>]\(|,)\s*$/u.test(file.text.slice(Math.max(0, offset - 200), offset));
  if (followsCall(start)) {
    const whole = upToBracket(file, start);
    return whole && wrap(whole, "(", ")", "Add parentheses");
  }
  const value = backToBracket(file, start);
  const heads = upToBracket(file, start, (text) => isExpression(`[${text}\n0]`) && text.trimEnd().endsWith(")"));
  if (!value || !heads) return undefined;
  const text = `${file.textOf(heads)} ${file.textOf(value)}`;
  return replace(
    { start: value.start, end: heads.end },
    followsCall(value.start) ? `(${text})` : text,
    "Put `for` first",
  );
}

export function iterateWithOf({ file, start, end, text }: Complaint): Fix | undefined {
  if (text === "in") {
    const object = upToBracket(file, skipTrivia(file.text, end));
    return object && replace({ start, end: object.end }, `of Object.keys(${file.textOf(object)})`);
  }
  const from = file.text.lastIndexOf("(", start) + 1;
  const [whole, name, limit] =
    /^(?:let|var) (\S+?) ?= ?0; ?\1 ?< ?([^;]+); ?(?:\1\+\+|\+\+\1|\1 \+= 1)(?=\))/.exec(file.text.slice(from)) ?? [];
  if (whole === undefined) return undefined;
  return replace({ start: from, end: from + whole.length }, `const ${name} of Array(${limit}).keys()`);
}

function valueBefore(complaint: Complaint): { lastHead: Span; value: Span } | undefined {
  const { file } = complaint;
  const lastHead = complaint.in("Comprehension")?.heads.at(-1);
  const end = file.text.slice(0, complaint.start).trimEnd().length;
  return lastHead && { lastHead, value: { start: skipTrivia(file.text, lastHead.end), end } };
}

export function giveOneValue(complaint: Complaint): Fix | undefined {
  const { file, start, end, text } = complaint;
  if (text === "...") {
    const items = upToBracket(file, end);
    const name = freshName(file, "item");
    return items && replace({ start, end: items.end }, `for (const ${name} of ${file.textOf(items)}) ${name}`);
  }
  if (/[\])]/.test(file.text.charAt(skipTrivia(file.text, end)))) return complaint.remove("Remove the comma");
  const first = valueBefore(complaint)?.value;
  const values = first && upToBracket(file, first.start);
  return values && wrap(values, "[", "]", "Put the values in `[ ]`");
}

export function moveCondition(complaint: Complaint): Fix | undefined {
  const { file, end, text } = complaint;
  const { lastHead, value } = valueBefore(complaint) ?? {};
  const split = (code: string): string[] => code.split(/\belse\b/).map((part) => part.trim());
  const rest = upToBracket(file, skipTrivia(file.text, end), (code) => split(code).every(isExpression));
  if (!lastHead || !value || !rest) return undefined;
  const head = text === "else" ? /^if\s*(\(.*\))$/s.exec(file.textOf(lastHead))?.[1] : undefined;
  if (text === "else" && head === undefined) return undefined;
  const [written = "", otherwise, ...others] = [...(head ? [head] : []), ...split(file.textOf(rest))];
  if (others.length > 0) return undefined;
  const inner = /^\((.*)\)$/s.exec(written)?.[1];
  const condition = inner !== undefined && isExpression(`[${inner}]`) ? inner : written;
  const span = { start: head ? lastHead.start : value.start, end: rest.end };
  if (otherwise === undefined) return replace(span, `if (${condition}) ${file.textOf(value)}`, "Put `if` first");
  const isLoose = /\?(?![.?])|\bcase\b|[^=!<>]=[^=]|,/.test(condition);
  return replace(
    span,
    `${isLoose ? `(${condition})` : condition} ? ${file.textOf(value)} : ${otherwise}`,
    "Write `?:`",
  );
}

/** For a statement that is only `[for (…) yield value]`. */
export function yieldEach(complaint: Complaint): Fix | undefined {
  const { file } = complaint;
  const [node, value] = [complaint.in("Comprehension"), complaint.in("Yield")];
  const lastHead = node?.heads.at(-1);
  if (!node || !lastHead || !value?.operand || complaint.in("ExpressionStatement")?.expression !== node)
    return undefined;
  if (skipTrivia(file.text, lastHead.end) !== value.start) return undefined;
  const keyword = file.textOf({ start: value.start, end: value.operand.start });
  const name = freshName(file, "item");
  const operand = file.textOf(value.operand);
  const text = keyword.includes("*") ? `for (const ${name} of ${operand}) ${name}` : operand;
  const edits = [
    { start: node.start, end: node.start + 1, text: "yield* (" },
    { start: value.start, end: value.end, text },
    { start: node.end - 1, end: node.end, text: ")" },
  ];
  return { title: "Yield each value with `yield*`", edits };
}
