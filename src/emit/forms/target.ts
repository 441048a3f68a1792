/** The target of an assignment whose value runs as statements. Its parts, and its old value, are still read first. */

import { pathOf, withoutParentheses, wordOf } from "../../analyze/expressions.ts";
import type { Lead } from "../../analyze/leads.ts";
import { isInLoop, type Scope, type Variable, within } from "../../analyze/scopes.ts";
import type { Assignment, Expression, Identifier, Link, Match } from "../../parser/tree.ts";
import { skipTrivia } from "../../parser/trivia.ts";
import type { Context } from "../context.ts";
import { at, blame, type Code, echo, kept, upTo } from "../output/code.ts";
import { operand } from "./results.ts";

export class Target {
  readonly node: Assignment;
  /** Each arm can write `target = value` itself, which gives the value its context. */
  readonly canBeRepeated: boolean;
  /** The type that it is declared with, if that can be named. */
  type: string | undefined;
  readonly #context: Context;
  /** What comes before the `=`. */
  readonly #operator: string;
  readonly #saved: Code[] = [];
  /** Null for a destructuring, whose parts are evaluated after the value. */
  #spell: ((role: "name" | "copy") => Code) | null = null;
  #old = "";
  #writes = 0;

  constructor(context: Context, node: Assignment, match: Match, scope: Scope) {
    const { source, variables } = context.facts;
    this.node = node;
    this.#context = context;
    const start = skipTrivia(source, node.target.end);
    this.#operator = source.slice(start, source.indexOf("=", start));
    const target = withoutAssertions(node.target);
    const isHidden = ({ name }: Identifier): boolean => within(variables.get(name) ?? [], match).length > 0;
    const name = (identifier: Identifier, role: "name" | "copy"): Code =>
      echo(context.spelling(identifier), identifier, role);

    if (target.kind === "Identifier") {
      this.#spell = (role) => name(target, role);
      if (this.#operator === "" && hasDeclaredType(scope.lookUp(target.name, target.start)))
        this.type = declaredType(context.spelling(target));
    } else if (target.kind === "Chain") {
      const links = target.links.slice(0, target.links.findLastIndex(({ link }) => link !== "nonNull") + 1);
      const last = links.pop() as Link;
      const [root] = links.length === 0 ? (pathOf(target.head) ?? []) : [];
      const isSuper = links.length === 0 && target.head.kind === "Literal" && target.head.raw === "super";
      const isSteady = (use: Expression | undefined): use is Identifier =>
        use?.kind === "Identifier" &&
        !isHidden(use) &&
        (use.name === "this" || this.#isSteady(scope.lookUp(use.name, use.start)));
      const object = isSuper
        ? "super"
        : isSteady(root)
          ? root
          : this.#save("$target", this.#printObject(target.head, links));
      const [index] = last.operands;
      const key =
        index === undefined || isSteady(index) ? index : this.#save("$key", operand(index, context.print(index)));
      const member = { start: last.end - last.name.length, end: last.end };
      this.#spell = (role) => {
        const read = (part: string | Identifier): Code => (typeof part === "string" ? part : name(part, role));
        return [read(object), key === undefined ? [".", echo(last.name, member, role)] : ["[", read(key), "]"]];
      };
    }
    const isPlain = this.#operator === "" || node.isLogical;
    this.canBeRepeated = isPlain && this.#spell !== null && !(target.kind === "Identifier" && isHidden(target));
    if (isPlain || this.#spell === null) return;
    const written = withoutParentheses(node.target);
    const isAsserted = written.kind === "Chain" && written.links.at(-1)?.link === "nonNull";
    // tsc could find the type of a `const` circular in a loop.
    this.#old = context.names.fresh("$old", context.host.block.isTopLevel);
    this.#saved.push([`let ${this.#old}; ${this.#old} = `, this.write(), isAsserted ? "!; " : "; "]);
  }

  #isSteady(variable: Variable | null): boolean {
    if (variable === null) return false;
    const { declaration, scope, writes } = variable;
    // The binder may have passed over the functions that write to a variable of the module.
    const isConstant = declaration.kind === "Variables" && declaration.keyword === "const";
    return isConstant || (writes.length === 0 && scope.closure !== this.#context.facts.root);
  }

  #printObject(head: Expression, links: readonly Link[]): Code {
    const parts = [head, ...links.flatMap(({ operands }) => operands)];
    const code = parts.map((part, index) => [
      kept(parts[index - 1]?.end ?? head.start, part.start),
      this.#context.print(part),
    ]);
    return [code, kept((parts.at(-1) as Expression).end, (links.at(-1) ?? head).end)];
  }

  #save(stem: string, value: Code): string {
    const name = this.#context.names.fresh(stem, this.#context.host.block.isTopLevel);
    this.#saved.push([`const ${name} = `, value, "; "]);
    return name;
  }

