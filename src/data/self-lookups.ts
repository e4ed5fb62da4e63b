import { unique } from '../collections.js';
import { isSystemLookup, type Table } from './table.js';

/** The table's lookups to itself that could lead to a parent. */
export function selfLookups(table: Table): string[] {
  const own = table.parents.filter(({ parent, column }) => parent === table.name && !isSystemLookup(column));
  return unique(own.map(({ column }) => column));
}

/** The lookup that makes the table a tree: the hierarchical one, else the only one. */
export function parentLookup(table: Table): string | undefined {
  const marked = table.parents.find(({ parent, hierarchical }) => hierarchical && parent === table.name);
  if (marked) return marked.column;
  const lookups = selfLookups(table);
  return lookups.length === 1 ? lookups[0] : undefined;
}
