/** One walk over the tree that finds every declaration, use and form, and gives captures their reach. */

import { append, firstIndex } from "../collections.ts";
import type { Pattern } from "../parser/pattern-tree.ts";
import type {
  Binding,
  Branch,
  ClassNode,
  Expression,
  FunctionNode,
  Identifier,
  Logical,
  Loop,
  Node,
  Program,
  Span,
} from "../parser/tree.ts";
import { forEachChild } from "../parser/walk.ts";
import { bindPattern } from "./bind-pattern.ts";
import { type Bindings, type BoundForm, dependsOnOtherFunctions, type Located } from "./bindings.ts";
import { type Form, isWriteTarget, type Reference, resolve, Scope, type Site, type Variable } from "./scopes.ts";

/** The captures that an expression makes good when it is true, and when it is false. */
interface Exposure {
  whenTrue: readonly Variable[];
  whenFalse: readonly Variable[];
}

/** A function inside this many others is walked later, to spare the stack. */
const DEEP = 50;

const NOWHERE: Exposure = { whenTrue: [], whenFalse: [] };

/** Most of a file's functions hold no pattern, and are left out unless what they do could matter to one. */
export function bind(program: Program): Bindings {
  const partial = new Binder(program, program.landmarks).finish();
  return dependsOnOtherFunctions(partial) ? new Binder(program, null).finish() : partial;
}

class Binder {
  readonly #found: Bindings;
  readonly #typeQueries: readonly Identifier[];
  /** If set, an outermost function or member that holds none of them is passed over. */
  readonly #landmarks: readonly number[] | null;
  readonly #postponed: Located<FunctionNode>[] = [];
  #depth = 0;
  #nextQuery = 0;
  #scope: Scope;
  #site: Site;

