import type { PolyError } from '../../../../src/errors.js';
import type { LinkResult } from '../../../../src/links/write-links.js';
import type { Item } from '../../../../src/records/item.js';
import type { OutputItem } from './output.js';
import {
  applyLoad,
  confirm,
  confirmedState,
  dropRedundant,
  enter,
  exit,
  findState,
  isLinked,
  isSelected,
  latestChange,
  latestWrite,
  mergeStates,
  queueHeld,
  requestChange,
  settleChange,
  tagStatus,
  type Change,
  type FailedChange,
  type RecordState,
  type RecoveryOrigin,
  type TagStatus,
} from './record-state.js';
import { hasPlace, RecordMap } from './record-map.js';

/** The states that a user can give up. */
export type DiscardableKind = 'held' | 'recovered' | 'failed';

export interface TaggedItem {
  readonly item: Item;
  readonly status: TagStatus;
}

let changeCount = 0;

function inOrder<T extends Change>(changes: readonly (T | undefined)[]): T[] {
  return changes.filter((change) => !!change).sort((a, b) => a.order - b.order);
}

/** What the user wants, beside what the server has confirmed. It makes no requests. */
export class Selection {
  /** Whether the links have been read. Until then a stored output stands in for them. */
  linksKnown = false;
  readonly #records = new RecordMap();

  get tags(): TaggedItem[] {
    const tags: TaggedItem[] = [];
    for (const { item, state } of this.#records.all) {
      const status = tagStatus(state);
      if (!status) continue;
      // No name is being loaded for these.
      const showsId = item.nameless && !item.name && (status === 'failed' || status === 'recovered');
      tags.push({ item: showsId ? { ...item, name: item.id } : item, status });
    }
    return tags;
  }

  /** Confirmed links and pending picks; never one that has failed, or that was made for another record. */
  get output(): OutputItem[] {
    const output: OutputItem[] = [];
    for (const { item, state } of this.#records.all) {
      const status = tagStatus(state);
      if (!status || status === 'failed') continue;
      if (status === 'recovered' && findState(state, 'recovered')?.origin === 'new-record') continue;
      const pending = status === 'recovered' || !!latestChange(state)?.wasHeld;
      // An item that came from a stored output has that output's flag, which may no longer hold.
      output.push(pending || 'pending' in item ? { ...item, pending } : item);
    }
    return output;
  }

  /** Every record that has a tag, or is being removed. */
  get items(): Item[] {
    return this.#records.all.filter(hasPlace).map(({ item }) => item);
  }

  /** The failures to show. A held change hides the one before it. */
  get failures(): FailedChange[] {
    return this.#changes((state) => (state.kind === 'failed' ? state.change : undefined));
  }

