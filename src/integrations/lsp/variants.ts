/**
 * Which variant a name means. A pattern needs no import, so only the subject's type can tell: the output's read of the
 * tag maps to the name, and TypeScript's definition of that is the tag of each member of the union.
 */
import { isCapitalised } from "../../parser/grammar/pattern-names.ts";
import type { Pattern } from "../../parser/pattern-tree.ts";
import type { Identifier, Node, Span } from "../../parser/tree.ts";
import { type Declaration, declaredAt, declaredBy, typesIn } from "./declarations.ts";
import { distinct, type File, type FileSpan, touches } from "./file.ts";
import type { Session } from "./session.ts";
import type { NameUse } from "./syntax.ts";

export interface Variant {
  /** The name that was asked about. */
  span: Span;
  /** Several if the subject is a union of types that each have one of this name. */
  declarations: [Declaration, ...Declaration[]];
}

export async function variantAt(session: Session, file: File, offset: number): Promise<Variant | null> {
  const found = (span: Span, [first, ...others]: Declaration[]): Variant | null =>
    first ? { span, declarations: [first, ...others] } : null;
  const use = file.syntax.names.find(({ name }) => touches(name, offset));
  if (use) return found(use.name, await meaningOf(session, file, use));
  const own = typesIn(file)
    .flatMap((node) => (touches(node, offset) ? declaredBy(file, node) : []))
    .find(({ span }) => touches(span, offset));
  if (own) return found(own.span, [own]);
  const word = wordAt(file, offset);
  if (word.start === word.end) return null;
  if (isQuoted(file, word)) {
    const tags = await meaningOfString(session, file, word);
    return found(
      word,
      tags.filter(({ owner, member, name }) => member || (owner && isCapitalised(name))),
    );
  }
  if (!/\.\s*$/.test(file.text.slice(Math.max(0, word.start - 80), word.start))) return null;
  const members = declarationsAmong(await session.places("definition", file, word.start));
  return found(
    word,
    members.filter(({ member, name }) => member && name === file.textOf(word)),
  );
}

export function wordAt({ text }: File, offset: number): Span {
  const isPart = (index: number): boolean => /[\p{ID_Continue}$]/u.test(text.charAt(index));
  let [start, end] = [offset, offset];
  while (isPart(start - 1)) start--;
  while (isPart(end)) end++;
  return { start, end };
}

