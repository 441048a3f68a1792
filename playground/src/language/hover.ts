/** Hover, through the span map that the content mapper gives TypeScript 7. */
import ts from "typescript-6";
import { describe, documentationOf } from "../../../src/integrations/lsp/declarations.ts";
import { type FileSpan, touches } from "../../../src/integrations/lsp/file.ts";
import type { Session } from "../../../src/integrations/lsp/session.ts";
import { declarationOfRoot, variantAt, wordAt } from "../../../src/integrations/lsp/variants.ts";
import { type Mapping, spanMap } from "../../../src/integrations/mapper/span-map.ts";
import type { Span } from "../../../src/parser/tree.ts";
import { Service } from "./service.ts";
import { generatedNamesIn, type Source } from "./source.ts";

export interface Hover extends Span {
  signature: string;
  documentation: string;
}

// Numbers of the content mapper's protocol.
const HOVER = 1;
const DEFINITION = 8;
const VERBATIM = 0;

const service = new Service("hovered");

export async function hoverAt(source: Source, offset: number): Promise<Hover | null> {
  const { stretches, statements, extension, isReadable } = source.compilation;
  const word = wordAt(source, offset);
  if (!isReadable || word.start === word.end) return null;
  const { text, mappings } = spanMap(source.text, stretches, statements);
  const path = service.open(text, extension);

  const places = async (_method: string, _file: unknown, at: number): Promise<FileSpan[]> =>
    outputOffsets(mappings, at, DEFINITION)
      .flatMap((position) => service.typescript.getDefinitionAtPosition(path, position) ?? [])
      .flatMap(({ fileName, textSpan }) => (fileName === path ? sourceSpans(mappings, textSpan) : []))
      .map((span) => ({ file: source, span }));
  const isInPattern = source.syntax.names.some(({ name }) => name.start === word.start);
  // It asks a session only for definitions.
  const variant = isInPattern ? await variantAt({ places } as unknown as Session, source, word.start) : null;
  if (variant) {
    const signature = variant.declarations.map((each) => `(variant) ${describe(each)}`).join("\n");
    return { ...word, signature, documentation: variant.declarations.map(documentationOf).join("\n\n").trim() };
  }

  const names = generatedNamesIn(source);
  for (const position of outputOffsets(mappings, askableOffset(source, word.start), HOVER)) {
    const info = service.typescript.getQuickInfoAtPosition(path, position);
    if (info === undefined) continue;
    const signature = names.reword(ts.displayPartsToString(info.displayParts));
    return { ...word, signature, documentation: ts.displayPartsToString(info.documentation) };
  }
  return null;
}

/** The `Shape` of a pattern `Shape.Dot` is not in the output, but its declaration is. */
function askableOffset(source: Source, offset: number): number {
  const roots = source.syntax.names.flatMap(({ pattern: { path } }) => (path.length > 1 ? path.slice(0, 1) : []));
  const root = roots.find((each) => touches(each, offset));
  return (root && declarationOfRoot(source, root)?.start) ?? offset;
}

function outputOffsets(mappings: readonly Mapping[], offset: number, feature: number): number[] {
  return mappings.flatMap(([outputStart, , start, length, kind, features]) => {
    if ((features & feature) === 0 || offset < start || offset >= start + length) return [];
    return kind === VERBATIM ? outputStart + offset - start : outputStart;
  });
}

function sourceSpans(mappings: readonly Mapping[], span: ts.TextSpan): Span[] {
  return mappings.flatMap(([outputStart, outputLength, start, length, kind]) => {
    const inside = span.start - outputStart;
    if (inside < 0 || inside >= outputLength) return [];
    return kind === VERBATIM
      ? { start: start + inside, end: start + inside + span.length }
      : { start, end: start + length };
  });
}
