import type { DataService } from '../data/data-service.js';
import { fetchPage } from '../data/reads.js';
import { rawText } from '../data/rows.js';
import { attribute, condition, element } from '../data/xml.js';
import type { FormRecord } from './form-record.js';

const LATEST_COUNT = 10;

/**
 * Finds the row that a new record was saved as, by the JSON that a control output to one of its columns. A text column
 * would not do: it has no ids, and no flag that its picks are pending.
 */
export class SavedRecordSearch {
  /** The user's latest rows before the save. One of them may hold the same JSON, from the same picks. */
  readonly #rowsBeforeSave: Promise<ReadonlyMap<string, string> | undefined>;

  constructor(
    private readonly data: DataService,
    private readonly record: FormRecord,
    private readonly column: string,
  ) {
    this.#rowsBeforeSave = this.#latestRows().catch(() => undefined);
  }

  /** Gives the record its id if its row is found. `openId` is a record that a form shows now. Never rejects. */
  async run(openId: string | undefined): Promise<void> {
    const id = await this.#find(openId).catch(() => undefined);
    if (id) this.record.markCreated(id);
  }

  async #find(openId: string | undefined): Promise<string | undefined> {
    const { data, column, record } = this;
    const earlier = await this.#rowsBeforeSave;
    const isMatch = (value: string | undefined): boolean =>
      !!value && value === record.fingerprint.identifyingValue(column);
    if (!earlier || !record.fingerprint.identifyingValue(column)) return undefined;
    const latest = await this.#latestRows();
    const found = [...latest.keys()].filter((id) => !earlier.has(id) && isMatch(latest.get(id)));
    if (found.length) return found.length === 1 ? found[0] : found.find((id) => id === openId);
    if (!openId || earlier.has(openId) || latest.has(openId)) return undefined;
    // A plug-in may have given the row another creator or date.
    const { entitySet } = await data.schema.getTable(record.table);
    const row = await data.gateway.retrieve({ entitySet, id: openId, select: [column] });
    return isMatch(rawText(row, column)) ? openId : undefined;
  }

  /** The column's value, by id. */
  async #latestRows(): Promise<Map<string, string>> {
    const { data, column } = this;
    const { name, entitySet, primaryId, columns } = await data.schema.getTable(this.record.table);
    if (!columns.has('createdby') || !columns.has('createdon')) return new Map();
    const entity = element(
      'entity',
      { name },
      attribute(primaryId),
      attribute(column),
      element('filter', {}, condition('createdby', 'eq-userid')),
      element('order', { attribute: 'createdon', descending: 'true' }),
    );
    const { rows } = await fetchPage(data.gateway, entitySet, element('fetch', {}, entity), {
      size: LATEST_COUNT,
    });
    return new Map(rows.map((row) => [rawText(row, primaryId), rawText(row, column)]));
  }
}
