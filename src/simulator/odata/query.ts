import type { ExecutionContext } from '../model/context.js';
import { badUrl, unknownProperty, notImplemented } from '../model/errors.js';
import { primaryIdOf, propertyName } from '../model/columns.js';
import { readableRowFilter } from '../model/access.js';
import { relatedRows, targetTable } from '../model/related.js';
import type { ColumnModel, JsonRecord, StoredRow, TableModel } from '../model/types.js';
import { compileFilter, requireProperty } from './filter.js';
import { allowOptions, parseExpand, splitTopLevel, type ODataOptions } from './syntax.js';
import { defaultColumns, etagOf, type RowSerializer } from '../query/serializer.js';
import { MAX_ROWS_PER_PAGE, PartialSorter, type SortOrder } from '../query/sorter.js';
import { sortKeyConverter, nameReader, valueReader, type SortKey } from '../query/values.js';

const MAX_EXPANDS = 15;

function selectedColumns(
  { schema }: ExecutionContext,
  table: TableModel,
  select: string | undefined,
): ColumnModel[] {
  if (select === undefined || select === '*') return defaultColumns(table);
  // Selecting a navigation property is valid, and returns nothing.
  const names = splitTopLevel(select, ',').filter((name) => !schema.navigations(table.name).has(name));
  const columns = [...names, table.primaryId].map((name) => requireProperty(table, name));
  const currency = table.columns.get('transactioncurrencyid');
  return currency && columns.some(({ type }) => type === 'money') ? [...columns, currency] : columns;
}

/** Turns rows into JSON as `$select` and `$expand` ask. */
export function compileProjection(
  context: ExecutionContext,
  table: TableModel,
  options: ODataOptions,
  serializer: RowSerializer,
): (row: StoredRow) => JsonRecord {
  const columns = selectedColumns(context, table, options.get('$select')).map((column) => ({
    column,
    read: valueReader(context, table, column),
  }));
  const items = parseExpand(options);
  if (items.length > MAX_EXPANDS) throw badUrl(`A query may have at most ${MAX_EXPANDS} $expand options.`);
  const expands = items.map(([name, nested]) => {
    if (name.includes('/') || name === '*') throw notImplemented(`$expand=${name}`);
    const navigation = context.schema.navigations(table.name).get(name);
    if (!navigation) throw unknownProperty(name, table.name);
    const single = navigation.kind === 'lookup';
    allowOptions(nested, '$select', '$expand', '$filter', ...(single ? [] : ['$orderby', '$top']));
    const target = targetTable(context, navigation);
    const project = compileProjection(context, target, nested, serializer);
    const query = new ODataRowQuery(context, target, nested);
    return (row: StoredRow, json: JsonRecord): void => {
      const { rows, next } = query.page(relatedRows(context, table, row, navigation), MAX_ROWS_PER_PAGE);
      json[name] = single ? (rows.map(project)[0] ?? null) : rows.map(project);
      const url = `${context.root}/${table.entitySet}(${primaryIdOf(table, row)})/${name}`;
      if (next) json[`${name}@odata.nextLink`] = buildNextLink(url, nested, next);
    };
  });
  return (row) => {
    const json: JsonRecord = { '@odata.etag': etagOf(row) };
    for (const { column, read } of columns)
      serializer.write(json, propertyName(column), table, column, row, read(row));
    for (const expand of expands) expand(row, json);
    return json;
  };
}

export function buildNextLink(url: string, options: ODataOptions, token: string): string {
  const all = [...new Map(options).set('$skiptoken', token)];
  return `${url}?${all.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&')}`;
}

function orderingOf(context: ExecutionContext, table: TableModel, item: string): SortOrder<StoredRow> {
  const [, name = item, direction] = /^(\S+)\s+(asc|desc)$/.exec(item) ?? [];
  if (name.includes('/')) throw notImplemented('$orderby on a related table');
  const column = requireProperty(table, name);
  const byName = column.type === 'lookup';
  const read = byName ? nameReader(context, column) : valueReader(context, table, column);
  const toKey = sortKeyConverter(context, byName ? { ...column, type: 'string' } : column);
  return { key: (row) => toKey(read(row)), descending: direction === 'desc' };
}

function parseSkipToken(token: string | undefined, length: number): SortKey[] | undefined {
  if (token === undefined) return undefined;
  try {
    const keys: unknown = JSON.parse(token);
    if (Array.isArray(keys) && keys.length === length) return keys as SortKey[];
  } catch {
    // Rejected below, like any other token that this query did not issue.
  }
  throw badUrl('The $skiptoken does not belong to this query.');
}

/** Filters, sorts and pages rows as `$filter`, `$orderby`, `$top` and `$skiptoken` ask. */
export class ODataRowQuery {
  private readonly readable: (row: StoredRow) => boolean;
  private readonly matches: (row: StoredRow) => boolean;
  private readonly orderings: SortOrder<StoredRow>[];
  private readonly top: number;
  private readonly after?: SortKey[];

  constructor(context: ExecutionContext, table: TableModel, options: ODataOptions) {
    this.readable = readableRowFilter(context, table);
    this.matches = compileFilter(context, table, options);
    const order = [...(options.get('$orderby')?.split(',') ?? []), table.primaryId];
    this.orderings = order.map((item) => orderingOf(context, table, item.trim()));
    const top = options.get('$top');
    if (top !== undefined && !/^\d+$/.test(top))
      throw badUrl(`Invalid value '${top}' for the $top query option.`);
    this.top = Number(top ?? Infinity);
    this.after = parseSkipToken(options.get('$skiptoken'), order.length);
  }

  /** `next` is the `$skiptoken` of the next page. As in the service, a page size overrides `$top`. */
  page(
    source: Iterable<StoredRow>,
    maxSize: number,
    pageSize?: number,
  ): { rows: StoredRow[]; total: number; next?: string } {
    const top = pageSize ? Infinity : this.top;
    const size = Math.min(pageSize ?? top, maxSize);
    const sorter = new PartialSorter(this.orderings, size + 1, this.after);
    for (const row of source) if (this.readable(row) && this.matches(row)) sorter.add(row);
    const sorted = sorter.items();
    const last = sorted.length > size && top > size ? sorted[size - 1] : undefined;
    const next = last && JSON.stringify(this.orderings.map((ordering) => ordering.key(last)));
    return { rows: sorted.slice(0, size), total: sorter.total, next };
  }
}
