import { isList, isRecord } from '../../../../src/collections.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { excerpt } from '../../../../src/settings.js';
import type { OrgChartItem } from '../types.js';
import type { NamedColumns } from '../settings.js';
import { asId, asText, findColumns, readValue, type ColumnMap } from './columns.js';
import type { OrgEntry } from './node.js';

function readIds(value: unknown): readonly string[] {
  const values = isList(value) ? value : asText(value).split(/[;|]/);
  return values.map(asId).filter(Boolean);
}

/** Every key that some row has. Throws for a row that is not an object. */
function keysOf(list: readonly unknown[]): string[] {
  const keys = new Set<string>();
  list.forEach((row, index) => {
    if (row == null) return;
    if (!isRecord(row)) {
      const value = excerpt(asText(row) || (JSON.stringify(row) ?? ''));
      throw new PolyError('data', m.OrgChartNotRow({ row: String(index + 1), value }));
    }
    for (const key in row) keys.add(key);
  });
  return [...keys];
}

/** Reads ids, names and the rest from rows, whatever their columns are called. */
export class RowReader {
  readonly list: readonly OrgChartItem[];
  readonly #columns: ColumnMap;

  /** `complete` is false for a part of the data, such as a page. */
  constructor(list: readonly unknown[], named: NamedColumns, complete = true) {
    const keys = keysOf(list);
    this.list = list.filter(Boolean) as OrgChartItem[];
    this.#columns = findColumns(this.list, keys, named, complete);
  }

  id(row: OrgChartItem): string {
    return asId(readValue(row, this.#columns.id));
  }

  parentId(row: OrgChartItem): string {
    return asId(readValue(row, this.#columns.parent));
  }

  name(row: OrgChartItem): string {
    const { name, firstName, lastName } = this.#columns;
    return (
      asText(readValue(row, name)) ||
      `${asText(readValue(row, firstName))} ${asText(readValue(row, lastName))}`.trim()
    );
  }

  entry(row: OrgChartItem): OrgEntry {
    const columns = this.#columns;
    const count = asText(readValue(row, columns.childCount));
    return {
      id: this.id(row),
      parentId: this.parentId(row),
      name: this.name(row),
      title: asText(readValue(row, columns.title)),
      photo: asText(readValue(row, columns.photo)),
      status: asText(readValue(row, columns.status)),
      dottedIds: readIds(readValue(row, columns.dottedParent)),
      childCount: count && Number(count) >= 0 ? Number(count) : undefined,
      row,
    };
  }

  entries(): OrgEntry[] {
    return this.list.map((row) => this.entry(row));
  }
}
