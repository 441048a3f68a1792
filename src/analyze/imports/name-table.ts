/** What a module or a namespace declares and exports, from its text alone. */

import { append, remember } from "../../collections.ts";
import { parse } from "../../parser/index.ts";
import type { ClassNode, FunctionNode, Identifier, Program, Statement, Variables } from "../../parser/tree.ts";
import type { Enum, TypeDeclaration } from "../../parser/type-tree.ts";
import { pathOf } from "../expressions.ts";
import { DEFAULT_KEYS, readKeys, type VariantKeys } from "../keys.ts";
import type { ModuleText } from "../module-text.ts";

export interface ModuleFile {
  path: string;
  source: string;
  program: Program | null;
  keys: VariantKeys;
}

export interface Declaration {
  is: "declaration";
  node: Enum | TypeDeclaration | ClassNode | FunctionNode | Variables;
  name: Identifier | null;
  table: NameTable;
}

/** Another name for something in the module `from`, or without one, in sight of `table`. */
export interface Alias {
  is: "alias";
  from: string | null;
  path: readonly string[];
  table: NameTable;
}

export type Entry = Declaration | Alias | NameTable;

const tables = new WeakMap<ModuleText, NameTable>();

export function tableOf(module: ModuleText): NameTable {
  return remember(tables, module, () => {
    const { path, text: source, tag = DEFAULT_KEYS.tag, payload = DEFAULT_KEYS.payload } = module;
    // A mistake in the module is reported where that is compiled.
    const { program } = parse(source, { isPlain: /\.[cm]?ts$/.test(path) });
    const keys = program ? readKeys(source, program, { tag, payload }, []) : { tag, payload };
    const isAmbient = /\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(path);
    return new NameTable({ path, source, program, keys }, null).fill(program?.body ?? [], isAmbient);
  });
}

export class NameTable {
  readonly is = "namespace";
  readonly file: ModuleFile;
  readonly parent: NameTable | null;
  readonly locals = new Map<string, Entry[]>();
  readonly exports = new Map<string, Entry[]>();
  /** The modules of `export * from`. */
  readonly stars: string[] = [];
  /** The bodies of `declare module "…"`. */
  readonly ambientModules = new Map<string, NameTable>();
  /** What `export =` names. */
  assigned: Alias | null = null;

  constructor(file: ModuleFile, parent: NameTable | null) {
    this.file = file;
    this.parent = parent;
  }

  fill(body: readonly Statement[], isAmbient: boolean): this {
    const exportsAll =
      isAmbient &&
      !body.some((node) => node.kind === "ExportValue" || (node.kind === "OtherStatement" && node.exports));
    for (const node of body) this.#add(node, isAmbient, exportsAll);
    return this;
  }

  #add(node: Statement, isAmbient: boolean, exportsAll: boolean): void {
    const isExported = ("exported" in node && node.exported === true) || (exportsAll && node.kind !== "Import");
    const declare = (name: Identifier | null, entry: Entry): void => {
      if (name !== null) append(this.locals, name.name, entry);
      if ("isDefault" in node) append(this.exports, "default", entry);
      else if (name !== null && isExported) append(this.exports, name.name, entry);
    };
    switch (node.kind) {
      case "Enum":
      case "TypeDeclaration":
      case "Class":
      case "Function":
        declare(node.name, { is: "declaration", node, name: node.name, table: this });
        break;
      case "Variables":
        for (const name of node.bindings.flatMap(({ names }) => names))
          declare(name, { is: "declaration", node, name, table: this });
        break;
      case "Namespace": {
        const [first = null, ...inner] = node.path;
        let table = new NameTable(this.file, this);
        declare(first, table);
        if (node.specifier !== undefined) this.ambientModules.set(node.specifier, table);
        for (const { name } of inner) {
          const outer = table;
          table = new NameTable(this.file, outer);
          for (const names of [outer.locals, outer.exports]) append(names, name, table);
        }
        table.fill(node.body?.body ?? [], isAmbient || node.ambient === true);
        break;
      }
      case "Import":
        for (const { local, imported } of node.names)
          declare(local, this.#alias(node.from, node.target ?? (imported === null ? [] : [imported])));
        break;
      case "ExportValue": {
        const path = (node.expression && pathOf(node.expression))?.map(({ name }) => name);
        if (node.isAssignment) this.assigned = this.#alias(null, path ?? []);
        else append(this.exports, "default", path ? this.#alias(null, path) : new NameTable(this.file, this));
        break;
      }
      case "OtherStatement": {
        const { from = null, names = [] } = node.exports ?? {};
        for (const { name, exported } of names) {
          if (exported !== null) append(this.exports, exported, this.#alias(from, name === null ? [] : [name]));
          else if (from !== null) this.stars.push(from);
        }
        break;
      }
    }
  }

  #alias(from: string | null, path: readonly string[]): Alias {
    return { is: "alias", from, path, table: this };
  }
}
