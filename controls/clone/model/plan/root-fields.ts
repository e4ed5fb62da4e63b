import type { DataService } from '../../../../src/data/data-service.js';
import { displayText, fieldValue, rowKey, type Row } from '../../../../src/data/rows.js';
import { columnNames, isLookup, type Table } from '../../../../src/data/table.js';
import { PolyError } from '../../../../src/errors.js';
import { withValidValues } from '../../../../src/data/view-errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { badSetting, excerpt, readText } from '../../../../src/settings.js';
import type { Fields, Template } from '../../../../src/template/evaluate.js';
import { parseTemplate, renderText } from '../../../../src/template/template.js';
import { unmask, type MaskedValue } from './masked-values.js';
import { readRootRow, rootMissing } from './root-record.js';
import type { CloneSettings } from '../types.js';

/** The record to copy, as templates read it. */
export class RootFields {
  /** The masked values that were left out of the copy's name. */
  readonly masked: MaskedValue[] = [];

  constructor(
    private readonly service: DataService,
    private readonly table: Table,
    private readonly id: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** Values for a query, or with `formatted` as a user reads them. `name` stands for any table's primary name. */
  async read({ names, setting }: Template, formatted = false): Promise<Fields> {
    if (!names.length) return {};
    const { table } = this;
    const columns = names.map((name) => {
      const column =
        table.columns.get(name) ?? (name === 'name' ? table.columns.get(table.primaryName) : undefined);
      if (column) return [name, column] as const;
      const message = m.ViewUnknownColumn({ setting, value: excerpt(name), table: table.name });
      throw new PolyError('template', withValidValues(message, name, columnNames(table)));
    });
    const selected = columns.map(([, { name }]) => name);
    const row = await this.#readRow(selected, formatted);
    return Object.fromEntries(
      columns.map(([name, column]) => {
        const key = rowKey(table, column.name);
        const asText = formatted && !isLookup(column) && column.type !== 'Boolean';
        return [name, asText ? displayText(row, key) : fieldValue(row, key, column.type)];
      }),
    );
  }

  /** A name can do without a masked value. A query cannot: it would find other records. */
  async #readRow(columns: readonly string[], isForName: boolean): Promise<Row> {
    const { service, table, id, signal } = this;
    const row = await readRootRow(service.gateway, table, id, columns, signal);
    if (!row) throw rootMissing();
    const values = new Map(Object.entries(row));
    const masked = await unmask(service, [{ table, sourceId: id, values }], signal);
    const labels = masked.map(({ column }) => column.label);
    if (masked.length && !isForName)
      throw new PolyError(
        'forbidden',
        m.ErrorForbidden({ reason: m.CloneSkipMasked({ table: table.pluralLabel, columns: labels }) }),
      );
    this.masked.push(...masked);
    // The formatted text of a value that changed is still the masked one.
    for (const key of values.keys()) {
      const [name = '', annotation] = key.split('@');
      if (annotation && values.get(name) !== row[name]) values.delete(key);
    }
    return Object.fromEntries(values);
  }

  /** The copy's name and its column, if a template is set. A name that is too long for the column is cut. */
  async copyName({
    nameTemplate,
    nameColumn,
  }: CloneSettings): Promise<{ column: string; value: string } | undefined> {
    if (!readText(nameTemplate)) return undefined;
    const template = parseTemplate(String(nameTemplate), 'name-template');
    const { columns, primaryName } = this.table;
    const given = readText(nameColumn)?.toLowerCase();
    const texts = [...columns.values()].filter(
      ({ type, creatable }) => creatable && /^(String|Memo)$/.test(type),
    );
    const column = texts.find(({ name }) => name === (given ?? primaryName));
    if (!column) {
      const valid = texts.map(({ name }) => name);
      if (given) throw badSetting('name-column', given, valid);
      const message = m.CloneNameReadOnly({ column: primaryName });
      throw new PolyError('configuration', withValidValues(message, primaryName, valid));
    }
    const name = renderText(template, await this.read(template, true)).trim();
    // The cut may fall inside a surrogate pair.
    return { column: column.name, value: name.slice(0, column.maxLength).replace(/\p{Cs}$/u, '') };
  }
}
