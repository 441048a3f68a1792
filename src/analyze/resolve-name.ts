/** Decides what a capitalised or dotted name in a pattern is: a constant or a variant, and with which keys. */

import { remember } from "../collections.ts";
import { importing } from "../diagnostics/importing.ts";
import { meaning } from "../diagnostics/meaning.ts";
import { type Problem, problem } from "../diagnostics/problem.ts";
import { MOST_NOTES } from "../limits.ts";
import type { NamePattern, RestPattern } from "../parser/pattern-tree.ts";
import type { Identifier, Span } from "../parser/tree.ts";
import { isBuiltInClass } from "./built-in-classes.ts";
import { classAt, initializerOf, instanceOf, tagSources } from "./classes.ts";
import { checkConstantAsVariant } from "./constants.ts";
import type { DeclaredName, Layout } from "./declared-variants.ts";
import { type File, textOf } from "./file.ts";
import {
  type FoundClass,
  importedClass,
  isCaseImport,
  noteUse,
  qualifiedDeclarations,
} from "./imports/imported-names.ts";
import type { Namesake, Variant } from "./intermediate.ts";
import type { Scope, Variable } from "./scopes.ts";
import { usesOf } from "./uses.ts";

export type Resolution =
  | { is: "constant"; path: Identifier[] }
  /** The arguments match the field `payload`, or the variant itself if that is null. With `isList`, even one is an element. */
  | { is: "variant"; tag: string; payload: string | null; isList: boolean; variant: Variant }
  | { is: "mistake"; problem: Problem };

export function resolveName(file: File, pattern: NamePattern, scope: Scope): Resolution {
  const resolution = readName(file, pattern, scope);
  // A constant is named in the output, which is use enough.
  if (resolution.is !== "constant") noteUse(file, pattern.path);
  return resolution;
}

function readName(file: File, pattern: NamePattern, scope: Scope): Resolution {
  const { path } = pattern;
  const name = path.at(-1) as Identifier;
  const root = scope.lookUp((path[0] as Identifier).name, pattern.start);
  const isBare = pattern.arguments === null && pattern.fields === null;
  const isQualified = path.length > 1;
  const looksConstant = isBare && (isQualified || /^\p{Lu}\P{Ll}+$/u.test(name.name));

  const ownClass = classOf(file, path, root);
  const isClass = ownClass !== null;
  if (looksConstant && !isQualified && root !== null && !isClass) return { is: "constant", path };

  const declarations =
    isQualified && isCaseImport(root)
      ? qualifiedDeclarations(file, path).filter(({ layout }) => isBare || layout !== null)
      : declarationsOf(file, pattern, scope, isBare);
  if (declarations.length > 0) return agree(file, pattern, declarations, root);

  if (!isQualified && root === null && isBuiltInClass(name.name)) {
    return { is: "mistake", problem: problem(meaning.classAsVariant, name, name.name, true) };
  }
  if (looksConstant && (isQualified || !isClass)) return { is: "constant", path };
  if (ownClass !== null) return readClass(file, pattern, ownClass);
  if (isBare && root !== null) checkConstantAsVariant(file, name, root);

  const variant = { ...plainVariant(name, mentionOf(file, path, root)), namesake: namesakeOf(file, pattern, root) };
  return { is: "variant", tag: file.keys.tag, payload: file.keys.payload, isList: false, variant };
}

function classOf(file: File, path: readonly Identifier[], root: Variable | null): FoundClass | null {
  if (isCaseImport(root)) return importedClass(file, path);
  const node = classAt(path, root);
  return node && root && { node, scope: root.scope, home: file };
}

/** The declarations in scope, or failing those, the variants that the file declares anywhere. */
function declarationsOf(file: File, { path }: NamePattern, scope: Scope, isBare: boolean): readonly DeclaredName[] {
  const name = path
    .slice(-2)
    .map((part) => part.name)
    .join(".");
  const inScope = file.declared.visible(name, scope);
  const visible = isBare && path.length === 1 ? inScope : variantsAmong(inScope);
  return visible.length > 0 ? visible : variantsAmong(file.declared.anywhere(name));
}

