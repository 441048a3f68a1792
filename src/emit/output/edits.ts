import MagicString from "magic-string";
import type { Stretch } from "./layout.ts";

/** The source with the laid-out stretches applied to it. */
export function applyEdits(source: string, stretches: readonly Stretch[]): string {
  const text = new MagicString(source);
  let cursor = 0;
  let inserted = "";
  const replaceUpTo = (offset: number): void => {
    if (offset > cursor) text.update(cursor, offset, inserted);
    else if (inserted !== "") text.appendLeft(offset, inserted);
    inserted = "";
  };
  for (const stretch of stretches) {
    if (stretch.role !== "kept") {
      inserted += stretch.text;
      continue;
    }
    replaceUpTo(stretch.start);
    cursor = stretch.end;
  }
  replaceUpTo(source.length);
  return text.toString();
}
