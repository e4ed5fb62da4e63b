import type { Item } from '../../../../src/records/item.js';
import { latestChange, tagStatus, UNLINKED, type RecordState } from './record-state.js';

export interface SelectionRecord {
  readonly item: Item;
  readonly state: RecordState;
  /** The user has picked, removed or discarded it, so a late copy of an older output must not bring it back. */
  readonly isDecided: boolean;
}

/** Whether a record has a place among the tags. One that is being removed keeps its place, in case that fails. */
export function hasPlace({ state }: SelectionRecord): boolean {
  return !!tagStatus(state) || !!latestChange(state);
}

/** Whether a record says no more than its absence would. */
function isBlank({ state, isDecided }: SelectionRecord): boolean {
  return state.kind === 'unlinked' && !state.inDoubt && !isDecided;
}

/** The records of a selection by id, in the order of their tags. */
export class RecordMap {
  readonly #records = new Map<string, SelectionRecord>();
  #unsettled?: readonly SelectionRecord[];

  get all(): SelectionRecord[] {
    return [...this.#records.values()];
  }

  /** Those in an unsettled state. Cached, since they are few among thousands and are asked for often. */
  get unsettled(): readonly SelectionRecord[] {
    this.#unsettled ??= this.all.filter(({ state }) => 'previous' in state);
    return this.#unsettled;
  }

  get(id: string): SelectionRecord | undefined {
    return this.#records.get(id);
  }

  stateOf(id: string): RecordState {
    return this.#records.get(id)?.state ?? UNLINKED;
  }

  /** The item of a record that has a place. */
  itemOf(id: string): Item | undefined {
    const record = this.#records.get(id);
    return record && hasPlace(record) ? record.item : undefined;
  }

  /** A record that had no place goes last. */
  set(item: Item, state: RecordState): void {
    const before = this.#records.get(item.id);
    const record = { item, state, isDecided: !!before?.isDecided };
    if (before && !hasPlace(before)) this.#records.delete(item.id);
    if (isBlank(record)) this.#records.delete(item.id);
    else this.#records.set(item.id, record);
    this.#unsettled = undefined;
  }

  markDecided(item: Item): void {
    const record = this.#records.get(item.id) ?? { item, state: UNLINKED };
    this.#records.set(item.id, { ...record, isDecided: true });
    this.#unsettled = undefined;
  }

  moveToEnd(id: string): void {
    const record = this.#records.get(id);
    if (!record) return;
    this.#records.delete(id);
    this.#records.set(id, record);
    this.#unsettled = undefined;
  }
}
