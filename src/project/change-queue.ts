/** A save is often several steps, and a branch switch hundreds: a batch ends after this long without a change. */
const QUIET_MS = 25;
/** A file that never stops changing must not hold up the others. */
const LONGEST_WAIT_MS = 500;

/** Gathers changed paths into batches. */
export class ChangeQueue {
  readonly #paths = new Set<string>();
  readonly #signal: AbortSignal;
  #timer: NodeJS.Timeout | undefined;
  #deadline = 0;
  #wake: (() => void) | undefined;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
    signal.addEventListener("abort", () => this.#wake?.());
  }

  add(path: string): void {
    if (this.#paths.size === 0) this.#deadline = performance.now() + LONGEST_WAIT_MS;
    this.#paths.add(path);
    if (this.#timer === undefined || performance.now() < this.#deadline) this.#restartTimer();
  }

  /** Ends when the signal is aborted. */
  async *batches(): AsyncGenerator<string[]> {
    while (!this.#signal.aborted) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        if (this.#paths.size > 0) this.#restartTimer();
      });
      if (this.#signal.aborted) break;
      const batch = [...this.#paths].sort();
      this.#paths.clear();
      yield batch;
    }
    clearTimeout(this.#timer);
  }

  #restartTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#wake?.();
    }, QUIET_MS);
  }
}
