/** What the names in a pattern mean when `import case` brought them. */

import { remember } from "../../collections.ts";
import type { ClassNode, Expression, Identifier } from "../../parser/tree.ts";
import { bind } from "../bind.ts";
import { type ClassSource, classAt } from "../classes.ts";
import type { DeclaredName } from "../declared-variants.ts";
import { withoutCasts } from "../expressions.ts";
import type { File } from "../file.ts";
import type { Scope, Variable } from "../scopes.ts";
import { usesOf } from "../uses.ts";
import { constantAmong, type Target } from "./linker.ts";
import type { ModuleFile } from "./name-table.ts";

export function isCaseImport(variable: Variable | null): boolean {
  return variable?.declaration.kind === "Import" && variable.declaration.caseKeyword !== undefined;
}

/** For `Maybe.None` or `Model.Shape.Circle`. */
export function qualifiedDeclarations(file: File, path: readonly Identifier[]): DeclaredName[] {
  const names = path.map(({ name }) => name);
  const variants = file.imports?.variantsAt(names.slice(0, -1)).get(names.at(-1) as string) ?? [];
  // A namespace's own constant comes before a member of one of its enums, and a type's own variant before its namespace's.
  const isValue = constantAmong(file.imports?.targetsAt(names) ?? []) !== null;
  const own = variants.filter(({ owner }) => owner.path.length < names.length);
  return (own.length > 0 ? own : variants)
    .filter(({ layout }) => layout !== null || !isValue)
    .map(({ owner, layout }) => ({ owner, layout, scope: file.root }));
}

export function noteUse({ imports }: File, path: readonly Identifier[]): void {
  const [first] = path;
  if (imports === null || first === undefined) return;
  const names = path.length > 1 ? [first.name] : imports.localNames;
  for (const name of names) {
    if (path.length > 1 ? imports.has(name) : name === first.name || imports.variantsAt([name]).has(first.name))
      imports.usedByPatterns.add(name);
  }
}

/** The imports that tsc would take to be unused, though a pattern needs them. */
export function namesToMention(file: File): string[] {
  const inTypes = new Set(file.imports ? file.program.typeNames.map(({ name }) => name) : []);
  return [...(file.imports?.usedByPatterns ?? [])].filter(
    (name) => !inTypes.has(name) && !usesOf(file).inExpressions.has(name),
  );
}

export function importedConstant(file: File, variable: Variable): Expression | null {
  const value = isCaseImport(variable) ? constantAmong(file.imports?.targetsAt([variable.name]) ?? [])?.value : null;
  return value ? withoutCasts(value) : null;
}

export interface FoundClass {
  node: ClassNode;
  scope: Scope;
  home: ClassSource;
}

const roots = new WeakMap<ModuleFile, Scope>();

export function importedClass(file: File, path: readonly Identifier[]): FoundClass | null {
  const targets = file.imports?.targetsAt(path.map(({ name }) => name)) ?? [];
  return targets.map((target) => classOf(file, target)).find((found) => found !== null) ?? null;
}

function classOf({ keys }: File, target: Target): FoundClass | null {
  if (target.is === "namespace" || (target.node.kind !== "Class" && target.node.kind !== "Variables")) return null;
  const { node, name, table } = target;
  const { program, source } = table.file;
  if (program === null) return null;
  const scope = remember(roots, table.file, () => bind(program).root);
  const variable = name && table.parent === null ? scope.lookUp(name.name, name.start) : null;
  const found = node.kind === "Class" ? node : name && classAt([name], variable);
  return found && { node: found, scope, home: { source, keys } };
}
