import { CONNECTION_TABLE, isLookup, type Column, type Table } from '../../../../src/data/table.js';
import { childrenNamed, type ConfigElement } from './config-tree.js';
import { resolveColumn } from './resolve-names.js';

const CONNECTION_COLUMNS = ['record1id', 'record2id', 'record1roleid', 'record2roleid'];
const CURRENCY = 'transactioncurrencyid';
/** Valid for create, but they belong to the source: its address rows, its process, its import. */
const SOURCE_ONLY =
  /^(address\d_addressid|processid|stageid|traversedpath|overriddencreatedon|importsequencenumber)$/;
const UNSUPPORTED = /^(File|Image|PartyList|Virtual|CalendarRules|ManagedProperty)$/;

export interface SkippedColumn {
  readonly column: Column;
  readonly reason: 'not-creatable' | 'unsupported';
}

export interface ColumnSelection {
  readonly copied: readonly string[];
  readonly skipped: readonly SkippedColumn[];
}

export const namesColumns = ({ children }: ConfigElement): boolean =>
  children.some(({ name }) => /^(attribute|all-attributes|no-attrs)$/.test(name));

/** True for a column that the copy gets by other means: its key, or what Dataverse works out from another column. */
function isDerived(table: Table, { name, type, helper }: Column): boolean {
  if (helper) return true;
  if (name === table.primaryId || (table.name === CONNECTION_TABLE && name.endsWith('objecttypecode')))
    return true;
  const base = table.columns.get(name.replace(/(yominame|name|type|_url|_timestamp|_base)$/, ''));
  if (!base || base.name === name) return false;
  return type === 'EntityName' ? isLookup(base) : !table.columns.get(name)?.creatable;
}

function skipReasonOf(table: Table, { name, type, creatable }: Column): SkippedColumn['reason'] | undefined {
  if (UNSUPPORTED.test(type) && name !== table.primaryImage) return 'unsupported';
  return !creatable || type === 'State' || SOURCE_ONLY.test(name) ? 'not-creatable' : undefined;
}

/** The columns to copy. A table that names none is copied whole, unless `onlyNamed`. */
export function selectColumns(table: Table, node: ConfigElement, onlyNamed = false): ColumnSelection {
  const named = childrenNamed(node, 'attribute').map((each) =>
    resolveColumn(table, each, each.attributes.name),
  );
  const all = childrenNamed(node, 'all-attributes').length || !(onlyNamed || namesColumns(node));
  const copied = new Set(table.name === CONNECTION_TABLE ? CONNECTION_COLUMNS : []);
  const skipped: SkippedColumn[] = [];
  for (const column of all ? table.columns.values() : new Set(named)) {
    if (isDerived(table, column)) continue;
    const reason = skipReasonOf(table, column);
    if (reason) {
      skipped.push({ column, reason });
      continue;
    }
    copied.add(column.name);
    // An amount means nothing without its currency.
    if (column.type === 'Money' && table.columns.get(CURRENCY)?.creatable) copied.add(CURRENCY);
  }
  return { copied: [...copied], skipped };
}
