// Reads that work over any gateway, whatever its capabilities.
import { toPolyError } from '../errors.js';
import { resultOrError, type DataverseError } from './dataverse-error.js';
import type { Gateway } from './gateway.js';
import type { FunctionCall, Page, PagePosition, ReadOptions, Retrieve, RowQuery } from './requests.js';
import type { Row } from './rows.js';
import type { XmlElement } from './xml.js';

export const MAX_PAGE_SIZE = 5000;

export interface PageOptions extends ReadOptions {
  readonly size?: number;
  readonly position?: PagePosition;
}

/** Every row of a query, however many pages it takes. */
export async function queryAll(gateway: Gateway, query: RowQuery, options?: ReadOptions): Promise<Row[]> {
  let rows: Row[] = [];
  let { position } = query;
  do {
    const page = await gateway.query({ ...query, position }, options);
    rows = rows.concat(page.rows);
    position = page.next;
  } while (position);
  return rows;
}

/** One page of a FetchXML query. See `FetchQuery.pageSize` for what can be paged. */
export function fetchPage(
  gateway: Gateway,
  entitySet: string,
  fetch: XmlElement,
  { size = MAX_PAGE_SIZE, position, signal }: PageOptions = {},
): Promise<Page> {
  return gateway.query({ entitySet, fetch, pageSize: size, position }, { signal });
}

/** Every row of a FetchXML query. */
export function fetchAll(
  gateway: Gateway,
  entitySet: string,
  fetch: XmlElement,
  options?: ReadOptions,
): Promise<Row[]> {
  return queryAll(gateway, { entitySet, fetch, pageSize: MAX_PAGE_SIZE }, options);
}

/** One page of each query, or its error. */
export async function queryEach(
  gateway: Gateway,
  queries: readonly RowQuery[],
  options?: ReadOptions,
): Promise<(Page | DataverseError)[]> {
  if (gateway.capabilities.batch && gateway.queryBatch) return gateway.queryBatch(queries, options);
  const results: (Page | DataverseError)[] = [];
  for (const query of queries) results.push(await resultOrError(gateway.query(query, options)));
  return results;
}

/** Each row, or its error. */
export async function retrieveEach(
  gateway: Gateway,
  requests: readonly Retrieve[],
  options?: ReadOptions,
): Promise<(Row | DataverseError)[]> {
  if (gateway.capabilities.batch && gateway.retrieveBatch) return gateway.retrieveBatch(requests, options);
  const results: (Row | DataverseError)[] = [];
  for (const request of requests) results.push(await resultOrError(gateway.retrieve(request, options)));
  return results;
}

/** Rejects if the gateway cannot call functions. */
export async function callFunction(
  gateway: Gateway,
  call: FunctionCall,
  options?: ReadOptions,
): Promise<readonly Row[]> {
  if (!gateway.callFunction) throw toPolyError(new Error(`${call.name} is not available here.`));
  return gateway.callFunction(call, options);
}
