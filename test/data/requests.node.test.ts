import { callFunction, queryAll, queryEach, retrieveEach } from '../../src/data/reads.js';
import { reference, references, toWebApiJson } from '../../src/data/values.js';
import { writeAll, writeEach } from '../../src/data/writes.js';
import { element } from '../../src/data/xml.js';
import { newGuid } from '../../src/ids.js';
import { expect, useSimulator } from '../support/node.js';
import { createTopic, errorOf, servicesFor, TOPICS } from './helpers.js';

const sim = useSimulator();
const { newGateway, newSchema } = servicesFor(sim);
const namesOf = (rows) => rows.map((row) => row.poly_name);
const named = (name) => sim.rows('poly_topic', { poly_name: name });

/** Only what every gateway must have. */
function minimalGateway() {
  const gateway = newGateway();
  return {
    capabilities: { batch: false, transactions: false },
    query: (query, options) => gateway.query(query, options),
    retrieve: (request, options) => gateway.retrieve(request, options),
    write: (write) => gateway.write(write),
  };
}

describe('a query', () => {
  it('takes any text as a value, and keeps nested filters together', async () => {
    const name = `O'Brien & 50% + #1') or (1 eq 1`;
    const id = sim.insert('poly_topic', { poly_name: name });
    sim.insert('poly_topic', { poly_name: 'Retired', statecode: 1, statuscode: 2 });
    const either = [name, 'Retired'].map((equals) => ({ column: 'poly_name', equals }));
    const filter = { and: [{ column: 'statecode', equals: 0 }, { or: either }] };
    expect(namesOf(await queryAll(newGateway(), { ...TOPICS, filter }))).to.eql([name]);
    const byId = { column: 'poly_topicid', equalsId: id };
    expect(namesOf(await queryAll(newGateway(), { ...TOPICS, filter: byId }))).to.eql([name]);
  });

  it('is sent unpaged without a page size', async () => {
    const count = element('attribute', { name: 'poly_topicid', alias: 'total', aggregate: 'count' });
    const fetch = element('fetch', { aggregate: 'true' }, element('entity', { name: 'poly_topic' }, count));
    const { rows, next } = await newGateway().query({ entitySet: 'poly_topics', fetch });
    expect([rows[0].total, next]).to.eql([sim.rows('poly_topic').length, undefined]);
    expect(decodeURIComponent(sim.requests[0].url)).to.contain('<fetch aggregate="true">');
  });
});

describe('references', () => {
  it('become @odata.bind, also in child rows and when empty', () => {
    const values = {
      name: 'A',
      cleared: null,
      topic: reference('topics', '1'),
      tags: references('tags', ['2', '3']),
      none: references('tags', []),
      children: [{ owner: reference('teams', '4') }],
    };
    expect(toWebApiJson(values)).to.eql({
      name: 'A',
      cleared: null,
      'topic@odata.bind': '/topics(1)',
      'tags@odata.bind': ['/tags(2)', '/tags(3)'],
      'none@odata.bind': [],
      children: [{ 'owner@odata.bind': '/teams(4)' }],
    });
  });

  it('link a new row, whose related rows can then be read', async () => {
    const category = sim.insert('poly_category', { poly_name: 'Birds' });
    const id = newGuid();
    const navigation = 'poly_course_category';
    const values = {
      poly_courseid: id,
      poly_name: 'Z',
      [navigation]: references('poly_categories', [category]),
    };
    await newGateway().write({ kind: 'create', entitySet: 'poly_courses', values });
    const query = { entitySet: 'poly_courses', related: { id, navigation }, select: ['poly_name'] };
    expect(namesOf(await queryAll(newGateway(), query))).to.eql(['Birds']);
  });
});

for (const [kind, makeGateway, requestsForTwo] of [
  ['the Web API', newGateway, 1],
  ['a gateway without batches or transactions', minimalGateway, 2],
])
  describe(`over ${kind}`, () => {
    const [good, bad] = [createTopic({ poly_name: 'Zoology' }), createTopic({ nothing: 1 })];

    it('each retrieve gives its row or its error', async () => {
      const ids = [newGuid(), sim.insert('poly_topic', { poly_name: 'Art' })];
      const [missing, row] = await retrieveEach(
        makeGateway(),
        ids.map((id) => ({ ...TOPICS, id })),
      );
      expect([missing.code, row.poly_name, sim.requests.length]).to.eql(['not-found', 'Art', requestsForTwo]);
    });

    it('each query gives its page or its error', async () => {
      const [error, page] = await queryEach(makeGateway(), [{ ...TOPICS, select: ['nothing'] }, TOPICS]);
      expect([error.code, sim.requests.length]).to.eql(['rejected', requestsForTwo]);
      expect(page.rows).to.have.length(sim.rows('poly_topic').length);
    });

    it('writeEach continues after an error', async () => {
      const [error, success] = await writeEach(makeGateway(), [bad, good]);
      expect([error.code, success, sim.requests.length]).to.eql(['rejected', undefined, requestsForTwo]);
      expect(named('Zoology')).to.have.length(1);
    });

    it('writeAll stops at an error, and rolls back only in a transaction', async () => {
      const gateway = makeGateway();
      expect((await errorOf(writeAll(gateway, [good, bad, good]))).code).to.equal('rejected');
      expect(named('Zoology')).to.have.length(gateway.capabilities.transactions ? 0 : 1);
    });

    it('an empty list sends nothing', async () => {
      const gateway = makeGateway();
      const results = [writeEach, queryEach, retrieveEach, writeAll].map((run) => run(gateway, []));
      expect([await Promise.all(results), sim.requests]).to.eql([[[], [], [], undefined], []]);
    });
  });

describe('a function', () => {
  it('is an error where the gateway has none', async () => {
    const error = await errorOf(
      callFunction(minimalGateway(), { name: 'RetrieveActivePath', instanceId: '' }),
    );
    expect(error.message).to.contain('RetrieveActivePath');
  });
});

describe('the schema provider', () => {
  it("finds a table's name by its entity set or type code", async () => {
    const schema = newSchema();
    const { typeCode } = await schema.getTable('poly_topic');
    const keys = [{ entitySet: 'poly_topics' }, { typeCode }, { entitySet: "no'such" }];
    const names = await Promise.all(keys.map((key) => schema.findTableName(key)));
    expect(names).to.eql(['poly_topic', 'poly_topic', undefined]);
  });

  it("gives a relationship's tables", async () => {
    const schema = newSchema();
    const { parents } = await schema.getTable('poly_category');
    const { name } = parents.find(({ parent }) => parent === 'poly_topic');
    expect(await schema.getRelationshipTables(name)).to.eql({ parent: 'poly_topic', child: 'poly_category' });
  });

  it('reads again only what has expired', async () => {
    const schema = newSchema();
    async function countRequests() {
      sim.requests.length = 0;
      await schema.getTable('poly_topic');
      await schema.getUserSettings();
      await schema.getConnectionRoles();
      await schema.getView({ table: 'poly_topic', setting: 'lookup-view', fallback: true });
      return sim.requests.length;
    }
    await countRequests();
    expect(await countRequests()).to.equal(0);
    for (const topic of ['views', 'user', 'connection-roles']) {
      schema.expire(topic);
      expect(await countRequests(), topic).to.equal(1);
    }
  });
});