export function isQuoted({ text }: File, { start, end }: Span): boolean {
  return /["'`]/.test(text.charAt(end)) && text[start - 1] === text[end];
}

export async function meaningOf(session: Session, file: File, use: NameUse): Promise<Declaration[]> {
  const { name, pattern } = use;
  const named = (all: Declaration[]): Declaration[] => all.filter((each) => each.name === name.name);
  const others: Declaration[] = [];
  for (const offset of tagReads(file, use.owner, use.way, name.start)) {
    const members = declarationsAmong(await session.places("definition", file, offset));
    if (named(members).length > 0) return named(members);
    others.push(...members);
  }
  if (pattern.path.length > 1) return named(await membersOfQualifier(session, file, pattern.path.slice(0, -1)));
  // The subject may have been narrowed to the variant's siblings.
  if (others.length > 0)
    return once(named(others.flatMap(({ file, owner }) => (owner ? declaredBy(file, owner) : []))));
  // The subject is `unknown` or the like, so the name can only mean what is in sight.
  const candidates = named(await membersInSight(session, file));
  return candidates.length === 1 ? candidates : [];
}

/** The variants that the value at the end of `way` may be. */
export async function membersAt(session: Session, file: File, owner: Node, way: string): Promise<Declaration[]> {
  const places = await Promise.all(
    tagReads(file, owner, way).map((offset) => session.places("definition", file, offset)),
  );
  return declarationsAmong(places.flat());
}

export async function membersInSight(session: Session, file: File): Promise<Declaration[]> {
  const imported = file.syntax.nodes.flatMap((node) => (node.kind === "Import" ? node.names : []));
  const places = await Promise.all(imported.map(({ local }) => session.places("definition", file, local.start)));
  return once([...typesIn(file).flatMap((node) => declaredBy(file, node)), ...places.flat().flatMap(membersOfType)]);
}

export async function membersOfQualifier(
  session: Session,
  file: File,
  path: readonly Identifier[],
): Promise<Declaration[]> {
  const root = path[0] && declarationOfRoot(file, path[0]);
  if (!root) return [];
  const places = await session.places("definition", file, root.start);
  if (path.length === 1) return once(places.flatMap(membersOfType));
  const isNamed = ({ name }: { name: Identifier }): boolean => name.name === path.at(-1)?.name;
  return once(
    places.flatMap((place) =>
      typesIn(place.file)
        .filter(isNamed)
        .flatMap((node) => declaredBy(place.file, node)),
    ),
  );
}

/** Where the file declares or imports the first name of a dotted pattern. */
export function declarationOfRoot(file: File, { name, start }: Identifier): Identifier | undefined {
  const { facts } = file;
  const visible = facts?.types.findLast(({ node, scope }) => node.name.name === name && touches(scope.span, start));
  const variables = facts?.variables.get(name) ?? [];
  return visible?.node.name ?? variables.findLast(({ scope }) => touches(scope.span, start))?.identifier;
}

/** For the text in a string's quotes: the variant whose tag it is compared with, or given as. */
export async function meaningOfString(session: Session, file: File, span: Span): Promise<Declaration[]> {
  const name = file.textOf(span);
  const before = file.text.slice(Math.max(0, span.start - 200), span.start - 1);
  const filter = /\b(?:Extract|Exclude)<\s*([\w$]+)(?:<[^{}]*>)?,\s*\{[^{}]*$/d.exec(before)?.indices?.[1];
  let offset = filter ? span.start - 1 - before.length + filter[0] : keyBeside(file, span, before);
  // The key may be a variable that the tag was destructured into.
  for (let hops = 0; offset !== undefined && hops < 2; hops++) {
    const places: FileSpan[] = await session.places("definition", file, offset);
    const members = filter ? once(places.flatMap(membersOfType)) : declarationsAmong(places);
    const named = members.filter((member) => member.name === name);
    if (named.length > 0) return named;
    offset = places.find((place) => place.file.path === file.path)?.span.start;
  }
  const use = file.syntax.patterns.find((pattern) => pattern.kind === "Literal" && touches(pattern, span.start));
  const match = use && file.syntax.nodes.findLast((node) => node.kind === "Match" && touches(node, span.start));
  const key = file.syntax.patterns.some((pattern) => pattern.kind === "Object" && touches(pattern, span.start));
  if (!match || !key) return [];
  return (await membersAt(session, file, match, "")).filter((member) => member.name === name);
}

/** An offset in `kind`, for `kind: "A"`, `x.kind === "A"`, `"A" === x.kind` and a label under `switch (x.kind)`. */
function keyBeside(file: File, span: Span, before: string): number | undefined {
  const [left] = /[\w$]["']?\]?\??\s*(?::|[=!]==?|=|\bcase)[\s(]*(?:["'][^"']*["']\s*\|\s*)*$/.exec(before) ?? [];
  const isLabel = (node: Node): boolean =>
    (node.kind === "Switch" && node.clauses.some(({ test }) => test?.start === span.start - 1)) ||
    (node.kind === "Match" && node.arms.some(({ pattern }) => pattern !== null && isLiteralList(pattern, span.start)));
  const labelled = file.syntax.nodes.find(isLabel);
  if (labelled && "subject" in labelled) return labelled.subject.end - 1;
  const [right] = /^["'`]\s*[=!]==?\s*[\w$?!.]*[\w$]/.exec(file.text.slice(span.end, span.end + 200)) ?? [];
  if (right !== undefined) return span.end + right.length - 1;
  return left === undefined ? undefined : span.start - 1 - left.length;
}

function isLiteralList(pattern: Pattern, offset: number): boolean {
  if (pattern.kind === "Or") return pattern.patterns.some((each) => isLiteralList(each, offset));
  return pattern.kind === "Literal" && touches(pattern, offset);
}

/** Several arms may share one read of the tag, which maps to the first of them. */
function tagReads(file: File, owner: Node, way: string, preferred = -1): number[] {
  const uses = file.syntax.names.filter((use) => use.owner === owner);
  const forms = owner.kind === "Match" ? owner.arms : [owner];
  const isWanted = ({ start, end }: Span): boolean => {
    const use = uses.find(({ name }) => name.end === end);
    if (use) return use.way === way;
    return way === "" && forms.some((form) => "pattern" in form && form.pattern && touches(form.pattern, start));
  };
  const reads =
    file.compilation?.stretches.filter(
      (stretch) => stretch.role === "tag" && touches(owner, stretch.start) && isWanted(stretch),
    ) ?? [];
  const starts = distinct(reads.map(({ start }) => start));
  return starts.includes(preferred) ? [preferred, ...starts.filter((start) => start !== preferred)] : starts;
}

function membersOfType({ file, span }: FileSpan): Declaration[] {
  return typesIn(file).flatMap((node) => (touches(node.name, span.start) ? declaredBy(file, node) : []));
}

function declarationsAmong(places: readonly FileSpan[]): Declaration[] {
  return once(places.flatMap(({ file, span }) => declaredAt(file, span.start)));
}

function once(declarations: readonly Declaration[]): Declaration[] {
  const sorted = declarations.toSorted((a, b) => a.file.path.localeCompare(b.file.path) || a.span.start - b.span.start);
  return distinct(sorted, ({ file, span }) => [file.path, span.start]);
}
