/** A capture may be declared on a later line than its pattern, where ESLint misses the comment that disables a rule. */
import type { Linter } from "eslint";
import type { LintedCode } from "./linted-code.ts";

type Message = Linter.LintMessage;

const DIRECTIVE = /(?:\/\/|\/\*)\s*eslint-disable-(next-line|line)(?=\s|\*\/|$)(.*?)(?:\s--.*?)?(?:\*\/|$)/gm;

/** Applies those comments to the messages that changed line, and withdraws the report that they are unused. */
export function applyLineDirectives(
  messages: readonly Message[],
  displaced: ReadonlySet<Message>,
  code: LintedCode,
): Message[] {
  let result = [...messages];
  if (displaced.size === 0) return result;
  for (const { 1: reach, 2: list = "", index } of code.source.matchAll(DIRECTIVE)) {
    const comment = code.sourceLines.positionOf(index);
    const line = reach === "line" ? comment.line : comment.line + 1;
    const rules: string[] = list.match(/[^\s,"']+/g) ?? [];
    const isDisabled = (message: Message): boolean =>
      displaced.has(message) && message.line === line && (rules.length === 0 || rules.includes(message.ruleId ?? ""));
    if (!result.some(isDisabled)) continue;
    result = result
      .filter(
        (message) => !(message.ruleId === null && message.line === comment.line && message.column === comment.column),
      )
      .map((message) =>
        isDisabled(message) ? { ...message, suppressions: [{ kind: "directive", justification: "" }] } : message,
      );
  }
  return result;
}
