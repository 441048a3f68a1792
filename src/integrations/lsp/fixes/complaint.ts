import type { FieldPattern } from "../../../parser/pattern-tree.ts";
import type { Node, Span } from "../../../parser/tree.ts";
import { type File, touches } from "../file.ts";
import { type Fix, isPattern, removal, replace } from "./fix.ts";

/** A diagnostic, with what the fixes need to know of its place. */
export class Complaint implements Span {
  readonly file: File;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The code in the hint's backticks. */
  readonly quoted: string[];

  constructor(file: File, { start, end }: Span, message = "") {
    this.file = file;
    this.start = start;
    this.end = end;
    this.text = file.textOf(this);
    const hint = message.slice(message.indexOf("\n") + 1);
    this.quoted = [...hint.matchAll(/`([^`]*)`/g)].map(([, code = ""]) => code);
  }

  /** The innermost node of a kind that holds it. */
  in<Kind extends Node["kind"]>(kind: Kind): (Node & { kind: Kind }) | undefined {
    const holds = (node: Node): node is Node & { kind: Kind } =>
      node.kind === kind && touches(node, this.start) && this.end <= node.end;
    return this.file.syntax.nodes.findLast(holds);
  }

  get field(): FieldPattern | undefined {
    const members = this.file.syntax.patterns.flatMap((pattern) => (pattern.kind === "Object" ? pattern.members : []));
    return members.filter((member) => member.kind === "Field").find(({ start }) => start === this.start);
  }

  /** Puts another pattern in its place. A shorthand field keeps its key. */
  write(pattern: string): Fix {
    const { field } = this;
    const title = `Write \`${pattern}\``;
    if (field === undefined) return replace(this, pattern, title);
    return field.optional
      ? replace(field, `${this.file.textOf(field)}: ${pattern}`, title)
      : replace(this, `${this.text}: ${pattern}`, title);
  }

  /** A long pattern is quoted with its end cut off. */
  writeQuoted(count: number): Fix[] {
    const whole = this.quoted.slice(0, count).filter((code) => !code.includes("…") && isPattern(code));
    return whole.map((code) => replace(this, code));
  }

  remove(title: string, span: Span = this): Fix {
    return { title, edits: [removal(this.file, span)] };
  }

  /** From the last `mark` before it. */
  from(mark: string): Span {
    return { start: this.file.text.lastIndexOf(mark, this.start), end: this.end };
  }
}
