import { unique } from '../../../src/collections.js';
import type { PolyError } from '../../../src/errors.js';
import type { Item } from '../item.js';
import type { OutputItem } from '../output.js';

/** Something the user asked for, which the server has not confirmed. */
export interface Change {
  readonly item: Item;
  readonly link: boolean;
  /** It was made to wait for a save, so it is marked pending in the JSON and stays visible if it fails. */
  readonly waited: boolean;
}

export interface Outcome {
  readonly change: Change;
  readonly error?: PolyError;
  /** It failed as far as we know, but may have been carried out. */
  readonly inDoubt?: boolean;
  readonly linkRowId?: string;
}

export interface FailedChange extends Change {
  readonly error: PolyError;
  /** It failed while it still waited for a save. */
  readonly held?: boolean;
}

/**
 * Why a pick needs the user's word before it is linked: a stored output has it as `pending`, it was `carried` over
 * from a new record, or a stored output calls it linked on a record that does not exist yet (`stale`).
 */
export type UnsavedOrigin = 'pending' | 'carried' | 'stale';

/** The kinds of thing that a user can give up. */
export type Leftover = 'held' | 'unsaved' | 'failed';

export type TagState = 'saved' | 'saving' | 'held' | 'unsaved' | 'failed';

export interface Tag {
  readonly item: Item;
  readonly state: TagState;
}

/** What the user wants, beside what the server has confirmed. It makes no requests. */
export class Selection {
  /** Whether the links have been read. Until then a stored output stands in for them. */
  known = false;
  /** In display order. One that is being removed keeps its place, in case that fails. */
  readonly #items = new Map<string, Item>();
  #linked = new Set<string>();
  /** Changes that are being written, or are next in line. */
  readonly #changes = new Map<string, Change>();
  /** Changes that wait for a save. They lie over the others, which show again if these are discarded. */
  readonly #held = new Map<string, Change>();
  readonly #sending = new Set<string>();
  /** The server may or may not have these linked. */
  readonly #doubtful = new Set<string>();
  readonly #unsaved = new Map<string, UnsavedOrigin>();
  readonly #failures = new Map<string, FailedChange>();
  /** The user has decided on these, so a late copy of an older output must not bring them back. */
  readonly #decided = new Set<string>();

  get tags(): Tag[] {
    const tags: Tag[] = [];
    for (const item of this.#items.values()) {
      const state = this.#stateOf(item.id);
      // No name is on its way for these.
      const showsId = item.nameless && !item.name && (state === 'failed' || state === 'unsaved');
      if (state) tags.push({ item: showsId ? { ...item, name: item.id } : item, state });
    }
    return tags;
  }

