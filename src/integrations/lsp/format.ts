/** Formatting, by the project's own Prettier with our plugin. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { diffLines } from "diff";
import type * as Prettier from "prettier";
import { LSPErrorCodes, ResponseError, type TextEdit } from "vscode-languageserver";
import { isSyntaxError } from "../../diagnostics/problem.ts";
import { foldersAbove } from "../../project/paths.ts";
import { type Edit, type File, uriOf } from "./file.ts";
import type { Session } from "./session.ts";

export async function format(session: Session, file: File, plugin: URL): Promise<TextEdit[] | null> {
  // Its error is already on show.
  if (file.compilation?.diagnostics.some(isSyntaxError)) return null;
  const filepath = isAbsolute(file.path)
    ? file.path
    : join(session.projects.folders[0] ?? process.cwd(), "untitled.tsx-case");
  const require = createRequire(filepath);
  const prettier = prettierFor(require);
  const ignoring = (name: string): string[] =>
    foldersAbove(filepath)
      .map((folder) => join(folder, name))
      .filter((path) => existsSync(path))
      .slice(0, 1);
  const { ignored } = await prettier.getFileInfo(filepath, {
    ignorePath: [".prettierignore", ".gitignore"].flatMap(ignoring),
    resolveConfig: false,
  });
  if (ignored) return null;

  const config = await prettier.resolveConfig(filepath, { editorconfig: true, useCache: false });
  // Prettier would look for these from our working folder.
  const others = (config?.plugins ?? [])
    .filter((each) => each !== "tsx-case/prettier")
    .map((each) => (typeof each === "string" ? located(require, each) : each));
  const formatted = await prettier.format(file.text, { ...config, filepath, plugins: [...others, plugin.href] });
  return changedLines(file.text, formatted).map((edit) => file.textEdit(edit));
}

function prettierFor(require: NodeJS.Require): typeof Prettier {
  const advice = "Install it in this project: npm install --save-dev prettier@3";
  let prettier: typeof Prettier;
  try {
    prettier = require("prettier");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, `Formatting needs Prettier. ${advice}`);
  }
  if (Number.parseInt(prettier.version, 10) >= 3) return prettier;
  throw new ResponseError(
    LSPErrorCodes.RequestFailed,
    `Formatting needs Prettier 3, not ${prettier.version}. ${advice}`,
  );
}

function located(require: NodeJS.Require, plugin: string): string {
  try {
    return uriOf(require.resolve(plugin));
  } catch {
    // A package that only `import` can load.
    return plugin;
  }
}

/** Lines that stay keep the editor's marks and cursor. */
function changedLines(before: string, after: string): Edit[] {
  const changes = diffLines(before, after, { maxEditLength: 2000 });
  if (changes === undefined) return [{ start: 0, end: before.length, text: after }];
  const edits: Edit[] = [];
  let offset = 0;
  for (const { added, removed, value } of changes) {
    const end = offset + (added ? 0 : value.length);
    const last = edits.at(-1);
    if ((added || removed) && last?.end === offset)
      Object.assign(last, { end, text: last.text + (added ? value : "") });
    else if (added || removed) edits.push({ start: offset, end, text: added ? value : "" });
    offset = end;
  }
  return edits;
}
