import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '../support/node.js';
import { ROOT, useClient } from './client.js';

describe('faults in the simulator', () => {
  const { sim, get } = useClient();
  const create = () =>
    sim.handle(
      new Request(`${ROOT}/poly_topics`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: '{}',
      }),
    );
  const added = () => sim.rows('poly_topic').length - 12;

  async function requestArrived() {
    const deadline = Date.now() + 15_000;
    while (!sim.requests.length && Date.now() < deadline) await sleep(5);
    expect(sim.requests, 'Nothing was sent').to.not.be.empty;
  }

  it('apply to the requests that match, as often as asked', async () => {
    sim.addFault({ match: "poly_name eq 'é'", times: 2, retryAfter: 7 });
    const path = "poly_topics?$filter=poly_name eq 'é'";
    const replies = [await get('WhoAmI'), await get(path), await get(path), await get(path)];
    expect(replies.map(({ status }) => status)).to.eql([200, 429, 429, 200]);
    expect([replies[1].code, replies[1].headers.get('Retry-After')]).to.eql(['0x80072322', '7']);
  });

  it('answer with any body until they are removed', async () => {
    const remove = sim.addFault({
      match: /^GET .*WhoAmI/,
      times: Infinity,
      status: 502,
      body: '<h1>Bad Gateway</h1>',
    });
    expect((await get('WhoAmI')).text).to.equal('<h1>Bad Gateway</h1>');
    remove();
    expect((await get('WhoAmI')).status).to.equal(200);
  });

  for (const [fault, status, writes] of [
    [{ status: 503 }, 503, 0],
    [{ status: 504, after: true }, 504, 1],
    [{ drop: 'request' }, 0, 0],
    [{ drop: 'reply' }, 0, 1],
    [{ delay: 1 }, 204, 1],
    [{ delay: 1, after: true }, 204, 1],
  ] as const)
    it(`give ${status} and ${writes} write(s) for ${JSON.stringify(fault)}`, async () => {
      sim.addFault(fault);
      expect([(await create()).status, sim.requests[0].status, added()]).to.eql([status, status, writes]);
    });

  it('hold a request until they are removed', async () => {
    const release = sim.addFault({ hang: true });
    const pending = create();
    await requestArrived();
    await get('WhoAmI');
    expect(added()).to.equal(0);
    release();
    expect([(await pending).status, added()]).to.eql([204, 1]);
  });

  it('keep a request from before a reset out of the new data', async () => {
    sim.addFault({ hang: true });
    const pending = create();
    await requestArrived();
    sim.reset();
    expect([(await pending).type, added()]).to.eql(['error', 0]);
  });

  it('reorder requests by their latency', async () => {
    sim.latency = ({ url }) => (url.endsWith('WhoAmI') ? 1000 : 0);
    const order = [];
    await Promise.all(['WhoAmI', 'teams'].map((path) => get(path).then(() => order.push(path))));
    expect(order).to.eql(['teams', 'WhoAmI']);
  });
});