  constructor(program: Program, landmarks: readonly number[] | null) {
    this.#landmarks = landmarks;
    this.#typeQueries = program.typeQueries;
    this.#scope = new Scope(null, program, true);
    this.#site = { node: program, parent: null };
    this.#found = {
      root: this.#scope,
      forms: new Map(),
      types: [],
      placeholders: new Map(),
      variables: new Map(),
      references: new Map(),
      breaks: [],
      valueForms: new Map(),
      results: [],
      patternFunctions: [],
    };
    forEachChild(program, this.#visit);
    for (const { node, site, scope } of this.#postponed) {
      [this.#site, this.#scope] = [site, scope];
      this.#skipTypeQueries(node.start);
      this.#inside(node);
    }
  }

  /** Uses are resolved last, since a declaration may come after them. */
  finish(): Bindings {
    const byPosition = (a: Variable | Reference, b: Variable | Reference): number =>
      a.identifier.start - b.identifier.start;
    for (const variables of this.#found.variables.values()) variables.sort(byPosition);
    for (const references of this.#found.references.values()) references.sort(byPosition).forEach(resolve);
    return this.#found;
  }

  readonly #visit = (node: Node | null): Exposure => {
    if (node === null || node.kind === "Literal") return NOWHERE;
    this.#takeTypeQueries(node.start);
    const site = this.#site;
    const scope = this.#scope;
    this.#site = { node, parent: site };
    const exposure = this.#enter(node);
    this.#takeTypeQueries(node.end);
    this.#site = site;
    this.#scope = scope;
    return exposure;
  };

  /** A scope that this opens lasts to the end of the node. */
  #enter(node: Node): Exposure {
    switch (node.kind) {
      case "Identifier":
        this.#refer(node, isWriteTarget(this.#site));
        return NOWHERE;
      case "This":
        this.#refer({ ...node, kind: "Identifier", name: "this" }, false);
        return NOWHERE;
      case "Parenthesized":
        return this.#visit(node.operand);
      case "Using": {
        this.#note(node);
        const exposure = this.#visit(node.operand);
        this.#visit(node.table);
        return exposure;
      }
      case "Not": {
        const { whenTrue, whenFalse } = this.#visit(node.operand);
        return { whenTrue: whenFalse, whenFalse: whenTrue };
      }
      case "Logical":
        return this.#logical(node);
      case "Conditional":
      case "If":
        this.#branches(node.branches, node.otherwise);
        return NOWHERE;
      case "Loop":
        this.#loop(node);
        return NOWHERE;
      case "Check":
      case "CaseFunction":
      case "Arm":
      case "CaseDeclaration":
      case "ForCase":
        return this.#form(node);
      case "Function":
        this.#function(node);
        return NOWHERE;
      case "Try":
        this.#visit(node.block);
        this.#visit(node.finalizer);
        this.#open(node, false);
        if (node.parameter !== null) this.#declareAll(node.parameter, node, this.#scope);
        this.#visit(node.parameter);
        this.#visit(node.handler);
        return NOWHERE;
      case "Member":
        node.expressions.forEach(this.#visit);
        if (this.#passesOver(node)) return NOWHERE;
        this.#open(node, true);
        this.#visit(node.value);
        return NOWHERE;
      default:
        this.#note(node);
        forEachChild(node, this.#visit);
        return NOWHERE;
    }
  }

  /** Records what a node declares or opens, before its children are visited in order. */
  #note(node: Node): void {
    if ("awaits" in node) this.#noteAwait(node);
    switch (node.kind) {
      case "Block":
      case "Switch":
      case "ForEach":
        this.#open(node, false);
        break;
      case "Variables":
        for (const binding of node.bindings) {
          this.#declareAll(binding, node, node.keyword === "var" ? this.#scope.closure : this.#scope);
        }
        break;
      case "Import":
        for (const { local } of node.names) this.#declare(local, node);
        break;
      case "Class":
        this.#declareOwnName(node);
        break;
      case "Namespace":
        if (node.path[0] !== undefined) this.#declare(node.path[0], node);
        this.#open(node, true);
        break;
      case "Enum":
        this.#declare(node.name, node);
        this.#found.types.push({ node, site: this.#site, scope: this.#scope });
        break;
      case "TypeDeclaration":
        this.#found.types.push({ node, site: this.#site, scope: this.#scope });
        break;
      case "Await":
      case "Yield":
        this.#scope.closure.suspensions.push(node);
        break;
      case "Do":
      case "Comprehension":
      case "Using":
        if (node.kind === "Comprehension" && node.isLazy) this.#open(node, true);
        this.#found.valueForms.set(node, { node, site: this.#site, scope: this.#scope });
        break;
      case "Result":
        this.#found.results.push(this.#site);
        break;
      case "Break":
        if (node.label === null) this.#found.breaks.push(this.#site);
        break;
    }
  }

  /** For `for await` and `await using`. */
  #noteAwait({ start }: Span): void {
    this.#scope.closure.suspensions.push({ start, end: start + 1 });
  }

  #function(node: FunctionNode): void {
    this.#declareOwnName(node);
    if (this.#passesOver(node)) return;
    this.#open(node, true);
    for (const parameter of node.parameters) this.#declareAll(parameter, node, this.#scope);
    if (this.#depth < DEEP) this.#inside(node);
    else {
      this.#postponed.push({ node, site: this.#site, scope: this.#scope });
      this.#skipTypeQueries(node.end);
    }
  }

  #inside(node: FunctionNode): void {
    this.#depth++;
    forEachChild(node, this.#visit);
    this.#takeTypeQueries(node.end);
    this.#depth--;
  }

  #passesOver({ start, end }: Span): boolean {
    const landmarks = this.#landmarks;
    if (landmarks === null || this.#scope.closure !== this.#found.root) return false;
    if ((landmarks[firstIndex(landmarks, (offset) => offset >= start)] ?? end) < end) return false;
    this.#skipTypeQueries(end);
    return true;
  }

  #skipTypeQueries(before: number): void {
    this.#nextQuery = firstIndex(this.#typeQueries, ({ start }) => start >= before);
  }

  #declareOwnName(node: FunctionNode | ClassNode): void {
    if (node.name === null || node.form === "method") return;
    if (node.form === "expression") this.#open(node, false);
    this.#declare(node.name, node);
  }

  #logical(node: Logical): Exposure {
    const side = node.operator === "&&" ? "whenTrue" : "whenFalse";
    const gathered: Variable[] = [];
    for (const operand of node.operands) {
      const captures = this.#visit(operand)[side];
      if (node.operator === "??" || captures.length === 0) continue;
      if (gathered.length === 0) this.#open(node, false);
      for (const capture of captures) {
        this.#scope.expose(capture, operand.end);
        gathered.push(capture);
      }
    }
    return gathered.length === 0 ? NOWHERE : { ...NOWHERE, [side]: gathered };
  }

