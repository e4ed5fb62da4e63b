// Keeps the rows that describe a table, its views and its masking rules, in step with its definition.
import { primaryIdOf } from '../model/columns.js';
import type { ExecutionContext } from '../model/context.js';
import type { StoredValues, TableModel } from '../model/types.js';
import { createRow } from '../write/rows.js';
import { MASKING_TABLE, maskingRows } from './masking.js';
import { standardViews } from './views.js';

/** `column` is where the rows of `name` say which table they are about. */
function replaceRows(
  context: ExecutionContext,
  name: string,
  column: string,
  about: string,
  rows: StoredValues[],
): void {
  const { schema, store } = context;
  const table = schema.table(name);
  for (const row of store.find(table, column, about)) store.put(table, primaryIdOf(table, row), undefined);
  for (const row of rows) createRow(context, table, row);
}

/** In place of any views of an earlier table of that name. */
export function resetViews(context: ExecutionContext, table: TableModel): void {
  replaceRows(context, 'savedquery', 'returnedtypecode', table.name, standardViews(table));
}

export function syncMasking(context: ExecutionContext, table: TableModel): void {
  // A program may have put a table of its own in its place.
  if (context.schema.tables.get(MASKING_TABLE)?.replaceable)
    replaceRows(context, MASKING_TABLE, 'entityname', table.name, maskingRows(table));
}
