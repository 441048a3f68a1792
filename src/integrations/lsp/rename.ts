/** Rename. It changes every use of a name, or refuses. */
import { LSPErrorCodes, type Range, ResponseError, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { append } from "../../collections.ts";
import { isIdentifierName } from "../../emit/output/code.ts";
import { isCapitalised } from "../../parser/grammar/pattern-names.ts";
import type { ElementPattern } from "../../parser/pattern-tree.ts";
import type { Span } from "../../parser/tree.ts";
import { forEachPart } from "../../parser/walk-pattern.ts";
import { isInPackage } from "../../project/paths.ts";
import { declaredBy, isCaptureName } from "./declarations.ts";
import { distinct, type File, type FileSpan, touches } from "./file.ts";
import type { Session } from "./session.ts";
import { askableOffset, distinctPlaces, filesWith, qualifierUses, twiceDeclared, variantUses } from "./uses.ts";
import { type Variant, variantAt, wordAt } from "./variants.ts";

interface Change extends FileSpan {
  text: string;
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

export async function prepareRename(
  session: Session,
  file: File,
  offset: number,
): Promise<{ range: Range; placeholder: string } | null> {
  const variant = await renameableVariant(session, file, offset);
  if (variant) return { range: file.rangeOf(variant.span), placeholder: file.textOf(variant.span) };
  const word = wordAt(file, offset);
  const own = { range: file.rangeOf(word), placeholder: file.textOf(word) };
  if (askableOffset(file, offset) !== offset) return own;
  const answer = await session.ask<typeof own>("prepareRename", file, { position: file.positionAt(offset) });
  return answer && { range: answer.range, placeholder: file.textOf(file.spanOf(answer.range)) };
}

export async function rename(
  session: Session,
  file: File,
  offset: number,
  newName: string,
): Promise<WorkspaceEdit | null> {
  const variant = await renameableVariant(session, file, offset);
  const changes = variant
    ? await renameVariant(session, variant, newName)
    : await renameOther(session, file, offset, newName);
  const edits = new Map<string, TextEdit[]>();
  for (const { file, span, text } of distinctPlaces(changes)) append(edits, file.uri, file.textEdit({ ...span, text }));
  return edits.size > 0 ? { changes: Object.fromEntries(edits) } : null;
}

async function renameableVariant(session: Session, file: File, offset: number): Promise<Variant | null> {
  const variant = await variantAt(session, file, offset);
  if (variant?.declarations.some(({ file }) => isInPackage(file.path)))
    refuse("This variant is declared in a package, so it cannot be renamed.");
  const use = variant === null && file.facts && file.syntax.names.find(({ name }) => touches(name, offset));
  if (
    use &&
    (await session.places("definition", file, offset)).every((place) => place.file.textOf(place.span) !== use.name.name)
  ) {
    refuse(`The declaration of \`${use.name.name}\` cannot be found. Give the subject a type that has this variant.`);
  }
  return variant;
}

async function renameVariant(session: Session, { declarations }: Variant, text: string): Promise<Change[]> {
  const { name } = declarations[0];
  if (!isIdentifierName(text) || (isCapitalised(name) && !isCapitalised(text))) {
    refuse(`\`${text}\` would not be a variant in a pattern. Choose a name that starts with a capital letter.`);
  }
  for (const { file, owner } of declarations) {
    const isTaken = owner && text !== name && declaredBy(file, owner).some((other) => other.name === text);
    if (isTaken) refuse(`\`${owner.name.name}\` already has a \`${text}\`.`);
  }
  const uses = await variantUses(session, declarations, await filesWith(session, name));
  const changes = [...declarations, ...uses].map(({ file, span }) => ({ file, span, text }));
  for (const { file, span, member } of declarations)
    if (member) changes.push(...(await theirs(session, file, span.start, text)));
  return changes;
}

async function renameOther(session: Session, file: File, offset: number, text: string): Promise<Change[]> {
  const word = file.textOf(wordAt(file, offset));
  const captured = renameCapture(file, offset, text);
  if (captured) return captured;
  session.remap(session.mapper.mapped.keys());
  const changes = await theirs(session, file, askableOffset(file, offset), text);
  for (const { file, span } of twiceDeclared(changes)) changes.push(...(await theirs(session, file, span.start, text)));
  // In `{ Shape as Form }` the new name is the file's own, and in `{ Form as Shape }` the old one stays.
  const renamed = changes.filter((change) => change.text.endsWith(text));
  const files = distinct(
    changes.map((change) => change.file),
    ({ path }) => path,
  );
  const qualifiers = await qualifierUses(session, word, renamed, files);
  return [...qualifiers.map((place) => ({ ...place, text })), ...changes];
}

/** A shorthand field is a key too, which TypeScript would rename with it. Null unless it is a capture that is not exported. */
function renameCapture(file: File, offset: number, text: string): Change[] | null {
  const name = file.textOf(wordAt(file, offset));
  for (const { node, captures } of file.facts?.forms.values() ?? []) {
    const variable = captures.get(name);
    if (variable === undefined || node.pattern === null) continue;
    const places = capturesOf(node.pattern, name);
    for (const { identifier, site } of variable.references) {
      const holder = site.parent?.node;
      places.push({ span: identifier, isShorthand: holder?.kind === "Shorthand" && holder.name === identifier });
    }
    if (![variable.identifier, ...places.map(({ span }) => span)].some((span) => touches(span, offset))) continue;
    if (!isCaptureName(text) || text === "_")
      refuse(`\`${text}\` would not be a capture in a pattern. Choose a name that starts with a small letter.`);
    // TypeScript knows best of other files, and of a regex's groups.
    const isDeclared = places.some(({ span }) => span.start === variable.identifier.start);
    if (!isDeclared || (node.kind === "CaseDeclaration" && node.exported)) return null;
    return places.map(({ span, isShorthand }) => ({
      file,
      span,
      text: isShorthand ? `${file.textOf(span)}: ${text}` : text,
    }));
  }
  return null;
}

/** The span of a shorthand takes in its `?`. */
function capturesOf(pattern: ElementPattern, name: string): { span: Span; isShorthand: boolean }[] {
  const found: ReturnType<typeof capturesOf> = [];
  if ("name" in pattern && pattern.name?.name === name) found.push({ span: pattern.name, isShorthand: false });
  const fields = pattern.kind === "Object" ? pattern.members.filter((member) => member.kind === "Field") : [];
  const enter = (part: ElementPattern): void => {
    const field = fields.find(({ keySpan }) => keySpan.start === part.start);
    if (field === undefined) found.push(...capturesOf(part, name));
    else if (field.key === name) found.push({ span: field.optional ? field : part, isShorthand: true });
  };
  forEachPart(pattern, enter, () => {});
  return found;
}

async function theirs(session: Session, file: File, offset: number, newName: string): Promise<Change[]> {
  const answer = await session.ask<WorkspaceEdit>("rename", file, { position: file.positionAt(offset), newName });
  return Object.entries(answer?.changes ?? {}).flatMap(([uri, edits]) => {
    if (session.isGenerated(uri)) return [];
    const target = session.files.at(uri);
    return edits.map(({ range, newText }) => ({ file: target, span: target.spanOf(range), text: newText }));
  });
}
