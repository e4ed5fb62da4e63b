// dynamics-web-api has had years of use against real environments. What we send must be what it sends.
import { expect } from '@open-wc/testing';
import { DynamicsWebApi } from 'dynamics-web-api';
import { exchange } from '../../src/data/web-api/transport.js';
import { useSimulator } from '../support/simulator.js';
import { ANNOTATIONS } from './helpers.js';

function call(api, { kind, path, entitySet, id, values, etag, navigation, other }, options) {
  const row = { collection: entitySet, ...options };
  const link = { ...row, primaryKey: id, relationshipName: navigation, relatedKey: other?.id };
  const read = { ...options, collection: '', includeAnnotations: ANNOTATIONS, ifnonematch: 'null' };
  return {
    get: () => api.retrieveMultiple(read, path),
    create: () => api.create({ ...row, data: values }),
    update: () => api.update({ ...row, key: id, data: values, ifmatch: etag }),
    delete: () => api.deleteRecord({ ...row, key: id }),
    link: () => api.associate({ ...link, relatedCollection: other.entitySet }),
    unlink: () => api.disassociate(link),
  }[kind]();
}

async function sendByLibrary(orgUrl, operations, { atomic, token }) {
  const api = new DynamicsWebApi({ serverUrl: `${orgUrl}/`, dataApi: { version: '9.2' } });
  if (operations.length === 1) return call(api, operations[0], { token });
  api.startBatch();
  await Promise.all(operations.map((operation) => call(api, operation, { inChangeSet: atomic })));
  return api.executeBatch({ token, continueOnError: !atomic });
}

/**
 * Boundaries are random, and the library puts its initials before them. It sends with XMLHttpRequest, which in Chrome
 * changes the charset to upper case.
 */
const comparable = ({ method, url, headers, body }) =>
  JSON.parse(
    JSON.stringify({ method, url, headers, body })
      .replace(/(?:dwa_)?(batch|changeset)_[\da-f-]{36}/g, '$1')
      .replace('charset=UTF-8', 'charset=utf-8'),
  );

const id = 'b507e17b-ac92-ef11-a317-000d37251154';
const otherId = '0c1d2e3f-ac92-ef11-a317-000d37251154';
const row = { entitySet: 'poly_courses', id };
const link = {
  ...row,
  navigation: 'poly_course_category',
  other: { entitySet: 'poly_categories', id: otherId },
};
const values = { poly_name: 'Zoë "𝒵" \\ \n\u007f 学 {x}', poly_code: null, statecode: 0 };
const pathOf = (length) => `poly_topics?$filter=poly_name%20eq%20%27`.padEnd(length - 3, 'x') + '%27';
const bound = (reference) => ({ ...row, kind: 'update', values: { 'poly_TopicId@odata.bind': reference } });

const READS = {
  'a read': { kind: 'get', path: 'poly_topics?$select=poly_name' },
  'the longest plain read': { kind: 'get', path: pathOf(2000) },
  'a longer read': { kind: 'get', path: pathOf(2001) },
};
const WRITES = {
  'a create': { kind: 'create', entitySet: 'poly_courses', values },
  'an update': { ...row, kind: 'update', values },
  'an update of one version': { ...row, kind: 'update', values, etag: 'W/"12"' },
  'an update by a braced id': { ...row, id: `{${id}}`, kind: 'update', values },
  'a reference': bound(`/poly_topics(${otherId})`),
  'a loosely written reference': bound(`poly_topics({${otherId}})`),
  'a cleared reference': bound(null),
  'a link': { ...link, kind: 'link' },
  'an unlink': { ...link, kind: 'unlink' },
  'a delete': { ...row, kind: 'delete' },
};
const CASES = [
  ...Object.entries({ ...READS, ...WRITES }).map(([name, only]) => [name, [only], only.kind !== 'get']),
  ['a batch of reads', Object.values(READS), false],
  ['a batch of writes', Object.values(WRITES), false],
  ['a changeset', Object.values(WRITES), true],
];

describe('the request is the one that dynamics-web-api sends', () => {
  const sim = useSimulator();
  for (const [name, operations, atomic] of CASES)
    it(`for ${name}`, async () => {
      for (const token of [undefined, 'secret']) {
        await exchange(`${sim.orgUrl}/api/data/v9.2/`, operations, { atomic, token, timeout: 15_000 });
        // The rows need not exist: only the request counts.
        await sendByLibrary(sim.orgUrl, operations, { atomic, token }).catch(() => undefined);
        const [ours, theirs] = sim.requests.splice(0).map(comparable);
        expect(ours.headers).to.include({ 'odata-version': '4.0' });
        expect(ours).to.eql(theirs);
      }
    });
});
