/** What the file's own classes show of their instances: the tag, and the fields beside it. */
import type { Binding, ClassNode, Expression, FunctionNode, Identifier, Member, Node, Span } from "../parser/tree.ts";
import { forEachChild } from "../parser/walk.ts";
import { isBuiltInClass } from "./built-in-classes.ts";
import { readOutline } from "./expand-type.ts";
import { pathOf, stringOf, withoutCasts, wordOf } from "./expressions.ts";
import { type File, textOf } from "./file.ts";
import type { Scope, Variable } from "./scopes.ts";

/** The text that holds a class, and the keys that it is read by. */
export type ClassSource = Pick<File, "source" | "keys">;

/** The strings that something may be, or null if the text does not say. */
type Strings = readonly string[] | null;

export interface Instance {
  /** Empty if it has no tag. */
  tags: Strings;
  /** Its public data, without the tag. */
  fields: string[];
  /** A member of any sort has the payload's key. */
  hasPayload: boolean;
  /** It inherits from something that the file does not show. */
  partial: boolean;
}

/** A class, with the parameters of the function that makes it. */
interface Made {
  node: ClassNode;
  scope: Scope;
  names: ReadonlyMap<string, Strings>;
}

const NOTHING: Instance = { tags: [], fields: [], hasPayload: false, partial: false };
const UNSEEN: Instance = { tags: null, fields: [], hasPayload: false, partial: true };

/** How many superclasses or aliases are followed, since they may form a circle. */
const FURTHEST = 32;

/** The class that a path names: `class A {}`, `const A = class {}`, another name for one, or one in a namespace. */
export function classAt(path: readonly Identifier[], root: Variable | null, depth = 0): ClassNode | null {
  if (root === null || depth > FURTHEST) return null;
  let value: Variable["declaration"] | null | undefined = initializerOf(root) ?? root.declaration;
  for (const { name } of path.slice(1)) {
    const body: readonly Node[] = value?.kind === "Namespace" ? (value.body?.body ?? []) : [];
    value = body.find(
      (node) =>
        (node.kind === "Namespace" ? node.path[0] : node.kind === "Class" && node.name ? node.name : undefined)
          ?.name === name,
    );
  }
  if (value?.kind === "Identifier") return classAt([value], root.scope.lookUp(value.name, value.start), depth + 1);
  return value?.kind === "Class" ? value : null;
}

/** What a variable that is declared by its name alone starts as, without casts. */
export function initializerOf({ declaration, identifier }: Variable): Expression | null {
  if (declaration.kind !== "Variables") return null;
  const value = declaration.bindings.find(({ start }) => start === identifier.start)?.initializer;
  return value ? withoutCasts(value) : null;
}

export function instanceOf(file: ClassSource, node: ClassNode, scope: Scope): Instance {
  return construct(file, { node, scope, names: new Map() }, null, 0);
}

/** Where a class may hand a name on, to become its tag: after `extends`, in its constructor, and in the tag's member. */
export function tagSources({ keys }: ClassSource, { superclass, members, end }: ClassNode): Span[] {
  const own = members.filter(({ key, isStatic }) => !isStatic && (key === "constructor" || key === keys.tag));
  return superclass === null ? own : [{ start: superclass.start, end: members[0]?.start ?? end }, ...own];
}

/** `given` is what a subclass passes to the constructor; null where anything may call it. */
function construct(file: ClassSource, made: Made, given: Strings[] | null, depth: number): Instance {
  const { tag, payload } = file.keys;
  const members = made.node.members.filter(({ isStatic }) => !isStatic);
  const builders = members.flatMap(({ key, value }) =>
    key === "constructor" && value?.kind === "Function" ? value : [],
  );
  const builder = builders.at(-1);
  const names = builder ? withParameters(file, builder, given, made.names) : made.names;
  const steps = builder?.body ? ownNodes(builder.body) : [];
  const stringsIn = (expression: Expression): Strings => stringsOf(expression, names);

  const superCall = steps.find((step) => step.kind === "Chain" && wordOf(step.head) === "super");
  const passed = superCall?.kind === "Chain" ? (superCall.links[0]?.operands.map(stringsIn) ?? []) : given;
  const inherited = inherit(file, made, passed, depth);

  const properties = builder?.parameters.filter(({ property }) => property !== undefined) ?? [];
  const assigned = steps.flatMap((step) =>
    step.kind === "Assignment" && isOwnKey(step.target, tag) ? [stringsIn(step.value)] : [],
  );
  const member = members.find(({ key }) => key === tag);
  let tags = inherited.tags;
  if (assigned.length > 0) tags = union(assigned);
  else if (properties.some((property) => nameOf(property) === tag)) tags = names.get(tag) ?? null;
  else if (member?.value) tags = memberStrings(member, made.names);
  if (member && member.value?.kind !== "Function" && !tags?.length) tags = literalsOf(file, member.annotation);

  const own = [
    ...properties.flatMap((property) => (property.property === "public" ? nameOf(property) : [])),
    ...members.flatMap(({ key, isHidden, value }) =>
      key === null || isHidden || value?.kind === "Function" ? [] : key,
    ),
  ];
  const keys = [...properties.map(nameOf), ...members.map(({ key }) => key)];
  return {
    tags,
    fields: [...new Set([...inherited.fields, ...own])].filter((key) => key !== tag),
    hasPayload: inherited.hasPayload || keys.includes(payload),
    partial: inherited.partial,
  };
}

