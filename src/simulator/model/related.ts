import type { ExecutionContext } from './context.js';
import { rowNotFound, notImplemented } from './errors.js';
import { primaryIdOf, lookupTableOf } from './columns.js';
import { sharesNavigationName } from './relationships.js';
import { OWNER } from './stock-columns.js';
import type { ColumnModel, ManyToManyModel, NavigationProperty, StoredRow, TableModel } from './types.js';

export function requireRow({ store }: ExecutionContext, table: TableModel, id: string): StoredRow {
  const row = store.get(table, id);
  if (!row) throw rowNotFound(table.name, id);
  return row;
}

/** The intersect columns for the row on `side` and for the rows linked to it. */
export function intersectColumns(
  { behaviours }: ExecutionContext,
  relationship: ManyToManyModel,
  side: 1 | 2,
): [string, string] {
  const { column1, column2 } = relationship;
  const reversed = sharesNavigationName(relationship) && behaviours.selfLinkDirection === 'reverse';
  const startsAtColumn1 = reversed ? side === 2 : side === 1;
  return startsAtColumn1 ? [column1, column2] : [column2, column1];
}

export function linkedIds(
  context: ExecutionContext,
  relationship: ManyToManyModel,
  side: 1 | 2,
  id: string,
): string[] {
  const [sourceColumn, targetColumn] = intersectColumns(context, relationship, side);
  const links = context.store.find(context.schema.table(relationship.intersect), sourceColumn, id);
  return links.filter((link) => isLinkOf(relationship, link)).map((link) => link[targetColumn] as string);
}

/** An intersect table that several relationships share says in `entitytype` whose each row is. */
export const isLinkOf = ({ table2, system }: ManyToManyModel, { entitytype }: StoredRow): boolean =>
  !system || !entitytype || entitytype === table2;

export function targetTable({ schema }: ExecutionContext, navigation: NavigationProperty): TableModel {
  if (navigation.target === OWNER) throw notImplemented('reading through the ownerid navigation property');
  return schema.table(navigation.target);
}

/** The rows that a navigation property leads to, readable or not. */
export function relatedRows(
  context: ExecutionContext,
  table: TableModel,
  row: StoredRow,
  navigation: NavigationProperty,
): StoredRow[] {
  const { store } = context;
  const target = targetTable(context, navigation);
  const id = primaryIdOf(table, row);
  if (navigation.kind === 'many')
    return linkedIds(context, navigation.relationship, navigation.side, id).flatMap<StoredRow>(
      (linked) => store.get(target, linked) ?? [],
    );
  const { column } = navigation.relationship;
  if (navigation.kind === 'children') return store.find(target, column, id);
  const value = row[column];
  return value ? store.find(target, target.primaryId, value) : [];
}

/** The primary name of the row that a lookup points at. */
export function lookupName(
  { schema, store }: ExecutionContext,
  column: ColumnModel,
  row: StoredRow,
): string | null {
  const id = row[column.name];
  if (!id) return null;
  const target = schema.tables.get(lookupTableOf(column, row));
  if (!target) return null;
  return (store.get(target, id as string)?.[target.primaryName ?? ''] ?? null) as string | null;
}

/** An N:N whose links are in this intersect table. */
export function relationshipThrough(
  { schema }: ExecutionContext,
  intersect: string,
): ManyToManyModel | undefined {
  return schema.relationships
    .of(intersect)
    .filter((each) => each.kind === 'many-to-many')
    .find((each) => each.intersect === intersect);
}
