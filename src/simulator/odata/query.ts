import type { Context } from '../model/context.js';
import { badUrl, unknownProperty, unsupported } from '../model/errors.js';
import { idIn, propertyName } from '../model/columns.js';
import { readableIn, relatedRows, targetTable } from '../model/related.js';
import type { Column, Json, Row, Table } from '../model/types.js';
import { compileFilter, propertyOf } from './filter.js';
import { allowOptions, parseExpand, splitOutside, type Options } from './syntax.js';
import { defaultColumns, etagOf, type Presenter } from '../query/serializer.js';
import { MAX_PAGE_SIZE, Ranking, type Ordering } from '../query/sorter.js';
import { keyMaker, nameReader, readerOf, type Key } from '../query/values.js';

const MAX_EXPANDS = 15;

function selectedColumns({ schema }: Context, table: Table, select: string | undefined): Column[] {
  if (select === undefined || select === '*') return defaultColumns(table);
  // Selecting a navigation property is valid, and returns nothing.
  const names = splitOutside(select, ',').filter((name) => !schema.navigations(table.name).has(name));
  const columns = [...names, table.primaryId].map((name) => propertyOf(table, name));
  const currency = table.columns.get('transactioncurrencyid');
  return currency && columns.some(({ type }) => type === 'money') ? [...columns, currency] : columns;
}

/** Turns rows into JSON as `$select` and `$expand` ask. */
export function compileShape(
  context: Context,
  table: Table,
  options: Options,
  presenter: Presenter,
): (row: Row) => Json {
  const columns = selectedColumns(context, table, options.get('$select')).map((column) => ({
    column,
    read: readerOf(context, table, column),
  }));
  const items = parseExpand(options);
  if (items.length > MAX_EXPANDS) throw badUrl(`A query may have at most ${MAX_EXPANDS} $expand options.`);
  const expands = items.map(([name, nested]) => {
    if (name.includes('/') || name === '*') throw unsupported(`$expand=${name}`);
    const navigation = context.schema.navigations(table.name).get(name);
    if (!navigation) throw unknownProperty(name, table.name);
    const single = navigation.kind === 'lookup';
    allowOptions(nested, '$select', '$expand', '$filter', ...(single ? [] : ['$orderby', '$top']));
    const target = targetTable(context, navigation);
    const shape = compileShape(context, target, nested, presenter);
    const query = new RowQuery(context, target, nested);
    return (row: Row, json: Json): void => {
      const { rows, next } = query.page(relatedRows(context, table, row, navigation), MAX_PAGE_SIZE);
      json[name] = single ? (rows.map(shape)[0] ?? null) : rows.map(shape);
      const url = `${context.root}/${table.entitySet}(${idIn(table, row)})/${name}`;
      if (next) json[`${name}@odata.nextLink`] = nextLink(url, nested, next);
    };
  });
  return (row) => {
    const json: Json = { '@odata.etag': etagOf(row) };
    for (const { column, read } of columns)
      presenter.write(json, propertyName(column), table, column, row, read(row));
    for (const expand of expands) expand(row, json);
    return json;
  };
}

export function nextLink(url: string, options: Options, token: string): string {
  const all = [...new Map(options).set('$skiptoken', token)];
  return `${url}?${all.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&')}`;
}

function orderingOf(context: Context, table: Table, item: string): Ordering<Row> {
  const [, name = item, direction] = /^(\S+)\s+(asc|desc)$/.exec(item) ?? [];
  if (name.includes('/')) throw unsupported('$orderby on a related table');
  const column = propertyOf(table, name);
  const byName = column.type === 'lookup';
  const read = byName ? nameReader(context, column) : readerOf(context, table, column);
  const toKey = keyMaker(context, byName ? { ...column, type: 'string' } : column);
  return { key: (row) => toKey(read(row)), descending: direction === 'desc' };
}

function parseSkipToken(token: string | undefined, length: number): Key[] | undefined {
  if (token === undefined) return undefined;
  try {
    const keys: unknown = JSON.parse(token);
    if (Array.isArray(keys) && keys.length === length) return keys as Key[];
  } catch {
    // Refused below, like any other token that this query did not give out.
  }
  throw badUrl('The $skiptoken does not belong to this query.');
}

/** Filters, sorts and pages rows as `$filter`, `$orderby`, `$top` and `$skiptoken` ask. */
export class RowQuery {
  private readonly readable: (row: Row) => boolean;
  private readonly matches: (row: Row) => boolean;
  private readonly orderings: Ordering<Row>[];
  private readonly top: number;
  private readonly after?: Key[];

  constructor(context: Context, table: Table, options: Options) {
    this.readable = readableIn(context, table);
    this.matches = compileFilter(context, table, options);
    const order = [...(options.get('$orderby')?.split(',') ?? []), table.primaryId];
    this.orderings = order.map((item) => orderingOf(context, table, item.trim()));
    const top = options.get('$top');
    if (top !== undefined && !/^\d+$/.test(top))
      throw badUrl(`Invalid value '${top}' for the $top query option.`);
    this.top = Number(top ?? Infinity);
    this.after = parseSkipToken(options.get('$skiptoken'), order.length);
  }

  /** `next` is the `$skiptoken` of the following page. As in the service, a page size overrides `$top`. */
  page(
    source: Iterable<Row>,
    most: number,
    pageSize?: number,
  ): { rows: Row[]; total: number; next?: string } {
    const top = pageSize ? Infinity : this.top;
    const size = Math.min(pageSize ?? top, most);
    const ranking = new Ranking(this.orderings, size + 1, this.after);
    for (const row of source) if (this.readable(row) && this.matches(row)) ranking.offer(row);
    const ranked = ranking.items();
    const last = ranked.length > size && top > size ? ranked[size - 1] : undefined;
    const next = last && JSON.stringify(this.orderings.map((ordering) => ordering.key(last)));
    return { rows: ranked.slice(0, size), total: ranking.total, next };
  }
}
