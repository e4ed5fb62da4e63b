import { unique } from '../collections.js';
import type { Table } from './table.js';

/** Lookups that the platform keeps, which point at their own table on users and mergeable rows. */
const BOOKKEEPING = /^((created|modified)(onbehalf)?by|masterid|owninguser)$/;

/** The table's lookups to itself that could lead to a parent. */
export function selfLookups(table: Table): string[] {
  const own = table.parents.filter(
    ({ parent, column }) => parent === table.name && !BOOKKEEPING.test(column),
  );
  return unique(own.map(({ column }) => column));
}

/** The lookup that makes the table a tree: the hierarchical one, else the only one. */
export function parentLookup(table: Table): string | undefined {
  const marked = table.parents.find(({ parent, hierarchical }) => hierarchical && parent === table.name);
  const [only, other] = selfLookups(table);
  return marked?.column ?? (other ? undefined : only);
}
