import { badPayload, notImplemented, segmentNotFound } from '../model/errors.js';
import { isJsonObject } from '../model/json.js';
import { requireRow } from '../model/related.js';
import type { ColumnModel } from '../model/types.js';
import { allowOptions } from '../odata/syntax.js';
import { valueReader } from '../query/values.js';
import type { RowReference } from '../write/links.js';
import { imageReply } from './files.js';
import { jsonBody, jsonReply, NO_CONTENT, textReply, type ServerReply } from './messages.js';
import { allowMethods, requireReadableRow, withODataContext, type RequestScope } from './request-scope.js';

/** Reads, sets or clears one column of a row. */
export function handleProperty(
  { context, request, options, unmask, serializer, writer }: RequestScope,
  reference: RowReference,
  column: ColumnModel,
  [suffix, extra]: string[],
): ServerReply {
  const { table } = reference;
  if (extra || (suffix && suffix !== '$value')) throw segmentNotFound(extra ?? suffix ?? '');
  const isBinary = column.type === 'image' || column.type === 'file';
  if (isBinary && request.method !== 'GET' && request.method !== 'DELETE')
    throw notImplemented(`uploading to the ${column.type} column ${column.name} as binary data`);
  if (column.type === 'file' && suffix) throw notImplemented('downloading a file');
  allowOptions(options, ...(column.type === 'image' ? ['size'] : []));
  if (request.method !== 'GET') {
    allowMethods(request, 'PUT', 'DELETE');
    const body = request.method === 'PUT' ? jsonBody(request) : { value: null };
    if (!isJsonObject(body) || !('value' in body)) throw badPayload('A property is set with {"value": ...}.');
    writer.update(table, requireRow(context, table, reference.id), { [column.name]: body.value });
    return NO_CONTENT;
  }
  if (unmask) serializer.unmask = 'row';
  const stored = valueReader(context, table, column)(requireReadableRow(context, reference));
  const value = serializer.masked(table, column, stored);
  if (suffix && column.type === 'image')
    return options.get('size') === 'full' ? NO_CONTENT : imageReply(value);
  if (value === null && context.behaviours.nullProperty === 204) return NO_CONTENT;
  if (suffix) return textReply(String(value ?? ''));
  return jsonReply(
    withODataContext(context, `${table.entitySet}(${reference.id})/${column.name}`, { value }),
  );
}
