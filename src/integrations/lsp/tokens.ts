/** Semantic tokens: TypeScript's, each once, with those of the new forms. */
import {
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from "vscode-languageserver";
import { hasPayloads } from "../../analyze/declared-variants.ts";
import type { Span } from "../../parser/tree.ts";
import { type File, touches } from "./file.ts";
import type { Session } from "./session.ts";

interface Token extends Span {
  type: number;
  modifiers: number;
}

export async function semanticTokens(
  session: Session,
  file: File,
  legend: SemanticTokensLegend,
  range?: Range,
): Promise<SemanticTokens | null> {
  const theirs = await session.ask<SemanticTokens>(range ? "semanticTokens/range" : "semanticTokens/full", file, {
    range,
  });
  const { facts } = file;
  if (facts === null) return theirs;
  const { syntax } = file;
  const tokens = new Map(decoded(file, theirs?.data ?? []).map((token) => [token.start, token]));
  const mark = ({ start, end }: Span, type: string, ...modifiers: string[]): void => {
    const bits = modifiers.reduce((sum, modifier) => sum | (1 << legend.tokenModifiers.indexOf(modifier)), 0);
    tokens.set(start, { start, end, type: legend.tokenTypes.indexOf(type), modifiers: bits });
  };
  const keyword = (start: number, word: string): void => {
    if (file.text.startsWith(word, start)) mark({ start, end: start + word.length }, "keyword");
  };

  for (const node of syntax.nodes) {
    if (node.kind === "Match") keyword(node.start, "match");
    if (node.kind === "Check") keyword(node.keyword, "case");
    if (node.kind === "Using") keyword(node.keyword, "using");
    if (node.kind !== "Enum" || !hasPayloads(node)) continue;
    mark(node.name, "enum", "declaration");
    for (const { nameSpan } of node.members) mark(nameSpan, "enumMember", "declaration", "readonly");
  }
  for (const { pattern, name } of syntax.names) {
    // TypeScript has already told what a constant is.
    if (tokens.has(name.start) && pattern.arguments === null && pattern.fields === null) continue;
    mark(name, "enumMember", "readonly");
    const owner = pattern.path.at(-2);
    if (owner && !tokens.has(owner.start)) mark(owner, "enum");
  }
  for (const { node, captures } of facts.forms.values()) {
    const modifiers = "keyword" in node && node.keyword === "let" ? [] : ["readonly"];
    for (const { identifier, references } of captures.values()) {
      mark(identifier, "variable", "declaration", ...modifiers);
      for (const use of references) mark(use.identifier, "variable", ...modifiers);
    }
  }

  const builder = new SemanticTokensBuilder();
  const wanted = range ? file.spanOf(range) : { start: 0, end: file.text.length };
  let last = 0;
  for (const { start, end, type, modifiers } of [...tokens.values()].sort((a, b) => a.start - b.start)) {
    if (start < last || start === end || !touches(wanted, start)) continue;
    const { line, character } = file.positionAt(start);
    builder.push(line, character, end - start, type, modifiers);
    last = end;
  }
  return { data: builder.build().data };
}

function decoded(file: File, data: readonly number[]): Token[] {
  const tokens: Token[] = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    const [lines = 0, columns = 0, length = 0, type = 0, modifiers = 0] = data.slice(index, index + 5);
    line += lines;
    character = lines === 0 ? character + columns : columns;
    const start = file.offsetAt({ line, character });
    tokens.push({ start, end: start + length, type, modifiers });
  }
  return tokens;
}
