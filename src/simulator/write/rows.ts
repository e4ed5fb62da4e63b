import { businessUnitOf } from '../model/access.js';
import type { ExecutionContext } from '../model/context.js';
import { ApiError, badRequest, duplicateKey } from '../model/errors.js';
import { defaultStatusOf, primaryIdOf, toTimestamp } from '../model/columns.js';
import { ORGANIZATION_ID } from '../model/security.js';
import type { ColumnModel, StoredRow, TableModel, StoredValues } from '../model/types.js';
import { sortKeyConverter } from '../query/values.js';
import { checkStatus } from './statuses.js';

/** The rows that hold all of `values`, with text compared as the service compares it. */
export function rowsWithKey(context: ExecutionContext, table: TableModel, values: StoredRow): StoredRow[] {
  const entries = Object.entries(values);
  if (entries.some(([, value]) => value == null)) return [];
  const tests = entries.map(([name, value = null]) => {
    const toKey = sortKeyConverter(context, table.columns.get(name) as ColumnModel);
    const key = toKey(value);
    return (row: StoredRow) => toKey(row[name] ?? null) === key;
  });
  return [...context.store.all(table)].filter((row) => tests.every((test) => test(row)));
}

function checkKeys(context: ExecutionContext, table: TableModel, row: StoredRow): void {
  for (const key of table.keys ?? []) {
    const values = Object.fromEntries(key.map((name) => [name, row[name]]));
    if (
      rowsWithKey(context, table, values).some(
        (other) => primaryIdOf(table, other) !== primaryIdOf(table, row),
      )
    )
      throw new ApiError(
        412,
        '0x80060892',
        `A record that has the attribute values ${key.join(', ')} already exists.`,
      );
  }
}

function checkForLoop(
  { schema, store }: ExecutionContext,
  table: TableModel,
  row: StoredRow,
  before?: StoredRow,
): void {
  const parent = schema.hierarchyColumn(table.name);
  if (!parent || row[parent] === before?.[parent]) return;
  const seen = new Set<unknown>();
  for (let id = row[parent]; id && !seen.has(id); id = store.get(table, id as string)?.[parent]) {
    if (id === primaryIdOf(table, row))
      throw badRequest(
        'Creating this parental association would create a loop in the hierarchy.',
        '0x80045908',
      );
    seen.add(id);
  }
}

/** The columns that say again who owns a row. */
function ownerValues(context: ExecutionContext, table: TableModel, values: StoredRow): StoredValues {
  const { ownerid } = values;
  if (!ownerid || table.columns.get('owninguser')?.validForUpdate !== false) return {};
  const isTeam = values['ownerid@table'] === 'team';
  return {
    owninguser: isTeam ? null : ownerid,
    owningteam: isTeam ? ownerid : null,
    owningbusinessunit: businessUnitOf(context, ownerid as string),
  };
}

/** Those of `values` that the table has a column for, and that the platform sets there. */
function platformValues(table: TableModel, values: StoredValues): StoredValues {
  const isSet = (name: string): boolean =>
    /^(created|modified)on$|^(statecode|statuscode|ownerid)$/.test(name)
      ? table.columns.has(name)
      : table.columns.get(name)?.validForUpdate === false;
  return Object.fromEntries(Object.entries(values).filter(([name]) => isSet(name)));
}

function write(
  context: ExecutionContext,
  table: TableModel,
  values: StoredRow,
  before?: StoredRow,
): StoredRow {
  const { store } = context;
  const rules = context.rules.get(table.name);
  const merged: StoredRow = {
    ...before,
    ...platformValues(table, { modifiedon: toTimestamp(context.now), modifiedby: context.security.userId }),
    ...ownerValues(context, table, values),
    ...values,
    versionnumber: store.newVersion(),
  };
  const row = { ...merged, ...rules?.derive?.(context, merged, before) };
  if (!context.skipValidation) {
    checkKeys(context, table, row);
    checkForLoop(context, table, row, before);
    rules?.check?.(context, row, before);
    checkStatus(table, row, before);
    context.plugins.run(before ? 'Update' : 'Create', table.name, row);
  }
  store.put(table, primaryIdOf(table, row), row);
  rules?.afterWrite?.(context, row, before);
  return store.get(table, primaryIdOf(table, row)) ?? row;
}

/** A state without a status reason gets the default one. */
const withStatus = (table: TableModel, values: StoredValues): StoredValues =>
  typeof values.statecode === 'number'
    ? { statuscode: defaultStatusOf(table, values.statecode), ...values }
    : values;

/** Stores a new row under the table's rules. It does not check privileges. */
export function createRow(context: ExecutionContext, table: TableModel, values: StoredValues): StoredRow {
  const { store, security } = context;
  const id = (values[table.primaryId] ?? store.newId()) as string;
  if (values[table.primaryId] && store.get(table, id)) throw duplicateKey();
  const defaults = {
    statecode: 0,
    statuscode: defaultStatusOf(table, 0),
    createdon: toTimestamp(context.now),
    createdby: security.userId,
    ownerid: security.userId,
    organizationid: ORGANIZATION_ID,
    activitytypecode: table.name,
  };
  return write(context, table, {
    ...platformValues(table, defaults),
    ...withStatus(table, values),
    [table.primaryId]: id,
  });
}

export function updateRow(
  context: ExecutionContext,
  table: TableModel,
  row: StoredRow,
  values: StoredValues,
): StoredRow {
  return write(
    context,
    table,
    { ...withStatus(table, values), [table.primaryId]: primaryIdOf(table, row) },
    row,
  );
}

/** Updates the row that has the key among `values`, or else creates it. */
export function putRow(context: ExecutionContext, table: TableModel, values: StoredValues): void {
  const row = context.store.get(table, String(values[table.primaryId]));
  if (row) updateRow(context, table, row, values);
  else createRow(context, table, values);
}

/** Deletes a row with its links, and applies each relationship's `onDelete` to its children. */
export function deleteRow(context: ExecutionContext, table: TableModel, row: StoredRow): void {
  const { schema, store } = context;
  const id = primaryIdOf(table, row);
  if (!context.skipValidation) context.plugins.run('Delete', table.name, row);
  store.put(table, id, undefined);
  for (const navigation of schema.navigations(table.name).values()) {
    if (navigation.kind === 'many') {
      const { intersect, column1, column2 } = navigation.relationship;
      const links = schema.table(intersect);
      for (const link of store.find(links, navigation.side === 1 ? column1 : column2, id))
        store.put(links, primaryIdOf(links, link), undefined);
    } else if (navigation.kind === 'children') {
      const { column, onDelete } = navigation.relationship;
      const children = schema.table(navigation.target);
      for (const child of store.find(children, column, id)) {
        if (onDelete === 'Restrict' && !context.skipValidation)
          throw new ApiError(
            405,
            '0x80040227',
            'The object you tried to delete is associated with another object and cannot be deleted.',
          );
        if (onDelete === 'Cascade') deleteRow(context, children, child);
        else
          store.put(children, primaryIdOf(children, child), {
            ...child,
            [column]: null,
            versionnumber: store.newVersion(),
          });
      }
    }
  }
  context.rules.get(table.name)?.afterDelete?.(context, row);
}
