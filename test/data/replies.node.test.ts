import { retrieveEach } from '../../src/data/reads.js';
import { timing } from '../../src/data/retry.js';
import { writeAll, writeEach } from '../../src/data/writes.js';
import { expect, useSimulator } from '../support/node.js';
import { servicesFor, TOPICS } from './helpers.js';

describe('requests and replies', () => {
  const sim = useSimulator();
  const { newGateway } = servicesFor(sim);
  const topic = (name) => ({ ...TOPICS, id: sim.insert('poly_topic', { poly_name: name }) });
  const create = { kind: 'create', entitySet: 'poly_topics', values: { poly_name: 'Zoology' } };
  const codeOf = (request) =>
    request.then(
      () => 'success',
      ({ code }) => code,
    );
  let gateway;
  beforeEach(() => {
    Object.assign(timing, { backOff: [], readTimeout: 10_000, writeTimeout: 10_000 });
    gateway = newGateway();
  });
  afterEach(() => {
    delete crypto.randomUUID;
  });

  for (const [what, name] of [
    ['looks like a date', '2024-05-01T10:00:00Z'],
    ['holds the boundary of a batch', 'a --batchresponse_1'],
  ])
    it(`leave a name as it is that ${what}`, async () => {
      expect((await gateway.retrieve(topic(name))).poly_name).to.equal(name);
    });

  it('leave a name in a batch as it is that holds a boundary or a status line', async () => {
    const names = [
      'a --changesetresponse_1',
      'b\n--batchresponse_1',
      'c\u2028--batchresponse_1',
      'HTTP/1.1 500 x',
    ];
    expect((await retrieveEach(gateway, names.map(topic))).map((row) => row.poly_name)).to.eql(names);
  });

  it('report a failed part of a batch that has no JSON body', async () => {
    sim.addFault({ part: true, status: 503, body: 'Unavailable' });
    expect((await writeEach(gateway, [create, create])).map((error) => error?.code)).to.eql([
      'unavailable',
      undefined,
    ]);
  });

  it('report an error page of HTML by its status', async () => {
    sim.addFault({ status: 502, body: '<html>Bad gateway</html>' });
    expect(await codeOf(gateway.retrieve(topic('Art')))).to.equal('unavailable');
  });

  it('do not take a sign-in page for a successful write', async () => {
    sim.addFault({ status: 200, body: '<html>Sign in</html>' });
    expect(await codeOf(gateway.write(create))).to.equal('configuration');
  });

  for (const [what, body] of [
    ['JSON', '{"value":['],
    ['a batch', '--batchresponse_1\r\nContent-Type: application/http\r\n\r\nHTTP/1.1 200 OK\r\n\r\n{"val'],
  ])
    it(`report ${what} that is cut short`, async () => {
      sim.addFault({ status: 200, body, contentType: 'application/json' });
      const requests = what === 'JSON' ? [topic('Art')] : [topic('Art'), topic('Law')];
      for (const { code } of await retrieveEach(gateway, requests)) expect(code).to.equal('unavailable');
    });

  const part = (status, headers = '', json = '') =>
    `--batchresponse_1\r\nContent-Type: application/http\r\n\r\nHTTP/1.1 ${status}\r\n${headers}\r\n${json}\r\n`;
  const replyWith = (status, ...parts) =>
    sim.addFault({
      status,
      body: `${parts.join('')}--batchresponse_1--\r\n`,
      contentType: 'multipart/mixed',
    });

  it('trust no success in a batch that lacks an answer', async () => {
    replyWith(200, part('204 No Content'), part('403 Forbidden'));
    const errors = await writeEach(gateway, [create, create, create]);
    expect(errors.map(({ code }) => code)).to.eql(['unavailable', 'forbidden', 'unavailable']);
  });

  it('read the code, the message and the wait of a part', async () => {
    const json = '{"error":{"code":"0X8007A","message":"Slow {down}"}}';
    replyWith(200, part('429 Too Many Requests', 'Retry-After: 900\r\n', json), part('204 No Content'));
    const [error, second] = await writeEach(gateway, [create, create]);
    expect({ ...error.cause }).to.eql({
      status: 429,
      code: '0x8007a',
      message: 'Slow {down}',
      retryAfterSeconds: 900,
    });
    expect(second).to.equal(undefined);
  });

  it('do not take JSON for the answer to a batch, or a list for the answer to a read', async () => {
    sim.addFault({ status: 200, body: '{}', contentType: 'application/json' });
    expect(await codeOf(writeAll(gateway, [create, create]))).to.equal('configuration');
    sim.addFault({ status: 200, body: '[]', contentType: 'application/json' });
    expect(await codeOf(gateway.retrieve(topic('Art')))).to.equal('configuration');
  });

  for (const id of ['', 'x', `${crypto.randomUUID()})/poly_name(`])
    it(`send nothing for the id "${id.slice(-12)}", which is no GUID`, async () => {
      const deleting = gateway.write({ kind: 'delete', entitySet: 'poly_topics', id });
      expect([await codeOf(deleting), sim.requests]).to.eql(['unexpected', []]);
    });

  it('send nothing with a token that no header can hold', async () => {
    gateway = newGateway({ getToken: () => 'a\nb' });
    expect([await codeOf(gateway.write(create)), sim.requests]).to.eql(['unexpected', []]);
  });

  it('work without crypto.randomUUID, as on a plain-HTTP page', async () => {
    Object.defineProperty(crypto, 'randomUUID', { value: undefined, configurable: true });
    expect(await writeEach(gateway, [create, create])).to.eql([undefined, undefined]);
  });
});