  /** Confirmed links and pending picks; never one that was refused, or made for another record. */
  get output(): OutputItem[] {
    const output: OutputItem[] = [];
    for (const item of this.#items.values()) {
      const state = this.#stateOf(item.id);
      if (!state || state === 'failed') continue;
      if (state === 'unsaved' && this.#unsaved.get(item.id) === 'carried') continue;
      const pending = state === 'unsaved' || (state !== 'saved' && this.#latest(item.id)?.waited);
      // An item from a stored output brings that output's word for it.
      output.push(pending || 'pending' in item ? { ...item, pending } : item);
    }
    return output;
  }

  get failures(): FailedChange[] {
    return [...this.#failures.values()].filter(({ item }) => !this.#held.has(item.id));
  }

  get held(): Change[] {
    return [...this.#held].map(([id, change]) => ({ ...change, item: this.#items.get(id) ?? change.item }));
  }

  /** Every change that the server has not confirmed. */
  get unconfirmed(): Change[] {
    return [...this.#changes.values(), ...this.#held.values()];
  }

  /** The number of changes that are being written, or are next in line. */
  get writing(): number {
    return this.#changes.size;
  }

  get inDoubt(): boolean {
    return this.#doubtful.size > 0;
  }

  get items(): Item[] {
    return [...this.#items.values()];
  }

  item(id: string): Item | undefined {
    return this.#items.get(id);
  }

  /** Whether the user, as things stand, has this record selected. */
  has(id: string): boolean {
    return this.#latest(id)?.link ?? this.#linked.has(id);
  }

  /** Whether the last write of this link has an unknown outcome, and no later change will settle it. */
  doubts(id: string): boolean {
    return this.#doubtful.has(id) && !this.#latest(id);
  }

  /** Picks that came by id alone, and are not yet confirmed. */
  get namelessPicks(): Item[] {
    const ids = unique(this.unconfirmed.flatMap(({ item, link }) => (link ? item.id : [])));
    return ids.flatMap((id) => this.#items.get(id) ?? []).filter(({ nameless }) => nameless);
  }

  unsaved(...origins: readonly UnsavedOrigin[]): Item[] {
    if (!this.#unsaved.size) return [];
    return [...this.#items.values()].filter(({ id }) => {
      const origin = this.#unsaved.get(id);
      return origin && !(this.known && this.has(id)) && (!origins.length || origins.includes(origin));
    });
  }

  /** The links as they will be once these changes are made. */
  linksAfter(changes: readonly Change[] = []): Item[] {
    const after = new Map(changes.map(({ item, link }) => [item.id, link]));
    return [...this.#items.values()].filter(({ id }) => after.get(id) ?? this.#linked.has(id));
  }

  /** Records a pick or a removal. A held one waits for `release`. */
  want(item: Item, link: boolean, held: boolean): void {
    const { id } = item;
    const waited = held || this.#unsaved.has(id) || !!this.#failures.get(id)?.waited;
    const shown = this.#items.get(id);
    // A failure that a held change has hidden must show again if that is discarded.
    if (!held || !this.#held.has(id)) this.#failures.delete(id);
    this.#held.delete(id);
    this.#unsaved.delete(id);
    this.#decided.add(id);
    // A name from the server is better than one from a stored output.
    if (!shown || (item.row && !shown.row)) this.#items.set(id, item);
    (held ? this.#held : this.#changes).set(id, { item, link, waited });
    this.#dropNeedless(id);
  }

  /** Lets the held changes be written: all, or those to these records. */
  release(items?: readonly Item[]): void {
    for (const id of items?.map((item) => item.id) ?? [...this.#held.keys()]) {
      const change = this.#held.get(id);
      if (!change) continue;
      this.#changes.set(id, change);
      this.#failures.delete(id);
      this.#held.delete(id);
    }
  }

  /** Takes out the held changes. */
  takeHeld(): Change[] {
    const { held } = this;
    this.discard(
      held.map(({ item }) => item),
      'held',
    );
    return held;
  }

  /** The picks of a new record: those that are held, and those whose names could not be read. */
  get picks(): Item[] {
    const picks = [...this.held, ...this.failures].filter(({ link }) => link);
    return picks.map(({ item }) => this.#items.get(item.id) ?? item);
  }

  /** Takes out the picks of a new record. */
  takePicks(): Item[] {
    const { picks } = this;
    this.discard(picks, 'held');
    this.discard(picks, 'failed');
    return picks;
  }

  /** Moves here all that another selection of the same links has not written. None of it may be on its way. */
  takeOver(other: Selection): void {
    const move = <T>(from: Map<string, T>, to: Map<string, T>): void => {
      for (const [id, entry] of from) {
        const item = this.#items.get(id) ?? other.#items.get(id);
        if (item) this.#items.set(id, item);
        to.set(id, entry);
      }
      from.clear();
    };
    for (const { item } of other.unconfirmed) this.#unsaved.delete(item.id);
    move(other.#changes, this.#changes);
    move(other.#held, this.#held);
    move(other.#failures, this.#failures);
    move(other.#unsaved, this.#unsaved);
    for (const id of other.#doubtful) this.#doubtful.add(id);
    for (const id of other.#decided) this.#decided.add(id);
    for (const id of [...other.#items.keys()]) other.#tidy(id);
  }

  /** Drops the held changes to records that the user has since decided on in a later selection. */
  yieldTo(later: Selection): void {
    const overruled = this.held.filter(({ item }) => later.#decided.has(item.id));
    this.discard(
      overruled.map(({ item }) => item),
      'held',
    );
  }

  /** Drops the pending picks of a stored output, without taking that for the user's decision. */
  forgetPending(): void {
    for (const [id, origin] of this.#unsaved) {
      if (origin === 'pending') this.#unsaved.delete(id);
      this.#tidy(id);
    }
  }

  /** Says that someone else, such as a plug-in, may already have made the changes. */
  doubtChanges(): void {
    for (const { item } of this.unconfirmed) this.#doubtful.add(item.id);
  }

  /** Gives up what is held, unsaved or failed for these records. It never unlinks, nor stops a write. */
  discard(items: readonly Item[], kind: Leftover): void {
    const leftovers = { held: this.#held, unsaved: this.#unsaved, failed: this.#failures }[kind];
    for (const { id } of items) {
      leftovers.delete(id);
      this.#decided.add(id);
      this.#tidy(id);
    }
  }

  /** Takes the next changes to write. Each must come back through `settle`. */
  take(most: number): Change[] {
    const ready = ({ item: { id }, link }: Change): boolean =>
      !this.#sending.has(id) && !(link && this.#items.get(id)?.nameless);
    const taken = [...this.#changes.values()].filter(ready).slice(0, most);
    for (const { item } of taken) this.#sending.add(item.id);
    return taken;
  }

  /** Returns the failures that still matter: one that the user has since overruled does not. */
  settle(outcomes: readonly Outcome[]): FailedChange[] {
    return outcomes.flatMap(({ change, error, inDoubt, linkRowId }) => {
      const { id } = change.item;
      const item = this.#items.get(id) ?? change.item;
      const held = this.#held.get(id) === change;
      const current = held
        ? this.#held.delete(id)
        : this.#changes.get(id) === change && this.#changes.delete(id);
      this.#sending.delete(id);
      if (inDoubt) this.#doubtful.add(id);
      if (!error) {
        this.#doubtful.delete(id);
        if (change.link) this.#unsaved.delete(id);
        this.#linked[change.link ? 'add' : 'delete'](id);
        this.#items.set(id, { ...item, linkRowId });
      }
      // A failure that is there already belongs to a later, held change.
      const failure =
        error && current && (held || !this.#failures.has(id)) ? { ...change, item, error, held } : undefined;
      if (failure) this.#failures.set(id, failure);
      this.#dropNeedless(id);
      return failure && !this.#held.has(id) ? failure : [];
    });
  }

  /** Fails the picks of these records before anything is sent. */
  refuse(items: readonly Item[], error: PolyError): FailedChange[] {
    const ids = new Set(items.map(({ id }) => id));
    const picks = this.unconfirmed.filter(({ item, link }) => link && ids.has(item.id));
    return this.settle(picks.map((change) => ({ change, error })));
  }

  /**
   * The server's links. Records already shown keep their places. Only `older` changes, made before the read began,
   * can turn out to be needless: the read says nothing of the time since.
   */
  loaded(links: readonly Item[], older: readonly Change[]): void {
    const early = this.known ? [] : [...this.#items.values()].filter(({ id }) => !this.#linked.has(id));
    for (const item of links) this.#items.set(item.id, item);
    this.#linked = new Set(links.map(({ id }) => id));
    // Picks made before the first load go after what it brought.
    for (const item of early)
      if (!this.#linked.has(item.id) && this.#items.delete(item.id)) this.#items.set(item.id, item);
    this.known = true;
    this.#doubtful.clear();
    for (const id of this.#linked) if (this.has(id)) this.#unsaved.delete(id);
    for (const [id, { link }] of this.#failures) if (link === this.#linked.has(id)) this.#failures.delete(id);
    for (const change of older)
      if (this.#latest(change.item.id) === change) this.#dropNeedless(change.item.id);
    for (const id of [...this.#items.keys()]) this.#tidy(id);
  }

  /** Shows a stored output in place of links that are not known yet. */
  presume(items: readonly Item[]): void {
    if (this.known) return;
    const decided = [...this.#linked].filter((id) => this.#decided.has(id));
    const shown = items.filter(({ id }) => !this.#decided.has(id));
    this.#linked = new Set([...decided, ...shown.map(({ id }) => id)]);
    for (const item of shown) this.#items.set(item.id, item);
    for (const id of [...this.#items.keys()]) this.#tidy(id);
  }

  /** Those of the items that the user has neither selected nor decided on. */
  undecided(items: readonly Item[]): Item[] {
    return items.filter(({ id }) => !this.has(id) && !this.#decided.has(id));
  }

  markUnsaved(items: readonly Item[], origin: UnsavedOrigin): void {
    for (const item of items) {
      if (this.known && this.has(item.id)) continue;
      this.#items.set(item.id, item);
      this.#unsaved.set(item.id, origin);
    }
  }

  /** Gives records that are already shown a fresh name or picture. */
  update(items: readonly Item[]): void {
    for (const item of items) {
      const old = this.#items.get(item.id);
      if (old) this.#items.set(item.id, { ...item, linkRowId: old.linkRowId });
    }
  }

  #latest(id: string): Change | undefined {
    return this.#held.get(id) ?? this.#changes.get(id);
  }

  #stateOf(id: string): TagState | undefined {
    const change = this.#latest(id);
    if (change) return !change.link ? undefined : this.#held.has(id) ? 'held' : 'saving';
    if (this.#linked.has(id)) return 'saved';
    if (this.#unsaved.has(id)) return 'unsaved';
    const failure = this.#failures.get(id);
    return failure?.waited && failure.link ? 'failed' : undefined;
  }

  /** Drops a change that the server is known to agree with, or that another already stands for. */
  #dropNeedless(id: string): void {
    const certain =
      this.known && !this.#sending.has(id) && !this.#doubtful.has(id) && !this.#failures.has(id);
    const confirmed = certain ? this.#linked.has(id) : undefined;
    if (this.#changes.get(id)?.link === confirmed) this.#changes.delete(id);
    if (this.#held.get(id)?.link === (this.#changes.get(id)?.link ?? confirmed)) this.#held.delete(id);
    this.#tidy(id);
  }

  /** Drops a record that nothing refers to. */
  #tidy(id: string): void {
    if (!this.#stateOf(id) && !this.#latest(id) && !this.#sending.has(id)) this.#items.delete(id);
  }
}
