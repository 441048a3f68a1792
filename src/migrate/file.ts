/** One file's uses of ts-pattern, and the text that it has with some of them rewritten. */
import type * as t from "@babel/types";
import { commentMark, extentOf, type Surroundings, writeUse } from "./chain.ts";
import { findUsage, isEnding, type Usage, type Use } from "./library.ts";
import { Questions } from "./questions.ts";
import type { Style } from "./read-pattern.ts";
import { type Path, parseScript, Refusal, type Span, spanOf } from "./syntax.ts";
import { type Edit, KEPT_BREAK, mark, marksIn, RESERVED, replacing, unmarked, Writer } from "./writer.ts";

export interface Candidate {
  file: SourceFile;
  use: Use;
  style: Style;
  /** The styles that are yet to be tried. */
  later: Style[];
  /** Set once it is settled that the candidate stays as it is. */
  reason?: string | undefined;
  /** What was wrong with the first style. */
  firstFault?: string;
}

export interface Draft {
  text: string;
  /** Where each rewritten candidate lies in the text. */
  spans: Map<Candidate, Span>;
}

const LATER_STYLES: readonly Style[] = [
  { isExplicit: true },
  { isCovered: true },
  { isExplicit: true, isCovered: true, hasLiteralZero: true },
  { isExplicit: true, keepsHandlers: true },
];

export class SourceFile {
  readonly path: string;
  readonly text: string;
  readonly candidates: Candidate[];
  readonly questions: Questions = new Questions();
  readonly #usage: Usage;
  readonly #comments: t.Comment[];
  readonly #writer: Writer;
  readonly #step: string;

  constructor(path: string, text: string) {
    if (RESERVED.test(text)) throw new Refusal("it holds a Unicode noncharacter");
    const tree = parseScript(text, path);
    this.path = path;
    this.text = text;
    this.#usage = findUsage(tree);
    this.#comments = tree.comments ?? [];
    this.#step = /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? "  ";
    this.candidates = this.#usage.uses.map((use) => ({ file: this, use, style: {}, later: [...LATER_STYLES] }));
    const marking = (span: Span, label: string): Edit => replacing(span, label + text.slice(span.start, span.end));
    const characters = text.split("");
    for (const { start, end } of this.#usage.longStrings.map(spanOf)) {
      for (let at = start; at < end; at++) if (characters[at] === "\n") characters[at] = KEPT_BREAK;
    }
    this.#writer = new Writer(characters.join(""), [
      ...this.#comments.map((comment) => marking(spanOf(comment), commentMark(comment))),
      ...this.#usage.references.map(({ node }) => {
        const { start } = spanOf(node);
        return marking({ start, end: start + node.name.length }, mark(`uses ${node.name}`));
      }),
    ]);
  }

  /** Rewrites each candidate alone, to learn what it asks about types. */
  gatherQuestions(): void {
    for (const candidate of this.candidates) this.#attempt(candidate, this.#writer);
  }

  /** Moves on to the next style that makes a difference, or gives the candidate up. */
  reject(candidate: Candidate, fault: string): void {
    const alone = (): unknown => this.#attempt(candidate, this.#writer);
    const rejected = alone();
    candidate.firstFault ??= fault;
    for (let style = candidate.later.shift(); style; style = candidate.later.shift()) {
      // Only a proof that fails without it shows that the numbers are literals.
      candidate.style = { ...style, hasLiteralZero: style.hasLiteralZero === true && throwsIfNoneFits(candidate) };
      if (alone() !== rejected) return;
    }
    candidate.reason = candidate.firstFault;
  }

  draft(without: ReadonlySet<Candidate> = new Set()): Draft {
    const edits = this.candidates.map((candidate, index) => ({
      ...extentOf(candidate.use),
      text: (writer: Writer): string | undefined => {
        if (candidate.reason !== undefined || without.has(candidate)) return undefined;
        const text = this.#attempt(candidate, writer);
        if (typeof text === "string") return mark(`from ${index}`) + text + mark(`to ${index}`);
        candidate.reason = candidate.firstFault ?? text.message;
        return undefined;
      },
    }));
    const all = { start: 0, end: this.text.length };
    const writer = this.#writer.with(edits);
    const written = writer.copy(all);
    const marked = writer.with(this.#usage.imports.flatMap((each) => this.#pruning(each, written))).copy(all);
    const marks = marksIn(marked);
    const spans = new Map<Candidate, Span>();
    for (const [index, candidate] of this.candidates.entries()) {
      const [start, end] = [marks.get(`from ${index}`), marks.get(`to ${index}`)];
      if (start !== undefined && end !== undefined) spans.set(candidate, { start, end });
    }
    return { text: spans.size > 0 ? unmarked(marked) : this.text, spans };
  }

  #attempt({ use, style }: Candidate, writer: Writer): string | Refusal {
    const isHandler = (inline: Path): boolean =>
      this.candidates.some((candidate) => candidate.use.links.some(({ call }) => call.node === inline.parent));
    const around: Surroundings = {
      writer,
      style,
      isHandler,
      questions: this.questions,
      comments: this.#comments,
      step: this.#step,
    };
    try {
      return writeUse(use, around);
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  /** Drops the names that the new text no longer uses, and keeps the comments among them. */
  #pruning(declaration: t.ImportDeclaration, written: string): Edit[] {
    const { specifiers, importKind, source } = declaration;
    const kept = specifiers.filter(({ local }) => written.includes(mark(`uses ${local.name}`)));
    if (kept.length === specifiers.length) return [];
    const { start, end } = spanOf(declaration);
    const copy = (node: t.Node | t.Comment): string => this.#writer.copy(spanOf(node));
    const comments = this.#comments
      .filter((comment) => start < spanOf(comment).start && spanOf(comment).end < end)
      .map((comment) => copy(comment) + this.#writer.lineBreak)
      .join("");
    if (kept.length === 0) {
      const blank =
        (this.text.slice(0, start).trim() === "" ? /^\s*/ : /^[ \t]*(?:\r?\n)?/).exec(this.text.slice(end))?.[0] ?? "";
      return [replacing({ start, end: end + blank.length }, comments)];
    }
    if (specifiers.some(({ type }) => type !== "ImportSpecifier")) return [];
    const head = `import ${importKind === "type" ? "type " : ""}{ ${kept.map(copy).join(", ")} } from `;
    return [replacing({ start, end: spanOf(source).start }, comments + head)];
  }
}

export function throwsIfNoneFits({ use }: Candidate): boolean {
  return use.links.some((link) => isEnding(link) && link.call.node.arguments.length === 0);
}
