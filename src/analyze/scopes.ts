/** What the binder finds: where each name is declared, and which declaration each use means. */

import { append, firstIndex, withItem } from "../collections.ts";
import type { Pattern } from "../parser/pattern-tree.ts";
import type { Arm, CaseDeclaration, CaseFunction, Check, ForCase, Identifier, Node, Span } from "../parser/tree.ts";

/** A node and the way up from it. A `p[]` pattern has a site too, as it becomes a function. */
export interface Site {
  node: Node | Pattern;
  parent: Site | null;
}

/** Anything that has a pattern. */
export type Form = Check | CaseFunction | Arm | CaseDeclaration | ForCase;

export interface Variable {
  name: string;
  identifier: Identifier;
  /** For a capture, the scope in which its pattern stands. */
  scope: Scope;
  /** What declares it: a statement, a function for its parameters, a form for its captures, a pattern for its `_`. */
  declaration: Node | Pattern;
  role: "ordinary" | "capture" | "placeholder";
  /** In source order. */
  references: Reference[];
  writes: Reference[];
  /** A function inside its own writes to it, which may happen during any call. */
  isWrittenByClosure: boolean;
}

export interface Reference {
  identifier: Identifier;
  site: Site;
  scope: Scope;
  isWrite: boolean;
  /** Null for a global, or a name that nothing declares. */
  variable: Variable | null;
}

export class Scope {
  readonly parent: Scope | null;
  readonly span: Span;
  /** The scope of the nearest function, or of whatever else runs apart from the code around it. */
  readonly closure: Scope;
  /** On a closure's scope: where its own `await` and `yield` are. */
  readonly suspensions: Span[] = [];
  /** Most scopes declare one name at most, and need no map. */
  #first: Variable | undefined;
  #others: Map<string, Variable> | undefined;
  /** The captures of a chain such as `a && b && c`, each visible from an offset on. A scope for each would nest deeply. */
  #exposed: Map<string, { from: number; variable: Variable }[]> | undefined;

  constructor(parent: Scope | null, span: Span, isClosure: boolean) {
    this.parent = parent;
    this.span = span;
    this.closure = isClosure || parent === null ? this : parent.closure;
  }

  declare(variable: Variable): void {
    if (this.#first === undefined || this.#first.name === variable.name) this.#first = variable;
    else this.#others = (this.#others ?? new Map()).set(variable.name, variable);
  }

  /** Call it in source order. */
  expose(variable: Variable, from: number): void {
    this.#exposed ??= new Map();
    append(this.#exposed, variable.name, { from, variable });
  }

  #exposedAt(name: string, offset: number): Variable | undefined {
    const all = this.#exposed?.get(name);
    return all?.[firstIndex(all, ({ from }) => from > offset) - 1]?.variable;
  }

  own(name: string): Variable | undefined {
    return this.#first?.name === name ? this.#first : this.#others?.get(name);
  }

  /** What `name` means at `offset`. A declaration's subject and `else` look past its own captures. */
  lookUp(name: string, offset: number): Variable | null {
    for (let scope: Scope | null = this; scope !== null; scope = scope.parent) {
      const variable = scope.own(name) ?? scope.#exposedAt(name, offset);
      if (variable !== undefined && !isHiddenAt(variable, offset)) return variable;
    }
    return null;
  }
}

/** Links a use and its variable. Call it in source order. */
export function resolve(reference: Reference): void {
  const { identifier, scope } = reference;
  const variable = scope.lookUp(identifier.name, identifier.start);
  reference.variable = variable;
  if (variable === null) return;
  variable.references = withItem(variable.references, reference);
  if (!reference.isWrite) return;
  variable.writes.push(reference);
  variable.isWrittenByClosure ||= scope.closure !== variable.scope.closure;
}

function isHiddenAt({ declaration }: Variable, offset: number): boolean {
  if (declaration.kind !== "CaseDeclaration" || !covers(declaration, offset)) return false;
  return declaration.guard === null || !covers(declaration.guard, offset);
}

export function covers(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

/** Of a list in source order, the items whose name lies in `span`. */
export function within<Item extends { identifier: Identifier }>(items: readonly Item[], span: Span): Item[] {
  return items.slice(
    firstIndex(items, (item) => item.identifier.start >= span.start),
    firstIndex(items, (item) => item.identifier.start >= span.end),
  );
}

/** Whether the expression is assigned to, alone or as part of a destructuring. */
export function isWriteTarget({ node, parent }: Site): boolean {
  if (parent === null) return false;
  const outer = parent.node;
  switch (outer.kind) {
    case "Update":
      return true;
    case "Assignment":
    case "ForEach":
      return outer.target === node;
    case "Property":
      return outer.value === node && isWriteTarget(parent);
    case "Shorthand":
      return outer.name === node && isWriteTarget(parent);
    case "Chain":
      return outer.links.every(({ link }) => link === "nonNull") && isWriteTarget(parent);
    case "Parenthesized":
    case "Cast":
    case "Spread":
    case "ArrayLiteral":
    case "ObjectLiteral":
      return isWriteTarget(parent);
    default:
      return false;
  }
}

export function isLoop({ kind }: Site["node"]): boolean {
  return kind === "Loop" || kind === "ForEach" || kind === "ForCase";
}

/** Within its own function. */
export function isInLoop(site: Site | null): boolean {
  for (let outer = site; outer !== null && outer.node.kind !== "Function"; outer = outer.parent) {
    if (isLoop(outer.node)) return true;
  }
  return false;
}
