import { printers } from "prettier/plugins/estree";
import { isOwn, type TreeNode } from "./nodes.ts";

const estree = printers.estree as unknown as { getVisitorKeys(node: TreeNode): string[] };

export function getVisitorKeys(node: TreeNode): string[] {
  return isOwn(node) ? ["parts"] : estree.getVisitorKeys(node);
}

/** Puts what `replace` returns in the place of each child. */
export function replaceChildren(node: TreeNode, replace: (child: TreeNode, key: string) => TreeNode): void {
  for (const key of getVisitorKeys(node)) {
    const held = node[key] as TreeNode | (TreeNode | null)[] | null | undefined;
    if (Array.isArray(held)) node[key] = held.map((child) => child && replace(child, key));
    else if (held) node[key] = replace(held, key);
  }
}
