import { expect } from '@open-wc/testing';
import { timing } from '../../../src/data/retry.js';
import { forEachKind, heard, isWrite, until, useSaving, writeOf } from './support.js';

const { sim, scene, make, writes, sent } = useSaving();

const PASSING = {
  'a 502 with a page of HTML': { status: 502, body: '<html>Bad gateway</html>' },
  'a 503': { status: 503 },
  'a 504': { status: 504 },
  'a dropped connection': { drop: 'request' },
  'a lost reply': { drop: 'reply' },
  'a 504 after the write was made': { status: 504, after: true },
  'a reply that is cut short': { status: 200, body: '{"a', contentType: 'application/json', after: true },
};

function setOnline(online) {
  if (online) delete navigator.onLine;
  else Object.defineProperty(navigator, 'onLine', { value: false, configurable: true });
  dispatchEvent(new Event(online ? 'online' : 'offline'));
}

afterEach(() => setOnline(true));

forEachKind('a write', (kind) => {
  for (const [name, fault] of Object.entries(PASSING))
    it(`outlasts ${name}, and is made once`, async () => {
      sim.behaviours = { duplicateLink: 412, missingUnlink: 404 };
      const { mount, ids, linked } = scene(kind);
      const field = await mount();
      for (const [method, argument, expected] of [
        ['select', ids[0], [ids[0]]],
        ['select', ids, ids],
        ['deselect', ids[0], ids.slice(1)],
      ]) {
        sim.addFault({ match: isWrite, times: 2, ...fault });
        await field.element[method](argument);
        expect(linked()).to.have.members(expected);
        expect(field.ids).to.eql(expected);
      }
      expect(field.events['poly-error']).to.eql([]);
    });

  it('waits for as long as a 429 asks', async () => {
    const { mount, ids, linked } = scene(kind);
    const field = await mount();
    const arrivals = [];
    sim.latency = (request) => (isWrite(request) && arrivals.push(performance.now()), 0);
    sim.addFault({ match: isWrite, status: 429, retryAfter: 40 });
    await field.element.select(ids[0]);
    expect(arrivals[1] - arrivals[0]).to.be.at.least(40 * timing.second);
    expect([linked(), field.alerts]).to.eql([[ids[0]], '']);
  });

  it('is sent again after a time-out, and is made once', async () => {
    const { mount, ids, linked } = scene(kind);
    const field = await mount();
    Object.assign(timing, { writeTimeout: 500 });
    sim.addFault({ match: isWrite, hang: true, after: true });
    void field.element.select(ids[0]);
    await sent();
    timing.writeTimeout = 15_000;
    await field.settled();
    expect(writes().length).to.be.above(1);
    expect([linked(), field.tags, field.alerts]).to.eql([[ids[0]], ['Zinc'], '']);
  });

  it('waits while the browser is offline, says so, and resumes', async () => {
    const { mount, ids, linked } = scene(kind);
    const field = await mount();
    await field.search('Zinc');
    timing.backOff = [];
    const clearFault = sim.addFault({ drop: 'request', times: Infinity });
    setOnline(false);
    const before = sim.requests.length;
    await field.choose('Zinc');
    await until(() => sim.requests.length > before && field.alerts.includes('You are offline'));
    await field.element.updateComplete;
    expect(field.texts('tag-pending')).to.eql(['Zinc']);
    timing.backOff = [1, 1];
    clearFault();
    setOnline(true);
    await field.settled();
    expect([linked(), field.alerts]).to.eql([[ids[0]], '']);
  });

  it('asks getToken once more after a 401, and no more than that', async () => {
    const { mount, ids, linked } = scene(kind);
    let [token, refreshes] = [(sim.token = 'first'), 0];
    const getToken = ({ refresh }) => (refresh && ++refreshes ? (token = 'second') : token);
    const field = await mount({}, { getToken });
    sim.addFault({ match: (request) => isWrite(request) && !(sim.token = 'second') });
    await field.element.select(ids[0]);
    expect([linked(), refreshes]).to.eql([[ids[0]], 1]);

    sim.addFault({ match: isWrite, status: 401, times: Infinity });
    await field.element.select(ids[1]);
    expect(refreshes).to.equal(2);
    expect(field.alerts).to.equal(
      'Could not add Zither. You are not signed in, or your sign-in has expired.',
    );
  });

  for (const [fault, tries, cause] of [
    [{ status: 503 }, 5, 'The server is not available.'],
    [{ drop: 'request' }, 5, 'The server could not be reached.'],
    [{ status: 429, retryAfter: 0 }, 9, 'The server is busy.'],
    [{ status: 400, message: '<b>Full</b>' }, 1, 'The server refused it: <b>Full</b>'],
    [{ status: 200, body: '<html>Sign in</html>' }, 1, 'that you are signed in.'],
  ])
    it(`is undone after ${tries} of ${JSON.stringify(fault)}, with the name, the cause and Retry`, async () => {
      const { mount, ids, linked } = scene(kind);
      const field = await mount();
      const clearFault = sim.addFault({ match: isWrite, times: Infinity, ...fault });
      await field.element.select(ids[0]);
      expect(writes()).to.have.length(tries);
      expect(field.alerts).to.contain('Could not add Zinc.').and.contain(cause);
      expect([field.tags, field.element.value, heard(field).at(-1)]).to.eql([[], '', '']);
      clearFault();
      await field.use('Retry');
      expect([linked(), field.tags, field.alerts]).to.eql([[ids[0]], ['Zinc'], '']);
    });

  it('counts as made if every reply is lost but the link is there', async () => {
    const { mount, ids, linked } = scene(kind);
    const field = await mount();
    sim.addFault({ match: isWrite, drop: 'reply', times: Infinity });
    await field.element.select(ids[0]);
    expect([linked(), field.tags, field.alerts]).to.eql([[ids[0]], ['Zinc'], '']);
  });

  for (const button of ['Retry', 'Dismiss'])
    it(`is an error if nothing can be heard of it, and ${button} finds the one link`, async () => {
      const { mount, ids, linked } = scene(kind);
      const field = await mount();
      const clearFault = sim.addFault({ match: () => writes().length > 0, drop: 'reply', times: Infinity });
      await field.element.select(ids[0]);
      expect(field.alerts).to.contain('Could not add Zinc.');
      clearFault();
      await field.use(button);
      expect([linked(), field.tags, field.alerts]).to.eql([[ids[0]], ['Zinc'], '']);
    });

  it('is sent again alone if it alone was throttled in a batch', async () => {
    const { mount, ids, linked } = scene(kind);
    const field = await mount();
    sim.addFault({ part: true, match: writeOf(ids[1]), status: 429, retryAfter: 1 });
    await field.element.select(ids);
    expect(writes().map(({ parts }) => parts?.length ?? 1)).to.eql([3, 1]);
    expect(linked()).to.have.members(ids);
  });
});

describe('an outage', () => {
  it('fails the batches that wait behind the first, without trying each', async () => {
    const { mount, linked } = scene();
    const ids = Array.from({ length: 450 }, (_, index) => make('poly_category', `Z${index}`));
    const field = await mount();
    timing.backOff = [1];
    const clearFault = sim.addFault({ match: isWrite, status: 503, times: Infinity });
    await field.element.select(ids);
    expect(writes()).to.have.length(2);
    expect(field.alerts).to.contain('and 430 more. The server is not available.');
    clearFault();
    await field.use('Retry');
    expect(linked()).to.have.length(450);
  }).timeout(90_000);
});
