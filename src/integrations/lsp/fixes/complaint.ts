import type { FieldPattern } from "../../../parser/pattern-tree.ts";
import type { Node, Span } from "../../../parser/tree.ts";
import { skipTrivia } from "../../../parser/trivia.ts";
import { type File, touches } from "../file.ts";
import type { Files } from "../files.ts";
import { type Fix, isPattern, removal, replace } from "./fix.ts";

/** How far back a comment may start. */
const REACH = 500;

/** A diagnostic, with what the fixes need to know of its place. */
export class Complaint implements Span {
  readonly files: Files;
  readonly file: File;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly message: string;
  /** The code in the hint's backticks. */
  readonly quoted: string[];

  constructor(files: Files, file: File, { start, end }: Span, message = "") {
    this.files = files;
    this.file = file;
    this.start = start;
    this.end = end;
    this.text = file.textOf(this);
    this.message = message;
    const hint = message.slice(message.indexOf("\n") + 1);
    this.quoted = [...hint.matchAll(/`([^`]*)`/g)].map(([, code = ""]) => code);
  }

  /** The innermost node of a kind that holds it. */
  in<Kind extends Node["kind"]>(kind: Kind): (Node & { kind: Kind }) | undefined {
    const holds = (node: Node): node is Node & { kind: Kind } =>
      node.kind === kind && touches(node, this.start) && this.end <= node.end;
    return this.file.syntax.nodes.findLast(holds);
  }

  /** All those of the file. */
  get fields(): FieldPattern[] {
    const members = this.file.syntax.patterns.flatMap((pattern) => (pattern.kind === "Object" ? pattern.members : []));
    return members.filter((member) => member.kind === "Field");
  }

  get field(): FieldPattern | undefined {
    return this.fields.find(({ start }) => start === this.start);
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

  /** From the last `mark` before it that is not in a comment. */
  from(mark: string): Span {
    const { text } = this.file;
    let start = text.lastIndexOf(mark, this.start);
    for (let at = start; at > 0 && this.start - at < REACH; at = text.lastIndexOf(mark, at - 1)) {
      if (skipTrivia(text, at + mark.length) === this.start) start = at;
    }
    return { start, end: this.end };
  }
}
