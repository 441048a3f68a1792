/** The value that a form tests: read again where that lets tsc narrow it, and copied where it could change. */

import { hasEffects, pathOf, tupleOf, withoutParentheses } from "../../analyze/expressions.ts";
import { type Reference, type Scope, type Variable, within } from "../../analyze/scopes.ts";
import { firstIndex } from "../../collections.ts";
import type { Expression, Identifier, Span } from "../../parser/tree.ts";
import type { Context, Host } from "../context.ts";
import { type Code, type EchoRole, echo, separated } from "../output/code.ts";
import { tupleCode } from "./kinds/arrays.ts";
import { Evaluation, fixedRef, type Ref } from "./refs.ts";

export interface SubjectOptions {
  /** The user's code runs between two reads of the subject. */
  mayBeDisturbed: boolean;
  /** Temporaries are constants, each declared by its own statement. */
  inStatements: boolean;
}

/** One evaluated part: the subject itself, or an element of a tuple. */
interface Part {
  ref: Ref;
  copy: Evaluation | null;
  /** Null for a part that is copied. */
  path: Identifier[] | null;
  reads: number;
  /** A copy of a dotted path, for a MatchError: where all the tests have failed, tsc may refuse the path itself. */
  keepsake: string | null;
}

/** How many later uses of a subject are looked at. */
const NEAREST = 20;

/** In characters. A longer one is copied, since each test would repeat it. */
const LONGEST_PATH = 2000;

export class Subject {
  readonly ref: Ref;
  /** The variables that it is read from. */
  readonly sources: string[] = [];
  readonly #context: Context;
  readonly #host: Host;
  readonly #scope: Scope;
  readonly #span: Span;
  readonly #options: SubjectOptions;
  readonly #parts: Part[] = [];

  constructor(context: Context, expression: Expression, scope: Scope, span: Span, options: SubjectOptions) {
    this.#context = context;
    this.#host = context.host;
    this.#scope = scope;
    this.#span = span;
    this.#options = options;
    this.ref = this.#refOf(expression, options.mayBeDisturbed);
  }

  /** Whether the expression is read where it is tested, with no copy. */
  static isRereadable(expression: Expression): boolean {
    return tupleOf(expression) !== null || rereadablePath(expression) !== null;
  }

  #refOf(expression: Expression, mayBeDisturbed: boolean): Ref {
    const context = this.#context;
    const tuple = tupleOf(expression);
    if (tuple !== null) {
      const lastEffect = tuple.findLastIndex((element) => hasEffects(element));
      const elements = tuple.map((element, index) => this.#refOf(element, mayBeDisturbed || index < lastEffect));
      return { elements, read: () => tupleCode(context, elements) };
    }

    const path = rereadablePath(expression);
    const part: Part = { ref: fixedRef(""), copy: null, path: null, reads: 0, keepsake: null };
    this.#parts.push(part);
    if (path === null || (mayBeDisturbed && this.#canChange(path))) {
      const value = context.print(expression);
      const enclosed = ["(", value, ")"];
      const copy = new Evaluation(
        expression.kind === "Sequence" ? enclosed : value,
        enclosed,
        () => this.#temporary(),
        false,
      );
      part.copy = copy;
      part.ref = { read: () => copy.read() };
    } else {
      part.path = path;
      const [root] = path as [Identifier];
      part.ref = {
        path,
        read: () => spell(context, expression, part.reads++ === 0 ? "name" : "copy"),
        isNarrowedByAssignment: path.length === 1 && isNarrowedByAssignment(this.#scope.lookUp(root.name, root.start)),
      };
      this.sources.push(root.name);
    }
    return part.ref;
  }

  #temporary(): string {
    const context = this.#context;
    const host = this.#host;
    return this.#options.inStatements
      ? context.names.fresh("$subject", host.block.isTopLevel)
      : context.hosted(host, () => context.temporary("$subject"));
  }

  #canChange(path: readonly Identifier[]): boolean {
    const [{ name, start }] = path as [Identifier];
    if (path.length > 1 || name === "this") return path.length > 1;
    const variable = this.#scope.lookUp(name, start);
    if (variable === null || variable.declaration.kind === "Import") return true;
    const { writes, scope, isWrittenByClosure } = variable;
    if (this.#scope.closure !== scope.closure) return writes.length > 0;
    return isWrittenByClosure || within(writes, this.#span).length > 0;
  }

  /** The subject for one pattern. Its type follows that, on the side of a match or a failure, if the code there uses it. */
  narrowedFor(onMatch: Span, onFailure: Span | "captured", ref: Ref = this.ref): Ref {
    const { elements, path } = ref;
    if (elements) return { ...ref, elements: elements.map((element) => this.narrowedFor(onMatch, onFailure, element)) };
    return {
      ...ref,
      takesShape: path !== undefined && this.#isUsedIn(path, onMatch),
      losesShape: onFailure === "captured" || (path !== undefined && this.#isUsedIn(path, onFailure)),
      isKeyReadOnFailure: (key) =>
        path !== undefined && onFailure !== "captured" && this.#isKeyReadIn(path, key, onFailure),
    };
  }

  isNamedIn(region: Span): boolean {
    return this.#parts.some(({ path }) => path !== null && this.#nearestUses(path, region).length > 0);
  }

  #isUsedIn(path: readonly Identifier[], region: Span): boolean {
    const [{ name, start }] = path as [Identifier];
    if (name === "this" && path[1] !== undefined && this.#nearestUses(path, region).length < NEAREST) {
      return this.#isKeyReadIn(path.slice(0, 1), path[1].name, region);
    }
    const variable = this.#scope.lookUp(name, start);
    if (path.length === 1 && variable !== null && this.#context.facts.unionVariables.has(variable)) return false;
    // Being tested again needs no shape. Past a few such uses it is cheaper to write one than to look further.
    const isTested = ({ site }: Reference): boolean =>
      site.parent?.node.kind === "Check" && site.parent.node.subject === site.node;
    const uses = this.#nearestUses(path, region);
    return uses.length === NEAREST || !uses.every(isTested);
  }

  #isKeyReadIn(path: readonly Identifier[], key: string, region: Span): boolean {
    return this.#nearestUses(path, region).some(({ site }) => {
      const chain = site.parent?.node;
      return chain?.kind === "Chain" && chain.head === site.node && chain.links[path.length - 1]?.name === key;
    });
  }

