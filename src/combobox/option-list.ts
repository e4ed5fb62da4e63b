import { pause } from '../async.js';
import { uniqueById } from '../collections.js';
import { toPolyError, type PolyError } from '../errors.js';
import { findTypedOption } from './names.js';
import type { ComboboxOption, OptionPage, OptionSource } from './option-source.js';
import { RecentPages } from './recent-pages.js';
import { SearchRequest } from './search-request.js';

const DEFAULT_DEBOUNCE_MS = 100;
/** Exclusions can leave a page nearly empty. With fewer options than this, the next page is loaded too. */
const MIN_OPTIONS = 5;

export interface OptionListConfig<T> {
  /** Called for each search. If it throws, the search fails. */
  source(): OptionSource<T>;
  /** The options that are already selected, and so are left out. The same map until they change. */
  selected?(): ReadonlyMap<string, T>;
  /** How long typing must pause before a source that is not instant is searched. */
  readonly debounceMs?: number;
  /** A new search has its first options. */
  onResults?(state: OptionListState<T>): void;
  onError?(error: PolyError): void;
  /** Is given each load, which never rejects, so that the host can wait for it. */
  track?(work: Promise<void>): unknown;
}

export interface OptionListState<T> {
  /** The search that the options belong to. */
  readonly query: string;
  /** The loaded options without the excluded ones. The same array until either changes. */
  readonly options: readonly T[];
  /** What `query` stands for, by `findTypedOption`. Undefined while `stale`. */
  readonly typedOption?: T;
  /** The number of loaded options, with the excluded ones. */
  readonly loadedCount: number;
  /** True until the current search has results. Any options are then those of an older search. */
  readonly stale: boolean;
  readonly loading: boolean;
  readonly hasMore: boolean;
  /** Whether more than one page was loaded. */
  readonly paged: boolean;
  /** See `OptionPage`. */
  readonly capped: boolean;
  /** See `OptionPage`. */
  readonly emptyField?: string;
  /** See `OptionPage`. */
  readonly canMatchAnywhere: boolean;
  /** See `OptionPage`. */
  readonly nameOnly: boolean;
  readonly error?: PolyError;
}

export interface ListSearchOptions {
  /** The user is typing: use a cached page, or else debounce. */
  readonly typing?: boolean;
  /** Overrides the source's page size. */
  readonly size?: number;
}

interface Filtered<T> extends Pick<OptionListState<T>, 'options' | 'typedOption'> {
  /** What it was made from. */
  readonly items: readonly T[];
  readonly selected?: ReadonlyMap<string, T>;
}

type PageLoader<T> = (signal: AbortSignal) => Promise<OptionPage<T>>;

/** The options for the latest search, loaded page by page. A new search aborts the one before. */
export class OptionList<T extends ComboboxOption> {
  #query = '';
  #items: readonly T[] = [];
  #stale = true;
  #paged = false;
  #error?: PolyError;
  #lastPage?: OptionPage<T>;
  #lastFiltered?: Filtered<T>;
  #searchRequest?: SearchRequest<T>;
  #sourceVersion?: unknown;
  #request?: AbortController;
  #retry?: () => void;
  readonly #recent = new RecentPages<T>();

  /** `onChange` is called when a load starts and when it ends. */
  constructor(
    private readonly config: OptionListConfig<T>,
    private readonly onChange: () => void,
  ) {}

  get state(): OptionListState<T> {
    return {
      query: this.#query,
      options: this.#filtered.options,
      typedOption: this.#stale ? undefined : this.#filtered.typedOption,
      loadedCount: this.#items.length,
      stale: this.#stale,
      loading: !!this.#request,
      hasMore: !this.#stale && !!this.#lastPage?.next,
      paged: this.#paged,
      capped: !!this.#lastPage?.capped,
      emptyField: this.#lastPage?.emptyField,
      canMatchAnywhere: !!this.#lastPage?.canMatchAnywhere,
      nameOnly: !!this.#lastPage?.nameOnly,
      error: this.#error,
    };
  }

