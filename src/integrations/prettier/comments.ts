/**
 * Prettier moves a comment to the end of its line, which inside a form could put a line break where none may be. So a
 * comment in a phrase stays where it is, or moves past the next keyword, and only ever breaks a line before a part.
 */
import type { AstPath, Doc, ParserOptions } from "prettier";
import { skipTrivia } from "../../parser/trivia.ts";
import { type Comment, isOwn, type OwnNode, type Remark, type TreeNode } from "./nodes.ts";
import { doc, util } from "./toolkit.ts";

const { hardline, indent } = doc.builders;

type Options = ParserOptions<TreeNode>;

export interface Neighbours {
  comment: Comment;
  enclosingNode?: TreeNode;
  precedingNode?: TreeNode;
  followingNode?: TreeNode;
  text: string;
  options: Options;
}

/** Returns false for a comment that Prettier should attach to a neighbour. */
export function takeComment(holder: OwnNode, place: Neighbours): boolean {
  if (holder.layout === "list" && holder.parts.length > 0) return false;
  holder.remarks ??= [];
  holder.remarks.push(remarkAt(place));
  return true;
}

function remarkAt({ comment, precedingNode, followingNode, text, options }: Neighbours): Remark {
  const [start, end] = comment.range;
  const next = followingNode && options.locStart(followingNode);
  if (precedingNode && comment.type === "Block" && skipTrivia(text, end) !== next) {
    const at = options.locEnd(precedingNode);
    if (skipTrivia(text, at) > start && !util.hasNewlineInRange(text, at, end)) return { comment, side: "after", at };
  }
  if (followingNode === undefined || next === undefined) return { comment, side: "last", at: 0 };
  if (comment.value.trim() === "prettier-ignore") {
    const isStatements = isOwn(followingNode) && followingNode.type === "SwitchCase";
    (isStatements ? (followingNode.parts[0] as TreeNode) : followingNode).prettierIgnore = true;
  }
  return { comment, side: "before", at: next };
}

export function remarksOf({ remarks = [] }: OwnNode, side: Remark["side"], at = 0): Comment[] {
  return remarks.filter((remark) => remark.side === side && remark.at === at).map(({ comment }) => comment);
}

export function endsLine({ type, range }: Comment, { originalText }: Options): boolean {
  return type === "Line" || util.hasNewline(originalText, range[1]);
}

export function printComment(comment: Comment, options: Options): Doc {
  comment.printed = true;
  const { printer } = options as unknown as { printer: { printComment(path: AstPath, options: Options): Doc } };
  return printer.printComment({ node: comment, getValue: () => comment } as AstPath, options);
}

/** Comments of which at least one ends its line, each after the space or line break that it had, and then `next`. */
export function printCommentLines(comments: Comment[], next: Doc | null, options: Options): Doc {
  const { originalText } = options;
  const after = (comment: Comment): Doc => {
    if (!endsLine(comment, options)) return " ";
    const isBlankNext = /^[^\S\n]*\n[^\S\n]*\n/.test(originalText.slice(comment.range[1], comment.range[1] + 200));
    return isBlankNext ? [hardline, hardline] : hardline;
  };
  const lines = comments.map((comment, index): Doc => {
    const previous = comments[index - 1];
    const startsLine = util.hasNewline(originalText, comment.range[0], { backwards: true });
    return [previous ? after(previous) : startsLine ? hardline : " ", printComment(comment, options)];
  });
  return next === null ? [indent(lines), hardline] : indent([lines, after(comments.at(-1) as Comment), next]);
}
