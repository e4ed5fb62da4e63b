import type { OptionPage } from './option-source.js';

/** Long enough for Backspace to cost nothing, and short enough for others' new records to show. */
const KEPT_FOR = 30_000;
const MOST_KEPT = 20;

/** The first pages of the latest searches. */
export class RecentPages {
  readonly #pages = new Map<string, { readonly page: OptionPage; readonly until: number }>();

  get(text: string): OptionPage | undefined {
    const kept = this.#pages.get(text.trim());
    return kept && kept.until > Date.now() ? kept.page : undefined;
  }

  set(text: string, page: OptionPage): void {
    this.#pages.delete(text.trim());
    this.#pages.set(text.trim(), { page, until: Date.now() + KEPT_FOR });
    const [oldest = ''] = this.#pages.keys();
    if (this.#pages.size > MOST_KEPT) this.#pages.delete(oldest);
  }

  clear(): void {
    this.#pages.clear();
  }
}
