/** The variable that takes a match's value to the rest of its statement, with the type that a `?:` would have. */

import { literalWord, wordOf } from "../../analyze/expressions.ts";
import { textOf } from "../../analyze/file.ts";
import { LINE_BREAK } from "../../diagnostics/lines.ts";
import type { Expression } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import type { Code } from "../output/code.ts";
import { leavesOf, operand } from "./results.ts";

export interface Expectation {
  /** The type of the place that the value goes to. */
  type?: Code;
  /** `as T` or `satisfies T`, which gives each value its context. */
  cast?: string;
  /** The value is taken apart as an array. */
  isTuple?: boolean;
  /** The place widens a literal anyway. */
  widens?: boolean;
}

/** These cannot have a literal type that an assignment would widen. */
const NEVER_LITERALS = new Set([
  "Literal",
  "ObjectLiteral",
  "ArrayLiteral",
  "Function",
  "Class",
  "Jsx",
  "Operation",
  "Comprehension",
]);

export class Slot {
  readonly name: string;
  readonly #context: Context;
  readonly #expected: Expectation;
  readonly #literals = new Set<string>();

  constructor(context: Context, expected: Expectation) {
    this.name = context.names.fresh("$result", context.host.block.isTopLevel);
    this.#context = context;
    this.#expected = context.isForRunning ? {} : expected;
  }

  declaration(): Code {
    const { type } = this.#expected;
    return ["let ", this.name, type ? [": ", type] : "", "; "];
  }

  assign(value: Expression, print: () => Code): Code {
    const { name } = this;
    const { type, cast, isTuple, widens } = this.#expected;
    if (type || this.#context.isForRunning) return [name, " = ", operand(value, print()), ";"];
    const leaves = leavesOf(value);
    if (!widens && !cast) leaves.forEach(this.#setAside, this);
    let code = operand(value, print());
    if (cast) code = ["(", code, ") ", cast];
    else if (isTuple && leaves.some(({ kind }) => kind === "ArrayLiteral")) code = ["(", code, ") satisfies [] | {}"];
    else if (leaves.length === 1 && leaves[0]?.kind === "ArrayLiteral" && leaves[0].parts.length === 0)
      code = [code, " as never[]"];
    if (widens || (!cast && leaves.every(({ kind }) => NEVER_LITERALS.has(kind)))) return [name, " = ", code, ";"];
    const exact = this.#context.names.unused("$exact");
    return [`const ${exact} = `, code, `; ${name} = ${exact} as typeof ${exact};`];
  }

  /** An assignment widens a literal, so the literal's type joins the others only where the slot is read. */
  #setAside(leaf: Expression): void {
    const text = textOf(this.#context.facts, leaf);
    const isLiteral = literalWord(leaf) !== null || /^(?:true|false)$/.test(wordOf(leaf));
    if (!isLiteral || LINE_BREAK.test(text)) return;
    this.#literals.add(text);
    this.#context.substitutions.push({ start: leaf.start, end: leaf.end, code: `${text} as never` });
  }

  /** Call it after every `assign`. */
  read(): Code {
    if (this.#literals.size === 0) return this.name;
    return ["(", [...this.#literals].map((text) => `0 ? ${text} : `), this.name, ")"];
  }
}
