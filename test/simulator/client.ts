import { expect } from '@esm-bundle/chai';
import { createSimulator } from '../../src/simulator/index.js';

export const ORG = 'https://crm.example/college';
export const ROOT = `${ORG}/api/data/v9.2`;
export const ANNOTATED = { Prefer: 'odata.include-annotations="*"' };
export const FORMATTED = '@OData.Community.Display.V1.FormattedValue';
export const MORE = '@Microsoft.Dynamics.CRM.morerecords';
export const COOKIE = '@Microsoft.Dynamics.CRM.fetchxmlpagingcookie';
export const UNKNOWN_ID = '00000000-0000-0000-0000-00000000dead';

/** A simulator, reset before each test, and a bare client that calls it without a network. */
export function useClient(options = {}) {
  const sim = createSimulator({ orgUrl: ORG, ...options });
  beforeEach(() => sim.reset());

  async function send(method, path, body?, headers = {}) {
    const response = await sim.handle(
      new Request(path.startsWith('https:') ? path : `${ROOT}/${path}`, {
        method,
        headers: { ...(body && { 'Content-Type': 'application/json' }), ...headers },
        body: typeof body === 'object' ? JSON.stringify(body) : body,
      }),
    );
    const text = await response.text();
    const json = response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, text, json, code: json?.error?.code };
  }
  const get = (path, headers = {}) => send('GET', path, undefined, headers);
  async function read(path, headers = {}) {
    const reply = await get(path, headers);
    expect(reply.status, reply.text).to.equal(200);
    return reply.json;
  }
  const fetchPath = (set, xml) => `${set}?fetchXml=${encodeURIComponent(xml)}`;
  const fetchXml = (set, xml, headers: object = ANNOTATED) => get(fetchPath(set, xml), headers);
  const fetchRows = async (set, xml) => (await read(fetchPath(set, xml), ANNOTATED)).value;
  const idOf = (table, index = 0) => sim.rows(table)[index][`${table}id`] as string;
  const batch = (lines, headers = {}) =>
    send('POST', '$batch', [lines, '--b--', ''].flat(3).join('\r\n'), {
      'Content-Type': 'multipart/mixed; boundary=b',
      ...headers,
    });
  return { sim, send, get, read, fetchXml, fetchRows, idOf, batch };
}

export const query = (table, inside = '', attributes = '') =>
  `<fetch ${attributes}><entity name="${table}">${inside}</entity></fetch>`;

export const where = (attribute, operator, value?) =>
  `<filter><condition attribute="${attribute}" operator="${operator}" ${value === undefined ? '' : `value="${value}"`}/></filter>`;

/** The lines of one request in a batch. */
export const part = (method, url, body?, { boundary = 'b', id = 0, headers = [] as string[] } = {}) => [
  `--${boundary}`,
  'Content-Type: application/http',
  'Content-Transfer-Encoding: binary',
  ...(id ? [`Content-ID: ${id}`] : []),
  '',
  `${method} ${/^[$/]/.test(url) ? url : `${ROOT}/${url}`} HTTP/1.1`,
  'Content-Type: application/json',
  ...headers,
  '',
  body ? JSON.stringify(body) : '',
];

export const changeset = (...requests) => [
  '--b',
  'Content-Type: multipart/mixed; boundary=c',
  '',
  ...requests.flatMap(([method, url, body], index) =>
    part(method, url, body, { boundary: 'c', id: index + 1 }),
  ),
  '--c--',
];

export const statusesIn = (text) =>
  [...text.matchAll(/^HTTP\/1\.1 (\d+)/gm)].map((match) => Number(match[1]));

/** The `paging-cookie` attribute for the page after this one. */
export function cookieAttribute(body) {
  const inner = decodeURIComponent(decodeURIComponent(/pagingcookie="([^"]*)"/.exec(body[COOKIE])![1]));
  return `paging-cookie="${inner.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}
