import type { ExecutionContext } from '../model/context.js';
import { ApiError, badUrl, segmentNotFound } from '../model/errors.js';
import { primaryIdOf, propertyName } from '../model/columns.js';
import { isBareGuid } from '../model/ids.js';
import { rejectMissingEntitySet } from '../model/missing-tables.js';
import type { TableModel, StoredValues } from '../model/types.js';
import { parseArguments, splitCall, splitTopLevel, type ODataOptions } from '../odata/syntax.js';
import type { RowReference } from '../write/links.js';
import { rowsWithKey } from '../write/rows.js';
import { decodeUrlText } from './messages.js';

const MAX_SEGMENT_LENGTH = 260;

/** The URLs of the rows that earlier parts of a changeset created, by Content-ID. */
export type ContentIds = ReadonlyMap<string, string>;

/** Replaces a leading `$1` with the URL that it stands for. */
export function expandContentId(url: string, contentIds?: ContentIds): string {
  return url.replace(/^\$(?!batch|metadata)([^/?]+)/, (reference, id: string) => {
    const target = contentIds?.get(id);
    if (!target) throw badUrl(`Content-ID Reference: '${reference}' does not exist in the batch context.`);
    return target;
  });
}

/** The service takes a doubled slash before or after the Web API root. */
export const collapseSlashes = (path: string): string => path.replace(/\/+(api\/data\/v[\d.]+)\/+/, '/$1/');

/** The decoded path segments below the Web API root. */
export function pathSegments({ root }: ExecutionContext, url: URL): string[] {
  const normalized = (url.origin + collapseSlashes(url.pathname)).replace(
    /\/api\/data\/v9\.[01](?=\/|$)/,
    '/api/data/v9.2',
  );
  if (!`${normalized}/`.startsWith(`${root}/`))
    throw new ApiError(
      404,
      '0x80060888',
      `'${url.origin}${url.pathname}' is not below the service root ${root}/.`,
    );
  const path = normalized.slice(root.length + 1).replace(/\/$/, '');
  const segments = path ? splitTopLevel(decodeUrlText(path), '/') : [];
  if (segments.some(({ length }) => length > MAX_SEGMENT_LENGTH))
    throw badUrl('Invalid URL: a path segment is too long. Pass long values as parameter aliases.');
  return segments;
}

export function requireEntitySet({ schema }: ExecutionContext, entitySet: string): TableModel {
  const table = schema.findByEntitySet(entitySet);
  if (table) return table;
  rejectMissingEntitySet(entitySet);
  throw segmentNotFound(entitySet);
}

/** The values that a key in a URL stands for: the primary key, or the columns of an alternate key. */
export function keyValues(table: TableModel, key: string, options: ODataOptions): StoredValues {
  if (isBareGuid(key)) return { [table.primaryId]: key.toLowerCase() };
  if (!key.includes('=')) throw badUrl(`Bad Request - Error in query syntax: '${key}' is not a bare GUID.`);
  const given = parseArguments(key, options);
  const properties = (names: readonly string[]): string[] =>
    names.flatMap((name) => table.columns.get(name) ?? []).map(propertyName);
  const names = [[table.primaryId], ...(table.keys ?? [])].find(
    (candidate) => properties(candidate).sort().join() === Object.keys(given).sort().join(),
  );
  if (!names) throw badUrl(`The key in the request URI is not valid for resource '${table.name}'.`);
  return Object.fromEntries(
    properties(names).map((name, index) => [names[index], given[name]]),
  ) as StoredValues;
}

/** The id for a key, or `undefined` when no row has that alternate key. */
export function findIdByKey(
  context: ExecutionContext,
  table: TableModel,
  values: StoredValues,
): string | undefined {
  if (table.primaryId in values) return String(values[table.primaryId]);
  const [row] = rowsWithKey(context, table, values);
  return row && primaryIdOf(table, row);
}

export function referenceByKey(
  context: ExecutionContext,
  table: TableModel,
  key: string,
  options: ODataOptions = new Map(),
): RowReference {
  const id = findIdByKey(context, table, keyValues(table, key, options));
  if (!id)
    throw new ApiError(
      404,
      '0x80060891',
      `A record with the specified key values does not exist in ${table.name} entity`,
    );
  return { table, id };
}

/** The row that an `@odata.bind` or `@odata.id` names. */
export function resolveReference(
  context: ExecutionContext,
  given: string,
  contentIds?: ContentIds,
): RowReference {
  const url = expandContentId(given, contentIds);
  const absolute = URL.canParse(url) ? url : `${context.root}/${url.replace(/^\//, '')}`;
  const [segment = '', extra] = pathSegments(context, new URL(absolute));
  const [entitySet, key] = splitCall(segment);
  if (key === undefined || extra) throw badUrl(`'${given}' is not the URL of a record.`);
  return referenceByKey(context, requireEntitySet(context, entitySet), key);
}
