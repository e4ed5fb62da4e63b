import { pause } from '../data/retry.js';
import { toPolyError, type PolyError } from '../errors.js';
import { distinctItems, type Item } from '../../controls/lookup/item.js';
import type { OptionPage, OptionSource } from './option-source.js';
import { RecentPages } from './recent-pages.js';

const TYPING_PAUSE = 100;
/** Selected records are not offered, so a page can come out nearly empty. Below this the next is loaded too. */
const FEWEST_OFFERED = 5;

export interface ListOwner {
  source(): OptionSource;
  isSelected(id: string): boolean;
  /** Another object after each change to the selection. */
  selection(): object;
  changed(): void;
  /** A new search has its first options. */
  answered(): void;
  report(error: PolyError): void;
  track(work: Promise<void>): unknown;
}

/** The options for the text that was last searched, page by page. An answer to an older search is dropped. */
export class OptionList {
  /** The search that `items` belong to. */
  text = '';
  items: readonly Item[] = [];
  /** True from a new search until its answer: `items` are then those of an older one. */
  stale = true;
  error?: PolyError;
  /** Whether there was more than one page. */
  paged = false;
  #last?: OptionPage;
  #offered?: { readonly items: readonly Item[]; readonly selection: object; readonly list: readonly Item[] };
  #request?: AbortController;
  #retry?: () => void;
  #instant = false;
  #ended?: Promise<void>;
  /** For as long as the list stays open on the same options. */
  readonly #recent = new RecentPages();

  constructor(private readonly owner: ListOwner) {}

  get loading(): boolean {
    return !!this.#request;
  }

  /** Settles with options that are on their way from memory, and so will be here within this task. */
  get imminent(): Promise<void> | undefined {
    return this.loading && this.#instant ? this.#ended : undefined;
  }

  get more(): boolean {
    return !this.stale && !!this.#last?.next;
  }

  get capped(): boolean {
    return !!this.#last?.capped;
  }

  get emptyField(): string | undefined {
    return this.#last?.emptyField;
  }

  /** The same array for as long as the options and the selection are the same. */
  get offered(): readonly Item[] {
    const { items } = this;
    const selection = this.owner.selection();
    if (this.#offered?.items !== items || this.#offered.selection !== selection)
      this.#offered = { items, selection, list: items.filter(({ id }) => !this.owner.isSelected(id)) };
    return this.#offered.list;
  }

  /** `typing` takes a recent answer, or else waits for a pause. `size` asks for a longer first page. */
  search(text: string, { typing = false, size }: { typing?: boolean; size?: number } = {}): void {
    this.stale = true;
    this.#retry = () => this.search(text);
    this.#load(async (signal) => {
      const source = this.owner.source();
      this.#instant = source.instant;
      if (!typing) this.#recent.clear();
      const known = this.#recent.get(text);
      if (typing && !known && !source.instant) await pause(TYPING_PAUSE, signal);
      const page = await (known ?? source.search(text, signal, size));
      signal.throwIfAborted();
      if (!known) this.#recent.set(text, page);
      this.text = text;
      this.items = [];
      this.stale = false;
      return page;
    }, true);
  }

  loadMore(): void {
    const next = this.#last?.next;
    if (!next || this.stale || this.loading) return;
    this.#retry = () => this.loadMore();
    this.#load(next, false);
  }

  /** Loads on while picks have left too little to choose from. */
  topUp(): void {
    if (!this.error && this.#isThin) this.loadMore();
  }

  retry(): void {
    this.#retry?.();
  }

  clear(): void {
    this.#request?.abort();
    this.#request = this.#last = this.error = undefined;
    this.#recent.clear();
    this.items = [];
    this.stale = true;
  }

  get #isThin(): boolean {
    const offered = this.offered.length;
    return !offered || (offered < FEWEST_OFFERED && this.items.length >= FEWEST_OFFERED * 2);
  }

  #load(first: (signal: AbortSignal) => Promise<OptionPage>, isNew: boolean): void {
    this.#request?.abort();
    const { signal } = (this.#request = new AbortController());
    this.error = undefined;
    const run = async (): Promise<void> => {
      for (let next: OptionPage['next'] = first; next; next = this.#isThin ? this.#last.next : undefined) {
        const page: OptionPage = await next(signal);
        signal.throwIfAborted();
        this.paged = !isNew || next !== first;
        this.#last = page;
        this.items = distinctItems([...this.items, ...page.items]);
      }
    };
    const finish = (error?: PolyError): void => {
      if (signal.aborted) return;
      if (error && this.stale) this.clear();
      this.#request = undefined;
      this.error = error;
      if (error) this.owner.report(error);
      else if (isNew) this.owner.answered();
      this.owner.changed();
    };
    // A page's own source may ignore the signal, and must not keep the field waiting.
    const aborted = new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
    const answered = run().then(() => undefined, toPolyError);
    this.owner.track((this.#ended = Promise.race([answered.then(finish), aborted])));
    this.owner.changed();
  }
}
