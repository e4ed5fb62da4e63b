import type { Context } from '../model/context.js';
import { ApiError, wrongMethod } from '../model/errors.js';
import { parseGuid } from '../model/ids.js';
import { existingRow } from '../model/related.js';
import type { Value } from '../model/types.js';
import { decode, NO_CONTENT, type Reply } from './messages.js';

const CONTENT_TYPES = new Map([
  ['svg', 'image/svg+xml'],
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['xml', 'text/xml'],
  ['resx', 'text/xml'],
  ['json', 'application/json'],
  ['js', 'text/javascript'],
  ['css', 'text/css'],
  ['html', 'text/html'],
]);

export const contentTypeOf = (name: string): string =>
  CONTENT_TYPES.get(name.split('.').at(-1) ?? '') ?? 'text/plain';

export function imageReply(base64: Value | undefined, contentType = 'application/octet-stream'): Reply {
  if (typeof base64 !== 'string') return NO_CONTENT;
  const body = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return { status: 200, headers: { 'Content-Type': contentType }, body };
}

/** Answers `/WebResources/...` and `/Image/download.aspx`; `path` starts below the organization. */
export function fileReply(context: Context, method: string, path: string, query: URLSearchParams): Reply {
  const { schema, security } = context;
  if (method !== 'GET') throw wrongMethod(method);
  const resource = schema.webResources.get(
    decode(path)
      .replace(/^\/WebResources\//i, '')
      .toLowerCase(),
  );
  if (resource)
    return { status: 200, headers: { 'Content-Type': resource.contentType }, body: resource.body };
  const table = schema.tables.get(query.get('Entity') ?? '');
  const column = table?.columns.get(query.get('Attribute') ?? '');
  const id = parseGuid(query.get('Id'));
  if (path !== '/Image/download.aspx' || !table || column?.type !== 'image' || !id)
    throw new ApiError(404, '0x80040217', `There is no file at ${path}.`);
  security.demand(table, 'Read', id);
  const image = existingRow(context, table, id)[column.name];
  return imageReply(image, String(image).startsWith('/9j/') ? 'image/jpeg' : 'image/png');
}
