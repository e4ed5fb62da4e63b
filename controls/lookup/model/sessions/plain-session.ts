import { uniqueById } from '../../../../src/collections.js';
import { PolyError, toPolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Item } from '../../../../src/records/item.js';
import { listNames } from '../selection/error-messages.js';
import { withOption, withOptions } from '../selection/items.js';
import type { TaggedItem } from '../selection/selection.js';
import { PickTasks } from './pick-tasks.js';
import { RequestLimiter } from './request-limiter.js';
import type { Session, SessionOwner } from './session.js';

const MAX_LISTED_IDS = 20;

/** How a plain session names records that were given by id alone. */
export interface OptionsById {
  /** True when asking costs no request. */
  readonly instant: boolean;
  /** The options that are known without a request. */
  readonly known: readonly Item[];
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
  /** Whether the selected items were named by the options that the field has now. */
  #areNamesCurrent = true;
  readonly #limiter = new RequestLimiter();

  constructor(
    private readonly owner: SessionOwner,
    private readonly options: () => OptionsById,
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
    const { instant } = this.options();
    const unchecked = items.filter(({ nameless, isOption }) => nameless || (instant && !isOption));
    this.#loadNames(unchecked, { arePicks: true });
  }

  remove(ids: readonly string[]): void {
    const removed = new Set(ids);
    this.#setItems(this.#items.filter(({ id }) => !removed.has(id)));
  }

  setValue(items: readonly Item[]): void {
    const hasNewIds = items.some(({ id }) => !this.has(id));
    // A framework hands the value back on each render, with only ids, or ids and names.
    const named = this.#areNamesCurrent ? this.#items.filter(({ nameless }) => !nameless) : [];
    const filled = withOptions(items, [...named, ...this.options().known]);
    this.#setItems(filled.map((item) => ({ ...item, pending: false })));
    this.loadError = undefined;
    if (hasNewIds) this.#loadNames(this.#nameless);
    else this.retryNames();
  }

  /** Call before a `value` that comes with other options, and then `load`. */
  onOptionsReplaced(): void {
    this.#areNamesCurrent = false;
  }

  load(): void {
    this.#areNamesCurrent = true;
    this.loadError = undefined;
    this.#limiter.reset();
    if (this.options().instant) this.#loadNames(this.#items);
    else this.retryNames();
  }

  /** Asks for the names that are still missing. A renewed `source` may have data that the one before lacked. */
  retryNames(): void {
    if (this.options().instant || !this.#nameless.length) return;
    this.#limiter.repeat(() => this.#loadNames(this.#nameless));
  }

  get #nameless(): Item[] {
    return this.#items.filter(({ nameless }) => nameless);
  }

  #setItems(items: readonly Item[]): void {
    this.#items = uniqueById(items);
    this.#ids = new Set(items.map(({ id }) => id));
  }

  #fail(thrown: unknown): void {
    this.loadError = toPolyError(thrown);
    this.owner.report(this.loadError);
  }

  /** Takes back a script's picks of disabled options, and of bare ids that are no option. */
  #checkPicks(picks: readonly Item[], found: ReadonlyMap<string, Item>): void {
    const unknown = picks.filter(({ id, nameless }) => nameless && !found.has(id)).map(({ id }) => id);
    const disabled = [...found.values()].filter((option) => option.disabled);
    if (!unknown.length && !disabled.length) return;
    this.remove([...unknown, ...disabled.map(({ id }) => id)]);
    if (disabled.length)
      this.#fail(new PolyError('data', m.LookupUnavailable({ names: listNames(disabled) })));
    if (unknown.length)
      this.#fail(new PolyError('not-found', m.LookupUnknownIds({ ids: unknown.slice(0, MAX_LISTED_IDS) })));
  }

  #loadNames(items: readonly Item[], { arePicks = false } = {}): void {
    const ids = new Set(items.map(({ id }) => id));
    const apply = (options: readonly Item[]): void => {
      const found = new Map(options.filter(({ id }) => ids.has(id)).map((item) => [item.id, item]));
      // A script's own name for its pick stays.
      const fill = (item: Item, option?: Item): Item =>
        option && arePicks ? withOption(item, option) : (option ?? item);
      this.#setItems(this.#items.map((item) => fill(item, found.get(item.id))));
      if (arePicks) this.#checkPicks(items, found);
    };
    this.loadError = undefined;
    if (!ids.size) return;
    try {
      const options = this.options().findByIds([...ids]);
      if (options instanceof Promise) this.#track(options.then(apply));
      else apply(options);
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #track(request: Promise<void>): void {
    const answered = this.#limiter.track(request.catch((thrown: unknown) => this.#fail(thrown)));
    void this.owner.track(answered.then(() => this.owner.changed()));
  }
}
