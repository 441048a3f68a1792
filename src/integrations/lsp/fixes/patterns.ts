/** Fixes inside a pattern. */

import type { Identifier, Node, Span } from "../../../parser/tree.ts";
import { type File, touches } from "../file.ts";
import { Complaint } from "./complaint.ts";
import { type Fix, freshName, insert, instanceFix, isPattern, replace, wrap } from "./fix.ts";

function formOf({ file, start }: Complaint): (Node & { pattern: Span; guard: { condition: Span } | null }) | undefined {
  const forms = file.syntax.nodes.filter((node) => "pattern" in node && node.pattern && touches(node.pattern, start));
  return forms.at(-1) as ReturnType<typeof formOf>;
}

export function compareInGuard(complaint: Complaint): Fix | undefined {
  const form = formOf(complaint);
  if (form === undefined) return undefined;
  const other = freshName(complaint.file, complaint.text);
  const test = `${complaint.text} === ${other}`;
  const end = form.kind === "CaseDeclaration" ? form.subject.end : form.pattern.end;
  const guard = form.guard ? wrap(form.guard.condition, `${test} && (`, ")", "").edits : [insert(end, ` if ${test}`)];
  return { title: "Compare the two in a guard", edits: [...complaint.write(other).edits, ...guard] };
}

/** `isWanted` chooses among the names that patterns capture. */
function dropCaptures({ files, file }: Complaint, isWanted: (name: Identifier) => boolean): Fix | undefined {
  const names = file.syntax.patterns.flatMap((pattern) => {
    const name = "name" in pattern ? pattern.name : null;
    return name && isWanted(name) ? { pattern, name } : [];
  });
  const edits = names.flatMap(({ pattern, name }) => {
    if (pattern.kind === "Capture") return new Complaint(files, file, name).write("_").edits;
    return { start: pattern.kind === "As" ? pattern.pattern.end : name.start, end: name.end, text: "" };
  });
  return names[0] && { title: `Do not capture \`${names[0].name.name}\``, edits };
}

export function dropCapture(complaint: Complaint): Fix | undefined {
  return dropCaptures(complaint, ({ start }) => start === complaint.start);
}

export function dropUnevenCapture(complaint: Complaint): Fix | undefined {
  const choice = complaint.file.syntax.patterns.findLast(
    (pattern) => pattern.kind === "Or" && touches(pattern, complaint.start),
  );
  return choice && dropCaptures(complaint, ({ name, start }) => name === complaint.quoted[0] && touches(choice, start));
}

export function declareWithLet({ file, text, start }: Complaint): Fix | undefined {
  const variable = file.facts?.references.get(text)?.find(({ identifier }) => identifier.start === start)?.variable;
  const node = variable?.declaration;
  if (node?.kind !== "CaseDeclaration" && node?.kind !== "ForCase") return undefined;
  const keyword = file.text.indexOf("const", node.start);
  return replace({ start: keyword, end: keyword + "const".length }, "let", "Declare it with `let case`");
}

/** The arguments keep their captures, taken in the fields' order. */
export function nameFields(complaint: Complaint): Fix[] {
  const pattern = complaint.file.syntax.names.find((use) => use.pattern.start === complaint.start)?.pattern;
  const keys = /\{ (.*) \}/.exec(complaint.quoted[0] ?? "")?.[1]?.split(", ") ?? [];
  const parts = pattern?.arguments ?? [];
  if (parts.length !== keys.length || parts.some(({ kind }) => kind === "Rest" || kind === "Optional"))
    return complaint.writeQuoted(1);
  const fields = parts.map((part, index) =>
    complaint.file.textOf(part) === keys[index] ? keys[index] : `${keys[index]}: ${complaint.file.textOf(part)}`,
  );
  return [replace(complaint, `${complaint.text.slice(0, complaint.text.indexOf("("))} { ${fields.join(", ")} }`)];
}

export function testInstance(complaint: Complaint): Fix | undefined {
  const pattern = complaint.file.syntax.names.find(({ name }) => name.start === complaint.start)?.pattern;
  return pattern && instanceFix(complaint.file, pattern);
}

export function castOrTest(complaint: Complaint): Fix[] {
  const [check, cast] = [complaint.in("Check"), complaint.from("as")];
  const test =
    isPattern(`_ & ${complaint.text}`) && !/^(?:any|unknown|never|void|const)$/.test(complaint.text)
      ? [replace(cast, `& ${complaint.text}`)]
      : [];
  const end = complaint.file.text.slice(0, cast.start).trimEnd().length;
  return check?.end === complaint.end ? [wrap({ start: check.start, end }, "(", ")", "Cast the check"), ...test] : test;
}

export function optionalKey({ field, file }: Complaint): Fix[] {
  if (field === undefined) return [];
  const key = file.textOf(field.keySpan);
  const pattern = file.textOf(field.pattern);
  const required = field.pattern.kind === "Capture" ? `!undefined as ${pattern}` : "!undefined";
  const optional = { title: `Write \`${key}?\``, edits: [insert(field.keySpan.end, "?")] };
  return [optional, replace(field, `${key}: ${required}`)];
}

/** The elements that fit stay, with their captures. */
function resized(file: File, parts: readonly Span[], count: number): string {
  return Array.from({ length: count }, (_, index) => (parts[index] ? file.textOf(parts[index]) : "_")).join(", ");
}

export function fitArguments(complaint: Complaint): Fix | undefined {
  const { file, start, quoted } = complaint;
  const pattern = file.syntax.names.find((use) => use.pattern.start === start)?.pattern;
  if (pattern === undefined) return undefined;
  const count = /\((.*)\)$/.exec(quoted[0] ?? "")?.[1]?.split(",").length ?? 0;
  const name = file.textOf({ start, end: pattern.path.at(-1)?.end ?? start });
  const parts = pattern.arguments?.filter(({ kind }) => kind !== "Rest") ?? [];
  return replace(pattern, count === 0 ? name : `${name}(${resized(file, parts, count)})`);
}

export function fitTuple({ file, start, message }: Complaint): Fix[] {
  const pattern = file.syntax.patterns.find((each) => each.kind === "Array" && each.start === start);
  const count = Number(/\d+/.exec(message)?.[0]);
  if (pattern?.kind !== "Array" || pattern.elements.length > count) return [];
  const { elements } = pattern;
  const open = [...elements.map((element) => file.textOf(element)), "..."].join(", ");
  return [replace(pattern, `[${resized(file, elements, count)}]`), replace(pattern, `[${open}]`)];
}

/** Each optional element that stands before a required one, or after a rest. */
export function allowUndefined({ file, start }: Complaint): Fix | undefined {
  const lists = file.syntax.patterns.map((each) =>
    each.kind === "Array" ? each.elements : each.kind === "Name" ? (each.arguments ?? []) : [],
  );
  const elements = lists.findLast((list) => list.some((element) => element.start === start)) ?? [];
  const edits = elements.flatMap((element) => {
    if (element.kind !== "Optional" || element.start > start) return [];
    const text = file.textOf(element.pattern);
    const { kind } = element.pattern;
    // These take `undefined` as they are.
    const takesAll = kind === "Capture" || kind === "Wildcard";
    return replace(
      element,
      takesAll ? text : `${kind === "As" || kind === "Extractor" ? `(${text})` : text} | undefined`,
    ).edits;
  });
  return { title: "Require the element, and let it be `undefined`", edits };
}
