import { toPolyError } from '../errors.js';
import type { OptionPage } from './option-source.js';

/** The request for a search's first page. It is aborted along with its list's load, unless it has been kept. */
export class SearchRequest<T> {
  /** Rejects with a `PolyError`. */
  readonly page: Promise<OptionPage<T>>;
  #isKept = false;

  constructor(load: (signal: AbortSignal) => Promise<OptionPage<T>>, listSignal: AbortSignal) {
    const abort = new AbortController();
    listSignal.addEventListener('abort', () => {
      if (!this.#isKept) abort.abort();
    });
    this.page = load(abort.signal).catch((thrown: unknown) => {
      throw toPolyError(thrown);
    });
  }

  /** Lets it finish, whatever the list does next. Undefined if it was kept before. */
  keep(): Promise<OptionPage<T>> | undefined {
    if (this.#isKept) return undefined;
    this.#isKept = true;
    return this.page;
  }
}
