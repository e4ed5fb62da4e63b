import type { Context } from '../model/context.js';
import { ApiError, badUrl, noSegment } from '../model/errors.js';
import { idIn, propertyName } from '../model/columns.js';
import { isGuid } from '../model/ids.js';
import type { Table, Values } from '../model/types.js';
import { parseArguments, splitCall, splitOutside, type Options } from '../odata/syntax.js';
import type { Reference } from '../write/links.js';
import { rowsWithKey } from '../write/rows.js';
import { decode } from './messages.js';

const MAX_SEGMENT_LENGTH = 260;

/** The URLs of the rows that earlier parts of a changeset made, by Content-ID. */
export type ContentIds = ReadonlyMap<string, string>;

/** Replaces a leading `$1` with the URL that it stands for. */
export function expandContentId(url: string, contentIds?: ContentIds): string {
  return url.replace(/^\$(?!batch|metadata)([^/?]+)/, (reference, id: string) => {
    const made = contentIds?.get(id);
    if (!made) throw badUrl(`Content-ID Reference: '${reference}' does not exist in the batch context.`);
    return made;
  });
}

/** The decoded path segments below the Web API root. */
export function segmentsOf({ root }: Context, url: URL): string[] {
  const address = (url.origin + url.pathname).replace(/\/api\/data\/v9\.[01](?=\/|$)/, '/api/data/v9.2');
  if (!`${address}/`.startsWith(`${root}/`))
    throw new ApiError(
      404,
      '0x80060888',
      `'${url.origin}${url.pathname}' is not below the service root ${root}/.`,
    );
  const path = address.slice(root.length + 1).replace(/\/$/, '');
  const segments = path ? splitOutside(decode(path), '/') : [];
  if (segments.some(({ length }) => length > MAX_SEGMENT_LENGTH))
    throw badUrl('Invalid URL: a path segment is too long. Pass long values as parameter aliases.');
  return segments;
}

export function tableOfSet({ schema }: Context, entitySet: string): Table {
  const table = schema.tableOfSet(entitySet);
  if (!table) throw noSegment(entitySet);
  return table;
}

/** The values that a key in a URL stands for: the primary key, or the columns of an alternate key. */
export function keyValues(table: Table, key: string, options: Options): Values {
  if (isGuid(key)) return { [table.primaryId]: key.toLowerCase() };
  if (!key.includes('=')) throw badUrl(`Bad Request - Error in query syntax: '${key}' is not a bare GUID.`);
  const given = parseArguments(key, options);
  const properties = (names: readonly string[]): string[] =>
    names.flatMap((name) => table.columns.get(name) ?? []).map(propertyName);
  const names = [[table.primaryId], ...(table.keys ?? [])].find(
    (candidate) => properties(candidate).sort().join() === Object.keys(given).sort().join(),
  );
  if (!names) throw badUrl(`The key in the request URI is not valid for resource '${table.name}'.`);
  return Object.fromEntries(properties(names).map((name, index) => [names[index], given[name]])) as Values;
}

/** The id that a key stands for; none when no row has that alternate key. */
export function idOfKey(context: Context, table: Table, values: Values): string | undefined {
  if (table.primaryId in values) return String(values[table.primaryId]);
  const [row] = rowsWithKey(context, table, values);
  return row && idIn(table, row);
}

export function referenceOf(
  context: Context,
  table: Table,
  key: string,
  options: Options = new Map(),
): Reference {
  const id = idOfKey(context, table, keyValues(table, key, options));
  if (!id)
    throw new ApiError(
      404,
      '0x80060891',
      `A record with the specified key values does not exist in ${table.name} entity`,
    );
  return { table, id };
}

/** The row that an `@odata.bind` or `@odata.id` names. */
export function resolveReference(context: Context, given: string, contentIds?: ContentIds): Reference {
  const url = expandContentId(given, contentIds);
  const absolute = URL.canParse(url) ? url : `${context.root}/${url.replace(/^\//, '')}`;
  const [segment = '', extra] = segmentsOf(context, new URL(absolute));
  const [entitySet, key] = splitCall(segment);
  if (key === undefined || extra) throw badUrl(`'${given}' is not the URL of a record.`);
  return referenceOf(context, tableOfSet(context, entitySet), key);
}
