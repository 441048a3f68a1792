/** Warns where a pattern seems to name a constant, but is read as a capture or a variant. */
import { remember } from "../collections.ts";
import { problem } from "../diagnostics/problem.ts";
import { traps } from "../diagnostics/traps.ts";
import { stringValue } from "../parser/characters.ts";
import type { Pattern } from "../parser/pattern-tree.ts";
import type { Expression, Identifier, Node } from "../parser/tree.ts";
import { forEachChild, forEachPart } from "../parser/walk.ts";
import type { BoundForm } from "./bindings.ts";
import { initializerOf } from "./classes.ts";
import { literalWord, operatorOf } from "./expressions.ts";
import { type File, textOf } from "./file.ts";
import { covers, type Variable, within } from "./scopes.ts";

type Part = Parameters<typeof forEachPart>[0];

export function checkHiddenConstant(file: File, { node, scope }: BoundForm, capture: Variable): void {
  const { name, identifier } = capture;
  const outer = scope.lookUp(name, identifier.start);
  if (outer === null || node.pattern === null) return;
  // A guard that tests the capture shows that any value is expected in it.
  if (node.guard !== null && within(capture.references, node.guard).length > 0) return;
  const value = constantValue(outer);
  // A single letter is a scratch name, which is reused freely.
  const isConstant = value
    ? name.length > 1 && isPrimitive(file, value)
    : isValueImport(outer) && !usesOf(file).opened.has(name);
  if (!isConstant || !standsAlone(node.pattern, identifier) || isInSubject(outer, file.forms.get(node) as BoundForm))
    return;
  file.problems.push(problem(traps.constantAsCapture, identifier, name));
}

/** For a bare name that is read as a variant, and that the file does not declare as one. */
export function checkConstantAsVariant(file: File, name: Identifier, root: Variable): void {
  const value = constantValue(root);
  const isConstant = value ? isNoVariant(file, value, name.name) : isValueImport(root) && !seemsVariant(file, root);
  if (isConstant) file.problems.push(problem(traps.constantAsVariant, name, name.name, file.keys.tag));
}

function constantValue(variable: Variable): Expression | null {
  const { declaration } = variable;
  return declaration.kind === "Variables" && declaration.keyword === "const" ? initializerOf(variable) : null;
}

function isValueImport({ declaration, identifier }: Variable): boolean {
  const own = declaration.kind === "Import" ? declaration.names.find(({ local }) => local === identifier) : undefined;
  return own !== undefined && !own.typeOnly && own.imported !== null;
}

function isPrimitive(file: File, value: Expression): boolean {
  if (value.kind === "Chain") return textOf(file, value.head) === "Symbol";
  return value.kind === "Literal" ? file.source[value.start] !== "/" : literalWord(value, file.source) !== null;
}

/** `const Click = "Click"` is the variant's tag, and `const None = { kind: "None" }` the variant itself. */
function isNoVariant(file: File, value: Expression, name: string): boolean {
  if (value.kind === "ArrayLiteral") return true;
  if (value.kind === "ObjectLiteral") {
    return value.parts.every((part) => part.kind !== "Spread" && !textOf(file, part).includes(file.keys.tag));
  }
  return isPrimitive(file, value) && stringValue(textOf(file, value)) !== name;
}

/** It is used as a type or a constructor, or like the `None` of `import { Some, None }`, comes with one that is. */
function seemsVariant(file: File, { name, declaration }: Variable): boolean {
  const { typeNames, typeQueries } = file.program;
  const { called, withArguments } = usesOf(file);
  if (typeNames.has(name) || called.has(name) || typeQueries.some((query) => query.name === name)) return true;
  return declaration.kind === "Import" && declaration.names.some(({ local }) => withArguments.has(local.name));
}

/** Whether `=== name` could stand in the capture's place: it is no shorthand field, rest, group or `as`. */
function standsAlone(pattern: Pattern, name: Identifier): boolean {
  let found = false;
  const visit = (part: Part): void => {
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

interface Uses {
  /** Called, constructed, extended or tested with `instanceof`. */
  called: Set<string>;
  /** Those, and any whose members are read. */
  opened: Set<string>;
  /** The names that patterns use as variants with `( )` or `{ }`. */
  withArguments: Set<string>;
}

const uses = new WeakMap<File, Uses>();

/** The binder passes over most functions, so the few files that get this far are walked again, whole. */
function usesOf(file: File): Uses {
  return remember(uses, file, () => {
    const found: Uses = { called: new Set(), opened: new Set(), withArguments: new Set() };
    const note = (use: Expression | null | undefined, isCall: boolean): void => {
      if (use?.kind !== "Identifier") return;
      const variable = file.references.get(use.name)?.find(({ identifier }) => identifier === use)?.variable;
      if (variable && variable.declaration.kind !== "Import") return;
      found.opened.add(use.name);
      if (isCall) found.called.add(use.name);
    };
    const imported = new Set(
      file.program.body.flatMap((node) => (node.kind === "Import" ? node.names.map(({ local }) => local.name) : [])),
    );
    const noteImport = (use: Expression | null | undefined, isCall: boolean): void => {
      if (use?.kind === "Identifier" && imported.has(use.name) && !found.called.has(use.name)) note(use, isCall);
    };
    const nodes: Node[] = [file.program];
    const inPattern = (part: Part): void => {
      const first = part.kind === "Name" ? part.path[0] : undefined;
      if (first && part.kind === "Name" && part.path.length === 1 && (part.arguments?.length || part.fields)) {
        found.withArguments.add(first.name);
      }
      if (part.kind === "Instanceof") noteImport(part.operand, true);
      forEachPart(part, inPattern, (node) => nodes.push(node));
    };
    for (const node of nodes) {
      if (node.kind === "Chain")
        noteImport(node.head, node.links[0]?.link !== "member" && node.links[0]?.link !== "index");
      if (node.kind === "Class") noteImport(node.superclass, true);
      if (node.kind === "Operation") {
        const operator = operatorOf(node, file.source);
        if (operator === "new" || operator === "instanceof") noteImport(node.parts[operator === "new" ? 0 : 1], true);
      }
      if ("pattern" in node && node.pattern !== null) inPattern(node.pattern);
      forEachChild(node, (child) => nodes.push(child));
    }
    return found;
  });
}
