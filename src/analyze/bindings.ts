/** All that the binder finds in a file. */

import type { Pattern } from "../parser/pattern-tree.ts";
import type { Comprehension, Do, Using } from "../parser/tree.ts";
import type { Enum, TypeDeclaration } from "../parser/type-tree.ts";
import type { Form, Reference, Scope, Site, Variable } from "./scopes.ts";

export interface Located<Item> {
  node: Item;
  site: Site;
  scope: Scope;
}

export interface BoundForm extends Located<Form> {
  captures: Map<string, Variable>;
}

export interface Bindings {
  root: Scope;
  forms: Map<Form, BoundForm>;
  /** The enums, type aliases and interfaces. */
  types: Located<Enum | TypeDeclaration>[];
  /** The `_` of each extractor and predicate. */
  placeholders: Map<Pattern, Variable>;
  /** By name, each list in source order. */
  variables: Map<string, Variable[]>;
  references: Map<string, Reference[]>;
  /** Each `break` without a label. */
  breaks: Site[];
  /** Outer ones first. A lazy comprehension has the scope of its own function. */
  valueForms: Map<Do | Comprehension | Using, Located<Do | Comprehension | Using>>;
  /** Each statement that gives one of those its value. */
  results: Site[];
  /** The scope of each `p[]` and `case` function. */
  patternFunctions: Scope[];
}

/** Whether a function with no pattern in it could change what a pattern elsewhere means, or how it is lowered. */
export function dependsOnOtherFunctions({ root, forms, variables, references }: Bindings): boolean {
  const captured = new Set<string>();
  for (const { node, scope, captures } of forms.values()) {
    if ((node.kind === "CaseFunction" ? scope.parent?.closure : scope.closure) === root) return true;
    for (const name of captures.keys()) captured.add(name);
  }
  // Whether a stray use gets a warning depends on all the file's declarations.
  for (const name of captured) if (references.get(name)?.some((use) => use.variable === null)) return true;
  for (const named of variables.values()) if (named.some((variable) => isSharedSubject(variable, root))) return true;
  return false;
}

function isSharedSubject({ scope, declaration, references }: Variable, root: Scope): boolean {
  const isConstant = declaration.kind === "Import" || ("keyword" in declaration && declaration.keyword === "const");
  const isAssignable = !isConstant && declaration.kind !== "Function" && declaration.kind !== "Class";
  return scope.closure === root && isAssignable && references.some(({ site }) => isInSubject(site));
}

function isInSubject({ node, parent }: Site): boolean {
  return parent !== null && (("subject" in parent.node && parent.node.subject === node) || isInSubject(parent));
}
