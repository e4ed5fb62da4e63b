/**
 * Calls back a frame after an element is resized. A new layout inside a resize observer's own callback would be
 * reported to the page as an error.
 */
export class SizeWatcher {
  #watched = new Set<Element>();
  #frame = 0;
  #observer?: ResizeObserver;

  constructor(private readonly onResize: () => void) {}

  /** Watches these elements and no others. */
  watch(elements: readonly (Element | null | undefined)[]): void {
    this.#observer ??= new ResizeObserver(() => {
      cancelAnimationFrame(this.#frame);
      this.#frame = requestAnimationFrame(() => this.onResize());
    });
    const observer = this.#observer;
    const watched = new Set(elements.filter((element) => !!element));
    for (const element of this.#watched) if (!watched.has(element)) observer.unobserve(element);
    for (const element of watched) if (!this.#watched.has(element)) observer.observe(element);
    this.#watched = watched;
  }

  stop(): void {
    this.#observer?.disconnect();
    this.#watched.clear();
    cancelAnimationFrame(this.#frame);
  }
}
