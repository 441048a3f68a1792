/** The types of a file's variables and expressions, as far as its annotations spell them out. */

import { remember } from "../collections.ts";
import type { Binding, Expression } from "../parser/tree.ts";
import type { Enum, TypeDeclaration } from "../parser/type-tree.ts";
import { ByScope } from "./by-scope.ts";
import type { ImportedType } from "./declared-variants.ts";
import { type Declared, TypeExpander, type TypeHome } from "./expand-type.ts";
import { pathOf, tupleOf, withoutParentheses } from "./expressions.ts";
import type { File } from "./file.ts";
import { isCaseImport } from "./imports/imported-names.ts";
import { fieldOf, isNullish, type Known, OPAQUE, UNDEFINED, withoutRepeats } from "./known.ts";
import type { Scope, Variable } from "./scopes.ts";

export class KnownTypes {
  readonly #file: File;
  readonly #expander: TypeExpander;
  readonly #named = new ByScope<Declared & { scope: Scope }>();
  readonly #declared = new Map<Enum | TypeDeclaration, Declared>();
  readonly #variables = new Map<Variable, Known>();
  /** The names of the type parameters of every function and class, which hide a type somewhere. */
  readonly #parameters: Set<string>;

  constructor(file: File) {
    this.#file = file;
    this.#expander = file.imports?.expander ?? new TypeExpander();
    const ofTypes = new Set(file.types.flatMap(({ node }) => node.typeParameters.map(({ name }) => name.start)));
    this.#parameters = new Set(
      file.program.typeParameters.flatMap(({ name, start }) => (ofTypes.has(start) ? [] : name)),
    );
    for (const { node, scope } of file.types) {
      const declared = { node, scope, home: this.#homeOf(scope) };
      this.#named.add(node.name.name, scope, declared);
      this.#declared.set(node, declared);
    }
  }

  ofExpression(expression: Expression, scope: Scope): Known {
    const parts = tupleOf(expression);
    if (parts !== null) {
      const elements = parts.map((part) => ({
        optional: false,
        rest: false,
        type: () => this.ofExpression(part, scope),
      }));
      return [{ form: "list", elements }];
    }
    const [root, ...keys] = pathOf(expression, true) ?? [];
    const variable = root && scope.lookUp(root.name, root.start);
    if (!variable) return OPAQUE;
    const inner = withoutParentheses(expression);
    const mayStop = inner.kind === "Chain" && inner.links.some(({ optional }) => optional);
    return keys.reduce((type, { name }) => {
      const field = fieldOf(type, name);
      return mayStop && type.some(isNullish) ? withoutRepeats([...field, ...UNDEFINED]) : field;
    }, this.#ofVariable(variable));
  }

  /** A capture has the type of what it matched, in any alternative. */
  capture(variable: Variable, type: Known): void {
    this.#variables.set(variable, withoutRepeats([...(this.#variables.get(variable) ?? []), ...type]));
  }

  /** With its type parameters unknown. */
  ofDeclaration(node: Enum | TypeDeclaration | ImportedType): Known {
    if (node.kind === "ImportedType") return node.type;
    const declared = this.#declared.get(node);
    return declared ? this.#expander.ofDeclared([declared]) : OPAQUE;
  }

  #ofVariable(variable: Variable): Known {
    return remember(this.#variables, variable, () => {
      const { declaration, identifier } = variable;
      let bindings: readonly Binding[] = [];
      if (declaration.kind === "Function") bindings = declaration.parameters;
      if (declaration.kind === "Variables") bindings = declaration.bindings;
      const binding = bindings.find(({ names }) => names.includes(identifier));
      if (!binding?.annotation) return OPAQUE;
      const type = this.#expander.ofAnnotation(binding.annotation, this.#homeOf(variable.scope));
      const key = binding.keys?.get(identifier.name);
      if (key !== undefined) return fieldOf(type, key);
      if (binding.start !== identifier.start && !binding.property) return OPAQUE;
      return binding.optional ? withoutRepeats([...type, ...UNDEFINED]) : type;
    });
  }

  #homeOf(scope: Scope): TypeHome {
    return { file: this.#file, typeNamed: (name, from) => (from === undefined ? this.#typeNamed(name, scope) : []) };
  }

  #typeNamed(name: string, scope: Scope): readonly Declared[] | null {
    if (scope !== this.#file.root && this.#parameters.has(name)) return [];
    const path = name.split(".");
    const first = path[0] as string;
    const parts = this.#named.nearest(name, scope);
    // A class or an import is a type too, and may hide the declaration or merge with it.
    for (let outer: Scope | null = scope; outer !== null; outer = outer.parent) {
      const variable = outer.own(first) ?? null;
      const kind = variable?.declaration.kind;
      if (isCaseImport(variable)) return this.#file.imports?.typeAt(path) ?? [];
      if (kind === "Class" || kind === "Import" || (first !== name && (kind === "Namespace" || kind === "Enum")))
        return [];
      if (outer === parts[0]?.scope) return parts;
    }
    return null;
  }
}
