import type { ExecutionContext, TableRules } from '../model/context.js';
import { ApiError, badRequest } from '../model/errors.js';
import { lookupTableOf } from '../model/columns.js';
import { linkedIds, lookupName } from '../model/related.js';
import type { ColumnModel, ManyToManyModel, StoredRow, StoredValues } from '../model/types.js';

const SIDES = [1, 2] as const;

const endColumn = ({ schema }: ExecutionContext, side: number): ColumnModel =>
  schema.table('connection').columns.get(`record${side}id`) as ColumnModel;

function derive(context: ExecutionContext, row: StoredRow): StoredValues {
  const values: StoredValues = {
    ismaster: row.ismaster ?? true,
    name: lookupName(context, endColumn(context, 2), row),
  };
  for (const side of SIDES)
    values[`record${side}objecttypecode`] = row[`record${side}id`]
      ? context.schema.table(lookupTableOf(endColumn(context, side), row)).objectTypeCode
      : null;
  return values;
}

function checkRoles(context: ExecutionContext, row: StoredRow): void {
  const { schema, store } = context;
  for (const side of SIDES) {
    const role = row[`record${side}roleid`];
    const allowedTypes = role
      ? store.find(schema.table('connectionroleobjecttypecode'), 'connectionroleid', role)
      : [];
    const table = lookupTableOf(endColumn(context, side), row);
    if (allowedTypes.length && !allowedTypes.some((allowed) => allowed.associatedobjecttypecode === table))
      throw badRequest(
        `The record type ${table} is not defined for use with the connection role.`,
        '0x80048215',
      );
  }
  const [role1, role2] = [row.record1roleid, row.record2roleid] as (string | undefined)[];
  const roleAssociation = schema.relationships.get(
    'connectionroleassociation_association',
  ) as ManyToManyModel;
  if (
    role1 &&
    role2 &&
    !SIDES.some((side) => linkedIds(context, roleAssociation, side, role1).includes(role2))
  )
    throw badRequest('The connection roles are not related.', '0x80048216');
}

function check(context: ExecutionContext, row: StoredRow, before?: StoredRow): void {
  const { schema, store, behaviours } = context;
  if (before?.statecode === 1 && row.statecode === 1)
    throw badRequest('The connection is inactive, and so cannot be updated.', '0x8004022E');
  if (!row.record1id || !row.record2id)
    throw badRequest(
      'Both objects being connected must be given.',
      row.record1id || row.record2id ? '0x80048218' : '0x80048210',
    );
  if (row.record1id === row.record2id)
    throw badRequest('A record cannot be connected to itself.', '0x80048217');
  if (row.effectivestart && row.effectiveend && row.effectivestart > row.effectiveend)
    throw badRequest('The end date cannot be earlier than the start date.', '0x80048209');
  checkRoles(context, row);
  const isDuplicate = (other: StoredRow): boolean =>
    other.connectionid !== row.connectionid &&
    (other.statecode === 0 || behaviours.inactiveConnectionIsDuplicate) &&
    ['record1id', 'record1roleid', 'record2roleid'].every(
      (name) => (other[name] ?? null) === (row[name] ?? null),
    );
  if (
    row.statecode === 0 &&
    store.find(schema.table('connection'), 'record2id', row.record2id).some(isDuplicate)
  )
    throw new ApiError(behaviours.duplicateConnection, '0x80048208', 'The connection already exists.');
}

/** The same connection as seen from its other end. */
export function mirrorOf(row: StoredRow, id: string): StoredRow {
  const swap = (name: string): string =>
    name.replace(/^record([12])/, (_, side: string) => (side === '1' ? 'record2' : 'record1'));
  return {
    ...Object.fromEntries(Object.entries(row).map(([name, value]) => [swap(name), value])),
    connectionid: id,
    relatedconnectionid: row.connectionid,
    ismaster: !row.ismaster,
  };
}

/** Creates or updates the mirror row. */
function afterWrite(context: ExecutionContext, row: StoredRow, before?: StoredRow): void {
  const { schema, store, behaviours } = context;
  const table = schema.table('connection');
  const id = before ? (before.relatedconnectionid as string) : store.newId();
  const existing = store.get(table, id);
  if (before && !existing) return;
  if (!before) store.put(table, row.connectionid as string, { ...row, relatedconnectionid: id });
  const mirror = mirrorOf(row, id);
  const values = { ...mirror, ...derive(context, mirror) };
  if (existing && !behaviours.mirrorDeletion) {
    // The mirror keeps its own state.
    values.statecode = existing.statecode;
    values.statuscode = existing.statuscode;
  }
  store.put(table, id, values);
}

function afterDelete({ schema, store, behaviours }: ExecutionContext, row: StoredRow): void {
  if (behaviours.mirrorDeletion && row.relatedconnectionid)
    store.put(schema.table('connection'), row.relatedconnectionid as string, undefined);
}

export const connectionRules: TableRules = { derive, check, afterWrite, afterDelete };
