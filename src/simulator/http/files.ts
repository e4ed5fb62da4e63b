import { requireAccess } from '../model/access.js';
import type { ExecutionContext } from '../model/context.js';
import { ApiError, methodNotAllowed } from '../model/errors.js';
import { parseGuid } from '../model/ids.js';
import { requireRow } from '../model/related.js';
import type { StoredValue } from '../model/types.js';
import { decodeUrlText, NO_CONTENT, type ServerReply } from './messages.js';

const CONTENT_TYPES = new Map([
  ['svg', 'image/svg+xml'],
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['ico', 'image/x-icon'],
  ['xml', 'text/xml'],
  ['resx', 'text/xml'],
  ['json', 'application/json'],
  ['js', 'text/javascript'],
  ['css', 'text/css'],
  ['html', 'text/html'],
]);

export const contentTypeOf = (name: string): string =>
  CONTENT_TYPES.get(name.split('.').at(-1) ?? '') ?? 'text/plain';

export function imageReply(
  base64: StoredValue | undefined,
  contentType = 'application/octet-stream',
): ServerReply {
  if (typeof base64 !== 'string') return NO_CONTENT;
  const body = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return { status: 200, headers: { 'Content-Type': contentType }, body };
}

/** Answers `/WebResources/...` and `/Image/download.aspx`; `path` starts below the organization. */
export function fileReply(
  context: ExecutionContext,
  method: string,
  path: string,
  query: URLSearchParams,
): ServerReply {
  const { schema } = context;
  if (method !== 'GET') throw methodNotAllowed(method);
  const resource = schema.webResources.get(
    decodeUrlText(path)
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
  requireAccess(context, table, 'Read', id);
  const image = requireRow(context, table, id)[column.name];
  return imageReply(image, String(image).startsWith('/9j/') ? 'image/jpeg' : 'image/png');
}
