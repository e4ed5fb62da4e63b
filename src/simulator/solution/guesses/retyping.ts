// Converts the values of a guessed column whose type changes.
import { isTextColumn, primaryIdOf } from '../../model/columns.js';
import type { SchemaContext } from '../../model/server-schema.js';
import type { ColumnModel, StoredValue } from '../../model/types.js';
import { parseFieldValue } from '../files/data-values.js';

/** Null for a value that the column cannot hold. */
export function retypeValue(column: ColumnModel, value: StoredValue): StoredValue {
  if (value === null) return null;
  // As a view's condition would have written it.
  const text = String(typeof value === 'boolean' ? Number(value) : value);
  if (isTextColumn(column)) return text;
  try {
    return parseFieldValue(column, text);
  } catch {
    return null;
  }
}

/** Call it when `before` has been replaced in the table. */
export function retypeRows({ schema, store }: SchemaContext, name: string, before?: ColumnModel): void {
  const table = schema.table(name);
  const column = before?.inferred && table.columns.get(before.name);
  if (!column || column.type === before.type) return;
  // Made-up rows are made again when the load ends.
  if (table.origin) schema.seeds.delete(name);
  for (const row of [...store.all(table)]) {
    const value = row[column.name];
    if (value != null)
      store.put(table, primaryIdOf(table, row), { ...row, [column.name]: retypeValue(column, value) });
  }
}
