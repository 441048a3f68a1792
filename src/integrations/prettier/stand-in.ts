/** The source as plain TypeScript: each form becomes `$[[…]]`, a list of its slots. */

import { firstIndex } from "../../collections.ts";
import type { Span } from "../../parser/tree.ts";
import { commentsBetween } from "../../parser/trivia.ts";
import { buildForm } from "./build-forms.ts";
import type { Findings, Form, FormNode } from "./find-forms.ts";
import { type FormReader, SLOTS, type Slot } from "./slots.ts";

/** Text that starts at `at` in the stand-in. It is a copy of the span, or stands for all of it. */
interface Stretch extends Span {
  at: number;
  isCopy: boolean;
}

export interface Placed {
  form: Form;
  slots: Slot[];
  /** The type of the node that stands for the form, and where that ends in the stand-in. */
  type: string;
  end: number;
}

function shapeOf(node: FormNode): { type: string; ending: string } {
  const isStatement =
    node.kind === "Enum" || node.kind === "CaseDeclaration" || (node.kind === "Match" && node.form === "statement");
  if (isStatement) return { type: "ExpressionStatement", ending: ";" };
  // As after these forms, a bracket on the line after `++` starts a statement.
  const isOpen = node.kind === "Check" || node.kind === "CaseFunction" || node.kind === "Using";
  return isOpen ? { type: "UpdateExpression", ending: "++" } : { type: "MemberExpression", ending: "" };
}

export class StandIn {
  text = "";
  /** By where each starts in the stand-in. */
  readonly placed = new Map<number, Placed>();
  /** Those that are in a form and in none of its slots, and so not in the stand-in. */
  readonly comments: Span[] = [];
  private readonly stretches: Stretch[] = [];
  private readonly source: string;
  private readonly forms: readonly Form[];

  constructor(source: string, { forms, caseImports }: Findings) {
    this.source = source;
    this.forms = forms;
    let start = 0;
    for (const keyword of caseImports.values()) {
      this.write({ start, end: keyword.start });
      this.add(" ", keyword);
      start = keyword.end;
    }
    this.write({ start, end: source.length });
  }

  /** Where in the source a node starts that starts here in the stand-in. */
  startOf(offset: number): number {
    const { at, start, isCopy } = this.stretchAt(offset);
    return isCopy ? start + offset - at : start;
  }

  endOf(offset: number): number {
    const { at, start, end, isCopy } = this.stretchAt(offset - 1);
    return isCopy ? start + offset - at : end;
  }

  private stretchAt(offset: number): Stretch {
    return this.stretches[Math.max(firstIndex(this.stretches, ({ at }) => at > offset) - 1, 0)] as Stretch;
  }

  private add(text: string, { start, end }: Span, isCopy = false): void {
    this.stretches.push({ at: this.text.length, start, end, isCopy });
    this.text += text;
  }

  private write(span: Span): void {
    for (let { start } = span; ; ) {
      const isInside = (form: Form): boolean => form.start > start || (form.start === start && form.end <= span.end);
      const next = this.forms[firstIndex(this.forms, isInside)];
      const form = next && next.end <= span.end ? next : undefined;
      const end = form?.start ?? span.end;
      this.add(this.source.slice(start, end), { start, end }, true);
      if (!form) return;
      this.writeForm(form);
      start = form.end;
    }
  }

  private writeForm(form: Form): void {
    const slots = this.surveyForm(form);
    const { type, ending } = shapeOf(form.node);
    const at = this.text.length + 1;
    this.add(" $[[", form);
    for (const slot of slots) {
      this.add(SLOTS[slot.kind].before, slot);
      this.write(slot);
      this.add(`${SLOTS[slot.kind].after},`, slot);
    }
    this.add(`]]${ending}`, form);
    this.placed.set(at, { form, slots, type, end: this.text.length });
  }

  /** Gives a form's slots, and notes the comments between them. */
  private surveyForm(form: Form): Slot[] {
    const { source } = this;
    const slots: Slot[] = [];
    const texts: Span[] = [];
    // A lazy comprehension may `await` wherever it stands.
    const awaits = form.node.kind === "Comprehension" && form.node.isLazy;
    const reader: FormReader = {
      source,
      semicolon: "",
      slot(kind, { start, end }) {
        slots.push({ kind: awaits && kind === "expression" ? "awaiting" : kind, start, end });
        return { type: "Identifier", range: [start, end] };
      },
      text(span) {
        texts.push(span);
        return "";
      },
      endOf: ({ range }) => range[1],
    };
    buildForm(form, reader);
    let position = form.start;
    const skipped = [...slots, ...texts, { start: form.end, end: form.end }].sort((a, b) => a.start - b.start);
    for (const { start, end } of skipped) {
      for (const comment of commentsBetween(source, position, start)) this.comments.push(comment);
      position = end;
    }
    return slots;
  }
}
