import type { Context } from './context.js';
import { noRow, unsupported } from './errors.js';
import { idIn, targetOf } from './columns.js';
import { hasOneName, OWNER } from './schema.js';
import type { Column, ManyToMany, Navigation, Row, Table } from './types.js';

export function existingRow({ store }: Context, table: Table, id: string): Row {
  const row = store.get(table, id);
  if (!row) throw noRow(table.name, id);
  return row;
}

/** Demands the table's Read privilege, and gives the test that leaves out unreadable rows. */
export function readableIn({ security }: Context, table: Table): (row: Row) => boolean {
  security.demand(table, 'Read');
  const denied = security.deniedIds(table, 'Read');
  return denied ? (row) => !denied.has(idIn(table, row)) : () => true;
}

/** The intersect columns for the row on `side` and for the rows linked to it. */
export function intersectColumns(
  { behaviours }: Context,
  relationship: ManyToMany,
  side: 1 | 2,
): [string, string] {
  const { column1, column2 } = relationship;
  const reversed = hasOneName(relationship) && behaviours.selfLinkDirection === 'reverse';
  return (side === 1) !== reversed ? [column1, column2] : [column2, column1];
}

export function linkedIds(context: Context, relationship: ManyToMany, side: 1 | 2, id: string): string[] {
  const [near, far] = intersectColumns(context, relationship, side);
  const links = context.store.find(context.schema.table(relationship.intersect), near, id);
  return links.map((link) => link[far] as string);
}

export function targetTable({ schema }: Context, navigation: Navigation): Table {
  if (navigation.target === OWNER) throw unsupported('reading through the ownerid navigation property');
  return schema.table(navigation.target);
}

/** The rows that a navigation property leads to, readable or not. */
export function relatedRows(context: Context, table: Table, row: Row, navigation: Navigation): Row[] {
  const { store } = context;
  const target = targetTable(context, navigation);
  const id = idIn(table, row);
  if (navigation.kind === 'many')
    return linkedIds(context, navigation.relationship, navigation.side, id).flatMap<Row>(
      (linked) => store.get(target, linked) ?? [],
    );
  const { column } = navigation.relationship;
  if (navigation.kind === 'children') return store.find(target, column, id);
  const value = row[column];
  return value ? store.find(target, target.primaryId, value) : [];
}

/** The primary name of the row that a lookup points at. */
export function lookupName({ schema, store }: Context, column: Column, row: Row): string | null {
  const id = row[column.name];
  if (!id) return null;
  const target = schema.table(targetOf(column, row));
  return (store.get(target, id as string)?.[target.primaryName ?? ''] ?? null) as string | null;
}
