/** A page that has been quiet this long after an answer is not just reacting to it. */
const QUIET_MS = 250;
const MAX_REPEATS = 5;

/**
 * Limits how often a page's `source` is asked the same thing again. A source that makes its page render is renewed by
 * each request, and would otherwise be asked for ever.
 */
export class RequestLimiter {
  #running = 0;
  #repeats = 0;
  #answeredAt = -Infinity;
  #postponed?: () => void;

  /** Notes a request. The result settles after any repeat that waited for it has started. */
  async track(request: Promise<unknown>): Promise<void> {
    this.#running += 1;
    await Promise.allSettled([request]);
    this.#running -= 1;
    this.#answeredAt = performance.now();
    const postponed = this.#postponed;
    this.#postponed = undefined;
    if (postponed) this.repeat(postponed);
  }

  /** Calls `ask` now, or once the running requests have ended, or not at all. */
  repeat(ask: () => void): void {
    if (this.#running) {
      this.#postponed = ask;
      return;
    }
    if (performance.now() - this.#answeredAt > QUIET_MS) this.#repeats = 0;
    this.#repeats += 1;
    if (this.#repeats <= MAX_REPEATS) ask();
  }

  /** There is a new question, or a new source. */
  reset(): void {
    this.#repeats = 0;
  }
}
