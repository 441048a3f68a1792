import MagicString from "magic-string";
import type { Stretch } from "./layout.ts";

/** The source with the laid-out stretches applied to it. */
export function applyEdits(source: string, stretches: readonly Stretch[]): string {
  const { text, skipped } = edit(source, stretches);
  return source.slice(0, skipped) + text.toString();
}

/** `text` has `skipped` characters fewer at its start: a byte-order mark, which magic-string would give a column. */
export function edit(source: string, stretches: readonly Stretch[]): { text: MagicString; skipped: number } {
  const skipped = source.startsWith("\uFEFF") ? 1 : 0;
  const text = new MagicString(source.slice(skipped));
  let cursor = skipped;
  let inserted = "";
  // Not `update`, which would map the new text to what it replaces: each stretch has an origin of its own.
  const replaceUpTo = (offset: number): void => {
    if (offset > cursor) text.remove(cursor - skipped, offset - skipped);
    if (inserted !== "") text.appendLeft(offset - skipped, inserted);
    inserted = "";
  };
  for (const stretch of stretches) {
    if (stretch.role !== "kept") {
      inserted += stretch.text;
      continue;
    }
    replaceUpTo(Math.max(stretch.start, skipped));
    cursor = stretch.end;
  }
  replaceUpTo(source.length);
  return { text, skipped };
}