  search(text: string, { typing = false, size }: ListSearchOptions = {}): void {
    this.#stale = true;
    this.#retry = () => this.search(text);
    let cached: OptionPage<T> | undefined;
    const askSource: PageLoader<T> = async (signal) => {
      const source = this.config.source();
      if (!typing || source.version !== this.#sourceVersion) this.#recent.clear();
      this.#sourceVersion = source.version;
      cached = this.#recent.get(text);
      if (cached) return cached;
      if (typing && !source.instant) await pause(this.config.debounceMs ?? DEFAULT_DEBOUNCE_MS, signal);
      return source.search(text, signal, size);
    };
    const loadFirstPage: PageLoader<T> = async (signal) => {
      this.#searchRequest = new SearchRequest(askSource, signal);
      const page = await this.#searchRequest.page;
      signal.throwIfAborted();
      if (!cached) this.#recent.set(text, page);
      this.#query = text;
      this.#items = [];
      this.#stale = false;
      return page;
    };
    this.#load(loadFirstPage, true);
  }

  /** The first page of the search that is loading, which a later search then does not abort. It is given out once. */
  keepAnswer(): Promise<OptionPage<T>> | undefined {
    return this.#searchRequest?.keep();
  }

  loadMore(): void {
    const next = this.#lastPage?.next;
    if (!next || this.#stale || this.#request) return;
    this.#retry = () => this.loadMore();
    this.#load(next, false);
  }

  /** Loads more if exclusions have left too few options. */
  topUp(): void {
    if (!this.#error && this.#hasTooFewOptions) this.loadMore();
  }

  /** Repeats the latest load. */
  retry(): void {
    this.#retry?.();
  }

  clear(): void {
    this.#request?.abort();
    this.#request = undefined;
    this.#searchRequest = undefined;
    this.#lastPage = undefined;
    this.#error = undefined;
    this.#recent.clear();
    this.#query = '';
    this.#items = [];
    this.#stale = true;
  }

  get #filtered(): Filtered<T> {
    const selected = this.config.selected?.();
    const items = this.#items;
    if (this.#lastFiltered?.items !== items || this.#lastFiltered.selected !== selected) {
      const options = selected ? items.filter(({ id }) => !selected.has(id)) : items;
      const typedOption = findTypedOption(this.#query, { ...this.#lastPage, items }, selected);
      this.#lastFiltered = { items, selected, options, typedOption };
    }
    return this.#lastFiltered;
  }

  get #hasTooFewOptions(): boolean {
    const count = this.#filtered.options.length;
    // A source with very small pages is not read ahead until a page has nothing to offer.
    return count === 0 || (count < MIN_OPTIONS && this.#items.length >= MIN_OPTIONS * 2);
  }

  #load(loadPage: PageLoader<T>, isNewSearch: boolean): void {
    this.#request?.abort();
    this.#request = new AbortController();
    this.#error = undefined;
    const { signal } = this.#request;
    // A source may ignore the signal, and must not keep the host waiting.
    const aborted = new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
    const finished = this.#appendPages(loadPage, isNewSearch, signal)
      .then(() => undefined, toPolyError)
      .then((error) => {
        if (!signal.aborted) this.#finish(isNewSearch, error);
      });
    this.config.track?.(Promise.race([finished, aborted]));
    this.onChange();
  }

  /** Appends one page, and further ones while there are too few options. */
  async #appendPages(first: PageLoader<T>, isNewSearch: boolean, signal: AbortSignal): Promise<void> {
    let loadPage: PageLoader<T> | undefined = first;
    while (loadPage) {
      const page: OptionPage<T> = await loadPage(signal);
      signal.throwIfAborted();
      this.#paged = !isNewSearch || loadPage !== first;
      this.#lastPage = page;
      this.#items = uniqueById([...this.#items, ...page.items]);
      loadPage = this.#hasTooFewOptions ? page.next : undefined;
    }
  }

  #finish(isNewSearch: boolean, error?: PolyError): void {
    if (error && this.#stale) this.clear();
    this.#request = undefined;
    this.#error = error;
    if (error) this.config.onError?.(error);
    else if (isNewSearch) this.config.onResults?.(this.state);
    this.onChange();
  }
}
