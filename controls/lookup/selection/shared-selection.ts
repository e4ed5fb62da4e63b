import type { Phrase } from '../../../src/i18n/phrase.js';
import { ColumnWriter } from './column-writer.js';
import { JobQueue } from './job-queue.js';
import { Selection } from './selection.js';

/** By key, for as long as they have members. */
const registry = new Map<string, SharedSelection<unknown>>();

/** One record's selection over one relationship, with all the fields of the page that show or write it. */
export class SharedSelection<Member> {
  readonly selection = new Selection();
  readonly queue = new JobQueue();
  readonly members = new Set<Member>();
  /** What went wrong while no field was showing the record. */
  missedNotices: readonly Phrase[] = [];
  readonly #writers = new Map<string, ColumnWriter>();
  #key?: string;

  get writers(): ColumnWriter[] {
    return [...this.#writers.values()];
  }

  /** Fields with the same output columns have the same writer. */
  writerFor(columnsKey: string): ColumnWriter {
    const isChanged = this.writers.some(({ changedOnForm }) => changedOnForm);
    const writer = this.#writers.get(columnsKey) ?? new ColumnWriter(isChanged);
    this.#writers.set(columnsKey, writer);
    return writer;
  }

  /**
   * Puts a member with the others that have this key, and returns their selection. With no key it shares with nobody.
   * What is not yet written goes along, unless others stay behind. `isSameRecord` takes it along even then.
   */
  join(member: Member, key: string | undefined, isSameRecord: boolean): SharedSelection<Member> {
    const known = key === undefined ? undefined : (registry.get(key) as SharedSelection<Member> | undefined);
    if (known === this || (key === undefined && this.#key === undefined)) {
      this.members.add(member);
      return this;
    }
    this.leave(member);
    const isAlone = !this.members.size;
    const next = known ?? (isAlone ? this : new SharedSelection<Member>());
    if (next !== this && isSameRecord) this.selection.yieldTo(next.selection);
    if (next !== this && (isAlone || isSameRecord)) next.#takeOver(this);
    next.members.add(member);
    next.#key = key;
    if (key !== undefined) registry.set(key, next);
    return next;
  }

  leave(member: Member): void {
    this.members.delete(member);
    if (this.members.size || this.#key === undefined) return;
    registry.delete(this.#key);
    this.#key = undefined;
  }

  #takeOver(other: SharedSelection<Member>): void {
    // A record that has just been created is known to have no links.
    if (!this.members.size) this.selection.known = other.selection.known;
    this.selection.takeOver(other.selection);
    this.missedNotices = [...this.missedNotices, ...other.missedNotices];
    other.missedNotices = [];
    for (const [key, writer] of other.#writers) if (!this.#writers.has(key)) this.#writers.set(key, writer);
    if (other.writers.some(({ changedOnForm }) => changedOnForm))
      for (const writer of this.writers) writer.selectionChanged();
  }
}