// A name may have thousands of declarations and as many uses, so what depends only on the list is worked out once.
const variantLists = new WeakMap<readonly DeclaredName[], DeclaredName[]>();
const agreements = new WeakMap<readonly DeclaredName[], Map<string, boolean>>();

function variantsAmong(declarations: readonly DeclaredName[]): DeclaredName[] {
  return remember(variantLists, declarations, () => declarations.filter(({ layout }) => layout !== null));
}

/** Declarations disagree only if they make this use of the name mean different things. */
function agree(
  file: File,
  pattern: NamePattern,
  declarations: readonly DeclaredName[],
  root: Variable | null,
): Resolution {
  const name = pattern.path.at(-1) as Identifier;
  const read = ({ owner, layout }: DeclaredName): Resolution => {
    if (layout !== null) return readLayout(file, pattern, layout, root);
    const isImported = owner.kind === "ImportedType";
    if (isImported && owner.isTypeOnly)
      return { is: "mistake", problem: problem(importing.enumWithoutValue, pattern, name.name, owner.name.name) };
    const names = isImported ? owner.path : [owner.name.name];
    if (isImported && pattern.path.length > names.length) return { is: "constant", path: pattern.path };
    const implied = names.map((part) => ({ ...name, name: part, end: name.start }));
    return { is: "constant", path: [...implied, name] };
  };
  const gist = (declaration: DeclaredName): string => JSON.stringify({ ...read(declaration), variant: null });
  const usage = (pattern.arguments ?? [])
    .map((part) => (part.kind === "Rest" ? `...${isBareRest(part)}` : part.kind === "Optional"))
    .join();
  const isAgreed = (): boolean => new Set(declarations.map(gist)).size === 1;
  if (
    declarations.length === 1 ||
    remember(
      remember(agreements, declarations, () => new Map()),
      usage,
      isAgreed,
    )
  ) {
    const reading = read(declarations[0] as DeclaredName);
    return reading.is === "variant" ? { ...reading, variant: { ...reading.variant, declarations } } : reading;
  }
  const noted = declarations.slice(0, MOST_NOTES).map(({ owner }) => owner.name);
  const owners = [...new Set(noted.map((owner) => owner.name))];
  const related = noted.map(({ start, end }) => ({ message: `\`${name.name}\` is declared here.`, start, end }));
  return { is: "mistake", problem: { ...problem(meaning.ambiguousVariant, name, name.name, owners), related } };
}

function readLayout(file: File, pattern: NamePattern, layout: Layout, root: Variable | null): Resolution {
  const { tag, fields, arity } = layout;
  const name = pattern.path.at(-1) as Identifier;
  const elements = pattern.arguments ?? [];
  const count = elements.length;
  const rest = elements.find((element) => element.kind === "Rest");
  const isList =
    count > 1 || (rest ? !isBareRest(rest) : elements[0]?.kind === "Optional" && arity !== null && arity.most > 1);
  if (isList && fields.length > 1) {
    return { is: "mistake", problem: problem(meaning.positionalFields, pattern, name.name, fields) };
  }
  const single = count - (rest ? 1 : 0);
  if (isList && arity !== null && (arity.most < Math.max(single, 2) || (!rest && single < arity.least))) {
    const declared = single < arity.least ? arity.least : arity.most;
    const given = rest ? "a rest" : `${count}`;
    return { is: "mistake", problem: problem(meaning.argumentCount, pattern, name.name, declared, given) };
  }
  const usual = layout.payload ?? file.keys.payload;
  let payload: string | null = usual;
  if (count > 0 && fields.length > 0 && !fields.includes(usual)) {
    payload = fields.length === 1 ? (fields[0] as string) : null;
  }
  const mention = root?.declaration.kind === "Enum" && pattern.path.length === 2 ? pattern.path : null;
  const binding =
    payload !== file.keys.payload && payloadRead(file, pattern) !== null ? { key: payload, layout } : null;
  return { is: "variant", tag, payload, isList, variant: { ...plainVariant(name, mention), binding } };
}

