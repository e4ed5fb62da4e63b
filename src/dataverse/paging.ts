import { toXml, type XmlElement } from '../data/xml.js';
import type { DataverseClient, RequestOptions } from './client.js';
import { rawText, type Row } from '../data/rows.js';

export const LARGEST_PAGE = 5000;

export interface PagePosition {
  readonly page: number;
  readonly cookie?: string;
}

export interface Page {
  readonly rows: readonly Row[];
  /** Nothing on the last page. */
  readonly next?: PagePosition;
}

export interface PageOptions extends RequestOptions {
  readonly size?: number;
  readonly position?: PagePosition;
}

/** The cookie to send back, from the annotation that wraps it. Some queries get none. */
function cookieIn(annotation: string): string | undefined {
  const encoded = /\bpagingcookie="([^"]+)"/.exec(annotation)?.[1];
  return encoded && decodeURIComponent(decodeURIComponent(encoded));
}

/** Older servers write the dot in `alias.column` as `_x002e_`. */
function withDots(row: Row): Row {
  if (!Object.keys(row).some((key) => key.includes('_x002e_'))) return row;
  return Object.fromEntries(Object.entries(row).map(([key, value]) => [key.replace('_x002e_', '.'), value]));
}

export function fetchPath(entitySet: string, fetch: XmlElement): string {
  return `${entitySet}?fetchXml=${encodeURIComponent(toXml(fetch))}`;
}

/** One page of a query, which must have no `top` and an order that ends with the primary key, or none. */
export async function fetchPage(
  client: DataverseClient,
  entitySet: string,
  fetch: XmlElement,
  { size = LARGEST_PAGE, position = { page: 1 }, signal }: PageOptions = {},
): Promise<Page> {
  const paging = { count: String(size), page: String(position.page), 'paging-cookie': position.cookie };
  const paged = { ...fetch, attributes: { ...fetch.attributes, ...paging } };
  const answer = await client.get<Row & { value: Row[] }>(fetchPath(entitySet, paged), { signal });
  const cookie = cookieIn(rawText(answer, '@Microsoft.Dynamics.CRM.fetchxmlpagingcookie'));
  const more = answer['@Microsoft.Dynamics.CRM.morerecords'] === true;
  return { rows: answer.value.map(withDots), next: more ? { page: position.page + 1, cookie } : undefined };
}

/** Every row of a query, however many pages it takes. */
export async function fetchAll(
  client: DataverseClient,
  entitySet: string,
  fetch: XmlElement,
  { signal }: RequestOptions = {},
): Promise<Row[]> {
  let rows: Row[] = [];
  for (let position: PagePosition | undefined = { page: 1 }; position;) {
    const page: Page = await fetchPage(client, entitySet, fetch, { position, signal });
    rows = rows.concat(page.rows);
    position = page.next;
  }
  return rows;
}

/** Every row of an OData query. */
export async function getAll(
  client: DataverseClient,
  path: string,
  options?: RequestOptions,
): Promise<Row[]> {
  let rows: Row[] = [];
  for (let next = path; next;) {
    const answer = await client.get<Row & { value: Row[] }>(next, options);
    rows = rows.concat(answer.value);
    // Only the path is followed, so that the token goes nowhere else.
    next = rawText(answer, '@odata.nextLink').replace(/^.*?\/api\/data\/v[\d.]+\//, '');
  }
  return rows;
}
