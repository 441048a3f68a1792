/** The pane of emitted TypeScript. The cursor in either editor marks its counterpart in the other. */
import type { Stretch } from "../../../src/emit/output/layout.ts";
import type { Span } from "../../../src/parser/tree.ts";
import type { Emitted } from "../language/worker.ts";
import { byId } from "./elements.ts";
import { createEditor, type Editor, editor, rangeOf } from "./monaco.ts";

interface Link {
  source: Span;
  emitted: Span;
  /** The text is the same on both sides. */
  isCopy: boolean;
}

type Side = "source" | "emitted";

function linksOf(stretches: readonly Stretch[]): Link[] {
  let offset = 0;
  return stretches.flatMap(({ text, role, start, end }) => {
    const emitted = { start: offset, end: offset + text.length };
    offset = emitted.end;
    if (role === "helper" || text.trim() === "") return [];
    return { source: { start, end }, emitted, isCopy: role === "kept" || role === "moved" };
  });
}

/** What the word stands for on the other side. Of forms inside one another, the innermost counts. */
function counterparts(links: readonly Link[], from: Side, to: Side, word: Span): Span[] {
  const size = (link: Link): number => (link.isCopy ? word.end - word.start : link[from].end - link[from].start);
  const around = links.filter((link) => link[from].start <= word.start && word.start < link[from].end);
  const least = around.reduce((smallest, link) => Math.min(smallest, size(link)), Number.POSITIVE_INFINITY);
  return around
    .filter((link) => size(link) === least)
    .map((link) => {
      const shift = link[to].start - link[from].start;
      return link.isCopy ? { start: word.start + shift, end: Math.min(word.end + shift, link[to].end) } : link[to];
    });
}

export class EmittedPane {
  readonly #model = editor.createModel("", "typescript");
  readonly #editors: Record<Side, Editor>;
  readonly #marks: Record<Side, editor.IEditorDecorationsCollection>;
  #links: Link[] = [];

  constructor(source: Editor) {
    const emitted = createEditor(byId("emitted"), {
      model: this.#model,
      readOnly: true,
      domReadOnly: true,
      ariaLabel: "Emitted TypeScript",
    });
    this.#editors = { source, emitted };
    this.#marks = { source: source.createDecorationsCollection(), emitted: emitted.createDecorationsCollection() };
    source.onDidChangeModelContent(() => {
      this.#links = [];
    });
    source.onDidChangeCursorPosition(() => this.#follow("source", "emitted"));
    emitted.onDidChangeCursorPosition(() => this.#follow("emitted", "source"));
  }

  show({ code, extension, stretches }: Emitted): void {
    const { emitted } = this.#editors;
    const scrollTop = emitted.getScrollTop();
    editor.setModelLanguage(this.#model, extension === ".tsx" ? "tsx" : "typescript");
    this.#model.setValue(code);
    this.#model.setEOL(editor.EndOfLineSequence.LF);
    emitted.setScrollTop(scrollTop);
    this.#links = linksOf(stretches);
    this.#marks.source.clear();
    this.#marks.emitted.clear();
    this.#follow("source", "emitted");
  }

  rewind(): void {
    this.#editors.emitted.setScrollTop(0);
  }

  #follow(from: Side, to: Side): void {
    const [leader, follower] = [this.#editors[from], this.#editors[to]];
    const [model, target, position] = [leader.getModel(), follower.getModel(), leader.getPosition()];
    if (!leader.hasTextFocus() || !model || !target || !position) return;
    const { startColumn = position.column, word = " " } = model.getWordAtPosition(position) ?? {};
    const start = model.getOffsetAt(position.with(undefined, startColumn));
    const spans = counterparts(this.#links, from, to, { start, end: start + word.length });
    const ranges = spans.map((span) => rangeOf(target, span));
    this.#marks[from].clear();
    this.#marks[to].set(ranges.map((range) => ({ range, options: { className: "linked" } })));
    if (ranges[0]) follower.revealRangeInCenterIfOutsideViewport(ranges[0]);
  }
}
