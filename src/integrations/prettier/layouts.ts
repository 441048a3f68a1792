/** How phrases and lists are printed. */
import type { Doc, ParserOptions } from "prettier";
import { endsLine, printComment, printCommentLines, remarksOf } from "./comments.ts";
import { isBinary, isJsx, isOwn, type Joint, type List, type OwnNode, type Phrase, type TreeNode } from "./nodes.ts";
import { doc, util } from "./toolkit.ts";

const { group, hardline, ifBreak, indent, indentIfBreak, line, lineSuffixBoundary, softline } = doc.builders;

type Options = ParserOptions<TreeNode>;

const BRACKETED = new Set([
  ...["ObjectExpression", "ArrayExpression", "ObjectPattern", "ArrayPattern", "TSTypeLiteral"],
  ...["ArrowFunctionExpression", "FunctionExpression", "ClassExpression"],
]);

/** `parts` are the node's own, printed. */
export function printLayout(node: OwnNode, parts: Doc[], options: Options): Doc {
  if (node.layout === "list") return printList(node, parts, options);
  const printed = printPhrase(node, parts, options);
  // A comment that waits for the end of the line must not land in the template's text.
  if (node.role === "template") return [lineSuffixBoundary, printed];
  if (node.role !== "hole" || doc.utils.willBreak(printed)) return printed;
  return doc.printer.printDocToString(printed, { ...options, printWidth: Number.POSITIVE_INFINITY }).formatted;
}

function printPhrase(node: Phrase, parts: Doc[], options: Options): Doc {
  const { closing } = node;
  const row = node.parts.map((part, index): Doc => {
    const joint = node.joints[index] as Joint;
    const after = remarksOf(node, "after", options.locEnd(part)).map((each) => [" ", printComment(each, options)]);
    const before = remarksOf(node, "before", options.locStart(part));
    // Only a template has empty parts, and it has no comments between them.
    const printed = [parts[index] as Doc, after];
    if (before.some((each) => endsLine(each, options))) {
      return [joint.text, printCommentLines(before, printed, options)];
    }
    const led = [before.map((each) => [printComment(each, options), " "]), printed];
    return [joint.text, node.layout === "chain" && index > 0 ? indent([line, led]) : afterGap(joint, part, led)];
  });
  if (node.layout === "chain") return group(row);
  if (!node.remarks && node.role !== "hole") return [row, doc.utils.replaceEndOfLine(closing)];
  const boundary = node.role === "hole" ? lineSuffixBoundary : "";
  return [
    row,
    closing.slice(0, -1),
    printLastComments(node, closing.length === 1, options),
    boundary,
    closing.slice(-1),
  ];
}

function printLastComments(node: OwnNode, isSpaced: boolean, options: Options): Doc {
  const comments = remarksOf(node, "last");
  if (comments.some((each) => endsLine(each, options))) return printCommentLines(comments, null, options);
  return comments.map((each, index) => [isSpaced || index > 0 ? " " : "", printComment(each, options)]);
}

function afterGap({ gap }: Joint, part: TreeNode, printed: Doc): Doc {
  if (gap === "none") return printed;
  if (gap === "space") return [" ", printed];
  if (gap === "hardline") return indent([hardline, printed]);
  if (gap === "line" || !opensBracket(part)) return group(indent([line, printed]));
  const id = Symbol("value");
  return [group(indent(line), { id }), lineSuffixBoundary, indentIfBreak(printed, { groupId: id })];
}

/** Whether a long value reads best if it starts on the line of its `:` or `=`. */
function opensBracket(node: TreeNode): boolean {
  if (isBinary(node)) return false;
  if (BRACKETED.has(node.type) || isJsx(node) || node.role === "match") return true;
  if (node.type === "ParenthesizedExpression") return true;
  if (node.type === "TemplateLiteral") return (node.quasis as { value: { raw: string } }[]).some(spansLines);
  const last = (node.arguments as TreeNode[] | undefined)?.at(-1);
  if (last) return last.arguments === undefined && opensBracket(last);
  const inner = node.argument ?? node.expression ?? node.quasi;
  return Boolean(inner) && opensBracket(inner as TreeNode);
}

function spansLines({ value }: { value: { raw: string } }): boolean {
  return value.raw.includes("\n");
}

function printList(node: List, parts: Doc[], options: Options): Doc {
  const { open, close, commas, isAlwaysBroken = false } = node;
  const last = node.parts.at(-1);
  if (!last) return [open, printLastComments(node, false, options), close];
  if (node.hugs && parts.length === 1 && !last.comments && isHuggable(last)) return [open, parts, close];
  const items = node.parts.map((part, index): Doc => {
    if (part === last) return parts[index] as Doc;
    const isBlankNext = util.isNextLineEmpty(options.originalText, options.locEnd(part));
    return [parts[index] as Doc, commas ? "," : "", line, isBlankNext ? softline : ""];
  });
  if (open === "") return group(items, { shouldBreak: true });
  const allowsComma = commas === "es5" ? options.trailingComma !== "none" : commas === options.trailingComma;
  const comma = allowsComma && last.role !== "rest" && last.type !== "TSRestType" ? ifBreak(",") : "";
  const edge = open === "{" && options.bracketSpacing ? line : softline;
  return group([open, indent([edge, items, comma]), edge, close], { shouldBreak: isAlwaysBroken });
}

function isHuggable(node: TreeNode): boolean {
  if (isOwn(node) && node.role === "match") return true;
  return BRACKETED.has(node.type) && !node.type.includes("Function");
}
