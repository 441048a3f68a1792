/** Any other request. TypeScript's answer comes back without what lies in generated files. */
import type { CancellationToken } from "vscode-languageserver";
import { isSourcePath } from "../../project/paths.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Session } from "./session.ts";

interface Item {
  uri: string;
  name: string;
}

export async function passOn(
  session: Session,
  method: string,
  params: object,
  token: CancellationToken,
): Promise<unknown> {
  const { textDocument } = params as { textDocument?: { uri: string } };
  if (textDocument && !session.isShared(textDocument.uri)) return null;
  // TypeScript would lay the source out to suit the generated code.
  if (method.endsWith("Formatting") && isSourcePath(textDocument?.uri ?? "")) return null;
  await session.settle();
  const answer = await session.typescript.request(method, params, token);
  if (!/callHierarchy/i.test(method) || !Array.isArray(answer)) return answer;
  return answer.filter((call) => {
    const { uri, name }: Item = call.to ?? call.from ?? call;
    return !session.isGenerated(uri) && !new GeneratedNames(session, session.files.at(uri)).has(name);
  });
}
