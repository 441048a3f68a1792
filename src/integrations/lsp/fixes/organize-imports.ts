/**
 * TypeScript cannot organize imports that the output has changed, and would merge an `import case` with a plain import
 * of the same module. So it is given a file of the same shape that holds only the imports, each `case` moved into its
 * specifier, and a use of each name that the source uses.
 */
import { join } from "node:path";
import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import type { Statement } from "../../../parser/tree.ts";
import { diagnose } from "../diagnostics.ts";
import { applied, type Edit, File, touches, uriOf } from "../file.ts";
import type { Session } from "../session.ts";

const UNUSED = new Set<unknown>([6133, 6192, 6196]);
const MARKED = /\bimport\b((?:(?!\bimport\b)[^"']|\/\/.*|\/\*[\s\S]*?\*\/)*?["'][^"'\n]*) case(["'])/g;
let count = 0;

export async function organizeImports(
  session: Session,
  file: File,
  { context }: CodeActionParams,
): Promise<CodeAction[]> {
  const { program, compilation } = file;
  if (program === null || compilation?.diagnostics.some(({ severity }) => severity === "error")) return [];
  const unused = (await diagnose(session, file)).filter(({ original }) => UNUSED.has(original?.code));
  const used = program.body
    .flatMap((node) => (node.kind === "Import" ? node.names : []))
    .filter(({ local }) => !unused.some((span) => touches(span, local.start)));
  const text = applied(
    file.text,
    program.body.flatMap((node) => masked(file, node)),
  );
  const uses = `${file.lineEnd}declare namespace $used { export { ${used.map(({ local }) => local.name).join(", ")} }; }`;
  const twin = new File(uriOf(join(session.mapper.folder, `imports${count++}.ts`)), text + uses);
  session.typescript.put(twin.uri, "typescript", twin.text);
  try {
    const range = twin.rangeOf({ start: 0, end: 0 });
    const actions = await session.ask<CodeAction[]>("codeAction", twin, {
      range,
      context: { ...context, diagnostics: [] },
    });
    return (actions ?? []).filter(isImportAction).map((action) => {
      const edits = Object.values(action.edit?.changes ?? {})
        .flat()
        .map(({ range, newText }) => {
          const { start, end } = twin.spanOf(range);
          return file.textEdit({ start, end, text: newText.replace(MARKED, "import case$1$2") });
        });
      return { ...action, edit: { changes: { [file.uri]: edits } } };
    });
  } finally {
    session.typescript.drop(twin.uri);
  }
}

export function isImportAction({ kind }: CodeAction): boolean {
  return /^source\.\w+Imports/.test(kind ?? "");
}

/** Of the same length as the statement. */
function masked(file: File, node: Statement): Edit[] {
  const { start, end } = node;
  if (node.kind === "OtherStatement" && node.exports?.from) return [];
  if (node.kind !== "Import")
    return [
      {
        start,
        end,
        text: `;${file
          .textOf(node)
          .slice(1)
          .replace(/[^\r\n]/g, " ")
          .replace(/ $/, ";")}`,
      },
    ];
  const specifier = file.program?.specifiers.find((each) => touches(node, each.start));
  if (!node.caseKeyword || !specifier) return [];
  const keyword = { start: node.caseKeyword.start - 1, end: node.caseKeyword.end, text: "" };
  return [keyword, { start: specifier.end - 1, end: specifier.end - 1, text: " case" }];
}
