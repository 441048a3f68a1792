/** The fixes that our diagnostics' hints spell out, by the diagnostic's number. */

import { importing } from "../../../diagnostics/importing.ts";
import { meaning } from "../../../diagnostics/meaning.ts";
import { CODE_PREFIX, type Definition } from "../../../diagnostics/problem.ts";
import { richPatterns } from "../../../diagnostics/rich-patterns.ts";
import { syntax } from "../../../diagnostics/syntax.ts";
import { traps } from "../../../diagnostics/traps.ts";
import { valueForms } from "../../../diagnostics/value-forms.ts";
import type { Node, Span } from "../../../parser/tree.ts";
import { skipTrivia } from "../../../parser/trivia.ts";
import type { Finding } from "../diagnostics.ts";
import { type Edit, type File, touches } from "../file.ts";
import { Complaint } from "./complaint.ts";
import { type Fix, insert, instanceFix, isPattern, removal, replace, wrap } from "./fix.ts";

type Fixer = (complaint: Complaint) => Fix | Fix[] | undefined;

const compare: Fixer = (complaint) => complaint.write(`=== ${complaint.text}`);

const FIXERS: [Definition, Fixer][] = [
  [syntax.unclosedText, closeText],
  [syntax.bracketInJsxText, (complaint) => replace(complaint, `{"${complaint.text}"}`)],
  [
    syntax.expressionAsPattern,
    (complaint) =>
      complaint.quoted[0]?.startsWith("===")
        ? replace(complaint, `=== ${complaint.text}`)
        : replace(complaint, `${complaint.text} => _`),
  ],
  [syntax.callWithoutPlaceholder, (complaint) => replace(complaint, `=== ${complaint.text}`)],
  [syntax.logicalInPattern, (complaint) => replace(complaint, complaint.text.charAt(0))],
  [syntax.patternNeedsParentheses, (complaint) => wrap(complaint, "(", ")", "Add parentheses")],
  [syntax.declarationWithoutCase, (complaint) => ({ title: "Add `case`", edits: [insert(complaint.start, "case ")] })],
  [syntax.guardInSwitch, switchToMatch],
  [syntax.caseStartsLine, moveCaseUp],
  [syntax.declarationNeedsBlock, (complaint) => wrap(complaint, "{ ", " }", "Put it in a block")],
  [syntax.commaAfterArm, (complaint) => replace(complaint, ";")],
  [syntax.statementsInExpressionArm, wrapInDo],
  [meaning.negatedSubject, negateCheck],
  [meaning.logicalOrOfPatterns, ({ start }) => replace({ start, end: start + 2 }, "|")],
  [meaning.checkInsideGuard, parenthesiseGuard],
  [meaning.alwaysMatches, compare],
  [meaning.duplicateCapture, compareInGuard],
  [meaning.unevenAlternatives, dropUnevenCapture],
  [meaning.captureWithoutValue, (complaint) => complaint.write("_")],
  [meaning.secondRest, (complaint) => complaint.remove("Remove this rest", complaint.from(","))],
  [meaning.assignedCapture, declareWithLet],
  [meaning.topTypeAsPattern, (complaint) => complaint.writeQuoted(2)],
  [meaning.positionalFields, nameFields],
  [meaning.argumentCount, (complaint) => complaint.writeQuoted(1)],
  [meaning.classAsVariant, testInstance],
  [meaning.ambiguousVariant, (complaint) => complaint.writeQuoted(complaint.quoted.length - 1)],
  [meaning.unreadShadow, (complaint) => [complaint.write(`=== ${complaint.text}`), complaint.write("_")]],
  [
    meaning.unreachableArm,
    (complaint) => complaint.in("Arm") && complaint.remove("Remove this arm", complaint.in("Arm")),
  ],
  [meaning.breakInArm, (complaint) => complaint.remove("Remove `break`")],
  [meaning.emptyArm, fillArm],
  [meaning.commaSubject, (complaint) => wrap(complaint, "[", "]", "Put the values in `[ ]`")],
  [meaning.enumInitializer, (complaint) => complaint.remove("Remove the value", complaint.from("="))],
  [meaning.duplicateMember, removeMember],
  [
    meaning.lateFileOptions,
    (complaint) => ({
      title: "Move it to the top of the file",
      edits: [
        insert(/^#!.*\n/.exec(complaint.file.text)?.[0].length ?? 0, complaint.text + complaint.file.lineEnd),
        removal(complaint.file, complaint),
      ],
    }),
  ],
  [meaning.castAfterPattern, castOrTest],
  [traps.optionalKey, optionalKey],
  [traps.missedPayload, (complaint) => complaint.writeQuoted(1)],
  [traps.constantAsCapture, compare],
  [traps.constantAsVariant, (complaint) => complaint.writeQuoted(2)],
  [
    richPatterns.optionalWithDefault,
    (complaint) => replace(complaint, complaint.text.replace(/\?(?=\s*[:=])/, ""), "Remove the `?`"),
  ],
  [importing.enumWithoutValue, importValue],
  [valueForms.headWithoutOf, iterateKeys],
  [valueForms.usingWithoutParentheses, parenthesiseOperand],
  [valueForms.signBeforePower, signOrPower],
  [valueForms.unusedTable, looseEquality],
];

export function hintFixes(file: File, finding: Finding): Fix[] {
  const [, fixer] = FIXERS.find(([{ number }]) => CODE_PREFIX + number === finding.shown.code) ?? [];
  return [fixer?.(new Complaint(file, finding, finding.shown.message)) ?? []].flat();
}

function closeText({ file, start, text }: Complaint): Fix | undefined {
  const [line = ""] = /^.*?(?=[\s;,)]*$)/m.exec(file.text.slice(start)) ?? [];
  return /^["']$/.test(text)
    ? { title: `End it with ${text}`, edits: [insert(start + Math.max(line.length, 1), text)] }
    : undefined;
}

function switchToMatch(complaint: Complaint): Fix | undefined {
  const node = complaint.in("Switch");
  if (node === undefined) return undefined;
  const breaks = node.clauses.flatMap(({ body }) =>
    body.slice(-1).filter((last) => last.kind === "Break" && last.label === null),
  );
  const keyword = { start: node.start, end: node.start + "switch".length, text: "match" };
  return {
    title: "Write `match` in place of `switch`",
    edits: [keyword, ...breaks.map((each) => removal(complaint.file, each))],
  };
}

function moveCaseUp({ file, start, end }: Complaint): Fix | undefined {
  const before = file.text.slice(0, start).trimEnd();
  // It would land in the comment.
  if (before.slice(before.lastIndexOf("\n") + 1).includes("//")) return undefined;
  return replace({ start: before.length, end }, " case", "Move `case` up");
}

function wrapInDo(complaint: Complaint): Fix | undefined {
  const arm = complaint.in("Arm");
  const last = arm?.body.at(-1);
  return (
    arm &&
    last &&
    wrap(
      { start: skipTrivia(complaint.file.text, arm.colon + 1), end: last.end },
      "do { ",
      " }",
      "Put the statements in `do { }`",
    )
  );
}

function negateCheck(complaint: Complaint): Fix[] {
  const check = complaint.in("Check");
  if (check === undefined) return [];
  const { start, end, pattern } = check;
  const [open, close] = /[ |&]/.test(complaint.file.textOf(pattern)) ? ["!(", ")"] : ["!", ""];
  const fixes = [wrap({ start: start + 1, end }, "(", ")", "Negate the check")];
  const edits = [{ start, end: start + 1, text: "" }, insert(pattern.start, open), insert(pattern.end, close)];
  return check.guard === null ? [...fixes, { title: "Negate the pattern", edits }] : fixes;
}

function parenthesiseGuard(complaint: Complaint): Fix[] {
  const check = complaint.in("Check");
  if (!check?.guard) return [];
  const end = complaint.file.text.slice(0, complaint.start).trimEnd().length;
  return [
    wrap({ start: check.start, end }, "(", ")", "Make it two checks"),
    wrap(check.guard.condition, "(", ")", "Make it one guard"),
  ];
}

function formOf({ file, start }: Complaint): (Node & { pattern: Span; guard: { condition: Span } | null }) | undefined {
  const forms = file.syntax.nodes.filter((node) => "pattern" in node && node.pattern && touches(node.pattern, start));
  return forms.at(-1) as ReturnType<typeof formOf>;
}

function compareInGuard(complaint: Complaint): Fix | undefined {
  const form = formOf(complaint);
  if (form === undefined) return undefined;
  let count = 2;
  while (complaint.file.text.includes(complaint.text + count)) count++;
  const test = `${complaint.text} === ${complaint.text}${count}`;
  const end = form.kind === "CaseDeclaration" ? form.subject.end : form.pattern.end;
  const guard = form.guard ? wrap(form.guard.condition, `${test} && (`, ")", "").edits : [insert(end, ` if ${test}`)];
  return { title: "Compare the two in a guard", edits: [...complaint.write(complaint.text + count).edits, ...guard] };
}

function dropUnevenCapture(complaint: Complaint): Fix | undefined {
  const [name] = complaint.quoted;
  const { patterns } = complaint.file.syntax;
  const choice = patterns.findLast((pattern) => pattern.kind === "Or" && touches(pattern, complaint.start));
  const captures = patterns.filter(
    (each) => each.kind === "Capture" && each.name.name === name && choice && touches(choice, each.start),
  );
  const edits = captures.flatMap((capture) => new Complaint(complaint.file, capture).write("_").edits);
  return edits.length > 0 ? { title: `Write \`_\` for \`${name}\``, edits } : undefined;
}

function declareWithLet({ file, text, start }: Complaint): Fix | undefined {
  const variable = file.facts?.references.get(text)?.find(({ identifier }) => identifier.start === start)?.variable;
  const node = variable?.declaration;
  if (node?.kind !== "CaseDeclaration" && node?.kind !== "ForCase") return undefined;
  const keyword = file.text.indexOf("const", node.start);
  return replace({ start: keyword, end: keyword + "const".length }, "let", "Declare it with `let case`");
}

/** The arguments keep their captures, taken in the fields' order. */
function nameFields(complaint: Complaint): Fix[] {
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

function testInstance(complaint: Complaint): Fix | undefined {
  const pattern = complaint.file.syntax.names.find(({ name }) => name.start === complaint.start)?.pattern;
  return pattern && instanceFix(complaint.file, pattern);
}

function fillArm(complaint: Complaint): Fix[] {
  const arms = complaint.in("Match")?.arms ?? [];
  const index = arms.findIndex(({ start }) => start === complaint.start);
  const [arm, next] = [arms[index], arms[index + 1]];
  const fill = { title: "Give it the body `{}`", edits: [insert(complaint.end, " {}")] };
  const hasComment = next && complaint.file.text.slice(complaint.end, next.start).trim() !== "";
  if (!arm?.pattern || !next?.pattern || arm.guard || next.guard || hasComment) return [fill];
  return [replace({ start: arm.pattern.end, end: next.pattern.start }, ", ", "Share the next arm's body"), fill];
}

function removeMember(complaint: Complaint): Fix | undefined {
  const member = complaint.in("Enum")?.members.find(({ start }) => start === complaint.start);
  return (
    member &&
    complaint.remove("Remove this member", { start: member.start, end: Math.max(member.end, member.comma + 1) })
  );
}

function castOrTest(complaint: Complaint): Fix[] {
  const [check, cast] = [complaint.in("Check"), complaint.from("as")];
  const test =
    isPattern(`_ & ${complaint.text}`) && !/^(?:any|unknown|never|void|const)$/.test(complaint.text)
      ? [replace(cast, `& ${complaint.text}`)]
      : [];
  const end = complaint.file.text.slice(0, cast.start).trimEnd().length;
  return check?.end === complaint.end ? [wrap({ start: check.start, end }, "(", ")", "Cast the check"), ...test] : test;
}

function optionalKey({ field, file }: Complaint): Fix[] {
  if (field === undefined) return [];
  const key = file.textOf(field.keySpan);
  const pattern = file.textOf(field.pattern);
  const required = field.pattern.kind === "Capture" ? `!undefined as ${pattern}` : "!undefined";
  const optional = { title: `Write \`${key}?\``, edits: [insert(field.keySpan.end, "?")] };
  return [optional, replace(field, `${key}: ${required}`)];
}

function importValue({ file, quoted, start }: Complaint): Fix | undefined {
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

function iterateKeys({ file, start, end }: Complaint): Fix | undefined {
  let depth = 0;
  for (let close = end; close < file.text.length; close++) {
    depth += Number(file.text[close] === "(") - Number(file.text[close] === ")");
    if (depth < 0) return replace({ start, end: close }, `of Object.keys(${file.text.slice(end, close).trim()})`);
  }
  return undefined;
}

function parenthesiseOperand({ file, start, quoted }: Complaint): Fix | undefined {
  const operand = /^\((.*)\) using …$/.exec(quoted[0] ?? "")?.[1];
  const end = file.text.slice(0, start).trimEnd().length;
  if (operand === undefined || !file.text.endsWith(operand, end)) return undefined;
  return wrap({ start: end - operand.length, end }, "(", ")", "Add parentheses");
}

function signOrPower(complaint: Complaint): Fix[] {
  const first = wrap(complaint, "(", ")", "Apply the sign first");
  const power = complaint.file.syntax.nodes.find(
    (node) => node.kind === "Operation" && node.parts[0]?.start === complaint.start && node.parts.length === 2,
  );
  return power ? [first, wrap({ start: complaint.start + 1, end: power.end }, "(", ")", "Apply `**` first")] : [first];
}

function looseEquality(complaint: Complaint): Fix | undefined {
  const operand = complaint.in("Using")?.operand;
  const operation = operand?.kind === "Parenthesized" ? operand.operand : undefined;
  const parts = operation?.kind === "Operation" ? operation.parts : [];
  const edits = parts.slice(0, -1).flatMap(({ end }) => {
    const start = skipTrivia(complaint.file.text, end);
    return /^[=!]==/.test(complaint.file.text.slice(start, start + 3))
      ? { start: start + 2, end: start + 3, text: "" }
      : [];
  });
  return edits.length > 0 ? { title: "Write `==` for `===`", edits } : undefined;
}
