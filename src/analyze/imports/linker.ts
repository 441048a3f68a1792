/** Follows names from module to module, and reads a module only when a name leads into it. */

import { remember } from "../../collections.ts";
import type { Constant, Declared, TypeHome } from "../expand-type.ts";
import type { ReadModule } from "../module-text.ts";
import { type Alias, type Declaration, type Entry, type NameTable, tableOf } from "./name-table.ts";

/** What a name comes to. One name may be a type, a value and a namespace at once. */
export type Target = Declaration | NameTable;

export class Linker {
  /** The path of each module that was read. */
  readonly dependencies = new Set<string>();
  /** The modules that were not found, in the order that they were needed. */
  readonly missing: { specifier: string; importer: string }[] = [];
  readonly #readModule: ReadModule;
  readonly #modules = new Map<string, NameTable | null>();
  /** A reader may give a new object each time, and a circle of imports must still close. */
  readonly #byPath = new Map<string, NameTable>();
  readonly #following = new Set<Alias>();

  constructor(readModule: ReadModule) {
    this.#readModule = readModule;
  }

  module(specifier: string, importer: string): NameTable | null {
    const table = remember(this.#modules, `${importer}\0${specifier}`, () => {
      const text = this.#readModule(specifier, importer);
      if (text === undefined) return null;
      this.dependencies.add(text.path);
      const whole = remember(this.#byPath, text.path, () => tableOf(text));
      return (whole.file.program?.isModule ? null : whole.ambientModules.get(specifier)) ?? whole;
    });
    if (table === null) this.missing.push({ specifier, importer });
    return table;
  }

  /** What an import takes from a module: with an empty path, the whole of it. */
  imported(module: NameTable, path: readonly string[]): Target[] {
    if (module.assigned === null) return this.within([module], path);
    return this.within(this.#follow(module.assigned), path[0] === "default" ? path.slice(1) : path);
  }

  within(targets: readonly Target[], path: readonly string[]): Target[] {
    let found = [...targets];
    for (const name of path) {
      found = found.flatMap((target) => (target.is === "namespace" ? this.#exported(target, name, new Set()) : []));
    }
    return [...new Set(found)];
  }

  /** The names that a namespace exports, but for whole modules, which are left unread. */
  exportedNames(table: NameTable, seen = new Set<NameTable>()): string[] {
    if (seen.has(table)) return [];
    seen.add(table);
    const isModule = (entry: Entry): boolean => {
      if (entry.is !== "alias" || entry.from !== null) return entry.is === "alias" && entry.path.length === 0;
      const [local] = entry.table.locals.get(entry.path.join(".")) ?? [];
      return local?.is === "alias" && local.path.length === 0;
    };
    const own = [...table.exports].flatMap(([name, entries]) => (entries.every(isModule) ? [] : name));
    return [...new Set([...own, ...this.#starsOf(table).flatMap((star) => this.exportedNames(star, seen))])];
  }

  typesAmong(targets: readonly Target[]): Declared[] {
    return targets.flatMap((target) => {
      if (target.is === "namespace" || target.node.kind === "Function" || target.node.kind === "Variables") return [];
      return { node: target.node, home: this.#homeOf(target.table) };
    });
  }

  #exported(table: NameTable, name: string, seen: Set<NameTable>): Target[] {
    if (seen.has(table)) return [];
    seen.add(table);
    const entries = table.exports.get(name);
    if (entries !== undefined) return entries.flatMap((entry) => this.#follow(entry));
    for (const specifier of name === "default" ? [] : table.stars) {
      const star = this.module(specifier, table.file.path);
      const found = star ? this.#exported(star, name, seen) : [];
      if (found.length > 0) return found;
    }
    return [];
  }

  #starsOf({ stars, file }: NameTable): NameTable[] {
    return stars.flatMap((specifier) => this.module(specifier, file.path) ?? []);
  }

  #follow(entry: Entry): Target[] {
    if (entry.is !== "alias") return [entry];
    if (this.#following.has(entry)) return [];
    this.#following.add(entry);
    const { from, path, table } = entry;
    const targets = from === null ? (this.#lookUp(table, path) ?? []) : this.#importedBy(table, from, path);
    this.#following.delete(entry);
    return targets;
  }

  #importedBy({ file }: NameTable, specifier: string, path: readonly string[]): Target[] {
    const module = this.module(specifier, file.path);
    return module ? this.imported(module, path) : [];
  }

  /** Null if nothing in the module declares the first name. */
  #lookUp(from: NameTable, [first = "", ...rest]: readonly string[]): Target[] | null {
    for (let table: NameTable | null = from; table !== null; table = table.parent) {
      const entries =
        table.locals.get(first) ??
        siblingsOf(table)
          .find(({ exports }) => exports.has(first))
          ?.exports.get(first);
      if (entries !== undefined)
        return this.within(
          entries.flatMap((entry) => this.#follow(entry)),
          rest,
        );
    }
    return null;
  }

  #homeOf(table: NameTable): TypeHome {
    return {
      file: table.file,
      isForeign: true,
      typeNamed: (name, from) => {
        const path = name.split(".").map((part) => part.trim());
        const targets = from === undefined ? this.#lookUp(table, path) : this.#importedBy(table, from, path);
        const types = this.typesAmong(targets ?? []);
        // A value or a namespace does not hide a global type.
        return targets === null || (targets.length > 0 && types.length === 0) ? null : types;
      },
      constantNamed: (name) => constantAmong(this.#lookUp(table, name.split(".")) ?? []),
    };
  }
}

/** The other blocks of the same namespace. */
function siblingsOf(table: NameTable): NameTable[] {
  const parts = [...(table.parent?.locals.values() ?? [])].find((entries) => entries.includes(table)) ?? [];
  return parts.filter((entry) => entry.is === "namespace");
}

export function constantAmong(targets: readonly Target[]): Constant | null {
  for (const target of targets) {
    if (target.is === "namespace" || target.node.kind !== "Variables" || target.node.keyword !== "const") continue;
    const binding = target.node.bindings.find(({ start }) => start === target.name?.start);
    if (binding === undefined) continue;
    const { initializer, annotation } = binding;
    return {
      value: initializer,
      annotation: annotation && target.table.file.source.slice(annotation.start, annotation.end),
    };
  }
  return null;
}
