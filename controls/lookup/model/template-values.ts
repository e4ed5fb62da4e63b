import { unique } from '../../../src/collections.js';
import { fieldValue, rowKey, type Row } from '../../../src/data/rows.js';
import { columnNames, type Table } from '../../../src/data/table.js';
import { TEMPLATE_SETTING } from '../../../src/records/item-mapper.js';
import { badSetting } from '../../../src/settings.js';
import type { Fields } from '../../../src/template/evaluate.js';
import { recordsInText, toTemplateValue } from '../../../src/template/values.js';
import type { ModelContext } from './model-context.js';
import { readStoredOutput, toOutput } from './selection/output.js';
import type { LinkSession } from './sessions/link-session.js';

/** Undefined for a value that refers to itself. */
function serialize(value: unknown): string | undefined {
  try {
    return JSON.stringify(toTemplateValue(value));
  } catch {
    return undefined;
  }
}

/** A column that holds a lookup's JSON output reads as its records. */
function withRecords(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*\[\s*\{/.test(value)) return value;
  const items = readStoredOutput(value);
  return items.length ? recordsInText(toOutput(items).selectedItems, value) : value;
}

/** Values for templates: from `fields`, else the forms around the element, else the saved record. */
export class TemplateValues {
  /** The last live value of each field that a template has read. */
  readonly #lastValues = new Map<string, string | undefined>();
  /** For each session, by the columns that were read. */
  #savedRows = new WeakMap<LinkSession, Map<string, Promise<Row>>>();

  constructor(private readonly context: ModelContext) {}

  /** `setting` is the one that has the template, for messages. */
  async read(session: LinkSession, names: readonly string[], setting: string): Promise<Fields> {
    const values = new Map(names.map((name) => [name, this.#liveValue(name)]));
    const newNames = names.filter((name) => !this.#lastValues.has(name));
    for (const name of newNames) this.#lastValues.set(name, serialize(values.get(name)));
    if (newNames.length) this.context.delegate.siblingFields.watch([...this.#lastValues.keys()]);
    const absent = names.filter((name) => values.get(name) === undefined);
    if (!absent.length) return Object.fromEntries(values);

    const { source, target } = (await session.binding.resolve()).strategy;
    const unknown = absent.find((name) => !source.columns.has(name));
    if (unknown) {
      const table = setting === TEMPLATE_SETTING ? target : source;
      const allowed = unique([...Object.keys(this.context.settings().fields), ...columnNames(table)]);
      throw badSetting(setting, `{{ ${unknown} }}`, allowed);
    }
    const row = await this.#readSavedRow(session, source, absent);
    for (const name of absent)
      values.set(name, withRecords(fieldValue(row, rowKey(source, name), source.columns.get(name)?.type)));
    return Object.fromEntries(values);
  }

  /** Whether a value that a template has read is different since the last call. */
  detectChanges(): boolean {
    let hasChanged = false;
    for (const [name, before] of this.#lastValues) {
      const now = serialize(this.#liveValue(name));
      if (now !== before) hasChanged = true;
      this.#lastValues.set(name, now);
    }
    return hasChanged;
  }

  /** Call when the record may have been saved. */
  expireSaved(): void {
    this.#savedRows = new WeakMap();
  }

  #liveValue(name: string): unknown {
    const { fields } = this.context.settings();
    if (Object.hasOwn(fields, name)) return fields[name] ?? null;
    return withRecords(this.context.delegate.siblingFields.read(name));
  }

  #readSavedRow(session: LinkSession, table: Table, columns: readonly string[]): Promise<Row> {
    const { recordId: id, binding } = session;
    if (!id) return Promise.resolve({});
    const select = columns.map((name) => rowKey(table, name));
    const key = select.join();
    const rows = this.#savedRows.get(session) ?? new Map<string, Promise<Row>>();
    const row = rows.get(key) ?? binding.service.gateway.retrieve({ entitySet: table.entitySet, id, select });
    rows.set(key, row);
    this.#savedRows.set(session, rows);
    row.catch(() => rows.delete(key));
    return row;
  }
}
