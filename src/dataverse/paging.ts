import * as reads from '../data/reads.js';
import type { Page, ReadOptions } from '../data/requests.js';
import type { Row } from '../data/rows.js';
import type { XmlElement } from '../data/xml.js';
import type { DataverseClient } from './client.js';

export type { Page, PagePosition } from '../data/requests.js';
export const LARGEST_PAGE = reads.MAX_PAGE_SIZE;

export function fetchPage(
  client: DataverseClient,
  entitySet: string,
  fetch: XmlElement,
  options?: reads.PageOptions,
): Promise<Page> {
  return reads.fetchPage(client.gateway, entitySet, fetch, options);
}

export function fetchAll(
  client: DataverseClient,
  entitySet: string,
  fetch: XmlElement,
  options?: ReadOptions,
): Promise<Row[]> {
  return reads.fetchAll(client.gateway, entitySet, fetch, options);
}

export function getAll(client: DataverseClient, path: string, options?: ReadOptions): Promise<Row[]> {
  return reads.queryAll(
    client.gateway,
    { entitySet: '', select: [], position: { page: 1, cookie: path } },
    options,
  );
}
