/** Fixes that move a default from a pattern to the uses of its capture. */

import { type Edit, touches } from "../file.ts";
import type { Complaint } from "./complaint.ts";
import { asOperand, type Fix, insert } from "./fix.ts";

/** `marking` leaves the capture at `offset` optional and with no default. All its edits lie between that and the uses. */
function defaultAtUses({ files, file }: Complaint, offset: number, marking: Edit[], fallback: string): Fix | undefined {
  const marked = files.edited(file, marking);
  const shift = file.text.length - marked.text.length;
  const variable = [...(marked.facts?.variables.values() ?? [])]
    .flat()
    .find(({ identifier }) => identifier.start === offset);
  if (variable === undefined || variable.writes.length > 0) return undefined;
  const uses = variable.references.map(({ identifier: { name, start, end }, site }) => {
    const key = site.parent?.node.kind === "Shorthand" ? `${name}: ` : "";
    return { start: start + shift, end: end + shift, text: `${key}(${name} ?? ${asOperand(fallback)})` };
  });
  return { title: `Write \`?? ${fallback}\` where it is used`, edits: [...marking, ...uses] };
}

export function moveElementDefault(complaint: Complaint): Fix | undefined {
  const { file, start, end } = complaint;
  const before = file.text.slice(0, start).trimEnd();
  const [name] = /[\p{ID_Continue}$]+$/u.exec(before.slice(-200)) ?? [];
  const [rest = "", value] = /^\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s,)\]]+)/.exec(file.text.slice(end)) ?? [];
  if (name === undefined || value === undefined) return undefined;
  const marking = [{ start: before.length, end: end + rest.length, text: "?" }];
  return defaultAtUses(complaint, before.length - name.length, marking, value);
}

export function moveFieldDefault(complaint: Complaint): Fix | undefined {
  const { file, start } = complaint;
  const field = complaint.fields.findLast(({ initializer }) => initializer && touches(initializer, start));
  if (!field?.initializer || field.pattern.kind !== "Capture") return undefined;
  const { keySpan, pattern, initializer } = field;
  const marking = [insert(keySpan.end, "?"), { start: pattern.end, end: field.end, text: "" }];
  return defaultAtUses(
    complaint,
    pattern.start + Number(pattern.start > keySpan.start),
    marking,
    file.textOf(initializer),
  );
}
