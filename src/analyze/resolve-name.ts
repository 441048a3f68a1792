/** Decides what a capitalised or dotted name in a pattern is: a constant or a variant, and with which keys. */
import { remember } from "../collections.ts";
import { meaning } from "../diagnostics/meaning.ts";
import { type Problem, problem } from "../diagnostics/problem.ts";
import type { NamePattern } from "../parser/pattern-tree.ts";
import type { ClassNode, Identifier } from "../parser/tree.ts";
import { isBuiltInClass } from "./built-in-classes.ts";
import type { DeclaredName, Layout } from "./declared-variants.ts";
import { type File, textOf } from "./file.ts";
import { covers, type Scope, type Variable } from "./scopes.ts";
import type { Variant } from "./tests.ts";

export type Resolution =
  | { is: "constant"; path: Identifier[] }
  /** The arguments match the field `payload`, or the variant itself if that is null. With `isList`, even one is an element. */
  | { is: "variant"; tag: string; payload: string | null; isList: boolean; variant: Variant }
  | { is: "mistake"; problem: Problem };

export function resolveName(file: File, pattern: NamePattern, scope: Scope): Resolution {
  const { path } = pattern;
  const name = path.at(-1) as Identifier;
  const root = scope.lookUp((path[0] as Identifier).name, pattern.start);
  const isBare = pattern.arguments === null && pattern.fields === null;
  const isQualified = path.length > 1;
  const looksConstant = isBare && (isQualified || /^\p{Lu}\P{Ll}+$/u.test(name.name));

  const ownClass = classOf(root);
  const isClass = ownClass !== null;
  if (looksConstant && !isQualified && root !== null && !isClass) return { is: "constant", path };

  const declarations = declarationsOf(file, pattern, isBare);
  if (declarations.length > 0) return agree(file, pattern, declarations, root);

  if (!isQualified) {
    const isWrong = isClass ? !carriesTag(file, ownClass, name.name) : root === null && isBuiltInClass(name.name);
    if (isWrong) return { is: "mistake", problem: problem(meaning.classAsVariant, name, name.name, !isClass) };
  }
  if (looksConstant && (isQualified || !isClass)) return { is: "constant", path };

  const variant = { name, imported: isQualified ? null : importOf(root), mention: mentionOf(file, path, root) };
  return { is: "variant", tag: file.keys.tag, payload: file.keys.payload, isList: false, variant };
}

/** The declarations in scope, or failing those, the variants that the file declares anywhere. */
function declarationsOf(file: File, { path, start }: NamePattern, isBare: boolean): DeclaredName[] {
  const [name, qualifier] = [(path.at(-1) as Identifier).name, path.at(-2)?.name];
  const all = file.declared.get(qualifier === undefined ? name : `${qualifier}.${name}`) ?? [];
  const named = all.filter(({ layout }) => layout !== null || (isBare && qualifier === undefined));
  const visible = named.filter(({ scope }) => covers(scope.span, start) || scope === file.root);
  return visible.length > 0 ? visible : named.filter(({ layout }) => layout !== null);
}

/** Declarations disagree only if they make this use of the name mean different things. */
function agree(file: File, pattern: NamePattern, declarations: DeclaredName[], root: Variable | null): Resolution {
  const name = pattern.path.at(-1) as Identifier;
  const readings = declarations.map(({ owner, layout }): Resolution => {
    if (layout !== null) return readLayout(file, pattern, layout, root);
    return { is: "constant", path: [{ ...owner.name, start: name.start, end: name.start }, name] };
  });
  if (readings.length === 1 || new Set(readings.map((reading) => JSON.stringify(reading))).size === 1)
    return readings[0] as Resolution;
  const owners = [...new Set(declarations.map(({ owner }) => owner.name.name))];
  const related = declarations.map(({ owner: { name: place } }) => ({
    message: `\`${name.name}\` is declared here.`,
    start: place.start,
    end: place.end,
  }));
  return { is: "mistake", problem: { ...problem(meaning.ambiguousVariant, name, name.name, owners), related } };
}

