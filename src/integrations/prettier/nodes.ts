/**
 * The nodes that stand for our forms in Prettier's tree. Each has the `type` of a relative in ESTree, which decides how
 * Prettier treats what is round it and inside it. Only its `layout` decides how it is printed.
 */
import type { Span } from "../../parser/tree.ts";

export interface TreeNode {
  type: string;
  range: [number, number];
  comments?: Comment[];
  [key: string]: unknown;
}

export interface Comment extends TreeNode {
  value: string;
}

/** What comes before a part. `line` breaks if the part does not fit, and `value` is laid out like an initialiser. */
export type Gap = "none" | "space" | "line" | "value" | "hardline";

export interface Joint {
  text: string;
  gap: Gap;
}

/** A comment between the parts of a phrase. `at` is where the part starts that it is before, or ends that it is after. */
export interface Remark {
  comment: Comment;
  side: "before" | "after" | "last";
  at: number;
}

interface Form extends TreeNode {
  parts: TreeNode[];
  remarks?: Remark[];
  /** Set where the surroundings may call for parentheses, or the printer has more to do. */
  role?: "check" | "caseFunction" | "using" | "match" | "armValue" | "instanceof" | "rest" | "template" | "hole";
  /** The parentheses that the source has round it. */
  written?: Span | undefined;
  /** What `prettier-ignore` must add before and after the text in `range`. */
  unwritten?: [string, string];
}

/** Words and parts in a row. The `line` gaps of a chain all break together. */
export interface Phrase extends Form {
  layout: "phrase" | "chain";
  /** One before each part. */
  joints: Joint[];
  closing: string;
}

export interface ListStyle {
  open: string;
  close: string;
  /** The least `trailingComma` that puts one after the last item. Without it, there are no commas at all. */
  commas?: "es5" | "all" | "never";
  isAlwaysBroken?: boolean;
  /** An only item with brackets of its own breaks inside those. */
  hugs?: boolean;
}

/** Items in brackets, or statements in none. Prettier places the comments among them. */
export interface List extends Form, ListStyle {
  layout: "list";
}

export type OwnNode = Phrase | List;

export function isOwn(node: TreeNode): node is OwnNode {
  return node.layout !== undefined;
}

export function isJsx({ type }: TreeNode): boolean {
  return type === "JSXElement" || type === "JSXFragment";
}

export function isBinary({ type }: TreeNode): boolean {
  return type === "BinaryExpression" || type === "LogicalExpression";
}

export const LINE = { gap: "line" } as const;
export const VALUE = { gap: "value" } as const;
export const HARDLINE = { gap: "hardline" } as const;

/** Text, whose last space is a gap; another gap; or a part. */
export type Piece = string | { gap: Gap } | TreeNode;

/** A parent that adds no parentheses to its children, and under which an empty block is `{}`. */
export const NEUTRAL = "DoExpression";

/** A parent under which a chain of operators is not indented, and JSX has parentheses only if it breaks. */
export const VALUE_HOLDER = "VariableDeclarator";

export function phrase({ start, end }: Span, pieces: Piece[], type = NEUTRAL): Phrase {
  const parts: TreeNode[] = [];
  const joints: Joint[] = [];
  let text = "";
  let gap: Gap | undefined;
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else if (!("type" in piece)) gap = piece.gap;
    else {
      joints.push({ text: text.trimEnd(), gap: gap ?? (text.endsWith(" ") ? "space" : "none") });
      parts.push(piece);
      [text, gap] = ["", undefined];
    }
  }
  return { type, range: [start, end], layout: "phrase", parts, joints, closing: text };
}

export function list({ start, end }: Span, parts: TreeNode[], style: ListStyle, type = NEUTRAL): List {
  return { type, range: [start, end], layout: "list", parts, ...style };
}

export function separated(parts: Piece[], ...separator: Piece[]): Piece[] {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [...separator, part]));
}

export const ROUND: ListStyle = { open: "(", close: ")", hugs: true };

/** As in a `switch`'s head, where a chain of operators is not indented. */
export function condition(span: Span, parts: TreeNode[]): List {
  return list(span, parts, { ...ROUND, commas: "never" }, "SwitchStatement");
}

export function parentheses(span: Span, inner: TreeNode): OwnNode {
  // In anything but a list of elements, JSX brings parentheses of its own.
  if (isJsx(inner)) return { ...list(span, [inner], ROUND, "ArrayExpression"), elements: [] };
  const node = isBinary(inner) ? phrase(span, [condition(span, [inner])]) : list(span, [inner], ROUND);
  return { ...node, type: "ParenthesizedExpression", expression: inner };
}

export function spanOf({ range }: TreeNode): Span {
  return { start: range[0], end: range[1] };
}
