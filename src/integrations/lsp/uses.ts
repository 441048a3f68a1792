/** The uses of a name that TypeScript cannot see: variants in patterns and in strings, and the names before their dots. */
import { type Declaration, typesIn } from "./declarations.ts";
import { distinct, type File, type FileSpan, hasSameStart, touches } from "./file.ts";
import { codeFilesIn, isCodePath } from "./files.ts";
import { siblingsOf } from "./projects.ts";
import type { Session } from "./session.ts";
import { declarationOfRoot, isQuoted, meaningOf, meaningOfString } from "./variants.ts";

/** The files that hold the word, ready to be asked about. */
export async function filesWith(session: Session, word: string, loads = true): Promise<File[]> {
  const { files, projects } = session;
  const open = [...files.buffers.keys()];
  const paths = new Set([...open, ...open.flatMap(siblingsOf), ...projects.folders.flatMap(codeFilesIn)]);
  const found = [...paths].filter((path) => isCodePath(path) && files.textOf(path).includes(word));
  for (const path of found) if (loads && files.isSource(path)) await session.load(path);
  session.remap(session.mapper.mapped.keys());
  return found.map((path) => files.get(path));
}

export async function variantUses(
  session: Session,
  declarations: readonly Declaration[],
  files: readonly File[],
): Promise<FileSpan[]> {
  const name = declarations[0]?.name ?? "";
  const isOurs = (found: readonly Declaration[]): boolean =>
    found.some((one) => declarations.some((other) => hasSameStart(one, other)));
  const places: FileSpan[] = [];
  for (const file of files) {
    for (const use of file.compilation ? file.syntax.names : []) {
      if (use.name.name === name && isOurs(await meaningOf(session, file, use))) places.push({ file, span: use.name });
    }
    // Plain JavaScript is as a rule a build's output.
    if (/\.[cm]?js$/.test(file.path) && !session.files.buffers.has(file.path)) continue;
    for (let start = file.text.indexOf(name); start >= 0; start = file.text.indexOf(name, start + 1)) {
      const span = { start, end: start + name.length };
      if (!isQuoted(file, span)) continue;
      session.projects.prepare(file.path);
      if (isOurs(await meaningOfString(session, file, span))) places.push({ file, span });
    }
  }
  return places;
}

/** `known` are places of one name. This gives those where it qualifies a pattern, as `Shape` does in `Shape.Dot`. */
export async function qualifierUses(
  session: Session,
  word: string,
  known: readonly FileSpan[],
  files: readonly File[],
): Promise<FileSpan[]> {
  const isKnown = (place: FileSpan): boolean => known.some((other) => hasSameStart(place, other));
  const places: FileSpan[] = [];
  for (const file of files) {
    for (const use of file.compilation ? file.syntax.names : []) {
      const { path } = use.pattern;
      const [root, owner] = [path[0], path.at(-2)];
      const declared = owner && root?.name === word && declarationOfRoot(file, root);
      if (declared && isKnown({ file, span: declared })) places.push({ file, span: root });
      if (owner === root || owner?.name !== word) continue;
      const meant = await meaningOf(session, file, use);
      if (meant.some((each) => each.owner && isKnown({ file: each.file, span: each.owner.name })))
        places.push({ file, span: owner });
    }
  }
  return places;
}

/** An enum's name and its fields are each declared twice in the output, and only their own place leads to both. */
export function twiceDeclared(places: readonly FileSpan[]): FileSpan[] {
  const isTwice = ({ file, span }: FileSpan): boolean =>
    file.facts !== null &&
    typesIn(file).some(
      (node) =>
        node.kind === "Enum" &&
        (node.name.start === span.start ||
          node.members.some(
            ({ payload }) =>
              payload?.form === "record" &&
              touches(payload, span.start) &&
              /^\??\s*:/.test(file.text.slice(span.end, span.end + 9)),
          )),
    );
  return distinctPlaces(places.filter(isTwice));
}

export function distinctPlaces<Item extends FileSpan>(places: readonly Item[]): Item[] {
  return distinct(places, ({ file, span }) => [file.path, span.start]);
}

/** Where to ask TypeScript about a position. The names before a variant's are not in the output. */
export function askableOffset(file: File, offset: number): number {
  const use =
    file.facts &&
    file.syntax.names.find(({ pattern: { path } }) => path.length > 1 && path[0] && touches(path[0], offset));
  const root = use?.pattern.path[0];
  return (root && declarationOfRoot(file, root)?.start) ?? offset;
}
