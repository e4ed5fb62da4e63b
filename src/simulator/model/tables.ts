// Fills in what a table's definition leaves out.
import { createColumns, defaultLabel, labelText } from './columns.js';
import type { ColumnModel, InternalColumns, InternalTable, TableModel } from './types.js';

export function plural(name: string): string {
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return /(s|x|ch|sh)$/.test(name) ? `${name}es` : `${name}s`;
}

export function checkLogicalName(name: string): void {
  if (!/^[a-z][a-z\d_]*$/.test(name)) throw new Error(`"${name}" is not a logical name: use lower case.`);
}

function primaryNameOf({ name, intersect, activity, primaryName }: InternalTable): string | undefined {
  if (intersect) return undefined;
  if (activity) return primaryName ?? 'subject';
  return primaryName ?? `${/^[a-z\d]+_/.exec(name)?.[0] ?? ''}name`;
}

/** A table with its key and name, and no other column. */
export function createTable(definition: InternalTable, objectTypeCode: number): TableModel {
  const { name } = definition;
  const primaryId = definition.primaryId ?? (definition.activity ? 'activityid' : `${name}id`);
  const primaryName = primaryNameOf(definition);
  const displayName = definition.displayName ?? defaultLabel(name);
  const table: TableModel = {
    ...definition,
    primaryId,
    primaryName,
    displayName,
    entitySet: definition.entitySet ?? plural(name),
    schemaName: definition.schemaName ?? name,
    displayCollectionName: definition.displayCollectionName ?? plural(labelText(displayName)),
    objectTypeCode,
    columns: new Map(),
  };
  return withColumns(table, {
    [primaryId]: { type: 'guid', displayName, validForUpdate: false },
    ...(primaryName && { [primaryName]: { type: 'string', displayName: 'Name' } }),
  });
}

/** Replaces columns of the same names. A derived column never takes the place of a real one. */
export function withColumns(table: TableModel, added: InternalColumns): TableModel {
  const columns = new Map(table.columns);
  for (const [name, definition] of Object.entries(added)) {
    if (columns.has(name)) deleteDerived(columns, name);
    for (const column of createColumns(name, definition))
      if (column.name === name || !columns.has(column.name)) columns.set(column.name, column);
  }
  return { ...table, columns };
}

export function withoutColumn(table: TableModel, name: string): TableModel {
  const columns = new Map(table.columns);
  columns.delete(name);
  deleteDerived(columns, name);
  return { ...table, columns };
}

function deleteDerived(columns: Map<string, ColumnModel>, name: string): void {
  for (const column of columns.values()) if (column.attributeOf === name) columns.delete(column.name);
}
