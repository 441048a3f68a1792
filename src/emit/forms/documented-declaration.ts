// /** Doc. */ export const case Pattern = value

import { covers } from "../../analyze/scopes.ts";
import type { CaseDeclaration } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { docsOf } from "../docs.ts";
import { type Code, firstCharacter, isList } from "../output/code.ts";
import { boundForm, declare } from "./lowered.ts";

/** The tests and then the captures, each of which gets the declaration's doc comment. */
export function declareAfter(context: Context, node: CaseDeclaration, tests: Code, declarations: Code[]): Code {
  const captures = [...boundForm(context, node).captures.values()];
  if (!node.exported || !captures.some((capture) => context.renamed.has(capture))) {
    return declareAs(`${node.exported ? "export " : ""}${node.keyword}`, context, node, tests, declarations);
  }
  const aliases = captures.map((capture) => `${context.renamed.get(capture) ?? capture.name} as ${capture.name}`);
  return [declareAs(node.keyword, context, node, tests, declarations), `export { ${aliases.join(", ")} }; `];
}

function declareAs(keyword: string, context: Context, node: CaseDeclaration, tests: Code, declarations: Code[]): Code {
  const { source, program } = context.facts;
  const { site, scope } = boundForm(context, node);
  const docs = declarations.length === 0 ? null : docsOf(source, site);
  if (docs === null) return [tests, declare(keyword, declarations)];

  const documented = (list: Code[], from: number): Code =>
    declare(
      keyword,
      list.map((code, index) => [index < from ? "" : docs.inline, code]),
    );
  if (firstCharacter(tests, source) === "") return [tests, documented(declarations, 1)];
  const mayBePublished = node.exported || site.parent?.node === program;
  const awaits = scope.closure.suspensions.some(({ start }) => covers(node, start));
  // tsc narrows through a function that is called at once, unless it is async.
  if (!mayBePublished || (awaits && !docs.isInternal)) return [tests, documented(declarations, 0)];

  // The comment must stay at the head of the statement that declares, so the tests move into its first initialiser.
  const parts = declarations.map((code, index) => renamed(code, context.names.unused(`$capture${index}`)));
  const result = `{ ${parts.map(({ local }) => local).join(", ")} }${node.keyword === "const" ? " as const" : ""}`;
  const locals = parts.map(({ code }) => code);
  const body = ["() => { ", tests, declare(node.keyword, locals), `return ${result}; }`];
  const run = awaits ? ["(await (async ", body, ")())"] : ["(", body, ")()"];
  const all = parts.length > 1 ? context.temporary("$captures") : "";
  const first = all === "" ? run : [`(${all} = `, run, ")"];
  const captures = parts.map(({ name, local }, index) => [name, " = ", index === 0 ? first : all, `.${local}`]);
  return documented(captures, 1);
}

/** Takes the name out of `name = value`, and puts `local` in its place. */
function renamed(declaration: Code, local: string): { name: Code; local: string; code: Code } {
  let name: Code = "";
  const replace = (code: Code): Code => {
    if (typeof code !== "string" && isList(code)) return [replace(code[0] ?? ""), code.slice(1)];
    if (typeof code !== "string" && "code" in code) return { ...code, code: replace(code.code) };
    name = code;
    return local;
  };
  const code = replace(declaration);
  return { name, local, code };
}
