import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { cloneRecord } from 'polykit/clone';
import { startServer } from '../../scripts/lib/server.mjs';

const CONFIG = `<fetch>
  <entity name="poly_course">
    <attribute name="poly_name" />
    <link-entity name="poly_course_categorylink" from="poly_courseid" to="poly_courseid" />
  </entity>
</fetch>`;

describe('the built polykit/clone, imported in Node', () => {
  let server, options;

  before(async () => {
    server = await startServer(0);
    const { simulator } = server;
    simulator.token = 'secret';
    const recordId = simulator.rows('poly_course_categorylink')[0].poly_courseid;
    options = { orgUrl: server.url, getToken: () => 'secret', recordId, config: CONFIG };
  });
  after(() => server.close());

  it('clones over HTTP with orgUrl and getToken', async () => {
    const { simulator } = server;
    const { id, sourceId } = await cloneRecord({ ...options, nameTemplate: 'From Node' });
    assert.equal(simulator.row('poly_course', id).poly_name, 'From Node');
    const categories = (course) => simulator.linked('poly_course_category', course).sort();
    assert.ok(categories(id).length);
    assert.deepEqual(categories(id), categories(sourceId));
  });

  it("does not report a local exception as the server's", async (test) => {
    test.mock.method(globalThis, 'fetch', () => {
      throw new ReferenceError('socket is not defined');
    });
    await assert.rejects(cloneRecord(options), ({ code, message }) => {
      assert.equal(code, 'unexpected');
      assert.match(message, /socket is not defined/);
      assert.doesNotMatch(message, /server/i);
      return true;
    });
  });
});
