import type { OptionPage } from './option-source.js';

/** Long enough for Backspace to cost no request, and short enough for new options to show. */
const MAX_AGE_MS = 30_000;
const MAX_PAGES = 20;

/** A cache of the first pages of the latest searches. */
export class RecentPages<T> {
  readonly #pages = new Map<string, { readonly page: OptionPage<T>; readonly expires: number }>();

  get(text: string): OptionPage<T> | undefined {
    const cached = this.#pages.get(text.trim());
    return cached && cached.expires > Date.now() ? cached.page : undefined;
  }

  set(text: string, page: OptionPage<T>): void {
    // A map keeps insertion order, so deleting first makes this entry the newest.
    this.#pages.delete(text.trim());
    this.#pages.set(text.trim(), { page, expires: Date.now() + MAX_AGE_MS });
    const [oldest = ''] = this.#pages.keys();
    if (this.#pages.size > MAX_PAGES) this.#pages.delete(oldest);
  }

  clear(): void {
    this.#pages.clear();
  }
}
