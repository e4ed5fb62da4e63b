// Failures on our side of the connection, and in the middle of a reply.
import { timing } from '../../src/data/retry.js';
import { writeEach } from '../../src/data/writes.js';
import { expect, useSimulator } from '../support/node.js';
import { createTopic, errorOf, servicesFor, TOPICS } from './helpers.js';

// It also restores `fetch` before each test.
const sim = useSimulator();
const { newGateway } = servicesFor(sim);

beforeEach(() => Object.assign(timing, { backOff: [1], readTimeout: 10_000 }));

describe('a local exception', () => {
  function expectLocal(error, reason) {
    expect(error).to.include({ code: 'unexpected', inDoubt: false });
    expect(error.message)
      .to.contain(reason)
      .and.not.match(/server/i);
    expect(sim.requests).to.be.empty;
  }

  it("is not reported as the server's when there is no fetch", async () => {
    delete globalThis.fetch;
    expectLocal(await errorOf(newGateway().query(TOPICS)), 'fetch is not defined');
  });

  it('is not retried', async () => {
    let calls = 0;
    globalThis.fetch = () => {
      calls++;
      throw new Error('Blocked by the page');
    };
    expectLocal(await errorOf(newGateway().write(createTopic({}))), 'Blocked by the page');
    expect(calls).to.equal(1);
  });

  it('fails each write of a batch that cannot be serialized', async () => {
    const errors = await writeEach(newGateway(), [createTopic({}), createTopic({ poly_name: 1n })]);
    expect(errors).to.have.length(2);
    for (const error of errors) expectLocal(error, 'BigInt');
  });

  it('does not quote a token that no header can hold', async () => {
    const error = await errorOf(newGateway({ getToken: () => 'top\nsecret' }).query(TOPICS));
    expectLocal(error, 'token');
    expect(error.message + JSON.stringify(error.cause)).not.to.contain('secret');
  });

  it('leaves a write in doubt if an earlier attempt was sent', async () => {
    const tokens = ['good', 'b\nad'];
    sim.addFault({ drop: 'reply' });
    const error = await errorOf(newGateway({ getToken: () => tokens.shift() }).write(createTopic({})));
    expect(error).to.include({ code: 'unexpected', inDoubt: true });
  });
});

describe('a reply whose body stops half way', () => {
  /** As with a real `fetch`, an abort fails the body. `onStall` gets the stream once the first half is read. */
  function stallBody(onStall = () => undefined) {
    globalThis.fetch = async (_url, { signal }) => {
      const body = new ReadableStream({
        start(stream) {
          stream.enqueue(new TextEncoder().encode('{"value":['));
          signal.addEventListener('abort', () => stream.error(signal.reason));
        },
        pull: onStall,
      });
      return new Response(body, { headers: { 'Content-Type': 'application/json' } });
    };
  }

  it('times out', async () => {
    timing.readTimeout = 20;
    stallBody();
    expect(await errorOf(newGateway().query(TOPICS))).to.include({ code: 'timeout', inDoubt: true });
  });

  it('is a network error if the connection breaks', async () => {
    stallBody((stream) => stream.error(new TypeError('terminated')));
    expect(await errorOf(newGateway().query(TOPICS))).to.include({ code: 'network', inDoubt: true });
  });

  it('can be aborted', async () => {
    const controller = new AbortController();
    stallBody(() => controller.abort());
    const error = await errorOf(newGateway().query(TOPICS, { signal: controller.signal }));
    expect(error.name).to.equal('AbortError');
  });
});
