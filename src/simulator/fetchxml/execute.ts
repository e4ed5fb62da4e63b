import type { Context } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import type { Json, Row, Table } from '../model/types.js';
import { aggregateRows } from './aggregate.js';
import { outputsOf, writeOutput } from './columns.js';
import { orderBy, ordersOf, readCookie, writeCookie } from './order.js';
import { columnOf, Plan, type Tuple } from './plan.js';
import { childrenOf, flag, parseFetch, wholeNumber, type XmlElement } from './syntax.js';
import { CRM, etagOf, type Presenter } from '../query/serializer.js';
import { MAX_PAGE_SIZE, Ranking } from '../query/sorter.js';
import { keyMaker } from '../query/values.js';

const MAX_ROWS_WITHOUT_COOKIE = 50_000;

interface Paging {
  page: number;
  size: number;
}

interface Page {
  rows: Json[];
  total: number;
  /** The paging annotation, when more rows follow. */
  cookie?: string;
}

/** The response body for a FetchXML query sent to `table`'s entity set. */
export function runFetch(context: Context, table: Table, xml: string, presenter: Presenter): Json {
  const fetch = parseFetch(xml);
  const top = wholeNumber(fetch, 'top', MAX_PAGE_SIZE);
  const count = wholeNumber(fetch, 'count', MAX_PAGE_SIZE);
  const page = wholeNumber(fetch, 'page');
  const counted = flag(fetch, 'returntotalrecordcount');
  if (top && (page || count || counted))
    throw badRequest("The top attribute can't be specified with page, count or returntotalrecordcount.");
  const plan = new Plan(context, childrenOf(fetch)[0] as XmlElement);
  if (plan.root.table !== table)
    throw badRequest(
      `The entity '${plan.root.table.name}' in the FetchXML does not match the entity set '${table.entitySet}'.`,
    );
  const paging = { page: page ?? 1, size: top ?? count ?? MAX_PAGE_SIZE };
  const { rows, total, cookie } = flag(fetch, 'aggregate')
    ? sliceOf(aggregateRows(context, plan, presenter), paging)
    : pageOf(context, fetch, plan, paging, presenter);
  const body: Json = { '@odata.context': `${context.root}/$metadata#${table.entitySet}` };
  presenter.annotateCount(body, counted ? total : undefined);
  if (cookie && !top) {
    presenter.annotate(body, '', `${CRM}.fetchxmlpagingcookie`, cookie);
    presenter.annotate(body, '', `${CRM}.morerecords`, true);
  }
  return { ...body, value: rows };
}

function sliceOf(all: Json[], { page, size }: Paging): Page {
  const cookie = all.length > page * size ? writeCookie(page, []) : undefined;
  return { rows: all.slice((page - 1) * size, page * size), total: all.length, cookie };
}

function pageOf(
  context: Context,
  fetch: XmlElement,
  plan: Plan,
  { page, size }: Paging,
  presenter: Presenter,
): Page {
  const { root } = plan;
  const distinct = flag(fetch, 'distinct');
  const outputs = outputsOf(context, plan, { columns: true, key: !distinct });
  if (outputs.some(({ element }) => element && (element.attributes.aggregate || flag(element, 'groupby'))))
    throw badRequest('aggregate and groupby need aggregate="true" on <fetch>.');
  const primaryKey = columnOf(root.table, root.table.primaryId);
  const isKey = ({ source, column }: (typeof outputs)[0] | (typeof orders)[0]): boolean =>
    source === root && column === primaryKey;
  const orders = ordersOf(context, plan, flag(fetch, 'useraworderby'));
  if (distinct && !orders.length && page > 1)
    throw badRequest('Paging a distinct query needs an explicit order.');
  if (!orders.some(isKey)) orders.push(orderBy(context, root, primaryKey));

  const tracksRows = outputs.some(isKey) && orders.every(({ source }) => source === root);
  const given = fetch.attributes['paging-cookie'];
  const cookie = given ? readCookie(context, given, orders) : undefined;
  const after = tracksRows && cookie?.page === page - 1 ? cookie.last : undefined;
  const skip = after ? 0 : (page - 1) * size;
  if (skip + size > MAX_ROWS_WITHOUT_COOKIE)
    throw badRequest(
      'Paging cookie is required when trying to retrieve a set of records on any high pages.',
      '0x8004430A',
    );

  const ranking = new Ranking<Tuple>(orders, skip + size + 1, after);
  // Without joins, rows that hold their primary key are distinct already.
  const mayRepeat = distinct && (root.joins.length > 0 || !outputs.some(isKey));
  const keys = outputs.map(({ read, column }) => ({ read, toKey: keyMaker(context, column) }));
  const seen = new Set<string>();
  plan.run((tuple) => {
    if (
      mayRepeat &&
      seen.size === seen.add(JSON.stringify(keys.map(({ read, toKey }) => toKey(read(tuple))))).size
    )
      return;
    ranking.offer(tuple);
  });
  const ranked = ranking.items();
  const tuples = ranked.slice(skip, skip + size);
  const rows = tuples.map((tuple) => {
    const row: Json = distinct ? {} : { '@odata.etag': etagOf(tuple[0] as Row) };
    for (const output of outputs) writeOutput(presenter, row, output, tuple, output.read(tuple));
    return row;
  });
  const withCookie = tracksRows && context.behaviours.pagingCookie === 'present';
  const more = ranked.length > skip + size;
  return {
    rows,
    total: ranking.total,
    cookie: more ? writeCookie(page, tuples, withCookie ? orders : undefined) : undefined,
  };
}
