/** Finds the source of a range of the output, such as one that tsc complains of. */
import { firstIndex } from "../../collections.ts";
import type { Span } from "../../parser/tree.ts";
import { isVerbatim, type Stretch } from "./layout.ts";

export interface Origin extends Span {
  /** The range starts in text that the compiler wrote. */
  isGenerated: boolean;
}

export class Origins {
  readonly #stretches: readonly Stretch[];
  readonly #ends: number[] = [];

  constructor(stretches: readonly Stretch[]) {
    this.#stretches = stretches;
    for (const { text } of stretches) this.#ends.push((this.#ends.at(-1) ?? 0) + text.length);
  }

  of({ start, end }: Span): Origin {
    const first = this.#at(start);
    const last = this.#at(Math.max(start, end - 1));
    if (first === null || last === null) return { start: 0, end: 0, isGenerated: false };
    const { stretch } = first;
    const sourceEnd = isVerbatim(last.stretch) ? last.stretch.start + end - last.offset : last.stretch.end;
    if (isVerbatim(stretch)) {
      const sourceStart = stretch.start + start - first.offset;
      return { start: sourceStart, end: Math.max(sourceStart, sourceEnd), isGenerated: false };
    }
    // A range that is just a name or a path of the user's is about that; a wider one is about the test that it is in.
    const isWhole =
      stretch === last.stretch || (last.stretch.role !== "generated" && sourceEnd - stretch.start === end - start);
    const isOwnText = stretch.role !== "generated" && isWhole;
    const span = isOwnText ? { start: stretch.start, end: sourceEnd } : stretch.blame;
    return { start: span.start, end: span.end, isGenerated: true };
  }

  #at(position: number): { stretch: Stretch; offset: number } | null {
    const index = Math.min(
      firstIndex(this.#ends, (end) => end > position),
      this.#ends.length - 1,
    );
    const stretch = this.#stretches[index];
    return stretch === undefined ? null : { stretch, offset: this.#ends[index - 1] ?? 0 };
  }
}