  #nearestUses([root]: readonly Identifier[], region: Span): Reference[] {
    const { name, start } = root as Identifier;
    const uses = this.#scope.lookUp(name, start)?.references ?? this.#context.facts.references.get(name) ?? [];
    const first = firstIndex(uses, (use) => use.identifier.start >= region.start);
    return uses.slice(first, first + NEAREST).filter((use) => use.identifier.start < region.end);
  }

  /** The value as a whole, for a MatchError. */
  whole(ref: Ref = this.ref): Code {
    if (ref.elements !== undefined)
      return [
        "[",
        separated(
          ref.elements.map((element) => this.whole(element)),
          ", ",
        ),
        "]",
      ];
    const part = this.#parts.find((candidate) => candidate.ref === ref) as Part;
    if (part.path === null || part.path.length === 1) return ref.read();
    part.keepsake ??= this.#temporary();
    return part.keepsake;
  }

  /** What to evaluate first, in order. Call it last: a part that nothing has read is read here. */
  setUp(): Code[] {
    const keyword = this.#options.inStatements ? "const " : "";
    return this.#parts.flatMap(({ ref, copy, path, reads, keepsake }): Code[] => {
      if (copy !== null) return [[copy.isNamed ? keyword : "", copy.code]];
      if (keepsake !== null) return [[keyword, keepsake, " = ", ref.read()]];
      const mustBeInOrder = this.#parts.length > 1 && (path?.length ?? 0) > 1;
      return reads === 0 || mustBeInOrder ? [["void ", ref.read()]] : [];
    });
  }
}

/** A name, a dotted path, or `typeof` one of those. */
function rereadablePath(expression: Expression): Identifier[] | null {
  const inner = withoutParentheses(expression);
  const isTypeof = inner.kind === "Operation" && inner.operator === "typeof";
  const path = pathOf(isTypeof ? (inner.parts[0] as Expression) : inner, true);
  // tsc refuses to compare the name `NaN` with anything, even as the test for it does.
  const isKeyword = path?.[0]?.name === "undefined" || path?.[0]?.name === "NaN";
  return isKeyword || inner.end - inner.start > LONGEST_PATH ? null : path;
}

/** A rereadable expression, without its parentheses, comments and line breaks. */
function spell(context: Context, expression: Expression, role: EchoRole): Code {
  const inner = withoutParentheses(expression);
  if (inner.kind === "Operation") return ["(typeof ", spell(context, inner.parts[0] as Expression, role), ")"];
  if (inner.kind === "Identifier") return echo(context.spelling(inner), inner, role);
  if (inner.kind !== "Chain") return echo("this", inner, role);
  const links = inner.links.map(({ link, optional, name, end }) =>
    link === "nonNull" ? "!" : [optional ? "?." : ".", echo(name, { start: end - name.length, end }, role)],
  );
  return [spell(context, inner.head, role), links];
}

function isNarrowedByAssignment(variable: Variable | null): boolean {
  if (variable?.role !== "ordinary") return false;
  const { declaration, identifier } = variable;
  if (declaration.kind !== "Variables") return variable.writes.length > 0;
  if (declaration.keyword === "const") return true;
  return declaration.bindings.some(({ start, annotation }) => start === identifier.start && annotation !== null);
}
