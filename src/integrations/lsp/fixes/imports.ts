/** Fixes to an `import case`. */

import type { Import } from "../../../parser/tree.ts";
import { type Edit, type File, touches } from "../file.ts";
import type { Complaint } from "./complaint.ts";
import { type Fix, insert } from "./fix.ts";

export function withoutName(file: File, node: Import, offset: number): Edit[] {
  const items = file
    .textOf(node)
    .matchAll(/(?<=[{,]\s*|^import\s+)(?:type\s+)?(?:[\w$*]+\s+as\s+)?[\w$]+(?:\s*,\s*)?/g);
  const spans = [...items].map(({ 0: text, index }) => ({
    start: node.start + index,
    end: node.start + index + text.length,
  }));
  return spans.filter(({ start, end }) => start <= offset && offset < end).map((span) => ({ ...span, text: "" }));
}

export function importValue({ file, quoted, start }: Complaint): Fix | undefined {
  const name = file.syntax.names.find(({ pattern }) => pattern.start === start)?.name.name ?? quoted[0] ?? "";
  const local = file.facts?.declared.anywhere(name)[0]?.owner.name;
  const node = local && file.syntax.nodes.find((each) => each.kind === "Import" && touches(each, local.start));
  if (!local || !node) return undefined;
  const before = file.text.slice(node.start, local.start);
  const [from, to] =
    (/\b(type\s+)(?:[\w$]+\s+as\s+)?$/d.exec(before) ?? /\b(type\s+)/d.exec(before))?.indices?.[1] ?? [];
  if (from === undefined || to === undefined) return undefined;
  const edits: Edit[] = [{ start: node.start + from, end: node.start + to, text: "" }];
  // The other names of an `import type` stay types.
  if (node.kind === "Import" && before.indexOf("{") > from) {
    for (const { local: other, imported } of node.names) {
      if (other.start !== local.start)
        edits.push(
          insert(
            file.text.lastIndexOf(imported ?? other.name, imported === other.name ? other.start : other.start - 1),
            "type ",
          ),
        );
    }
  }
  return { title: "Remove `type` from the import", edits };
}

export function importPlainly(complaint: Complaint): Fix | undefined {
  const { file, start } = complaint;
  const node = complaint.in("Import");
  if (!node?.caseKeyword) return undefined;
  const { caseKeyword, names, from } = node;
  const name = names.find(({ local }) => local.start === start);
  if (name === undefined || names.length === 1) return complaint.remove("Remove `case`", caseKeyword);
  const { local, imported, typeOnly } = name;
  const alias = imported === local.name ? "" : `${imported} as `;
  const line = `import ${typeOnly ? "type " : ""}{ ${alias}${local.name} } from ${JSON.stringify(from)};`;
  const edits = [...withoutName(file, node, start), insert(node.end, file.lineEnd + line)];
  return { title: `Import \`${local.name}\` without \`case\``, edits };
}
