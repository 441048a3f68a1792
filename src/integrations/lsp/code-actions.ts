/** Quick fixes and source actions: ours first, then those of TypeScript's that write no generated code. */
import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import { diagnose } from "./diagnostics.ts";
import { distinct, type File } from "./file.ts";
import { importCaseFixes, patternFixes } from "./fixes/advice.ts";
import { hintFixes } from "./fixes/hints.ts";
import { missingArmFixes } from "./fixes/missing-arms.ts";
import { isImportAction, organizeImports } from "./fixes/organize-imports.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Session } from "./session.ts";

export async function codeActions(session: Session, file: File, params: CodeActionParams): Promise<CodeAction[]> {
  const { range, context } = params;
  if (file.compilation === null) return (await session.ask<CodeAction[]>("codeAction", file, { range, context })) ?? [];
  const { start, end } = file.spanOf(range);
  const isNamed = (span: { start: number }): boolean =>
    context.diagnostics.some((each) => file.offsetAt(each.range.start) === span.start);
  const findings = (await diagnose(session, file)).filter(
    (span) => (span.start <= end && start <= span.end) || isNamed(span),
  );

  const actions: CodeAction[] = [];
  for (const finding of context.only?.includes(CodeActionKind.QuickFix) === false ? [] : findings) {
    const fixes = [
      ...(await missingArmFixes(session, file, finding)),
      ...importCaseFixes(session.files, file, finding),
      ...(finding.original ? patternFixes(file, finding) : hintFixes(session.files, file, finding)),
    ];
    for (const [index, { title, edits }] of fixes.entries()) {
      const edit = { changes: { [file.uri]: edits.map((each) => file.textEdit(each)) } };
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [finding.shown],
        isPreferred: index === 0,
        edit,
      });
    }
  }

  const diagnostics = findings.flatMap(({ original }) => original ?? []);
  const theirs =
    (await session.ask<CodeAction[]>("codeAction", file, { range, context: { ...context, diagnostics } })) ?? [];
  const isRewritten = file.compilation.code !== file.text;
  const organized = isRewritten && theirs.some(isImportAction) ? await organizeImports(session, file, params) : [];
  const names = new GeneratedNames(session, file);
  const isSound = (action: CodeAction): boolean => {
    const texts = [
      action.title,
      ...Object.values(action.edit?.changes ?? {}).flatMap((edits) => edits.map(({ newText }) => newText)),
    ];
    return !(isRewritten && isImportAction(action)) && texts.every((text) => names.reword(text) === text);
  };
  return distinct([...actions, ...theirs.filter(isSound), ...organized], ({ title, edit }) => [title, edit]);
}