/** A class is a variant if its instances have its name as their tag. What the text does not show is left to tsc. */
function readClass(file: File, pattern: NamePattern, { node, scope, home }: FoundClass): Resolution {
  const { path } = pattern;
  const name = path.at(-1) as Identifier;
  const { tags, fields, hasPayload, partial } = instanceOf(home, node, scope);
  const isSpeltIn = (span: Span): boolean =>
    [..."\"'`"].some((quote) => textOf(home, span).includes(quote + name.name + quote));
  if (!(tags?.includes(name.name) ?? isSpeltIn(node))) {
    const written = path.map((part) => part.name).join(".");
    return { is: "mistake", problem: problem(meaning.classAsVariant, name, written, false) };
  }
  // An unseen superclass may hold the payload.
  const decisive = hasPayload || partial ? [] : fields;
  const reading = readLayout(
    file,
    pattern,
    { tag: file.keys.tag, fields: decisive, optional: [], partial, arity: null },
    null,
  );
  if (reading.is !== "variant") return reading;
  const payload = hasPayload || decisive.length > 0 ? null : payloadRead(file, pattern);
  if (tags === null || payload !== null) {
    const needsLiteral = tags === null && !tagSources(home, node).some(isSpeltIn);
    reading.variant.namesake = { path, imported: null, needsLiteral, payload };
  }
  return reading;
}

/** The usual payload key, if the pattern's arguments look at the payload. */
function payloadRead(file: File, pattern: NamePattern): string | null {
  const [first, ...others] = pattern.arguments ?? [];
  const isIgnored = first?.kind === "Wildcard" || (first?.kind === "Rest" && isBareRest(first));
  return first === undefined || (isIgnored && others.length === 0) ? null : file.keys.payload;
}

/** An import, or a variable that something else makes, may be a class. */
function namesakeOf(file: File, pattern: NamePattern, root: Variable | null): Namesake | null {
  if (root === null) return null;
  const { path } = pattern;
  const namesake = { path, imported: null, needsLiteral: false, payload: payloadRead(file, pattern) };
  if (root.declaration.kind !== "Import") {
    const value = initializerOf(root);
    const mayBeClass =
      root.declaration.kind === "Variables" &&
      (value === null || value.kind === "Chain" || value.kind === "Identifier");
    return mayBeClass && path.length === 1 ? namesake : null;
  }
  const { from, names } = root.declaration;
  const exported = names.find(({ local }) => local === root.identifier)?.imported ?? null;
  const name = exported ?? path[1]?.name;
  const isExport = from !== null && name !== undefined && path.length === (exported === null ? 2 : 1);
  return isExport ? { ...namesake, imported: { from, name } } : null;
}

function plainVariant(name: Identifier, mention: Variant["mention"]): Variant {
  return { name, mention, namesake: null, declarations: [], binding: null, peers: [] };
}

function mentionOf(file: File, path: Identifier[], root: Variable | null): Identifier[] | null {
  if (path.length < 2 || root === null) return null;
  if (root.declaration.kind === "Enum") return path;
  if (root.declaration.kind !== "Import" || isCaseImport(root)) return null;
  // A qualifier may be only a type, which `typeof` refuses, so it is named only if nothing else uses the import.
  const { inExpressions, inTypes } = usesOf(file);
  return inExpressions.has(root.name) || inTypes.has(root.name) ? null : path.slice(0, 1);
}

export function isBareRest({ name, pattern }: RestPattern): boolean {
  return name === null && pattern === null;
}
