import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { distinctItems, type Item } from '../item.js';
import type { PlainSource } from '../options/plain-source.js';
import type { Tag } from './selection.js';
import type { Session, SessionOwner } from './session.js';
import { Tasks } from './tasks.js';

/** The selection of a field with no relationship: a list, and nothing to write. */
export class PlainSession implements Session {
  readonly known = true;
  readonly keptText = '';
  readonly tasks = new Tasks(() => this.owner.changed());
  loadError?: PolyError;
  #items: readonly Item[] = [];
  #ids = new Set<string>();

  constructor(
    private readonly owner: SessionOwner,
    private readonly source: Pick<PlainSource, 'instant' | 'findByIds'>,
  ) {}

  get output(): readonly Item[] {
    return this.#items;
  }

  get tags(): Tag[] {
    return this.#items.map((item) => ({ item, state: 'saved' }));
  }

  has(id: string): boolean {
    return this.#ids.has(id);
  }

  surelyHas(id: string): boolean {
    return this.has(id);
  }

  add(items: readonly Item[]): void {
    this.#set([...this.#items, ...items]);
    this.#name(
      items.filter(({ nameless }) => nameless),
      true,
    );
  }

  remove(ids: readonly string[]): void {
    const gone = new Set(ids);
    this.#set(this.#items.filter(({ id }) => !gone.has(id)));
  }

  store(items: readonly Item[]): void {
    // Until the options name it, an id stands for itself.
    this.#set(items.map((item) => ({ ...item, name: item.nameless ? item.id : item.name, pending: false })));
    this.#name(this.#nameless, false);
  }

  load(): void {
    // A page may give a new `source` function on each of its renders, and asking that costs a request.
    this.#name(this.source.instant ? this.#items : this.#nameless, false);
  }

  get #nameless(): Item[] {
    return this.#items.filter(({ nameless }) => nameless);
  }

  #set(items: readonly Item[]): void {
    this.#items = distinctItems(items);
    this.#ids = new Set(items.map(({ id }) => id));
  }

  /** Looks up records that were given by id alone. `mustExist` drops those that are no option. */
  #name(items: readonly Item[], mustExist: boolean): void {
    const ids = new Set(items.map(({ id }) => id));
    const apply = (options: readonly Item[]): void => {
      const found = new Map(options.filter(({ id }) => ids.has(id)).map((item) => [item.id, item]));
      const unknown = mustExist ? [...ids].filter((id) => !found.has(id)) : [];
      this.#set(this.#items.map((item) => found.get(item.id) ?? item));
      this.remove(unknown);
      if (unknown.length) fail(new PolyError('not-found', m.LookupUnknownIds({ ids: unknown.slice(0, 20) })));
    };
    const fail = (thrown: unknown): void => this.owner.report((this.loadError = toPolyError(thrown)));
    this.loadError = undefined;
    if (!ids.size) return;
    try {
      const options = this.source.findByIds([...ids]);
      if (!(options instanceof Promise)) apply(options);
      else void this.owner.track(options.then(apply, fail).then(() => this.owner.changed()));
    } catch (thrown) {
      fail(thrown);
    }
  }
}
