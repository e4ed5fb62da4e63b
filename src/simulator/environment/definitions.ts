import type { SchemaContext } from '../model/server-schema.js';
import { checkLogicalName } from '../model/tables.js';
import type { ColumnDefinitions, TableDefinition } from '../model/types.js';
import { resetViews, syncMasking } from '../platform/table-rows.js';

export function defineTable(context: SchemaContext, definition: TableDefinition): void {
  const table = context.schema.defineTable(definition);
  context.store.clear(table.name);
  resetViews(context, table);
  syncMasking(context, table);
}

export function addColumns(context: SchemaContext, name: string, columns: ColumnDefinitions): void {
  const { schema } = context;
  const table = schema.table(name);
  for (const [column, definition] of Object.entries(columns)) {
    checkLogicalName(column);
    const type = typeof definition === 'string' ? definition : definition.type;
    if (type === 'lookup')
      throw new Error(`Add the lookup "${column}" with defineLookup(), which names its target.`);
    if (column === table.primaryId || table.columns.get(column)?.type === 'lookup')
      throw new Error(`"${column}" is the key or a lookup of "${name}", and cannot be replaced.`);
  }
  schema.setColumns(name, columns);
  syncMasking(context, schema.table(name));
}
