import { unique } from '../../../src/collections.js';
import type { DataverseClient } from '../../../src/dataverse/client.js';
import { getTable } from '../../../src/dataverse/metadata.js';
import { fetchAll, fetchPage, type PagePosition } from '../../../src/dataverse/paging.js';
import { displayText, lookupTable, rawText, rowKey, type Row } from '../../../src/data/rows.js';
import type { Table } from '../../../src/data/table.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import { attribute, condition, element, type XmlElement } from '../../../src/data/xml.js';
import type { RecordReference } from '../../../src/host/host.js';
import { recordUrl } from '../../../src/host/navigation.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Crumb } from './crumb.js';
import { columnsOn } from './parent-columns.js';

const CHILDREN_PER_PAGE = 50;

/** What one reading of a record's surroundings works with. */
export interface Walk {
  readonly client: DataverseClient;
  readonly parentColumns: readonly string[];
  readonly signal: AbortSignal;
}

function query(table: Table, columns: readonly string[], ...rest: XmlElement[]): XmlElement {
  const selected = unique([table.primaryId, table.primaryName, ...columns]).map((name) => attribute(name));
  return element('fetch', {}, element('entity', { name: table.name }, ...selected, ...rest));
}

function toCrumb({ orgUrl }: DataverseClient, table: Table, row: Row): Crumb {
  const record = { table: table.name, id: rawText(row, table.primaryId) };
  const title = displayText(row, table.primaryName).trim() || table.label;
  return { ...record, title, href: recordUrl(orgUrl, record) };
}

function parentOf(table: Table, row: Row, columns: readonly string[]): RecordReference | undefined {
  const column = columns.find((name) => rawText(row, rowKey(table, name)));
  if (!column) return undefined;
  const key = rowKey(table, column);
  const target = lookupTable(row, key) ?? table.columns.get(column)?.targets[0] ?? table.name;
  return { table: target, id: rawText(row, key) };
}

/** Reads a record, and with it all its ancestors where a lookup is hierarchical. */
function upwardsFetcher({
  client,
  signal,
}: Walk): (table: Table, columns: readonly string[], id: string) => Promise<Row[]> {
  let refused = false;
  return async (table, columns, id) => {
    const fetchWhere = (operator: string): Promise<Row[]> => {
      const filter = element('filter', {}, condition(table.primaryId, operator, id));
      return fetchAll(client, table.entitySet, query(table, columns, filter), { signal });
    };
    if (
      !refused &&
      table.parents.some(({ column, hierarchical }) => hierarchical && columns.includes(column))
    )
      try {
        return await fetchWhere('eq-or-above');
      } catch (thrown) {
        // The server's recursion has a limit, which a loop or a very deep tree reaches. Single steps still work.
        refused = toPolyError(thrown).code === 'rejected';
        if (!refused) throw thrown;
      }
    return fetchWhere('eq');
  };
}

/** The record and then each ancestor, nearest first. Throws where it can go no higher, short of the top. */
export async function* climb(walk: Walk, start: RecordReference): AsyncGenerator<Crumb> {
  const { client } = walk;
  const fetchUpwards = upwardsFetcher(walk);
  const rows = new Map<string, Row>();
  const climbed = new Set<string>();
  let below: Crumb | undefined;
  for (let next: RecordReference | undefined = start; next;) {
    const table = await getTable(client, next.table);
    const columns = columnsOn(table, walk.parentColumns);
    const keyOf = (id: string): string => `${table.name}/${id}`;
    const key = keyOf(next.id);
    if (!rows.has(key))
      for (const row of await fetchUpwards(table, columns, next.id))
        rows.set(keyOf(rawText(row, table.primaryId)), row);
    const row = rows.get(key);
    // Dataverse leaves out a row that the user may not read, without an error.
    if (!row && below) throw new PolyError('forbidden', m.BreadcrumbsParentUnreadable({ name: below.title }));
    if (!row) throw new PolyError('not-found', m.BreadcrumbsRecordUnreadable());
    below = toCrumb(client, table, row);
    if (climbed.has(key)) throw new PolyError('data', m.BreadcrumbsRecordLoop({ name: below.title }));
    climbed.add(key);
    yield below;
    next = parentOf(table, row, columns);
  }
}

/** One page, by name, of the records of the same table that have this one as their parent. */
export async function fetchChildren(
  { client, parentColumns, signal }: Walk,
  record: RecordReference,
  position?: PagePosition,
): Promise<{ children: Crumb[]; next?: PagePosition }> {
  const table = await getTable(client, record.table);
  const conditions = columnsOn(table, parentColumns)
    .filter((column) => table.columns.get(column)?.targets.includes(table.name))
    .map((column) => condition(column, 'eq', record.id));
  if (!conditions.length) return { children: [] };
  const orders = unique([table.primaryName, table.primaryId]).map((name) =>
    element('order', { attribute: name }),
  );
  const fetch = query(table, [], element('filter', { type: 'or' }, ...conditions), ...orders);
  const { rows, next } = await fetchPage(client, table.entitySet, fetch, {
    size: CHILDREN_PER_PAGE,
    position,
    signal,
  });
  return { children: rows.map((row) => toCrumb(client, table, row)), next };
}
