/** The fixes that our diagnostics' hints spell out, by the diagnostic's number. */

import { importing } from "../../../diagnostics/importing.ts";
import { meaning } from "../../../diagnostics/meaning.ts";
import { CODE_PREFIX, type Definition, isSyntaxError } from "../../../diagnostics/problem.ts";
import { richPatterns } from "../../../diagnostics/rich-patterns.ts";
import { syntax } from "../../../diagnostics/syntax.ts";
import { traps } from "../../../diagnostics/traps.ts";
import { valueForms } from "../../../diagnostics/value-forms.ts";
import type { Finding } from "../diagnostics.ts";
import type { File } from "../file.ts";
import type { Files } from "../files.ts";
import { fillArm, giveObject, mendBreak, removeOrMoveArm, switchToMatch, wrapInDo } from "./arms.ts";
import { Complaint } from "./complaint.ts";
import { giveOneValue, iterateWithOf, moveCondition, moveForFirst, yieldEach } from "./comprehensions.ts";
import { moveElementDefault, moveFieldDefault } from "./defaults.ts";
import { type Fix, insert, removal, replace, wrap } from "./fix.ts";
import { importPlainly, importValue } from "./imports.ts";
import { giveMatchAConst } from "./own-statement.ts";
import {
  allowUndefined,
  castOrTest,
  compareInGuard,
  declareWithLet,
  dropCapture,
  dropUnevenCapture,
  fitArguments,
  fitTuple,
  nameFields,
  optionalKey,
  testInstance,
} from "./patterns.ts";
import { goOnFromResult, looseEquality, parenthesiseOperand, signOrPower } from "./using.ts";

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
  [meaning.captureWithoutValue, dropCapture],
  [meaning.secondRest, (complaint) => complaint.remove("Remove this rest", complaint.from(","))],
  [meaning.assignedCapture, declareWithLet],
  [meaning.topTypeAsPattern, (complaint) => complaint.writeQuoted(2)],
  [meaning.positionalFields, nameFields],
  [meaning.argumentCount, fitArguments],
  [meaning.classAsVariant, testInstance],
  [meaning.ambiguousVariant, (complaint) => complaint.writeQuoted(complaint.quoted.length - 1)],
  [meaning.unreadShadow, (complaint) => [complaint.write(`=== ${complaint.text}`), complaint.write("_")]],
  [meaning.unreachableArm, removeOrMoveArm],
  [meaning.breakInArm, mendBreak],
  [meaning.emptyArm, fillArm],
  [meaning.commaSubject, (complaint) => wrap(complaint, "[", "]", "Put the values in `[ ]`")],
  [meaning.tupleLength, fitTuple],
  [meaning.misplacedOptional, allowUndefined],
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
  [richPatterns.elementDefault, moveElementDefault],
  [richPatterns.defaultReadsOuter, moveFieldDefault],
  [
    richPatterns.holeIsString,
    (complaint) => (/^[<>=\s-]*\d/.test(complaint.text) ? replace(complaint, `(Number(_) => ${complaint.text})`) : []),
  ],
  [importing.moduleNotFound, importPlainly],
  [importing.computedType, importPlainly],
  [importing.enumWithoutValue, importValue],
  [valueForms.misplacedFor, moveForFirst],
  [valueForms.headWithoutOf, iterateWithOf],
  [valueForms.severalValues, giveOneValue],
  [valueForms.conditionAfterValue, moveCondition],
  [valueForms.doWithoutValue, giveObject],
  [valueForms.usingWithoutParentheses, parenthesiseOperand],
  [valueForms.computedTable, goOnFromResult],
  [valueForms.leavesInnerDo, giveMatchAConst],
  [valueForms.notInComprehension, yieldEach],
  [valueForms.signBeforePower, signOrPower],
  [valueForms.unusedTable, looseEquality],
];

export function hintFixes(files: Files, file: File, finding: Finding): Fix[] {
  const [, fixer] = FIXERS.find(([{ number }]) => CODE_PREFIX + number === finding.shown.code) ?? [];
  const fixes = [fixer?.(new Complaint(files, file, finding, finding.shown.message)) ?? []].flat();
  // A fix is worked out from part of the text, and what is round that may not suit it.
  return fixes.filter(({ edits }) => files.edited(file, edits).count(isSyntaxError) <= file.count(isSyntaxError));
}

const CLOSERS: Readonly<Record<string, string>> = { '"': '"', "'": "'", "`": "`", "/*": " */", "/": "/" };

function closeText({ file, end, text }: Complaint): Fix | undefined {
  const closer = CLOSERS[text];
  const [rest = ""] =
    (text === "/*" ? /^.*/ : /^.*?(?=[\s;,)]*(?:(?<=[;,)]\s+)\/\/.*)?$)/m).exec(file.text.slice(end)) ?? [];
  return closer === undefined
    ? undefined
    : { title: `End it with ${closer.trim()}`, edits: [insert(end + rest.length, closer)] };
}

function moveCaseUp({ file, start, end }: Complaint): Fix {
  const title = "Move `case` up";
  const after = file.syntax.nodes.reduce((last, node) => (node.end <= start ? Math.max(last, node.end) : last), 0);
  if (file.text.slice(after, start).trim() === "") return replace({ start: after, end }, " case", title);
  const spaces = /^[ \t]*/.exec(file.text.slice(end))?.[0].length ?? 0;
  return { title, edits: [insert(after, " case"), { start, end: end + spaces, text: "" }] };
}

function negateCheck(complaint: Complaint): Fix[] {
  const check = complaint.in("Check");
  if (check === undefined) return [];
  const { start, end, pattern } = check;
  const [open, close] = /[ |&]/.test(complaint.file.textOf(pattern)) ? ["!(", ")"] : ["!", ""];
  const fixes = [wrap({ start: start + 1, end }, "(", ")", "Negate the check")];
  const edits = [{ start, end: start + 1, text: "" }, insert(pattern.start, open), insert(pattern.end, close)];
  const captures = complaint.file.facts?.forms.get(check)?.captures.size ?? 0;
  return check.guard === null && captures === 0 ? [...fixes, { title: "Negate the pattern", edits }] : fixes;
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

function removeMember(complaint: Complaint): Fix | undefined {
  const member = complaint.in("Enum")?.members.find(({ start }) => start === complaint.start);
  return (
    member &&
    complaint.remove("Remove this member", { start: member.start, end: Math.max(member.end, member.comma + 1) })
  );
}