function inherit(file: ClassSource, { node, scope, names }: Made, passed: Strings[] | null, depth: number): Instance {
  if (node.superclass === null) return NOTHING;
  const written = withoutCasts(node.superclass);
  const links = written.kind === "Chain" ? written.links.filter(({ link }) => link !== "typeArguments") : [];
  const call = links.at(-1)?.link === "call" ? links.pop() : undefined;
  const path = pathOf(written.kind === "Chain" ? { ...written, links } : written);
  const first = path?.[0];
  if (path === null || first === undefined || depth > FURTHEST || names.has(first.name)) return UNSEEN;
  const root = scope.lookUp(first.name, first.start);
  if (root === null) return !call && path.length === 1 && isBuiltInClass(first.name) ? NOTHING : UNSEEN;

  if (call === undefined) {
    const base = classAt(path, root);
    return base ? construct(file, { node: base, scope: root.scope, names: new Map() }, passed, depth + 1) : UNSEEN;
  }
  const factory = initializerOf(root) ?? root.declaration;
  if (path.length > 1 || factory.kind !== "Function" || factory.parameters.some((own) => nameOf(own) === first.name))
    return UNSEEN;
  const [result, ...others] = resultsOf(factory);
  if (result?.kind !== "Class" || others.length > 0) return UNSEEN;
  const given = call.operands.map((operand) => stringsOf(operand, names));
  const made = { node: result, scope: root.scope, names: withParameters(file, factory, given, new Map()) };
  return construct(file, made, passed, depth + 1);
}

function withParameters(
  file: ClassSource,
  { parameters }: FunctionNode,
  given: Strings[] | null,
  outer: Made["names"],
): Made["names"] {
  const names = new Map(outer);
  for (const [index, parameter] of parameters.entries()) {
    const { initializer, annotation } = parameter;
    const own = literalsOf(file, annotation) ?? (initializer && stringsOf(initializer, outer));
    const strings = given !== null && index < given.length ? (given[index] ?? null) : own;
    for (const { name } of parameter.names) names.set(name, parameter.names.length === 1 ? strings : null);
  }
  return names;
}

function nameOf({ names }: Binding): string {
  return names[0]?.name ?? "";
}

function isOwnKey(target: Expression, key: string): boolean {
  if (target.kind !== "Chain" || withoutCasts(target.head).kind !== "This" || target.links.length !== 1) return false;
  const index = target.links[0]?.operands[0];
  return (index ? stringsOf(index, new Map())?.[0] : target.links[0]?.name) === key;
}

function memberStrings({ value, isGetter }: Member, names: Made["names"]): Strings {
  if (value?.kind !== "Function") return value === null || value.kind === "Block" ? null : stringsOf(value, names);
  return isGetter ? union(resultsOf(value).map((result) => stringsOf(result, names))) : [];
}

function stringsOf(expression: Expression, names: Made["names"]): Strings {
  const inner = withoutCasts(expression);
  if (inner.kind === "Identifier") return names.get(inner.name) ?? null;
  if (inner.kind === "Conditional") {
    const results = [...inner.branches.map(({ body }) => body), inner.otherwise];
    return union(results.map((result) => stringsOf(result, names)));
  }
  if (inner.kind !== "Literal") return null;
  const value = stringOf(inner);
  return value === null ? [] : [value];
}

function literalsOf(file: ClassSource, annotation: Span | null): Strings {
  const literals = annotation && readOutline(file, textOf(file, annotation))?.literals;
  return literals?.length ? literals : null;
}

function union(parts: readonly Strings[]): Strings {
  const known = parts.flatMap((part) => part ?? []);
  return known.length === 0 && parts.includes(null) ? null : known;
}

function resultsOf({ body }: FunctionNode): Expression[] {
  if (body?.kind !== "Block") return body === null ? [] : [withoutCasts(body)];
  return ownNodes(body).flatMap((node) =>
    node.kind === "Return" && node.expression ? withoutCasts(node.expression) : [],
  );
}

/** The nodes of a body, short of the functions and classes in it. */
function ownNodes(body: Node): Node[] {
  const nodes = [body];
  for (const node of nodes) {
    if (node.kind !== "Function" && node.kind !== "Class") forEachChild(node, (child) => nodes.push(child));
  }
  return nodes;
}