  setUp(): Code {
    return blame(this.node.target, this.#saved);
  }

  write(): Code {
    return blame(this.node.target, this.#spell?.(this.#writes++ === 0 ? "name" : "copy") ?? "");
  }

  /** What tsc must be told after the arms have assigned: that the target has its declared type again. */
  reset({ match, site }: Lead, scope: Scope): Code {
    const context = this.#context;
    const path = pathOf(this.node.target);
    if (path === null || context.isForRunning) return "";
    const text = path.map((name) => context.spelling(name)).join(".");
    // An assignment through a copy of the object would leave an earlier narrowing of the path in force.
    if (path.length > 1) return this.#saved.length === 0 ? "" : ` 0 && (${text} = null as any);`;
    // In a loop, the type of a capture would depend on what the variable is narrowed to, and so on itself.
    const [{ name, start }] = path as [Identifier];
    const variable = scope.lookUp(name, start);
    const isSubject = within(variable?.references ?? [], match.subject).length > 0;
    const captures = match.arms.some((arm) => context.facts.forms.get(arm)?.captures.size);
    return isSubject && captures && isInLoop(site) && hasDeclaredType(variable) ? ` ${text} = ${text} as any;` : "";
  }

  /** Runs the statements only if a logical assignment would evaluate its value. */
  guarded(statements: Code): Code {
    if (!this.node.isLogical) return statements;
    const test =
      this.#operator === "??" ? [this.write(), " == null"] : [this.#operator === "||" ? "!" : "", this.write()];
    return ["if (", test, ") { ", statements, " }"];
  }

  /** Has the assignment printed with what was saved. */
  standIn(): void {
    if (this.#spell === null) return;
    const { value, end } = this.node;
    const code = this.#context.print(value);
    const result = this.#old === "" ? code : [`${this.#old} ${this.#operator} (`, code, ")"];
    this.#context.standIn(this.node, at(this.node, [this.write(), " = ", result, upTo(end)]));
  }
}

function withoutAssertions(target: Expression): Expression {
  const inner = withoutParentheses(target);
  return inner.kind === "Chain" && inner.links.every(({ link }) => link === "nonNull")
    ? withoutAssertions(inner.head)
    : inner;
}

/** Inside a function's type, tsc does not narrow. */
function declaredType(name: string): string {
  return `ReturnType<() => typeof ${name}>`;
}

/** `let x;`, `let x = null` and `let x = []` have only the types that they are given later. */
function hasDeclaredType(variable: Variable | null): boolean {
  const declaration = variable?.declaration;
  if (declaration?.kind !== "Variables") return declaration?.kind === "Function";
  const binding = declaration.bindings.find(({ start }) => start === variable?.identifier.start);
  if (binding === undefined || binding.annotation !== null) return true;
  const value = binding.initializer && withoutParentheses(binding.initializer);
  const isEmptyArray = value?.kind === "ArrayLiteral" && value.parts.length === 0;
  return value !== null && !isEmptyArray && !/^(?:null|undefined)$/.test(wordOf(value));
}
