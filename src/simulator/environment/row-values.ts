// Converts between stored rows and the values that direct data access takes and returns.
import { isIdColumn, storedValue, toTimestamp } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import type { Schema } from '../model/schema.js';
import type { Store } from '../model/store.js';
import type { ColumnModel, StoredRow, TableModel, StoredValue, StoredValues } from '../model/types.js';

/** A lookup is a GUID, or `{ id, table }`. Several choices may be an array, and a time a `Date`. */
export type InputValues = Readonly<
  Record<string, StoredValue | Date | readonly number[] | { id: string; table: string } | undefined>
>;

export const canonicalId = (id: string): string => parseGuid(id) ?? id;

export function toStoredValues(
  schema: Schema,
  store: Store,
  table: TableModel,
  input: InputValues,
): StoredValues {
  const values: StoredValues = {};
  for (const [name, value] of Object.entries(input)) {
    const column = table.columns.get(name);
    if (!column) throw new Error(`The table "${table.name}" has no column "${name}".`);
    if (value === undefined) continue;
    if (value instanceof Date)
      values[name] = toTimestamp(value).slice(0, column.type === 'date' ? 10 : undefined);
    else if (value === null) values[name] = null;
    else if (column.type === 'lookup')
      Object.assign(
        values,
        toLookupValues(schema, store, column, value as string | { id: string; table: string }),
      );
    else if (Array.isArray(value)) values[name] = value.join() || null;
    else values[name] = isIdColumn(column) ? canonicalId(value as string) : (value as StoredValue);
  }
  return values;
}

/** For a bare id, the target table is the first one that has such a row. */
function toLookupValues(
  schema: Schema,
  store: Store,
  { name, targets }: ColumnModel,
  value: string | { id: string; table: string },
): StoredValues {
  const id = canonicalId(typeof value === 'string' ? value : value.id);
  const hasRow = (target: string): boolean => targets.length === 1 || !!store.get(schema.table(target), id);
  const table = typeof value === 'string' ? (targets.find(hasRow) ?? targets[0] ?? '') : value.table;
  if (!targets.includes(table))
    throw new Error(`"${name}" points at ${targets.join(' or ')}, not at ${table}.`);
  return { [name]: id, [`${name}@table`]: table };
}

/** Returns a function that copies a row, with `null` for each column that has no value. */
export function rowCopier(table: TableModel): (row: StoredRow) => StoredValues {
  const columns = [...table.columns.values()].filter(({ attributeOf }) => !attributeOf);
  // Spreading a blank row is many times faster than setting a wide table's columns one by one.
  const blank = Object.fromEntries(columns.map((column) => [column.name, storedValue(column, {})]));
  return (row) => {
    const copy = { ...blank };
    for (const [name, value] of Object.entries(row))
      if (value !== undefined && name in blank) copy[name] = value;
    return copy;
  };
}
