import type { RenameFilesParams, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { relativeSpecifier, withoutSourceExtension } from "../../project/paths.ts";
import { type File, pathOf } from "./file.ts";
import type { Session } from "./session.ts";
import { filesWith } from "./uses.ts";

export async function moveFiles(session: Session, params: RenameFilesParams): Promise<WorkspaceEdit> {
  await session.settle();
  const moves = new Map(params.files.map(({ oldUri, newUri }) => [pathOf(oldUri), pathOf(newUri)]));
  const answer = await session.typescript.request<WorkspaceEdit>("workspace/willRenameFiles", params);
  const theirs = Object.entries(answer?.changes ?? {}).filter(
    ([uri]) => !session.isGenerated(uri) && !uri.endsWith(".json"),
  );
  const changes = Object.fromEntries(theirs.map(([uri, edits]) => [session.files.at(uri).uri, edits]));
  for (const file of await filesWith(session, "./", false)) {
    const ours = respelt(session, file, moves);
    const others = changes[file.uri]?.filter(({ range }) =>
      ours.every((edit) => edit.range.start.line !== range.start.line),
    );
    if (ours.length > 0) changes[file.uri] = [...(others ?? []), ...ours];
  }
  return { changes };
}

function respelt({ files }: Session, file: File, moves: ReadonlyMap<string, string>): TextEdit[] {
  return (file.program?.specifiers ?? []).flatMap(({ start, end }) => {
    const span = { start: start + 1, end: end - 1 };
    const specifier = file.textOf(span);
    const source = specifier.startsWith(".") ? files.sourceNamedBy(specifier, file.path) : undefined;
    if (source === undefined || !(moves.has(source) || moves.has(file.path))) return [];
    const way = relativeSpecifier(moves.get(file.path) ?? file.path, moves.get(source) ?? source);
    const extension = /\.[jt]sx?$/.exec(specifier)?.[0] ?? "";
    const text = withoutSourceExtension(way).replace(/\.tsx?$/, "") + extension;
    return file.textEdit({ ...span, text });
  });
}
