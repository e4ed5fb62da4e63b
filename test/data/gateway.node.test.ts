import { pause } from '../../src/async.js';
import { readOrgUrl } from '../../src/data/environment.js';
import { queryEach } from '../../src/data/reads.js';
import { timing } from '../../src/data/retry.js';
import { createDataService } from '../../src/data/factory/create-data-service.js';
import { writeAll, writeEach } from '../../src/data/writes.js';
import { newGuid } from '../../src/ids.js';
import { BEHAVIOURS } from '../../src/simulator/index.js';
import { expect, useSimulator } from '../support/node.js';
import { createTopic, errorOf, servicesFor, TOPICS } from './helpers.js';

const sim = useSimulator();
const { newGateway, newSchema } = servicesFor(sim);
const named = (name) => sim.rows('poly_topic', { poly_name: name });

beforeEach(() => Object.assign(timing, { second: 10, backOff: [1, 1], readTimeout: 15_000 }));

describe("the environment's address", () => {
  it('keeps its path in requests, in the parts of a batch and in links', async () => {
    const [course, category] = ['poly_course', 'poly_category'].map((table) =>
      sim.insert(table, { poly_name: 'Z' }),
    );
    const other = { entitySet: 'poly_categories', id: category };
    const link = {
      kind: 'link',
      entitySet: 'poly_courses',
      id: course,
      navigation: 'poly_course_category',
      other,
    };
    expect(await writeEach(newGateway(), [link, createTopic({ poly_name: 'Z' })])).to.eql([
      undefined,
      undefined,
    ]);
    const root = `${sim.orgUrl}/api/data/v9.2/`;
    const [batch] = sim.requests;
    expect(new URL(root).pathname).to.match(/^\/org\d+\//);
    for (const { url } of [batch, ...batch.parts]) expect(url.startsWith(root), url).to.be.true;
    expect(sim.linked('poly_course_category', course)).to.eql([category]);
  });

  it('takes another API version', async () => {
    await newGateway({ apiVersion: '9.0' }).query(TOPICS);
    expect(sim.requests[0].url).to.contain('/api/data/v9.0/');
  });

  it('may be pasted as a Web API root or an app link, but must be http or https', () => {
    for (const given of ['/', '/api/data/v9.1/', '/main.aspx?appid=1'])
      expect(readOrgUrl(` https://crm.example/Org${given}`)).to.equal('https://crm.example/Org');
    for (const given of ['crm.example', 'ftp://crm.example'])
      expect(() => readOrgUrl(given)).to.throw('org-url');
  });
});

describe('errors', () => {
  for (const [fault, code, message, tries = 1] of [
    [{ status: 400, message: 'Too long.' }, 'rejected', 'The server refused it: Too long.'],
    [{ status: 500, body: '<html>Stack trace</html>' }, 'rejected', 'The server refused it: HTTP 500'],
    [{ status: 404, code: '0x80040217' }, 'not-found', 'does not exist'],
    [{ status: 404, body: '<html>Not found</html>' }, 'configuration', 'No Dataverse Web API answers at'],
    [{ status: 200, body: '<html>Sign in</html>' }, 'configuration', 'No Dataverse Web API answers at'],
    [{ status: 412, code: '0x80040237' }, 'duplicate', 'duplicate'],
    [{ status: 400, code: '0X80048208' }, 'duplicate', 'duplicate'],
    [{ status: 412, code: '0x80060882' }, 'conflict', 'Someone else'],
    [{ status: 429, retryAfter: 0 }, 'throttled', 'busy', 9],
    [{ status: 429, retryAfter: 3600 }, 'throttled', 'busy'],
    [{ status: 503 }, 'unavailable', 'not available', 3],
    [{ status: 504 }, 'timeout', 'too long', 3],
    [{ drop: 'request' }, 'network', 'could not be reached', 3],
  ])
    it(`call ${JSON.stringify(fault)} ${code}, after ${tries} tries`, async () => {
      sim.addFault({ ...fault, times: Infinity });
      const error = await errorOf(newGateway().query(TOPICS));
      expect([error.name, error.code, sim.requests.length]).to.eql(['DataverseError', code, tries]);
      expect(error.message).to.contain(message);
    });

  it('name a missing privilege and its table', async () => {
    await newSchema().getTable('poly_topic');
    sim.deny('poly_topic', 'Create');
    const { code, message, cause } = await errorOf(newGateway().write(createTopic({})));
    expect([code, cause.status, cause.code]).to.eql(['forbidden', 403, '0x80040220']);
    expect(message).to.equal('You do not have the Create privilege on Topic.');
  });

  it('call a request that is never answered a time-out', async () => {
    Object.assign(timing, { readTimeout: 20, backOff: [] });
    sim.addFault({ hang: true });
    expect((await errorOf(newGateway().query(TOPICS))).code).to.equal('timeout');
  });

  it('say when an earlier try may have been applied', async () => {
    const write = createTopic({ poly_name: 'Zoology', poly_topicid: newGuid() });
    sim.addFault({ drop: 'reply' });
    expect(await errorOf(newGateway().write(write))).to.include({ code: 'duplicate', inDoubt: true });
    expect(await errorOf(newGateway().write(write))).to.include({ code: 'duplicate', inDoubt: false });
    expect(named('Zoology')).to.have.length(1);
  });

  for (const failedChangeset of BEHAVIOURS.failedChangeset)
    it(`undo a whole changeset (${failedChangeset})`, async () => {
      sim.behaviours = { failedChangeset };
      const error = await errorOf(
        writeAll(newGateway(), [createTopic({ poly_name: 'Zoology' }), createTopic({ nothing: 1 })]),
      );
      expect([error.code, named('Zoology')]).to.eql(['rejected', []]);
    });

  it('do not include a read that was aborted', async () => {
    const reading = new AbortController();
    sim.addFault({ hang: true });
    const failure = errorOf(newGateway().query(TOPICS, { signal: reading.signal }));
    while (!sim.requests.length) await pause(5);
    reading.abort();
    expect([(await failure).name, sim.requests.length]).to.eql(['AbortError', 1]);
  });
});

describe('a 429', () => {
  it("delays the environment's other gateways too, even once the request has given up", async () => {
    sim.addFault({ status: 429, retryAfter: 0, times: 8 });
    sim.addFault({ status: 429, retryAfter: 40 });
    const arrivals = [];
    sim.latency = () => {
      arrivals.push(performance.now());
      return 0;
    };
    await errorOf(newGateway().query(TOPICS));
    await newGateway().query(TOPICS);
    expect(arrivals[9] - arrivals[8]).to.be.at.least(40 * timing.second);
  });
});

describe('the cache', () => {
  it('is shared by the schema providers of one environment, and by no others', async () => {
    const [first, second] = await Promise.all([
      newSchema().getTable('poly_topic'),
      newSchema().getTable('POLY_Topic'),
    ]);
    expect(first).to.equal(second);
    expect(sim.requests).to.have.length(1);
    sim.orgUrl += 'b';
    expect(await newSchema().getTable('poly_topic')).not.to.equal(first);
  });

  it('keeps no failure', async () => {
    sim.addFault({ status: 500 });
    await errorOf(newSchema().getTable('poly_topic'));
    expect((await newSchema().getTable('poly_topic')).entitySet).to.equal('poly_topics');
  });
});

describe('a token', () => {
  it('goes with the requests of the gateway that was given it, and no other', async () => {
    const gateway = newGateway({ getToken: async () => 'secret' });
    await gateway.query(TOPICS);
    await queryEach(gateway, [TOPICS, TOPICS]);
    await gateway.query({ ...TOPICS, filter: { column: 'poly_name', equals: 'x'.repeat(3000) } });
    await newGateway().query(TOPICS);
    const bearer = 'Bearer secret';
    expect(sim.requests.map(({ headers }) => headers.authorization)).to.eql([
      bearer,
      bearer,
      bearer,
      undefined,
    ]);
    for (const { url, body } of sim.requests) expect(url + body).not.to.contain('secret');
  });

  for (const unauthorizedBody of BEHAVIOURS.unauthorizedBody)
    it(`is asked for once more after a 401 (${unauthorizedBody})`, async () => {
      sim.behaviours = { unauthorizedBody };
      sim.token = 'new';
      await newGateway({ getToken: ({ refresh }) => (refresh ? 'new' : 'old') }).query(TOPICS);
      expect((await errorOf(newGateway({ getToken: () => 'old' }).query(TOPICS))).code).to.equal(
        'unauthorized',
      );
      expect(sim.requests.map(({ status }) => status)).to.eql([401, 200, 401, 401]);
    });

  it('that getToken fails to give is a failure to sign in', async () => {
    const error = await errorOf(
      newGateway({ getToken: () => Promise.reject(new Error('Closed')) }).query(TOPICS),
    );
    expect([error.code, error.cause.message, sim.requests]).to.eql(['unauthorized', 'Closed', []]);
  });
});

describe('getToken', () => {
  it('is read from the environment for each request', async () => {
    const environment = { orgUrl: sim.orgUrl, getToken: undefined };
    const { gateway } = createDataService(environment);
    expect([gateway.usesToken, await gateway.identity()]).to.eql([false, '']);
    environment.getToken = () => 'later';
    await gateway.query(TOPICS);
    expect([gateway.usesToken, await gateway.identity()]).to.eql([true, 'later']);
    expect(sim.requests[0].headers.authorization).to.equal('Bearer later');
  });
});