function readLayout(file: File, pattern: NamePattern, layout: Layout, root: Variable | null): Resolution {
  const { tag, fields, arity } = layout;
  const name = pattern.path.at(-1) as Identifier;
  const elements = pattern.arguments ?? [];
  const count = elements.length;
  const rest = elements.find((element) => element.kind === "Rest");
  const isList =
    count > 1 || (rest ? rest.name !== null : elements[0]?.kind === "Optional" && arity !== null && arity.most > 1);
  if (isList && fields.length > 1) {
    return { is: "mistake", problem: problem(meaning.positionalFields, pattern, name.name, fields) };
  }
  const single = count - (rest ? 1 : 0);
  if (isList && arity !== null && (arity.most < Math.max(single, 2) || (!rest && single < arity.least))) {
    const declared = single < arity.least ? arity.least : arity.most;
    const given = rest ? "a rest" : `${count}`;
    return { is: "mistake", problem: problem(meaning.argumentCount, pattern, name.name, declared, given) };
  }
  const usual = file.keys.payload;
  let payload: string | null = usual;
  if (count > 0 && fields.length > 0 && !fields.includes(usual)) {
    payload = fields.length === 1 ? (fields[0] as string) : null;
  }
  const mention = root?.declaration.kind === "Enum" && pattern.path.length === 2 ? pattern.path : null;
  return { is: "variant", tag, payload, isList, variant: { name, imported: null, mention } };
}

/** The class that a name is declared as, by `class A {}` or `const A = class {}`. */
function classOf(variable: Variable | null): ClassNode | null {
  const declaration = variable?.declaration;
  if (declaration?.kind !== "Variables") return declaration?.kind === "Class" ? declaration : null;
  const value = declaration.bindings.find(({ start }) => start === variable?.identifier.start)?.initializer;
  return value?.kind === "Class" ? value : null;
}

/** A class has a tag of its own name in a member, or hands the name to its superclass or its constructor's code. */
function carriesTag(file: File, node: ClassNode, name: string): boolean {
  const holdsName = (text: string): boolean => [..."\"'`"].some((quote) => text.includes(quote + name + quote));
  const firstMember = node.members[0]?.start ?? node.end;
  if (node.superclass !== null && holdsName(file.source.slice(node.superclass.start, firstMember))) return true;
  return node.members.some((member) => {
    if (member.isStatic) return false;
    const text = textOf(file, member);
    if (member.key !== "constructor") return member.key === file.keys.tag && holdsName(text);
    const setsTag = (part: string): boolean => part.includes(file.keys.tag) || part.includes("super(");
    return text.split(/[;,\n]/).some((part) => setsTag(part) && holdsName(part));
  });
}

function importOf(variable: Variable | null): Variant["imported"] {
  if (variable?.declaration.kind !== "Import") return null;
  const { from, names } = variable.declaration;
  const name = names.find(({ local }) => local === variable.identifier)?.imported ?? null;
  return from === null || name === null ? null : { from, name };
}

function mentionOf(file: File, path: Identifier[], root: Variable | null): Identifier[] | null {
  if (path.length < 2 || root === null) return null;
  if (root.declaration.kind === "Enum") return path;
  if (root.declaration.kind !== "Import") return null;
  // A qualifier may be only a type, which `typeof` refuses, so it is named only if nothing else uses the import.
  return remember(onlyInPatterns, root, () => isOnlyInPatterns(file, root)) ? path.slice(0, 1) : null;
}

const onlyInPatterns = new WeakMap<Variable, boolean>();

function isOnlyInPatterns(file: File, { name, references, declaration }: Variable): boolean {
  const inPatterns = references.filter(({ site }) => site.node.kind !== "Identifier").length;
  const word = new RegExp(`(?<![\\w$.])${name.replaceAll("$", "\\$")}(?![\\w$])`, "g");
  const afterImport = file.source.slice(declaration.end).replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "");
  return (afterImport.match(word)?.length ?? 0) <= inPatterns;
}
