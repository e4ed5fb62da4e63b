import { isList, isRecord } from '../../../../src/collections.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { excerpt } from '../../../../src/settings.js';
import type { OrgChartItem } from '../types.js';
import { asId, asText, findColumns, readValue, type Columns, type NamedColumns } from './columns.js';
import type { Entry } from './node.js';

const NO_IDS: readonly string[] = [];

function readIds(value: unknown): readonly string[] {
  if (value === undefined) return NO_IDS;
  const values = isList(value) ? value : asText(value).split(/[;|]/);
  return values.map(asId).filter(Boolean);
}

/** Every key that some row has. Rows mostly have the keys of the row before, which is cheap to see. */
function keysOf(list: readonly unknown[]): string[] {
  const keys = new Set<string>();
  const previous: string[] = [];
  for (let index = 0; index < list.length; index++) {
    const row = list[index];
    if (row != null && !isRecord(row)) {
      const value = excerpt(asText(row) || (JSON.stringify(row) ?? ''));
      throw new PolyError('data', m.OrgChartNotRow({ row: String(index + 1), value }));
    }
    let place = 0;
    for (const key in row) {
      if (previous[place] !== key) keys.add((previous[place] = key));
      place++;
    }
  }
  return [...keys];
}

/** Rows, read on demand whatever their columns are called. */
export class Rows {
  readonly list: readonly OrgChartItem[];
  readonly #columns: Columns;

  /** `complete` is false for a part of the data, such as a page. */
  constructor(list: readonly unknown[], named: NamedColumns, complete = true) {
    const keys = keysOf(list);
    // A copy, since the page may go on to change its array.
    const holed = list.includes(null) || list.includes(undefined);
    this.list = (holed ? list.filter(Boolean) : list.slice()) as OrgChartItem[];
    this.#columns = findColumns(this.list, keys, named, complete);
  }

  id(row: OrgChartItem): string {
    return asId(readValue(row, this.#columns.id));
  }

  parentAsWritten(row: OrgChartItem): unknown {
    return readValue(row, this.#columns.parent);
  }

  parentId(row: OrgChartItem): string {
    return asId(this.parentAsWritten(row));
  }

  name(row: OrgChartItem): string {
    const { name, firstName, lastName } = this.#columns;
    return (
      asText(readValue(row, name)) ||
      `${asText(readValue(row, firstName))} ${asText(readValue(row, lastName))}`.trim()
    );
  }

  entry(row: OrgChartItem): Entry {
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

  entries(): Entry[] {
    return this.list.map((row) => this.entry(row));
  }
}
