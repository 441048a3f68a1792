/** Folding and the outline. TypeScript sees only the parts of a declaration that the output keeps, so the tree adds the rest. */
import { type DocumentSymbol, type FoldingRange, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { hasPayloads } from "../../analyze/declared-variants.ts";
import type { Identifier, Node, Span } from "../../parser/tree.ts";
import type { Enum } from "../../parser/type-tree.ts";
import { isSourcePath } from "../../project/paths.ts";
import { typesIn } from "./declarations.ts";
import { distinct, type File, touches } from "./file.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Session } from "./session.ts";

const BRACKETED = new Set<string>([
  "Block",
  "Class",
  "ObjectLiteral",
  "ArrayLiteral",
  "Jsx",
  "Switch",
  "Match",
  "Enum",
  "Comprehension",
  "Object",
  "Array",
]);

export async function folding(session: Session, file: File): Promise<FoldingRange[]> {
  const theirs = (await session.ask<FoldingRange[]>("foldingRange", file)) ?? [];
  if (file.facts === null) return theirs;
  const fold = ({ start, end }: Span): FoldingRange => ({
    startLine: file.positionAt(start).line,
    // A closing bracket on a line of its own stays in sight.
    endLine: file.positionAt(end).line - (/^\s*(?:[)\]}]|<\/)/.test(file.text.slice(file.lineStart(end), end)) ? 1 : 0),
  });
  const ours = [...file.syntax.nodes, ...file.syntax.patterns].flatMap((node) => {
    if (node.kind === "Arm") return fold(node);
    if (node.kind === "Chain") return node.links.filter(({ link }) => link === "call").map((call) => fold(call));
    if (!BRACKETED.has(node.kind)) return [];
    const payloads = node.kind === "Enum" ? node.members.flatMap(({ payload }) => payload ?? []) : [];
    return [node, ...payloads].map((span) => fold(span));
  });
  const byLine = new Map<number, FoldingRange>();
  for (const range of [...ours, ...theirs])
    if (range.endLine > range.startLine && !byLine.has(range.startLine)) byLine.set(range.startLine, range);
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine);
}

export async function outline(session: Session, file: File): Promise<DocumentSymbol[] | SymbolInformation[]> {
  const theirs = (await session.ask<DocumentSymbol[]>("documentSymbol", file)) ?? [];
  const symbols = file.facts === null ? theirs : mended(file, theirs, new GeneratedNames(session, file));
  if (session.params.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  const flatten = (list: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    list.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, containerName, location: { uri: file.uri, range } },
      ...flatten(children, name),
    ]);
  return flatten(symbols);
}

export async function workspaceSymbols(session: Session, params: object): Promise<SymbolInformation[]> {
  const all = (await session.typescript.request<SymbolInformation[]>("workspace/symbol", params)) ?? [];
  const shown = all.flatMap((symbol) => {
    const { uri, range } = symbol.location;
    if (session.isGenerated(uri)) return [];
    if (!isSourcePath(uri)) return symbol;
    const file = session.files.at(uri);
    const names = new GeneratedNames(session, file);
    const isEnum = payloadEnumAt(file, file.offsetAt(range.start)) !== undefined;
    return names.has(symbol.name) ? [] : names.rewordAll({ ...symbol, kind: isEnum ? SymbolKind.Enum : symbol.kind });
  });
  return distinct(shown, ({ name, location }) => [name, location.uri, location.range.start.line]);
}

function payloadEnumAt(file: File, offset: number): Enum | undefined {
  return typesIn(file)
    .filter((node) => node.kind === "Enum")
    .find((node) => hasPayloads(node) && touches(node.name, offset));
}

function mended(file: File, theirs: readonly DocumentSymbol[], names: GeneratedNames): DocumentSymbol[] {
  const extents = new Map(
    file.syntax.nodes.flatMap((node) => namesOf(node).map(({ start }): [number, Span] => [start, node])),
  );
  const captures = [...(file.facts?.variables.values() ?? [])].flat().filter(({ role }) => role === "capture");
  const passing = new Set(
    captures
      .filter(({ declaration }) => declaration.kind !== "CaseDeclaration")
      .map(({ identifier }) => identifier.start),
  );
  const members = file.syntax.nodes.filter((node) => node.kind === "Member" || node.kind === "Property");
  const enums = typesIn(file)
    .filter((node) => node.kind === "Enum")
    .filter(hasPayloads);
  const symbol = (name: string, kind: SymbolKind, extent: Span, selected: Span): DocumentSymbol => ({
    name,
    kind,
    range: file.rangeOf({ start: Math.min(extent.start, selected.start), end: Math.max(extent.end, selected.end) }),
    selectionRange: file.rangeOf(selected),
    children: [],
  });

  const flat = (list: readonly DocumentSymbol[]): DocumentSymbol[] =>
    list.flatMap((each) => [each, ...flat(each.children ?? [])]);
  const kept = flat(theirs).flatMap(({ name, kind, range, selectionRange }) => {
    const selected = file.spanOf(selectionRange);
    const isGenerated = names.has(name) && names.captureIn(name) === undefined;
    if (isGenerated || passing.has(selected.start) || enums.some((node) => touches(node, selected.start))) return [];
    const member = members.findLast(
      (node) => touches(node, selected.start) && selected.end <= (node.value?.start ?? node.end),
    );
    return symbol(names.reword(name), kind, extents.get(selected.start) ?? member ?? file.spanOf(range), selected);
  });
  const ours = enums.flatMap((node) => [
    symbol(node.name.name, SymbolKind.Enum, node, node.name),
    ...node.members
      .filter(({ name }) => name !== "")
      .map((member) => symbol(member.name, SymbolKind.EnumMember, member, member.nameSpan)),
  ]);
  return nested(
    file,
    distinct([...kept, ...ours], ({ selectionRange }) => selectionRange.start).filter(({ name }) => name !== ""),
  );
}

function namesOf(node: Node): Identifier[] {
  if (node.kind === "Binding") return node.names.length === 1 ? node.names : [];
  if (node.kind === "Namespace") return node.path.slice(0, 1);
  return (node.kind === "Function" || node.kind === "Class") && node.name ? [node.name] : [];
}

function nested(file: File, symbols: DocumentSymbol[]): DocumentSymbol[] {
  const spans = symbols.map((symbol) => ({ symbol, ...file.spanOf(symbol.range) }));
  const top: DocumentSymbol[] = [];
  const open: typeof spans = [];
  for (const next of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    while ((open.at(-1)?.end ?? Infinity) < next.end) open.pop();
    (open.at(-1)?.symbol.children ?? top).push(next.symbol);
    open.push(next);
  }
  return top;
}