  get held(): Change[] {
    const held = this.#changes((state) => findState(state, 'held')?.change);
    return held.map((change) => ({ ...change, item: this.#latestItem(change) }));
  }

  /** Every change that the server has not confirmed. */
  get unconfirmed(): Change[] {
    return [...this.#changes(latestWrite), ...this.#changes((state) => findState(state, 'held')?.change)];
  }

  /** The number of records with a change that is queued or being sent. */
  get writeCount(): number {
    return this.#records.unsettled.filter(({ state }) => latestWrite(state)).length;
  }

  get inDoubt(): boolean {
    return this.#records.all.some(({ state }) => confirmedState(state).inDoubt);
  }

  /** The picks of a new record: those that are held, and those whose names could not be read. */
  get newRecordPicks(): Item[] {
    const picks = [...this.held, ...this.failures].filter(({ link }) => link);
    return picks.map((change) => this.#latestItem(change));
  }

  /** Picks that came by id alone, and are not yet confirmed. */
  get namelessPicks(): Item[] {
    const picks = this.unconfirmed.filter(({ link }) => link).map((change) => this.#latestItem(change));
    return [...new Set(picks)].filter(({ nameless }) => nameless);
  }

  item(id: string): Item | undefined {
    return this.#records.itemOf(id);
  }

  /** Whether the user, as things stand, has this record selected. */
  has(id: string): boolean {
    return isSelected(this.#records.stateOf(id));
  }

  /** Whether the last write of this link has an unknown outcome, and no later change will settle it. */
  isInDoubt(id: string): boolean {
    const state = this.#records.stateOf(id);
    return confirmedState(state).inDoubt && !latestChange(state);
  }

  /** The recovered picks: all, or those of one origin. */
  recovered(origin?: RecoveryOrigin): Item[] {
    const matches = (state: RecordState): boolean => {
      const recovered = findState(state, 'recovered');
      if (!recovered || (this.linksKnown && isSelected(state))) return false;
      return !origin || recovered.origin === origin;
    };
    return this.#records.unsettled.filter(({ state }) => matches(state)).map(({ item }) => item);
  }

  /** The links as they will be once these changes are made. */
  linksAfter(changes: readonly Change[] = []): Item[] {
    const after = new Map(changes.map(({ item, link }) => [item.id, link]));
    const links = this.#records.all.filter(({ item, state }) => after.get(item.id) ?? isLinked(state));
    return links.map(({ item }) => item);
  }

  /** Those of the items that the user has neither selected nor decided on. */
  undecided(items: readonly Item[]): Item[] {
    return items.filter(({ id }) => !this.has(id) && !this.#records.get(id)?.isDecided);
  }

  /** Records a pick or a removal. A held one waits for `queueHeld`. */
  request(item: Item, link: boolean, kind: 'held' | 'queued'): void {
    const state = this.#records.stateOf(item.id);
    const wasHeld =
      kind === 'held' || !!findState(state, 'recovered') || !!findState(state, 'failed')?.change.wasHeld;
    changeCount += 1;
    const requested = requestChange(state, { item, link, wasHeld, order: changeCount }, kind);
    const shown = this.item(item.id);
    // A name from the server is better than one from a stored output.
    const keepsShown = shown && (shown.row || !item.row);
    this.#records.set(keepsShown ? shown : item, dropRedundant(requested, this.linksKnown));
    this.#records.markDecided(item);
  }

  /** Lets the held changes be written: all, or those to these records. */
  queueHeld(items: readonly Item[] = this.held.map(({ item }) => item)): void {
    for (const { id } of items) this.#move(id, queueHeld);
  }

  /** Takes out the held changes. */
  takeHeld(): Change[] {
    const { held } = this;
    const items = held.map(({ item }) => item);
    this.discard(items, 'held');
    return held;
  }

  takeNewRecordPicks(): Item[] {
    const picks = this.newRecordPicks;
    this.discard(picks, 'held');
    this.discard(picks, 'failed');
    return picks;
  }

  /** Ends one kind of state for these records. It never unlinks, nor stops a write. */
  discard(items: readonly Item[], kind: DiscardableKind): void {
    for (const item of items) {
      this.#move(item.id, (state) => exit(state, kind));
      this.#records.markDecided(item);
    }
  }

  /** Moves queued changes to `sending`, and returns them. Each must come back through `settle`. */
  takeQueued(maxCount: number): Change[] {
    const queued = this.#changes((state) =>
      findState(state, 'sending') ? undefined : findState(state, 'queued')?.change,
    );
    const named = queued.filter((change) => !change.link || !this.#latestItem(change).nameless);
    const taken = named.slice(0, maxCount);
    for (const change of taken)
      this.#move(change.item.id, (state) => enter(exit(state, 'queued'), { kind: 'sending', change }));
    return taken;
  }

  /** Takes the results of changes. Returns the new failures that show. */
  settle(results: readonly LinkResult<Change>[]): FailedChange[] {
    const failures: FailedChange[] = [];
    for (const result of results) {
      const item = this.#latestItem(result.change);
      const before = this.#records.stateOf(item.id);
      const state = dropRedundant(settleChange(before, item, result), this.linksKnown);
      this.#records.set(result.error ? item : { ...item, linkRowId: result.linkRowId }, state);
      const isNewFailure = state.kind === 'failed' && state.change !== findState(before, 'failed')?.change;
      if (isNewFailure) failures.push(state.change);
    }
    return failures;
  }

  /** Fails the picks of these records before anything is sent. */
  failPicks(items: readonly Item[], error: PolyError): FailedChange[] {
    const ids = new Set(items.map(({ id }) => id));
    const picks = this.unconfirmed.filter(({ item, link }) => link && ids.has(item.id));
    return this.settle(picks.map((change) => ({ change, error })));
  }

  /**
   * Takes the server's links. Records already shown keep their places.
   * @param changesBeforeRead Only these can turn out to be redundant: the read says nothing of the time since.
   */
  setLinks(links: readonly Item[], changesBeforeRead: readonly Change[]): void {
    const records = this.#records;
    const ids = new Set(links.map(({ id }) => id));
    const others = records.all.filter(({ item }) => !ids.has(item.id));
    for (const item of links) records.set(item, applyLoad(records.stateOf(item.id), true));
    for (const { item, state } of others) {
      records.set(item, applyLoad(state, false));
      // Picks made before the first load go after what it brought.
      if (!this.linksKnown && !isLinked(state)) records.moveToEnd(item.id);
    }
    this.linksKnown = true;
    for (const change of changesBeforeRead)
      this.#move(change.item.id, (state) =>
        latestChange(state) === change ? dropRedundant(state, true) : state,
      );
  }

  /** Shows a stored output in place of links that are not known yet. */
  presumeLinks(items: readonly Item[]): void {
    if (this.linksKnown) return;
    const records = this.#records;
    const ids = new Set(items.map(({ id }) => id));
    for (const item of items)
      if (!records.get(item.id)?.isDecided)
        records.set(item, confirm(records.stateOf(item.id), { kind: 'linked' }));
    for (const { item, state, isDecided } of records.all)
      if (!isDecided && !ids.has(item.id)) records.set(item, confirm(state, { kind: 'unlinked' }));
  }

  recover(items: readonly Item[], origin: RecoveryOrigin): void {
    for (const item of items) {
      if (this.linksKnown && this.has(item.id)) continue;
      this.#records.set(item, enter(this.#records.stateOf(item.id), { kind: 'recovered', origin }));
    }
  }

  /** Drops the picks recovered from a stored output. Unlike `discard`, it is not the user's decision. */
  forgetStoredPicks(): void {
    for (const { item, state } of this.#records.unsettled)
      if (findState(state, 'recovered')?.origin === 'stored-pick')
        this.#records.set(item, exit(state, 'recovered'));
  }

  /** Says that someone else, such as a plug-in, may already have made the changes. */
  markChangesInDoubt(): void {
    for (const { item } of this.unconfirmed)
      this.#move(item.id, (state) => confirm(state, { inDoubt: true }));
  }

  /** Gives records that are already shown a fresh name or picture. */
  updateItems(items: readonly Item[]): void {
    for (const item of items) {
      const shown = this.item(item.id);
      if (shown) this.#records.set({ ...item, linkRowId: shown.linkRowId }, this.#records.stateOf(item.id));
    }
  }

  /** Moves here all that is unsettled in another selection of the same links. */
  takeUnsettledFrom(other: Selection): void {
    for (const { item, state, isDecided } of other.#records.all) {
      const merged = mergeStates(this.#records.stateOf(item.id), state);
      this.#records.set(this.item(item.id) ?? item, merged);
      if (isDecided) this.#records.markDecided(item);
      other.#records.set(item, confirmedState(state));
    }
  }

  /** Drops the held changes to records that the user has since decided on in a later selection. */
  dropOverruledBy(later: Selection): void {
    const items = this.held.map(({ item }) => item);
    const overruled = items.filter(({ id }) => later.#records.get(id)?.isDecided);
    this.discard(overruled, 'held');
  }

  /** The change that `select` finds in each unsettled record, the oldest first. */
  #changes<T extends Change>(select: (state: RecordState) => T | undefined): T[] {
    return inOrder(this.#records.unsettled.map(({ state }) => select(state)));
  }

  /** The record may have been given a name since the change was made. */
  #latestItem({ item }: Change): Item {
    return this.item(item.id) ?? item;
  }

  #move(id: string, transition: (state: RecordState) => RecordState): void {
    const record = this.#records.get(id);
    if (record) this.#records.set(record.item, transition(record.state));
  }
}
