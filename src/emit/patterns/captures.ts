/**
 * Gives each capture a variable. Where a block follows the tests, that is a `const` at its top. Inside an
 * expression it is a `let` before the statement, the holder, and a closure gets a constant copy of that.
 */

import type { BoundForm } from "../../analyze/bindings.ts";
import { hasEffects, lastEffectIn } from "../../analyze/expressions.ts";
import type { CaptureTest, Test } from "../../analyze/intermediate.ts";
import { covers, type Form, isInLoop, type Reference, type Site, type Variable, within } from "../../analyze/scopes.ts";
import type { Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { isReadInJsx } from "../jsx-holders.ts";
import { blame, type Code, echo } from "../output/code.ts";
import { connect } from "./closures.ts";
import { retyped } from "./plain.ts";
import { pathType } from "./refs.ts";
import { blockOf, branchTestedBy, regionOf } from "./regions.ts";
import { hasType, sureShape } from "./shapes.ts";

export interface Pending {
  test: CaptureTest;
  value: Code;
}

/**
 * `flow`: the captures reach where the condition is known to hold.
 * `block`: the form declares them itself, before its guard.
 * `after`: it declares them after its guard, which therefore reads the holders.
 */
export type Reach = "flow" | "block" | "after";

export class Captures {
  readonly #context: Context;
  readonly #form: BoundForm;
  readonly #reach: Reach;
  /** The variables that the values of captures are read from. */
  readonly #sources: readonly string[];
  readonly #holders = new Map<Variable, string>();
  /** For each capture and call, what earlier arms have taken from it. */
  readonly taken: ReadonlyMap<Test, readonly Test[]>;
  /** One of the captures has the name of a variable that their values are read from. */
  readonly hideSource: boolean;

  constructor(
    context: Context,
    form: Form,
    reach: Reach,
    sources: readonly string[],
    taken: Captures["taken"] = new Map(),
  ) {
    this.taken = taken;
    this.#context = context;
    this.#form = context.facts.forms.get(form) as BoundForm;
    this.#reach = reach;
    this.#sources = sources;
    this.hideSource = sources.some((name) => this.#form.captures.has(name));
  }

  /** An unread capture is still declared, for `noUnusedLocals` to report, unless that would be no mistake. */
  isWanted({ variable, mayGoUnused }: CaptureTest): boolean {
    const { node } = this.#form;
    return !mayGoUnused || variable.references.length > 0 || (node.kind === "CaseDeclaration" && node.exported);
  }

  narrowed(test: CaptureTest, value: Code): Code {
    const context = this.#context;
    const taken = this.taken.get(test);
    if (taken === undefined || context.isForRunning) return value;
    const shape = sureShape(context, taken);
    const rest = shape === null ? value : retyped(context, "$except", value, () => shape);
    const guarded = taken.flatMap((part) => this.#guardedType(part) ?? []).join(" | ");
    return guarded === "" ? rest : retyped(context, "$unguarded", rest, () => guarded);
  }

  /** What an earlier predicate takes if it is a type guard. */
  #guardedType(test: Test): string | null {
    const callee = test.kind === "call" && test.test === null ? test.callee : null;
    if (!callee?.path || !hasType(callee) || this.#form.captures.has(callee.path[0]?.name ?? "")) return null;
    return `${this.#context.helpers.use("$Proven")}<${pathType(this.#context, callee.path)}>`;
  }

  isSourceCapturedIn(span: Span): boolean {
    return this.#namesakesOfSources(span).some(({ role }) => role === "capture");
  }

  #namesakesOfSources(span: Span): Variable[] {
    return this.#sources.flatMap((name) => within(this.#context.facts.variables.get(name) ?? [], span));
  }

  /** The assignment to the capture's holder. */
  assign({ test, value }: Pending): Code {
    if (!this.isWanted(test)) return blame(test, ["void (", value, ")"]);
    const holder = this.#holders.get(test.variable) ?? this.#declareHolder(test.variable);
    const assignment = [echo(holder, test, "assigned"), " = ", value];
    // One more read would hide that a capture is unused.
    const showsType = this.#context.isForEditor && test.variable.references.length > 0;
    return blame(test, showsType ? ["(", assignment, ", void ", echo(holder, test, "typed"), ")"] : assignment);
  }

  /**
   * Call this once the tests are lowered, with the captures that are still unread. It gives the assignments to
   * make next, and the declarations that a form of `block` or `after` reach must write.
   */
  finish(pending: readonly Pending[]): { assignments: Code[]; declarations: Code[] } {
    const assignments: Code[] = [];
    const declarations: Code[] = [];
    for (const item of pending.filter(({ test }) => this.isWanted(test))) {
      const declaration = blame(item.test, [this.#declaredName(item.test.variable), " = ", item.value]);
      const block = this.#reach === "flow" ? this.#onlyBlock(item.test.variable) : null;
      if (block !== null) this.#context.declareIn(block, declaration);
      else if (this.#canDeclareDirectly(item.test.variable)) declarations.push(declaration);
      else assignments.push(this.assign(item));
    }
    for (const [variable, holder] of this.#holders) {
      if (this.#reach !== "flow") declarations.push([this.#declaredName(variable), ` = ${holder}`]);
      if (this.#reach !== "block") this.#connectUses(variable, holder);
    }
    return { assignments, declarations };
  }

  #declaredName(variable: Variable): Code {
    return echo(this.#context.renamed.get(variable) ?? variable.name, variable.identifier, "name");
  }

  #canDeclareDirectly({ references }: Variable): boolean {
    if (this.#reach === "flow") return false;
    const { node } = this.#form;
    if (node.kind !== "CaseDeclaration") return !this.hideSource;
    const { guard } = node;
    if (this.#reach === "block" || guard === null) return true;
    return !hasEffects(guard.condition) && within(references, guard).length === 0;
  }

  /** The block in which all the uses lie, if nothing can change the value between the tests and its start. */
  #onlyBlock({ references }: Variable): Site | null {
    const blocks = new Set(references.map((use) => blockOf(regionOf(use.site, this.#form.node))?.node));
    const block = references[0] && blockOf(regionOf(references[0].site, this.#form.node));
    if (!block || blocks.size > 1 || !this.#leadsStraightTo(block.node)) return null;
    const isHidden = this.#namesakesOfSources({ start: this.#form.node.start, end: block.node.end }).length > 0;
    return isHidden || this.#sources.some((name) => this.#feedsBack(name)) ? null : block;
  }

  /** In `while (list case Cons(_, rest)) list = rest`, tsc finds the type of a `const` circular, but not of a `let`. */
  #feedsBack(name: string): boolean {
    const { site, scope, node } = this.#form;
    return Boolean(scope.lookUp(name, node.start)?.writes.length) && isInLoop(site.parent);
  }

  #leadsStraightTo(block: Span): boolean {
    const { node } = this.#form;
    if (node.guard !== null && hasEffects(node.guard.condition)) return false;
    if (node.kind === "Arm") return true;
    let site = this.#form.site;
    for (; site.parent !== null; site = site.parent) {
      const outer = site.parent.node;
      if (outer.kind === "Logical" && lastEffectIn(outer) >= site.node.end) return false;
      if (outer.kind !== "Logical" && outer.kind !== "Not" && outer.kind !== "Parenthesized") break;
    }
    const owner = site.parent?.node;
    if (owner?.kind !== "If") return owner?.kind === "Loop";
    const own = branchTestedBy(owner.branches, site.node);
    return own?.body === block || (own === owner.branches.at(-1) && owner.otherwise === block);
  }

  #declareHolder(variable: Variable): string {
    const { names, host } = this.#context;
    const { name, identifier } = variable;
    const keepsName = this.#reach === "flow" && this.#canKeepName(variable);
    const holder = keepsName ? name : names.fresh(`${name}$`, host.block.isTopLevel);
    if (!keepsName || !host.block.holders.has(name)) host.declared.push(echo(holder, identifier, "holder"));
    if (keepsName) host.block.holders.set(name, this.#form.node);
    this.#holders.set(variable, holder);
    return holder;
  }

  /** Whether a `let` of the capture's own name, in the block round its statement, would disturb nothing. */
  #canKeepName({ name, references }: Variable): boolean {
    const { facts, host } = this.#context;
    const { node, scope, site } = this.#form;
    const { block } = host;
    if (block.isTopLevel ? !facts.program.isModule : host.keyword === "var") return false;
    if (references.some((use) => this.#isInClosure(use) && blockOf(regionOf(use.site, node)) !== null)) return false;
    const visible = scope.lookUp(name, node.start);
    if (visible !== null && (visible.role !== "ordinary" || visible.scope.closure === scope.closure)) return false;
    // A declaration's own subject looks past its captures, which are in the block all the same.
    for (let outer: Site | null = site; outer !== null && covers(block.span, outer.node.start); outer = outer.parent) {
      if (outer.node.kind === "CaseDeclaration" && facts.forms.get(outer.node)?.captures.has(name)) return false;
    }
    const earlier = block.holders.get(name);
    if (earlier !== undefined) {
      const held = facts.forms.get(earlier)?.captures.get(name);
      return block.sharesHolders && !covers(earlier, node.start) && !(held && isReadInJsx(held));
    }
    const isInside = ({ variable }: Reference): boolean =>
      variable !== null && covers(block.span, variable.identifier.start);
    return within(facts.references.get(name) ?? [], block.span).every(isInside);
  }

  #isInClosure(use: Reference): boolean {
    return use.scope.closure !== this.#form.scope.closure;
  }

  /** Has each use find the holder: directly, or through a constant that has the capture's name. */
  #connectUses(variable: Variable, holder: string): void {
    const context = this.#context;
    const { node, scope } = this.#form;
    const name = echo(variable.name, variable.identifier, "name");
    const uses =
      this.#reach === "after" ? within(variable.references, node.guard ?? { start: 0, end: 0 }) : variable.references;
    const blocks = new Set<Site["node"]>();
    const direct: Reference[] = [];
    for (const use of uses) {
      const block = holder === variable.name || this.#reach === "after" ? null : blockOf(regionOf(use.site, node));
      if (block === null) direct.push(use);
      else if (!blocks.has(block.node)) context.declareIn(block, [name, ` = ${holder}`]);
      if (block !== null) blocks.add(block.node);
    }
    connect(context, { variable, uses: direct, form: node, closure: scope.closure, name, value: holder });
  }
}
