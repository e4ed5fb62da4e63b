import type { Phrase } from '../../../../src/i18n/phrase.js';
import { OutputColumnWriter } from '../columns/output-column-writer.js';
import { Selection } from '../selection/selection.js';
import { RecordQueue } from './record-queue.js';

/** By key, for as long as they have members. */
const registry = new Map<string, SharedSelection<unknown>>();

/** One record's selection over one relationship, with all the sessions of the page that show or write it. */
export class SharedSelection<M> {
  readonly selection = new Selection();
  readonly queue = new RecordQueue();
  readonly members = new Set<M>();
  /** What went wrong while no field was showing the record. */
  missedNotices: readonly Phrase[] = [];
  readonly #writers = new Map<string, OutputColumnWriter>();
  #key?: string;

  get writers(): OutputColumnWriter[] {
    return [...this.#writers.values()];
  }

  /** Fields with the same output columns have the same writer. */
  writerFor(columnsKey: string): OutputColumnWriter {
    const writer = this.#writers.get(columnsKey) ?? new OutputColumnWriter(this.#isFormDirty);
    this.#writers.set(columnsKey, writer);
    return writer;
  }

  /**
   * Moves a member from here to the shared selection with this key, and returns that. With no key it shares with nobody.
   * Unsettled changes move too, unless other members remain here.
   * @param isSameRecord The record has only got its id, so they move in any case.
   */
  join(member: M, key: string | undefined, isSameRecord: boolean): SharedSelection<M> {
    const existing = key === undefined ? undefined : (registry.get(key) as SharedSelection<M> | undefined);
    if (existing === this || (key === undefined && this.#key === undefined)) {
      this.members.add(member);
      return this;
    }
    this.leave(member);
    const wasAlone = !this.members.size;
    const next = existing ?? (wasAlone ? this : new SharedSelection<M>());
    if (next !== this) {
      if (isSameRecord) this.selection.dropOverruledBy(next.selection);
      if (wasAlone || isSameRecord) next.#takeUnsettledFrom(this);
    }
    next.members.add(member);
    next.#key = key;
    if (key !== undefined) registry.set(key, next);
    return next;
  }

  leave(member: M): void {
    this.members.delete(member);
    if (this.members.size || this.#key === undefined) return;
    registry.delete(this.#key);
    this.#key = undefined;
  }

  get #isFormDirty(): boolean {
    return this.writers.some(({ isFormDirty }) => isFormDirty);
  }

  #takeUnsettledFrom(other: SharedSelection<M>): void {
    // A record that has just been created is known to have no links.
    if (!this.members.size) this.selection.linksKnown = other.selection.linksKnown;
    this.selection.takeUnsettledFrom(other.selection);
    this.missedNotices = [...this.missedNotices, ...other.missedNotices];
    other.missedNotices = [];
    for (const [key, writer] of other.#writers) if (!this.#writers.has(key)) this.#writers.set(key, writer);
    if (other.#isFormDirty) for (const writer of this.writers) writer.onSelectionEdited();
  }
}