  #branches(branches: readonly Branch<Node>[], otherwise: Node | null): void {
    for (const { test, body } of branches) {
      const { whenTrue, whenFalse } = this.#visit(test);
      const outside = this.#scope;
      this.#expose(whenTrue, body);
      this.#visit(body);
      this.#scope = outside;
      this.#expose(whenFalse, this.#site.node);
    }
    this.#visit(otherwise);
  }

  #loop(node: Loop): void {
    this.#open(node, false);
    if (node.form === "do") {
      forEachChild(node, this.#visit);
      return;
    }
    this.#visit(node.initializer);
    this.#expose(this.#visit(node.test).whenTrue, node);
    this.#visit(node.update);
    this.#visit(node.body);
  }

  #form(node: Form): Exposure {
    if (node.kind === "Check" || node.kind === "CaseDeclaration") this.#visit(node.subject);
    if (node.kind === "ForCase") this.#visit(node.iterable);
    if ("awaits" in node) this.#noteAwait(node);
    if (node.kind === "CaseFunction") this.#found.patternFunctions.push(this.#open(node, true));

    const outside = this.#scope;
    const form: BoundForm = { node, site: this.#site, scope: outside, captures: new Map() };
    this.#found.forms.set(node, form);
    if (node.pattern !== null) this.#pattern(node.pattern, form);
    const captures = [...form.captures.values()];
    this.#expose(captures, node);
    const fromGuard = this.#visit(node.guard?.condition ?? null).whenTrue;

    if (node.kind === "CaseDeclaration") {
      this.#scope = outside;
      this.#visit(node.otherwise);
      for (const capture of captures) outside.declare(capture);
    } else if (node.kind === "Arm" || node.kind === "ForCase") {
      this.#expose(fromGuard, node);
      this.#open(node, false);
      [node.body].flat().forEach(this.#visit);
    }
    return node.kind === "Check" ? { whenTrue: [...captures, ...fromGuard], whenFalse: [] } : NOWHERE;
  }

  #pattern(whole: Pattern, form: BoundForm): void {
    bindPattern(whole, {
      visit: this.#visit,
      capture: (name) => this.#capture(name, form),
      refer: (name) => this.#refer(name, false),
      withPlaceholder: (pattern, expression) => this.#withPlaceholder(pattern, expression),
      inFunction: (pattern, walk) => {
        const [site, scope] = [this.#site, this.#scope];
        this.#site = { node: pattern, parent: site };
        this.#found.patternFunctions.push(this.#open(pattern, true));
        walk();
        [this.#site, this.#scope] = [site, scope];
      },
    });
  }

  #withPlaceholder(pattern: Pattern, expression: Expression): void {
    const outside = this.#scope;
    const identifier: Identifier = { kind: "Identifier", name: "_", start: expression.start, end: expression.start };
    const placeholder = this.#create(identifier, pattern, outside, "placeholder");
    this.#found.placeholders.set(pattern, placeholder);
    this.#expose([placeholder], expression);
    this.#visit(expression);
    this.#scope = outside;
  }

  #capture(identifier: Identifier, form: BoundForm): void {
    if (form.captures.has(identifier.name)) return;
    form.captures.set(identifier.name, this.#create(identifier, form.node, form.scope, "capture"));
  }

  #open(span: Span, isClosure: boolean): Scope {
    this.#scope = new Scope(this.#scope, span, isClosure);
    return this.#scope;
  }

  #expose(captures: readonly Variable[], span: Span): void {
    if (captures.length === 0) return;
    const scope = this.#open(span, false);
    for (const capture of captures) scope.declare(capture);
  }

  #declareAll(binding: Binding, declaration: Node, scope: Scope): void {
    for (const name of binding.names) this.#declare(name, declaration, scope);
  }

  #declare(identifier: Identifier, declaration: Node, scope: Scope = this.#scope): void {
    const earlier = scope.own(identifier.name);
    if (earlier?.role !== "ordinary") scope.declare(this.#create(identifier, declaration, scope, "ordinary"));
  }

  #create(identifier: Identifier, declaration: Node | Pattern, scope: Scope, role: Variable["role"]): Variable {
    const variable: Variable = {
      name: identifier.name,
      identifier,
      scope,
      declaration,
      role,
      references: [],
      writes: [],
      isWrittenByClosure: false,
    };
    append(this.#found.variables, identifier.name, variable);
    return variable;
  }

  #refer(identifier: Identifier, isWrite: boolean): void {
    const reference: Reference = { identifier, site: this.#site, scope: this.#scope, isWrite, variable: null };
    append(this.#found.references, identifier.name, reference);
  }

  /** Types are not in the tree, so the names they use join it by position. */
  #takeTypeQueries(before: number): void {
    for (let next = this.#typeQueries[this.#nextQuery]; next !== undefined && next.start < before; ) {
      this.#refer(next, false);
      next = this.#typeQueries[++this.#nextQuery];
    }
  }
}
