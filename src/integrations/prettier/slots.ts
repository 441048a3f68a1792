/** A slot is a stretch of TypeScript inside a form, which Prettier's parser reads and its printer prints. */
import type { Span } from "../../parser/tree.ts";
import type { TreeNode } from "./nodes.ts";

const FUNCTION = "async function*(){";

/** For each kind, the text that makes an expression of it, and the way from that expression's node down to its own. */
export const SLOTS = {
  expression: { before: "(", after: ")", path: [] },
  awaiting: { before: `${FUNCTION}return(`, after: ")}", path: ["body", "body", 0, "argument"] },
  statement: { before: `${FUNCTION};`, after: "}", path: ["body", "body", 1] },
  binding: { before: `${FUNCTION}for(`, after: " of 0);}", path: ["body", "body", 0, "left"] },
  key: { before: "{", after: ":0}", path: ["properties", 0, "key"] },
  type: { before: "0 as ", after: "", path: ["typeAnnotation"] },
  tupleElement: { before: "0 as[", after: "]", path: ["typeAnnotation", "elementTypes", 0] },
  typeParameters: { before: "class", after: "{}", path: ["typeParameters"] },
} as const;

export type SlotKind = keyof typeof SLOTS;

export interface Slot extends Span {
  kind: SlotKind;
}

/**
 * What a form's node is built with. Each is built twice: first with blank slots, to learn which it has, and then with
 * the nodes that were parsed. So the slots that it asks for must not depend on what they hold.
 */
export interface FormReader {
  source: string;
  semicolon: string;
  slot(kind: SlotKind, span: Span): TreeNode;
  /** Gives a template's text, in which nothing is a comment. */
  text(span: Span): string;
  /** Where Prettier takes a node to end, which may be before its `;`. */
  endOf(node: TreeNode): number;
}
