/** Prettier's own printer, with our nodes added. */
import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { printers } from "prettier/plugins/estree";
import { getVisitorKeys } from "./children.ts";
import { type Neighbours, takeComment } from "./comments.ts";
import { printLayout } from "./layouts.ts";
import { type Comment, isOwn, type OwnNode, type TreeNode } from "./nodes.ts";
import { doc, util } from "./toolkit.ts";

type Path = AstPath<TreeNode>;
type Options = ParserOptions<TreeNode>;
type PrintChild = (selector?: unknown, args?: unknown) => Doc;
type Print = (path: Path, options: Options, print: PrintChild, args?: unknown) => Doc;
type Placement = "ownLine" | "endOfLine" | "remaining";

/** More than Prettier's declarations say of it. */
interface Estree {
  print: Print;
  printPrettierIgnored?: Print;
  embed(path: Path, options: Options): unknown;
  canAttachComment(node: TreeNode, ancestors: TreeNode[]): boolean;
  handleComments: Record<Placement, (place: Neighbours) => boolean>;
}

const estree = printers.estree as unknown as Estree;

const print: Print = (path, options, printChild, args) => {
  const { node } = path;
  if (!isOwn(node)) {
    const printed = estree.print(path, options, printChild, args);
    return node.isCaseImport ? withCaseKeyword(printed) : printed;
  }
  if (!estree.printPrettierIgnored && isIgnored(node)) return printIgnored(node, options);
  const parts = node.parts.map((part, index) =>
    // Of a property that has no value, Prettier prints the key.
    part === node.key ? estree.print(path, options, printChild) : printPart(path, node, index, printChild),
  );
  return printLayout(node, parts, options);
};

/** Prettier looks at the key that leads to a statement, to see whether it needs a `;` before it. */
function printPart(path: Path, node: OwnNode, index: number, printChild: PrintChild): Doc {
  const key = node.consequent ? "consequent" : "parts";
  return (path as AstPath).call(() => printChild(), key, index);
}

function withCaseKeyword(printed: Doc): Doc {
  let isDone = false;
  return doc.utils.mapDoc(printed, (part) => {
    if (isDone || typeof part !== "string" || !part.startsWith("import")) return part;
    isDone = true;
    return `import case${part.slice("import".length)}`;
  });
}

/** Newer versions of Prettier ask this themselves, and then call `printPrettierIgnored`. */
function isIgnored({ prettierIgnore, comments }: OwnNode): boolean {
  return Boolean(prettierIgnore || comments?.some((each) => each.leading && each.value.trim() === "prettier-ignore"));
}

function printIgnored({ range: [start, end], unwritten = ["", ""] }: OwnNode, options: Options): Doc {
  const comments = (options as unknown as Record<symbol, Comment[]>)[Symbol.for("comments")] ?? [];
  for (const comment of comments) if (comment.range[0] >= start && comment.range[1] <= end) comment.printed = true;
  return [unwritten[0], doc.utils.replaceEndOfLine(options.originalText.slice(start, end)), unwritten[1]];
}

const printPrettierIgnored: Print = (path, options, printChild, args) =>
  isOwn(path.node)
    ? printIgnored(path.node, options)
    : (estree.printPrettierIgnored as Print)(path, options, printChild, args);

function handleComment(placement: Placement): (place: Neighbours) => boolean {
  return (place) => {
    const { enclosingNode: holder, followingNode: next, comment } = place;
    if (holder && isOwn(holder)) return takeComment(holder, place);
    if (holder?.type !== "ExpressionStatement" || !next || !isOwn(next)) return estree.handleComments[placement](place);
    // It is in parentheses that will go, and must not come after a `;` that starts the line.
    util.addLeadingComment(holder, comment);
    return true;
  };
}

/** Prettier's printer asks for its parser by name, and for the file's extension to choose between `<T>` and `<T,>`. */
function preprocess(root: TreeNode, options: Options): TreeNode {
  options.parser = "typescript";
  options.filepath = `${options.filepath ?? ""}${root.isTsx ? ".tsx" : ".ts"}`;
  return root;
}

export const printer = {
  ...estree,
  print,
  preprocess,
  getVisitorKeys,
  ...(estree.printPrettierIgnored && { printPrettierIgnored }),
  embed: (path: Path, options: Options) => (isOwn(path.node) ? undefined : estree.embed(path, options)),
  canAttachComment: (node: TreeNode, ancestors: TreeNode[]) => isOwn(node) || estree.canAttachComment(node, ancestors),
  handleComments: {
    ...estree.handleComments,
    ownLine: handleComment("ownLine"),
    endOfLine: handleComment("endOfLine"),
    remaining: handleComment("remaining"),
  },
} as unknown as Printer<TreeNode>;
