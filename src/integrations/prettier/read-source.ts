/** Our own parser's reading of a source, which says where the forms are. */
import { Lines, locate } from "../../diagnostics/lines.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { parse } from "../../parser/index.ts";
import type { Program } from "../../parser/tree.ts";

/** Prettier shows the code at `loc` under the message. */
export function syntaxError(source: string, problem: Problem): SyntaxError {
  const [{ line, column } = { line: 1, column: 1 }] = locate([problem], new Lines(source), 1);
  const { code, message, hint } = problem;
  const text = `${code && `${code}: `}${message} (${line}:${column})${hint ? `\nfix: ${hint}` : ""}`;
  return Object.assign(new SyntaxError(text), { loc: { start: { line, column } } });
}

/**
 * Only the imported module says whether `Op.add(a)` is a variant or a call, and the formatter reads no other file. It
 * takes a variant wherever one can be read, since a pattern is printed with all its tokens and so means the same as either.
 */
export function readSource(source: string): Program {
  for (let variants: string[] = []; ; ) {
    const { program, problems } = parse(source, { variants });
    const imported = program?.body.flatMap((node) => (node.kind === "Import" && node.caseKeyword ? node.names : []));
    const owners = new Set(imported?.map(({ local }) => local.name));
    const paths = program?.lowerCasePaths.filter((path) => owners.has(path.slice(0, path.indexOf(".")))) ?? [];
    const all = [...new Set([...variants, ...paths])];
    if (all.length > variants.length) variants = all;
    else if (problems[0]) throw syntaxError(source, problems[0]);
    else return program as Program;
  }
}
