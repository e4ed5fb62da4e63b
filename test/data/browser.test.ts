// What the gateway needs of a page. The rest is tested in Node.
import { expect, waitUntil } from '@open-wc/testing';
import { timing } from '../../src/data/retry.js';
import { useSimulator } from '../support/simulator.js';
import { servicesFor, TOPICS } from './helpers.js';

describe('the gateway in a browser', () => {
  const sim = useSimulator();
  const { newGateway } = servicesFor(sim);
  const { fetch } = window;
  afterEach(() => {
    document.getElementById('shell')?.remove();
    delete navigator.onLine;
    window.fetch = fetch;
  });

  it('keeps requests going to the environment on a page with an element called shell', async () => {
    document.body.append(Object.assign(document.createElement('div'), { id: 'shell' }));
    const id = sim.insert('poly_topic', { poly_name: 'Art' });
    expect((await newGateway().retrieve({ ...TOPICS, id })).poly_name).to.equal('Art');
  });

  it("sends cookies to the page's own origin only, and lets the browser handle redirects", async () => {
    let request;
    window.fetch = (url, init) => {
      request = new Request(url, init);
      return fetch(request);
    };
    await newGateway().query(TOPICS);
    expect(request).to.include({ credentials: 'same-origin', redirect: 'follow' });
  });

  it('waits while offline, without using up its retries', async () => {
    timing.backOff = [];
    let onLineReads = 0;
    const get = () => {
      onLineReads++;
      return false;
    };
    Object.defineProperty(navigator, 'onLine', { get, configurable: true });
    sim.addFault({ drop: 'request' });
    const reading = newGateway().query(TOPICS);
    await waitUntil(() => onLineReads, 'The request never failed', { timeout: 15_000 });
    expect(sim.requests).to.have.length(1);
    delete navigator.onLine;
    dispatchEvent(new Event('online'));
    expect((await reading).rows).to.have.length(sim.rows('poly_topic').length);
  });
});
