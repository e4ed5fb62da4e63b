// The `search-columns` and `group-by` settings, looked up in a view and its table.
import { columnNames, type Table } from '../data/table.js';
import type { PolyError } from '../errors.js';
import { badSetting } from '../settings.js';
import { isSortable } from './edit-query.js';
import { searchKindOf } from './search-filter.js';
import { sourcedColumn, type SourcedColumn } from './view-shape.js';

export interface ColumnSettings {
  readonly searchColumns?: readonly string[];
  readonly groupBy?: string;
}

export interface ResolvedColumns {
  /** Empty where the default applies. */
  readonly search: readonly SourcedColumn[];
  readonly group?: SourcedColumn;
  /** One for each name that cannot be used, and is left out. */
  readonly warnings: readonly PolyError[];
}

/** A name is that of one of the table's columns, or one that the view gives: an alias, or `alias.column`. */
export function resolveColumns(
  { searchColumns = [], groupBy }: ColumnSettings,
  table: Table,
  viewColumns: readonly SourcedColumn[],
): ResolvedColumns {
  const warnings: PolyError[] = [];

  function resolve(
    setting: string,
    given: string,
    isUsable: (column: SourcedColumn) => unknown,
  ): SourcedColumn | undefined {
    const name = given.toLowerCase();
    const column = viewColumns.find((each) => each.name.toLowerCase() === name) ?? sourcedColumn(table, name);
    if (column && isUsable(column)) return column;
    const own = columnNames(table).flatMap((each) => sourcedColumn(table, each) ?? []);
    const valid = [...viewColumns, ...own].filter(isUsable).map((each) => each.name);
    warnings.push(badSetting(setting, given, [...new Set(valid)]));
    return undefined;
  }

  const search = searchColumns.flatMap((name) => resolve('search-columns', name, searchKindOf) ?? []);
  const group = groupBy ? resolve('group-by', groupBy, isSortable) : undefined;
  return { search, group, warnings };
}
