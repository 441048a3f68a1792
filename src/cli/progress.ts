const CLEAR_LINE = "\r\x1b[K";

/** One line on standard error that rewrites itself. It shows only on a terminal. */
export class Progress {
  #isShown = false;

  show(done: number, total: number): void {
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
    process.stderr.write(`${CLEAR_LINE}Building ${done}/${total}`);
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
