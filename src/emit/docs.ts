/**
 * The comments that TypeScript reads as part of a declaration, and copies of them. It sees a comment only at the start
 * of a line, or just before a variable's name, and `stripInternal` sees only the first kind.
 */

import { siblingsOf } from "../analyze/merging.ts";
import type { Site } from "../analyze/scopes.ts";
import { firstIndex } from "../collections.ts";
import { LINE_BREAK } from "../diagnostics/lines.ts";
import type { Span } from "../parser/tree.ts";
import { commentsBetween } from "../parser/trivia.ts";

export interface Docs {
  /** The last of the comments. */
  last: Span;
  isInternal: boolean;
  /** A copy for the end of the file, which ends its last line. */
  lines: string;
  /** A copy that adds no line. */
  inline: string;
}

export const INTERNAL = "/** @internal */";

/** A repeat of `@ts-expect-error` would expect a second error. */
const DOC_COMMENT = /^\/\*\*(?!\/|[\s*]*@ts-)/;

/** Of the declaration at `end`, where what comes before it stops at `start`. */
export function docsBetween(source: string, start: number, end: number): Docs | null {
  const textOf = (span: Span): string => source.slice(span.start, span.end);
  const all = commentsBetween(source, start, end);
  // A comment on the line of the code before belongs to that code.
  const first = all.findIndex(
    (comment, index) => start === 0 || LINE_BREAK.test(source.slice(all[index - 1]?.end ?? start, comment.start)),
  );
  const isBeside = (comment: Span): boolean => !LINE_BREAK.test(source.slice(comment.end, end));
  const leading = all.filter((comment, index) => (first >= 0 && index >= first) || isBeside(comment));
  const doc = leading.findLast((comment) => DOC_COMMENT.test(textOf(comment)));
  const marker = leading.findLast((comment) => textOf(comment).includes("@internal"));
  const last = leading.findLast((comment) => comment === doc || comment === marker);
  if (last === undefined) return null;

  const text = doc === undefined ? INTERNAL : textOf(doc);
  const prefix = marker === undefined || text.includes("@internal") ? "" : "/* @internal */ ";
  const lines = text.split(LINE_BREAK).map((line, index) => (index === 0 ? line : line.replace(/^\s*(?=\*)/, " ")));
  const words = lines.map((line) => line.replace(/^ \*(?!\/)/, "").trim()).filter((line) => line !== "");
  return {
    last,
    isInternal: marker !== undefined,
    lines: `${prefix}${lines.join("\n")}\n`,
    inline: `${prefix}${words.join(" ")} `,
  };
}

export function docsOf(source: string, site: Site): Docs | null {
  const { node, parent } = site;
  const siblings = siblingsOf(site);
  const previous = siblings[firstIndex(siblings, ({ start }) => start >= node.start) - 1];
  return docsBetween(source, previous?.end ?? startOfStatements(parent?.node ?? node) ?? node.start, node.start);
}

function startOfStatements(owner: Site["node"]): number | undefined {
  if (owner.kind === "Program") return 0;
  if (owner.kind === "SwitchClause") return owner.test?.end ?? owner.start;
  if (owner.kind === "Arm") return owner.colon;
  return owner.kind === "Block" ? owner.start + 1 : undefined;
}
