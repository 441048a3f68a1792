/** Hover, definition, references and highlights. */
import type { DocumentHighlight, Hover, Location } from "vscode-languageserver";
import { describe, documentationOf } from "./declarations.ts";
import { distinct, type File, type FileSpan, hasSameStart } from "./file.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Session } from "./session.ts";
import { askableOffset, distinctPlaces, filesWith, qualifierUses, twiceDeclared, variantUses } from "./uses.ts";
import { variantAt, wordAt } from "./variants.ts";

const WITH_DECLARATION = { context: { includeDeclaration: true } };

export async function hover(session: Session, file: File, offset: number): Promise<Hover | null> {
  const word = wordAt(file, offset);
  const isOurs = file.facts !== null && file.syntax.names.some(({ name }) => name.start === word.start);
  const variant = isOurs ? await variantAt(session, file, offset) : null;
  if (variant) {
    const isMarkdown = session.params.capabilities.textDocument?.hover?.contentFormat?.includes("markdown");
    const parts = variant.declarations.flatMap((each) => [
      isMarkdown ? `\`\`\`typescript\n(variant) ${describe(each)}\n\`\`\`` : `(variant) ${describe(each)}`,
      documentationOf(each),
    ]);
    const value = parts.filter(Boolean).join("\n\n");
    return { contents: { kind: isMarkdown ? "markdown" : "plaintext", value }, range: file.rangeOf(variant.span) };
  }
  const asked = askableOffset(file, offset);
  const answer = await session.ask<Hover>("hover", file, { position: file.positionAt(asked) });
  if (answer === null) return null;
  return new GeneratedNames(session, file).rewordAll(
    asked === offset ? answer : { ...answer, range: file.rangeOf(word) },
  );
}

export async function definition(session: Session, file: File, offset: number, method: string): Promise<Location[]> {
  const variant = await variantAt(session, file, offset);
  if (variant && method === "definition") return locationsOf(variant.declarations);
  if (variant && method === "typeDefinition") {
    return locationsOf(variant.declarations.map((each) => ({ ...each, span: each.owner?.name ?? each.span })));
  }
  // TypeScript would give all the other variants.
  if (file.compilation?.stretches.some(({ role, start, end }) => role === "tag" && start <= offset && offset <= end))
    return [];
  return locationsOf(await session.places(method, file, askableOffset(file, offset)));
}

export async function references(
  session: Session,
  file: File,
  offset: number,
  includeDeclaration: boolean,
): Promise<Location[]> {
  const variant = await variantAt(session, file, offset);
  if (variant) {
    const { declarations } = variant;
    const places = await variantUses(session, declarations, await filesWith(session, declarations[0].name));
    for (const { file, span, member, name } of declarations) {
      const found = member ? await session.places("references", file, span.start, WITH_DECLARATION) : [];
      places.push(...found.filter((place) => place.file.textOf(place.span) === name));
    }
    const others = places.filter((place) => !declarations.some((each) => hasSameStart(each, place)));
    return locationsOf(includeDeclaration ? [...declarations, ...others] : others);
  }
  const word = file.textOf(wordAt(file, offset));
  const rest = { context: { includeDeclaration } };
  const asked = askableOffset(file, offset);
  const places = await session.places("references", file, asked, WITH_DECLARATION);
  const twice = twiceDeclared(places);
  for (const { file, span } of twice)
    places.push(...(await session.places("references", file, span.start, WITH_DECLARATION)));
  const files = distinct(
    places.map((place) => place.file),
    ({ path }) => path,
  );
  const qualifiers = await qualifierUses(session, word, places, files);
  if (includeDeclaration) return locationsOf([...places, ...qualifiers]);
  const starts = twice.length > 0 ? twice : [{ file, span: { start: asked } }];
  const uses = await Promise.all(
    starts.map((start) => session.places("references", start.file, start.span.start, rest)),
  );
  return locationsOf([...uses.flat(), ...qualifiers]);
}

export async function highlights(session: Session, file: File, offset: number): Promise<DocumentHighlight[]> {
  const theirs = await session.ask<DocumentHighlight[]>("documentHighlight", file, {
    position: file.positionAt(offset),
  });
  const variant = file.facts && (await variantAt(session, file, offset));
  const places = variant
    ? [...variant.declarations, ...(await variantUses(session, variant.declarations, [file]))]
    : [];
  const ours = places.flatMap((place) => (place.file.path === file.path ? { range: file.rangeOf(place.span) } : []));
  return distinct([...ours, ...(theirs ?? [])], ({ range }) => range.start);
}

function locationsOf(places: readonly FileSpan[]): Location[] {
  return distinctPlaces(places).map(({ file, span }) => file.locationOf(span));
}
