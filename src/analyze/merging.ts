/** What shares its name with a payload enum: namespaces, which merge with it, and the rest, which cannot. */

import { remember } from "../collections.ts";
import { meaning } from "../diagnostics/meaning.ts";
import { problem } from "../diagnostics/problem.ts";
import type { Identifier, Modifiers, Statement } from "../parser/tree.ts";
import type { Enum } from "../parser/type-tree.ts";
import type { Located } from "./bindings.ts";
import { hasPayloads } from "./declared-variants.ts";
import type { File } from "./file.ts";
import type { Site } from "./scopes.ts";

interface Declaration {
  node: Statement;
  name: Identifier;
}

/** All that declares one name in one place, and what the namespaces among that export. */
interface Entry {
  declarations: Declaration[];
  exports: Table;
}

type Table = Map<string, Entry>;

const enumsOf = new WeakMap<File, Map<Enum, Located<Enum>>>();

export function payloadEnums(file: File): Map<Enum, Located<Enum>> {
  return remember(enumsOf, file, () => {
    const enums = new Map<Enum, Located<Enum>>();
    for (const { node, site, scope } of file.types) {
      if (node.kind === "Enum" && hasPayloads(node)) enums.set(node, { node, site, scope });
    }
    return enums;
  });
}

export function hasModifier(node: Site["node"], modifier: keyof Modifiers): boolean {
  return (node as Modifiers)[modifier] === true;
}

/** The statements that the one at `site` stands among. */
export function siblingsOf({ node, parent }: Site): readonly Statement[] {
  const body = parent !== null && "body" in parent.node ? parent.node.body : null;
  return Array.isArray(body) ? body : [node as Statement];
}

/** The sites of the namespaces round a statement, outermost first. Null if anything else is round it. */
export function namespacesAround(site: Site): Site[] | null {
  const namespaces: Site[] = [];
  for (let outer = site.parent; outer?.parent; outer = outer.parent.parent) {
    if (outer.parent.node.kind !== "Namespace") return null;
    namespaces.unshift(outer.parent);
  }
  return namespaces;
}

export function isInAmbientNamespace(site: Site): boolean {
  return namespacesAround(site)?.some(({ node }) => hasModifier(node, "ambient")) ?? false;
}

/** The namespaces that merge with the enum and exist at run time. One of types alone can stand beside a constant. */
export function mergedNamespaces(file: File, located: Located<Enum>): Declaration[] {
  return entriesOf(file, located)
    .flatMap(({ declarations }) => declarations)
    .filter(({ node }) => node.kind === "Namespace" && holdsValues(node))
    .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index);
}

function holdsValues(node: Statement): boolean {
  if (node.kind === "Namespace") return node.body?.body.some((inner) => holdsValues(inner)) ?? false;
  return node.kind === "Import" ? hasModifier(node, "exported") : node.kind !== "TypeDeclaration";
}

export function mergeMistakes(file: File, located: Located<Enum>): void {
  const { node: own } = located;
  const entries = entriesOf(file, located);
  const rival = entries
    .flatMap(({ declarations }) => declarations)
    .find(({ node }) => node !== own && node.kind !== "Namespace");
  if (rival !== undefined) {
    const related = [{ message: "The other declaration is here.", start: rival.name.start, end: rival.name.end }];
    file.problems.push({ ...problem(meaning.enumCannotMerge, own.name, own.name.name), related });
  }
  for (const { name } of own.members) {
    const clash = entries
      .flatMap(({ exports }) => exports.get(name)?.declarations ?? [])
      .find(({ node }) => holdsValues(node));
    if (clash !== undefined) file.problems.push(problem(meaning.duplicateMember, clash.name, name));
  }
}

const indexes = new WeakMap<readonly Statement[], Map<Statement, Entry[]>>();

/** An export of a namespace has two entries: in its own block, and among the exports of all the blocks. */
function entriesOf({ program }: File, { node, site }: Located<Enum>): Entry[] {
  const statements = namespacesAround(site) === null ? siblingsOf(site) : program.body;
  return remember(indexes, statements, () => indexEnums(statements)).get(node) ?? [];
}

function indexEnums(outermost: readonly Statement[]): Map<Statement, Entry[]> {
  const index = new Map<Statement, Entry[]>();
  const enter = (table: Table, node: Statement, name: Identifier): Entry => {
    const entry = remember(table, name.name, (): Entry => ({ declarations: [], exports: new Map() }));
    entry.declarations.push({ node, name });
    return entry;
  };
  const visit = (statements: readonly Statement[], exports: Table | null, isAmbient: boolean): void => {
    const locals: Table = new Map();
    for (const node of statements) {
      const isExported = exports !== null && (isAmbient || hasModifier(node, "exported"));
      const tables = isExported ? [exports, locals] : [locals];
      const entries = namesOf(node).flatMap((name) => tables.map((table) => enter(table, node, name)));
      if (node.kind === "Enum") index.set(node, entries);
      if (node.kind !== "Namespace" || node.body === null) continue;
      let inner: Table = entries[0]?.exports ?? new Map();
      for (const name of node.path.slice(1)) inner = enter(inner, node, name).exports;
      visit(node.body.body, inner, isAmbient || hasModifier(node, "ambient"));
    }
  };
  visit(outermost, null, false);
  return index;
}

function namesOf(node: Statement): Identifier[] {
  if (node.kind === "Variables") return node.bindings.flatMap(({ names }) => names);
  if (node.kind === "Namespace") return node.path.slice(0, 1);
  return "name" in node && node.name !== null ? [node.name] : [];
}
