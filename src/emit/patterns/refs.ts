/** Ways to name a value that is being tested. */

import type { LiteralTest, Operand } from "../../analyze/intermediate.ts";
import type { Expression, Identifier, Span } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import {
  type Code,
  type EchoRole,
  echo,
  isIdentifierName,
  keyLiteral,
  literalText,
  quote,
  separated,
} from "../output/code.ts";

/** A value, and what is known of it at one point. Whoever learns more makes a new one. */
export interface Ref {
  /** An expression that `.` can follow. Reads are written in the order in which they were made. */
  readonly read: () => Code;
  /** The names that it is read by, if it is one of the user's variables or paths. */
  readonly path?: readonly Identifier[];
  /** For `[a, b]` as a subject, which is built only if something needs it whole. */
  readonly elements?: readonly Ref[];
  /** Later code reads it, so an open type should take the shape that it matched. */
  readonly takesShape?: boolean;
  /** Later code reads it where the pattern has failed. */
  readonly losesShape?: boolean;
  /** Whether that code reads this key of it. */
  readonly isKeyReadOnFailure?: ((key: string) => boolean) | undefined;
  /** A field or an element, which tsc does not narrow if its owner is `any`. */
  readonly isPart?: boolean;
  /** A variable with a declared type, which what was last assigned to it may have narrowed. */
  readonly isNarrowedByAssignment?: boolean;
  /** Its `typeof`, once that has been tested. */
  readonly word?: string | null;
  /** A variable that already holds its tag. tsc narrows through one that is a plain `const` copy. */
  readonly tag?: { key: string; variable: string; isAlias: boolean } | undefined;
  /** A variable that holds its length, or if it is no array, -1; for running, `false`. */
  readonly length?: string | undefined;
  /** What a test before all the arms has shown: that it is an array, or that this key can be read. */
  readonly known?: "array" | { key: string } | undefined;
}

export function fixedRef(code: Code): Ref {
  return { read: () => code };
}

/** A value that is evaluated once. It gets a variable only if it is read again afterwards. */
export class Evaluation {
  /** Rewritten in place when the variable turns out to be needed. */
  readonly code: Code[];
  readonly #value: Code;
  readonly #declare: () => string;
  readonly #isInline: boolean;
  #isEvaluated: boolean;
  #name: string | undefined;

  /** `operand` is the value with any parentheses that it needs. If inline, the first read is what evaluates it. */
  constructor(value: Code, operand: Code, declare: () => string, isInline: boolean) {
    this.code = isInline ? [operand] : ["void ", operand];
    this.#value = value;
    this.#declare = declare;
    this.#isInline = isInline;
    this.#isEvaluated = !isInline;
  }

  get isNamed(): boolean {
    return this.#name !== undefined;
  }

  read(): Code {
    if (!this.#isEvaluated) {
      this.#isEvaluated = true;
      return this.code;
    }
    if (this.#name === undefined) {
      this.#name = this.#declare();
      const assignment = [this.#name, " = ", this.#value];
      this.code.splice(0, this.code.length, this.#isInline ? ["(", assignment, ")"] : assignment);
    }
    return this.#name;
  }
}

/** `a.b.c`, each name mapped to its own place. */
export function pathCode(context: Context, path: readonly Identifier[], role: EchoRole): Code {
  const names = path.map((part, index) => {
    const text = index === 0 ? context.spelling(part) : part.name;
    return part.start < part.end ? echo(text, part, role) : text;
  });
  return separated(names, ".");
}

export function pathText(context: Context, path: readonly Identifier[]): string {
  return path.map((part, index) => (index === 0 ? context.spelling(part) : part.name)).join(".");
}

/** The type of a path. tsc refuses `typeof E.A` for a `const enum`, so what may be a member of one is indexed. */
export function pathType(context: Context, path: readonly Identifier[]): string {
  const mayBeEnumMember = path.length > 1 && /^\p{Lu}/u.test(path.at(-2)?.name ?? "");
  if (!mayBeEnumMember) return `typeof ${pathText(context, path)}`;
  return `(typeof ${pathText(context, path.slice(0, -1))})[${quote(path.at(-1)?.name ?? "")}]`;
}

/** An operand, once. It binds at least as tightly as `+`. */
export function operandCode(context: Context, { expression, path }: Operand): Code {
  return path === null ? context.print(expression as Expression) : pathCode(context, path, "name");
}

const PRIMARY = new Set(["Identifier", "This", "Chain", "Parenthesized", "ArrayLiteral", "Literal"]);

export function isPrimary(expression: Expression): boolean {
  return PRIMARY.has(expression.kind);
}

/** A string, with the text between its quotes mapped to the name or string that the user wrote. */
export function stringCode(context: Context, value: string, span: Span, role: EchoRole): Code {
  const literal = quote(value);
  const written = context.facts.source.slice(span.start, span.end);
  if (written === literal.slice(1, -1)) return ['"', echo(written, span, role), '"'];
  if (written.slice(1, -1) !== literal.slice(1, -1)) return echo(literal, span, role);
  return ['"', echo(written.slice(1, -1), { start: span.start + 1, end: span.end - 1 }, role), '"'];
}

export function literalCode(context: Context, test: LiteralTest): Code {
  const { value } = test;
  return typeof value === "string" ? stringCode(context, value, test, "name") : echo(literalText(value), test, "name");
}

/** `.key` or `["key"]`. Without a span, the key is not one that the user wrote. */
export function accessCode(context: Context, key: string, span: Span | null, role: EchoRole): Code {
  if (isIdentifierName(key)) return [".", span ? echo(key, span, role) : key];
  const literal = keyLiteral(key);
  return ["[", span && literal !== key ? stringCode(context, key, span, role) : literal, "]"];
}
