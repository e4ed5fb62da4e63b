import { uniqueById } from '../../../../src/collections.js';
import { PolyError, toPolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Item } from '../../../../src/records/item.js';
import type { TaggedItem } from '../selection/selection.js';
import { PickTasks } from './pick-tasks.js';
import type { Session, SessionOwner } from './session.js';

const MAX_LISTED_IDS = 20;

/** How a plain session names records that were given by id alone. */
export interface OptionsById {
  /** True when asking costs no request. */
  readonly instant: boolean;
  /** Returns the options with these ids, and possibly others. */
  findByIds(ids: readonly string[]): Promise<readonly Item[]> | readonly Item[];
}

/** The selection of a field with no relationship: a list, and nothing to write. */
export class PlainSession implements Session {
  readonly linksKnown = true;
  readonly restrictedText = '';
  readonly tasks = new PickTasks(() => this.owner.changed());
  loadError?: PolyError;
  #items: readonly Item[] = [];
  #ids = new Set<string>();

  constructor(
    private readonly owner: SessionOwner,
    private readonly options: OptionsById,
  ) {}

  get output(): readonly Item[] {
    return this.#items;
  }

  get tags(): TaggedItem[] {
    return this.#items.map((item) => ({ item, status: 'saved' }));
  }

  has(id: string): boolean {
    return this.#ids.has(id);
  }

  certainlyHas(id: string): boolean {
    return this.has(id);
  }

  add(items: readonly Item[]): void {
    this.#setItems([...this.#items, ...items]);
    const nameless = items.filter((item) => item.nameless);
    this.#loadNames(nameless, { mustExist: true });
  }

  remove(ids: readonly string[]): void {
    const removed = new Set(ids);
    this.#setItems(this.#items.filter(({ id }) => !removed.has(id)));
  }

  setValue(items: readonly Item[]): void {
    // Until the options name it, an id stands for itself.
    this.#setItems(
      items.map((item) => ({ ...item, name: item.nameless ? item.id : item.name, pending: false })),
    );
    this.#loadNames(this.#nameless);
  }

  load(): void {
    // A page may give a new `source` function on each of its renders, and asking that costs a request.
    this.#loadNames(this.options.instant ? this.#items : this.#nameless);
  }

  get #nameless(): Item[] {
    return this.#items.filter(({ nameless }) => nameless);
  }

  #setItems(items: readonly Item[]): void {
    this.#items = uniqueById(items);
    this.#ids = new Set(items.map(({ id }) => id));
  }

  /** `mustExist` drops the records that are no option. */
  #loadNames(items: readonly Item[], { mustExist = false } = {}): void {
    const ids = new Set(items.map(({ id }) => id));
    const fail = (thrown: unknown): void => {
      this.loadError = toPolyError(thrown);
      this.owner.report(this.loadError);
    };
    const apply = (options: readonly Item[]): void => {
      const found = new Map(options.filter(({ id }) => ids.has(id)).map((item) => [item.id, item]));
      this.#setItems(this.#items.map((item) => found.get(item.id) ?? item));
      const unknown = mustExist ? [...ids].filter((id) => !found.has(id)) : [];
      if (!unknown.length) return;
      this.remove(unknown);
      fail(new PolyError('not-found', m.LookupUnknownIds({ ids: unknown.slice(0, MAX_LISTED_IDS) })));
    };
    this.loadError = undefined;
    if (!ids.size) return;
    try {
      const options = this.options.findByIds([...ids]);
      if (options instanceof Promise)
        void this.owner.track(options.then(apply, fail).then(() => this.owner.changed()));
      else apply(options);
    } catch (thrown) {
      fail(thrown);
    }
  }
}
