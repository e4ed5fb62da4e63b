// What the caller may do with a row, by their privileges, the row's owner and what is shared with them.
import { isSecured, labelText, primaryIdOf } from './columns.js';
import type { ExecutionContext } from './context.js';
import { ApiError } from './errors.js';
import { stableId } from './ids.js';
import { linkedIds } from './related.js';
import { BUSINESS_UNIT_ID, privilegeName, privilegesOf, type Depth, type PrivilegeType } from './security.js';
import type { ColumnModel, ManyToManyModel, StoredRow, TableModel } from './types.js';

type RowTest = (row: StoredRow) => boolean;

export function teamIdsOf(context: ExecutionContext, userId: string): string[] {
  const membership = context.schema.relationships.get('teammembership_association') as ManyToManyModel;
  return linkedIds(context, membership, 2, userId);
}

/** The business unit of a user or a team. */
export function businessUnitOf({ schema, store }: ExecutionContext, ownerId: string): string {
  const owner = store.get(schema.table('systemuser'), ownerId) ?? store.get(schema.table('team'), ownerId);
  return (owner?.businessunitid ?? BUSINESS_UNIT_ID) as string;
}

function reachedUnits(context: ExecutionContext, depth: Depth): Set<string> {
  const units = new Set(depth === 'Basic' ? [] : [businessUnitOf(context, context.security.userId)]);
  const table = context.schema.table('businessunit');
  // A set also visits what is added to it on the way.
  for (const id of depth === 'Deep' ? units : [])
    for (const child of context.store.find(table, 'parentbusinessunitid', id))
      units.add(primaryIdOf(table, child));
  return units;
}

/** For a caller who has the privilege at some depth. */
function rowTest(context: ExecutionContext, table: TableModel, privilege: PrivilegeType): RowTest {
  const { security } = context;
  const grant = security.grant(table, privilege);
  if (!grant) return () => true;
  const { depth, denied, shared } = grant;
  if (depth === 'Global') return (row) => !denied.has(primaryIdOf(table, row));
  const owners = new Set([security.userId, ...teamIdsOf(context, security.userId)]);
  const units = reachedUnits(context, depth);
  return (row) => {
    const id = primaryIdOf(table, row);
    const owner = String(row.ownerid);
    if (denied.has(id)) return false;
    return shared.has(id) || owners.has(owner) || units.has(businessUnitOf(context, owner));
  };
}

/** The rights that the caller has on a row, as the service lists them. */
export function accessRights(context: ExecutionContext, table: TableModel, row: StoredRow): string {
  const granted = privilegesOf(table).filter(
    (privilege) => context.security.hasPrivilege(table, privilege) && rowTest(context, table, privilege)(row),
  );
  return granted.map((privilege) => `${privilege}Access`).join(', ') || 'None';
}

/** Throws the service's 403 unless the caller has the privilege on the table, and on the row if one is named. */
export function requireAccess(
  context: ExecutionContext,
  table: TableModel,
  privilege: PrivilegeType,
  id?: string,
): void {
  const { security, store } = context;
  if (!security.hasPrivilege(table, privilege)) {
    const name = privilegeName(table, privilege);
    throw new ApiError(
      403,
      '0x80040220',
      `Principal user (Id=${security.userId}, type=8, roleCount=1, accessMode=0), is missing ${name} privilege ` +
        `(Id=${stableId(name)}) on OTC=${table.objectTypeCode} for entity '${table.name}' ` +
        `(LocalizedName='${labelText(table.displayName)}').`,
    );
  }
  if (id === undefined || !security.grant(table, privilege)) return;
  // A row that does not exist is reported as that, later.
  const row = store.get(table, id) ?? { [table.primaryId]: id, ownerid: security.userId };
  requireRowAccess(context, table, privilege, row);
}

/** `row` may be one that is about to be created. As in the service, the message also lists the rights that are held. */
export function requireRowAccess(
  context: ExecutionContext,
  table: TableModel,
  privilege: PrivilegeType,
  row: StoredRow,
): void {
  if (rowTest(context, table, privilege)(row)) return;
  const details = {
    ObjectTypeCode: table.objectTypeCode,
    EntityName: table.name,
    RightsToCheck: `${privilege}Access`,
    GrantedAccessRights: accessRights(context, table, row),
  };
  throw new ApiError(
    403,
    '0x80048306',
    `Principal with id ${context.security.userId} does not have ${privilege}Access right(s) for record with id ` +
      `${row[table.primaryId]} of entity ${table.name}. Details: ${JSON.stringify(details)}`,
  );
}

/** Requires the table's Read privilege, and returns a filter for the rows that the caller may read. */
export function readableRowFilter(context: ExecutionContext, table: TableModel): RowTest {
  requireAccess(context, table, 'Read');
  return rowTest(context, table, 'Read');
}

export function requireColumnAccess(
  { security }: ExecutionContext,
  table: TableModel,
  column: ColumnModel,
  right: 'Create' | 'Update',
): void {
  if (!isSecured(column) || security.allowsColumn(table, column.name, right)) return;
  throw new ApiError(
    403,
    right === 'Create' ? '0x8004F502' : '0x8004F507',
    `Caller user with Id ${security.userId} does not have ${right.toLowerCase()} permissions to a secured field. ` +
      `Entity name: ${table.name}. Attribute name: ${column.name}.`,
  );
}
