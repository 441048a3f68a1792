/** Warns where a pattern seems to name a constant, but is read as a capture or a variant. */

import { problem } from "../diagnostics/problem.ts";
import { traps } from "../diagnostics/traps.ts";
import type { ElementPattern, Pattern } from "../parser/pattern-tree.ts";
import type { Expression, Identifier } from "../parser/tree.ts";
import { forEachPart } from "../parser/walk-pattern.ts";
import type { BoundForm } from "./bindings.ts";
import { initializerOf } from "./classes.ts";
import { keyOf, literalWord, stringOf, wordOf } from "./expressions.ts";
import type { File } from "./file.ts";
import { importedConstant } from "./imports/imported-names.ts";
import { covers, type Variable, within } from "./scopes.ts";
import { usesOf } from "./uses.ts";

export function checkHiddenConstant(file: File, { node, scope }: BoundForm, capture: Variable): void {
  const { name, identifier } = capture;
  const outer = scope.lookUp(name, identifier.start);
  if (outer === null || node.pattern === null) return;
  // A guard that tests the capture shows that any value is expected in it.
  if (node.guard !== null && within(capture.references, node.guard).length > 0) return;
  const value = constantValue(file, outer);
  // A single letter is a scratch name, which is reused freely.
  const isConstant = value
    ? name.length > 1 && isPrimitive(value)
    : isValueImport(outer) && !usesOf(file).opened.has(name);
  if (!isConstant || !standsAlone(node.pattern, identifier) || isInSubject(outer, file.forms.get(node) as BoundForm))
    return;
  file.problems.push(problem(traps.constantAsCapture, identifier, name));
}

/** For a bare name that is read as a variant, and that the file does not declare as one. */
export function checkConstantAsVariant(file: File, name: Identifier, root: Variable): void {
  const value = constantValue(file, root);
  const isConstant = value ? isNoVariant(file, value, name.name) : isValueImport(root) && !seemsVariant(file, root);
  if (isConstant) file.problems.push(problem(traps.constantAsVariant, name, name.name, file.keys.tag));
}

function constantValue(file: File, variable: Variable): Expression | null {
  const { declaration } = variable;
  return declaration.kind === "Variables" && declaration.keyword === "const"
    ? initializerOf(variable)
    : importedConstant(file, variable);
}

function isValueImport({ declaration, identifier }: Variable): boolean {
  const own = declaration.kind === "Import" ? declaration.names.find(({ local }) => local === identifier) : undefined;
  return own !== undefined && !own.typeOnly && own.imported !== null;
}

function isPrimitive(value: Expression): boolean {
  if (value.kind === "Chain") return wordOf(value.head) === "Symbol";
  return value.kind === "Literal" ? value.form !== "regex" : literalWord(value) !== null;
}

/** `const Click = "Click"` is the variant's tag, and `const None = { kind: "None" }` the variant itself. */
function isNoVariant(file: File, value: Expression, name: string): boolean {
  if (value.kind === "ArrayLiteral") return true;
  if (value.kind === "ObjectLiteral") {
    return value.parts.every((part) => keyOf(part) !== null && keyOf(part) !== file.keys.tag);
  }
  return isPrimitive(value) && stringOf(value) !== name;
}

/** It is used as a type or a constructor, or like the `None` of `import { Some, None }`, comes with one that is. */
function seemsVariant(file: File, { name, declaration }: Variable): boolean {
  const { called, inTypes, withArguments } = usesOf(file);
  if (inTypes.has(name) || called.has(name)) return true;
  return declaration.kind === "Import" && declaration.names.some(({ local }) => withArguments.has(local.name));
}

/** Whether `=== name` could stand in the capture's place: it is no shorthand field, rest, group or `as`. */
function standsAlone(pattern: Pattern, name: Identifier): boolean {
  let found = false;
  const visit = (part: ElementPattern): void => {
    if (!covers(part, name.start)) return;
    if (part.kind === "Object" && part.members.some(({ start }) => start === name.start)) return;
    found ||= part.kind === "Capture";
    forEachPart(part, visit, () => {});
  };
  visit(pattern);
  return found;
}

/** `match (x) { case Some(x): … }` reuses the name on purpose. */
function isInSubject({ references }: Variable, { node, site }: BoundForm): boolean {
  const owner = node.kind === "Arm" ? site.parent?.node : node;
  const subject = owner?.kind === "ForCase" ? owner.iterable : owner && "subject" in owner && owner.subject;
  return references.some(({ identifier }) => subject && covers(subject, identifier.start));
}
