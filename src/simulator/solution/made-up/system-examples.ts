// Finds or makes the row of one of the simulator's own tables that a view needs.
import { primaryIdOf } from '../../model/columns.js';
import type { ExecutionContext } from '../../model/context.js';
import { BUSINESS_UNIT_ID } from '../../model/security.js';
import type { StoredRow, StoredValues, TableModel } from '../../model/types.js';
import { platformSchema } from '../../platform/schema.js';
import { choose, CREATED_TIMES, stockValues } from '../../sample/seeding.js';
import { matchingState } from './made-up-rows.js';
import { madeUpValue } from './values.js';

/** A row in the platform's other fixed tables would change how the simulator works. */
const OPEN_TABLES = /^(account|contact|systemuser|team|role|businessunit)$/;

/** The sample has 100,000 contacts, which are too many to try for each view. */
const MAX_CANDIDATES = 500;

export const takesNewRows = ({ name, replaceable }: TableModel): boolean =>
  OPEN_TABLES.test(name) || (!!replaceable && name !== 'organization');

/** Those of `values` that are for columns which the platform does not have. */
function addedValues(table: TableModel, values: StoredValues): StoredValues {
  const { columns } = platformSchema().tables.get(table.name) ?? table;
  return Object.fromEntries(
    Object.entries(values).filter(([name]) => !columns.has(name.replace('@table', ''))),
  );
}

/**
 * The id of a row that `fits` once its added columns have these values, which it is then given. A value that is there
 * already is never changed, since another view may rely on it.
 */
export function adaptRow(
  { store }: ExecutionContext,
  table: TableModel,
  values: StoredValues,
  fits: (row: StoredRow) => boolean,
): string | undefined {
  const id = values[table.primaryId];
  const added = table.replaceable && takesNewRows(table) && !id ? {} : addedValues(table, values);
  const rows = id ? store.find(table, table.primaryId, id) : [...store.all(table)];
  for (const row of rows.slice(0, MAX_CANDIDATES)) {
    const adapted = { ...added, ...row };
    if (!fits(adapted)) continue;
    if (Object.keys(added).some((name) => !(name in row)))
      store.put(table, primaryIdOf(table, row), { ...adapted, versionnumber: store.newVersion() });
    return primaryIdOf(table, row);
  }
  return undefined;
}

/** A new row with these values and a made-up name. */
export function addRow(context: ExecutionContext, table: TableModel, id: string, values: StoredValues): void {
  const { store, now } = context;
  const index = [...store.all(table)].length;
  const names = [table.primaryName ?? '', 'firstname', 'lastname'].flatMap(
    (name) => table.columns.get(name) ?? [],
  );
  store.put(table, id, {
    ...stockValues(table, choose(CREATED_TIMES, index)),
    ...Object.fromEntries(names.map((column) => [column.name, madeUpValue(table, column, index, now)])),
    ...(table.columns.has('businessunitid') && { businessunitid: BUSINESS_UNIT_ID }),
    ...matchingState(table, values),
    ...values,
    [table.primaryId]: id,
    versionnumber: store.newVersion(),
  });
}
