/** What forms and patterns are both made of. */
import type { Expression, Span } from "../../parser/tree.ts";
import { skipTrivia } from "../../parser/trivia.ts";
import { type Phrase, parentheses, phrase, type TreeNode, VALUE, VALUE_HOLDER } from "./nodes.ts";
import type { FormReader } from "./slots.ts";

export function word({ source }: FormReader, span: Span): Phrase {
  return phrase(span, [source.slice(span.start, span.end)]);
}

/** The keywords that a stretch starts with, such as `export const case`. */
export function keywords(reader: FormReader, { start, end }: Span, last: string): Phrase[] {
  const words: Phrase[] = [];
  const letters = /[a-z]+/y;
  for (let at = start; at < end && words.at(-1)?.closing !== last; at = skipTrivia(reader.source, letters.lastIndex)) {
    letters.lastIndex = at;
    if (!letters.test(reader.source)) break;
    words.push(word(reader, { start: at, end: letters.lastIndex }));
  }
  return words;
}

/** Its parentheses stay if `needsThem` says so, or to hold a comment. */
export function expression(
  reader: FormReader,
  written: Expression,
  needsThem: (node: TreeNode) => boolean = () => false,
): TreeNode {
  const { source } = reader;
  const node = reader.slot("expression", written);
  // Prettier would drop the parentheses of `a + (b /* … */)`, and a line break in that comment could end the form.
  const mayEndInComment = /\*\/[\s)]*\)$/.test(source.slice(Math.max(written.start, written.end - 80), written.end));
  if (written.kind !== "Parenthesized") {
    return mayEndInComment && /\/\*(?:(?!\*\/).)*\n/.test(source.slice(written.start, written.end))
      ? { ...parentheses(written, node), unwritten: ["(", ")"] }
      : node;
  }
  const margins = source.slice(written.start, node.range[0]) + source.slice(node.range[1], written.end);
  return mayEndInComment || margins.includes("/") || needsThem(node) ? parentheses(written, node) : node;
}

/** `= value`, where the `=` is the first token after `after`. */
export function initialiser(reader: FormReader, after: number, end: number, value: TreeNode): Phrase {
  return phrase({ start: tokenAfter(reader, after, "="), end }, ["=", VALUE, value], VALUE_HOLDER);
}

/** Where the next `token` is, in a stretch with no literal before it. */
export function tokenAfter({ source }: FormReader, offset: number, token: string): number {
  let at = skipTrivia(source, offset);
  while (at < source.length && !source.startsWith(token, at)) at = skipTrivia(source, at + 1);
  return at;
}

/** A field or a member, whose first part is its key. As a `Property`, it gets the quotes that `quoteProps` asks for. */
export function keyed(node: Phrase): Phrase {
  const [key] = node.parts;
  return key?.layout ? node : { ...node, type: "Property", kind: "init", key };
}
