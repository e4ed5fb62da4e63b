import type { Gateway } from '../../../../src/data/gateway.js';
import { displayText, fieldValue, rowKey } from '../../../../src/data/rows.js';
import { isLookup, type Table } from '../../../../src/data/table.js';
import { PolyError } from '../../../../src/errors.js';
import { withValidValues } from '../../../../src/data/view-errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { badSetting, excerpt, readText } from '../../../../src/settings.js';
import type { Fields, Template } from '../../../../src/template/evaluate.js';
import { parseTemplate, renderText } from '../../../../src/template/template.js';
import { readRootRow, rootMissing } from './root-record.js';
import type { CloneSettings } from '../types.js';

/** The record to copy, as templates read it. */
export class RootFields {
  constructor(
    private readonly gateway: Gateway,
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
      throw new PolyError('template', withValidValues(message, name, [...table.columns.keys()]));
    });
    const selected = columns.map(([, { name }]) => name);
    const row = await readRootRow(this.gateway, table, this.id, selected, this.signal);
    if (!row) throw rootMissing();
    return Object.fromEntries(
      columns.map(([name, column]) => {
        const key = rowKey(table, column.name);
        const asText = formatted && !isLookup(column) && column.type !== 'Boolean';
        return [name, asText ? displayText(row, key) : fieldValue(row, key, column.type)];
      }),
    );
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
