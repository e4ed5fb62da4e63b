import type { ExecutionContext } from '../model/context.js';
import { badRequest } from '../model/errors.js';
import type { JsonRecord, StoredRow, TableModel } from '../model/types.js';
import { aggregateRows } from './aggregate.js';
import { resultColumns, writeResultValue } from './columns.js';
import { orderBy, ordersOf } from './order.js';
import { readCookie, writeCookie } from './paging-cookie.js';
import { requireAttribute, QueryPlan, type Tuple } from './plan.js';
import {
  childElements,
  booleanAttribute,
  parseFetchElement,
  integerAttribute,
  type XmlElement,
} from './syntax.js';
import { CRM, etagOf, type RowSerializer } from '../query/serializer.js';
import { MAX_ROWS_PER_PAGE, PartialSorter } from '../query/sorter.js';
import { sortKeyConverter } from '../query/values.js';

const MAX_ROWS_WITHOUT_COOKIE = 50_000;

interface Paging {
  page: number;
  size: number;
}

interface Page {
  rows: JsonRecord[];
  total: number;
  /** The paging annotation, when there are more rows. */
  cookie?: string;
}

/** The response body for a FetchXML query sent to `table`'s entity set. */
export function executeFetchXml(
  context: ExecutionContext,
  table: TableModel,
  xml: string,
  serializer: RowSerializer,
): JsonRecord {
  const fetch = parseFetchElement(xml);
  const top = integerAttribute(fetch, 'top', MAX_ROWS_PER_PAGE);
  const count = integerAttribute(fetch, 'count', MAX_ROWS_PER_PAGE);
  const page = integerAttribute(fetch, 'page');
  const wantsCount = booleanAttribute(fetch, 'returntotalrecordcount');
  if (top && (page || count || wantsCount))
    throw badRequest("The top attribute can't be specified with page, count or returntotalrecordcount.");
  const plan = new QueryPlan(context, childElements(fetch)[0] as XmlElement);
  if (plan.root.table !== table)
    throw badRequest(
      `The entity '${plan.root.table.name}' in the FetchXML does not match the entity set '${table.entitySet}'.`,
    );
  const paging = { page: page ?? 1, size: top ?? count ?? MAX_ROWS_PER_PAGE };
  const { rows, total, cookie } = booleanAttribute(fetch, 'aggregate')
    ? slicePage(aggregateRows(context, plan, serializer), paging)
    : readPage(context, fetch, plan, paging, serializer);
  const body: JsonRecord = { '@odata.context': `${context.root}/$metadata#${table.entitySet}` };
  serializer.annotateCount(body, wantsCount ? total : undefined);
  if (cookie && !top) {
    serializer.annotate(body, '', `${CRM}.fetchxmlpagingcookie`, cookie);
    serializer.annotate(body, '', `${CRM}.morerecords`, true);
  }
  return { ...body, value: rows };
}

/** Throws for a query that would be refused, without reading any rows. */
export function checkFetchXml(context: ExecutionContext, xml: string): void {
  const fetch = parseFetchElement(xml);
  const plan = new QueryPlan(context, childElements(fetch)[0] as XmlElement);
  resultColumns(context, plan, { columns: false, key: false });
  if (!booleanAttribute(fetch, 'aggregate')) ordersOf(context, plan, false);
}

function slicePage(all: JsonRecord[], { page, size }: Paging): Page {
  const cookie = all.length > page * size ? writeCookie(page, []) : undefined;
  return { rows: all.slice((page - 1) * size, page * size), total: all.length, cookie };
}

function readPage(
  context: ExecutionContext,
  fetch: XmlElement,
  plan: QueryPlan,
  { page, size }: Paging,
  serializer: RowSerializer,
): Page {
  const { root } = plan;
  const distinct = booleanAttribute(fetch, 'distinct');
  const outputs = resultColumns(context, plan, { columns: true, key: !distinct });
  if (
    outputs.some(
      ({ element }) => element && (element.attributes.aggregate || booleanAttribute(element, 'groupby')),
    )
  )
    throw badRequest('aggregate and groupby need aggregate="true" on <fetch>.');
  const primaryKey = requireAttribute(root.table, root.table.primaryId);
  const isKey = ({ source, column }: (typeof outputs)[0] | (typeof orders)[0]): boolean =>
    source === root && column === primaryKey;
  const orders = ordersOf(context, plan, booleanAttribute(fetch, 'useraworderby'));
  if (distinct && !orders.length && page > 1)
    throw badRequest('Paging a distinct query needs an explicit order.');
  if (!orders.some(isKey)) orders.push(orderBy(context, root, primaryKey));

  const supportsCookie = outputs.some(isKey) && orders.every(({ source }) => source === root);
  const cookieXml = fetch.attributes['paging-cookie'];
  const cookie = cookieXml ? readCookie(context, cookieXml, orders) : undefined;
  const after = supportsCookie && cookie?.page === page - 1 ? cookie.last : undefined;
  const skip = after ? 0 : (page - 1) * size;
  if (skip + size > MAX_ROWS_WITHOUT_COOKIE)
    throw badRequest(
      'Paging cookie is required when trying to retrieve a set of records on any high pages.',
      '0x8004430A',
    );

  const sorter = new PartialSorter<Tuple>(orders, skip + size + 1, after);
  // Without joins, rows that hold their primary key are distinct already.
  const mayRepeat = distinct && (root.joins.length > 0 || !outputs.some(isKey));
  const keys = outputs.map(({ read, column }) => ({ read, toKey: sortKeyConverter(context, column) }));
  const seen = new Set<string>();
  plan.run((tuple) => {
    if (mayRepeat) {
      const rowKey = JSON.stringify(keys.map(({ read, toKey }) => toKey(read(tuple))));
      if (seen.has(rowKey)) return;
      seen.add(rowKey);
    }
    sorter.add(tuple);
  });
  const sorted = sorter.items();
  const tuples = sorted.slice(skip, skip + size);
  const rows = tuples.map((tuple) => {
    const row: JsonRecord = distinct ? {} : { '@odata.etag': etagOf(tuple[0] as StoredRow) };
    for (const output of outputs) writeResultValue(serializer, row, output, tuple, output.read(tuple));
    return row;
  });
  const withCookie = supportsCookie && context.behaviours.pagingCookie === 'present';
  const hasMore = sorted.length > skip + size;
  return {
    rows,
    total: sorter.total,
    cookie: hasMore ? writeCookie(page, tuples, withCookie ? orders : undefined) : undefined,
  };
}
