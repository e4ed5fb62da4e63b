// Turns operations into HTTP requests. test/data/request-parity.test.ts compares them with dynamics-web-api's.
import { asGuid, newGuid } from '../../ids.js';
import { badSetting } from '../../settings.js';
import type { Write } from '../requests.js';
import { toWebApiJson, type Values } from '../values.js';

/** `path` starts below the Web API root, and is already URL-encoded. */
export type Operation = Write | { readonly kind: 'get'; readonly path: string };

export interface HttpRequest {
  readonly method: string;
  /** Below the Web API root. */
  readonly path: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
}

const ANNOTATIONS = [
  'OData.Community.Display.V1.FormattedValue',
  'Microsoft.Dynamics.CRM.lookuplogicalname',
  'Microsoft.Dynamics.CRM.associatednavigationproperty',
  'Microsoft.Dynamics.CRM.fetchxmlpagingcookie',
  'Microsoft.Dynamics.CRM.morerecords',
  'Microsoft.Dynamics.CRM.totalrecordcount',
].join();

const FIRST_CONTENT_ID = 100_001;

/** Throws for an id that is no GUID, which could otherwise make the path name something else. */
function rowPath(collection: string, id: string): string {
  const guid = asGuid(id);
  if (!guid) throw badSetting('id', id);
  return `${collection}(${guid})`;
}

/** In ASCII, because a part of a batch names no character set. */
function toJson(values: Values): string {
  const json = JSON.stringify(toWebApiJson(values), (key, value: unknown) =>
    key.endsWith('@odata.bind') && typeof value === 'string' ? normalizeBindPath(value) : value,
  );
  return json.replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A maker may write a reference with a braced id, or without its first slash. */
function normalizeBindPath(text: string): string {
  return text.replace(/\{([\da-f-]{36})\}/gi, '$1').replace(/^(?!\/|https?:)/, '/');
}

/** `root` is the Web API's, with a trailing slash. */
export function toRequest(operation: Operation, root: string): HttpRequest {
  if (operation.kind === 'get') {
    // Without If-None-Match, a browser may answer an expanded query from its cache.
    const headers = { Prefer: `odata.include-annotations="${ANNOTATIONS}"`, 'If-None-Match': 'null' };
    return { method: 'GET', path: operation.path, headers };
  }
  if (operation.kind === 'create')
    return { method: 'POST', path: operation.entitySet, body: toJson(operation.values) };
  const path = rowPath(operation.entitySet, operation.id);
  if (operation.kind === 'delete') return { method: 'DELETE', path };
  if (operation.kind === 'update') {
    // Without If-Match, an update of a deleted row would create it again.
    const headers = { 'If-Match': operation.etag || '*' };
    return { method: 'PATCH', path, headers, body: toJson(operation.values) };
  }
  const { navigation, other } = operation;
  if (operation.kind === 'unlink')
    return { method: 'DELETE', path: `${path}/${rowPath(navigation, other.id)}/$ref` };
  const body = toJson({ '@odata.id': root + rowPath(other.entitySet, other.id) });
  return { method: 'POST', path: `${path}/${navigation}/$ref`, body };
}

function partLines({ method, path, headers, body }: HttpRequest, root: string, contentId?: number): string[] {
  return [
    'Content-Type: application/http',
    'Content-Transfer-Encoding: binary',
    ...(contentId ? [`Content-ID: ${contentId}`] : []),
    '',
    `${method} ${root}${path} HTTP/1.1`,
    `${method === 'GET' ? 'Accept' : 'Content-Type'}: application/json`,
    ...Object.entries(headers ?? {}).map(([name, value]) => `${name}: ${value}`),
    ...(body ? ['', body] : []),
  ];
}

function multipart(name: string, parts: readonly string[][]): { type: string; lines: string[] } {
  const boundary = `${name}_${newGuid()}`;
  return {
    type: `multipart/mixed;boundary=${boundary}`,
    lines: [...parts.flatMap((part) => ['', `--${boundary}`, ...part]), '', `--${boundary}--`],
  };
}

/** One request that carries several: in a changeset if `atomic`. Otherwise each succeeds or fails alone. */
export function toBatch(requests: readonly HttpRequest[], root: string, atomic: boolean): HttpRequest {
  let parts = requests.map((request, index) =>
    partLines(request, root, atomic ? FIRST_CONTENT_ID + index : undefined),
  );
  if (atomic) {
    const changeset = multipart('changeset', parts);
    parts = [[`Content-Type: ${changeset.type}`, ...changeset.lines]];
  }
  const { type, lines } = multipart('batch', parts);
  const continueOnError = !atomic && requests.length > 1;
  return {
    method: 'POST',
    path: '$batch',
    headers: { 'Content-Type': type, ...(continueOnError && { Prefer: 'odata.continue-on-error' }) },
    body: [...lines, ''].join('\r\n'),
  };
}
