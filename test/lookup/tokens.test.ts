import { expect } from '@open-wc/testing';
import { timing } from '../../src/data/retry.js';
import { useLookups } from './harness.js';

const { sim, scene } = useLookups();

const tokenFor = (oid, nonce) => `a.${btoa(JSON.stringify({ tid: 'tenant', oid, nonce }))}.c`;

describe('fields with tokens of their own', () => {
  it('do not wait for one whose token never comes, which times out alone', async () => {
    const { ids, link, place, mount } = scene();
    link(ids[0]);
    timing.readTimeout = 3000;
    const stuck = await place({}, { getToken: () => new Promise(() => undefined) });
    timing.readTimeout = 15_000;
    const good = await mount({}, { getToken: () => 'good' });
    expect([good.tags, good.alerts]).to.eql([['Zinc'], '']);
    timing.readTimeout = 10;
    await stuck.settled();
    expect(stuck.alerts).to.match(/token/i);
  });

  it("do not use one user's privileges or links for another", async () => {
    const { ids, link, mount } = scene();
    sim.deny('poly_course', 'Append');
    const reader = await mount({}, { getToken: () => tokenFor('reader') });
    sim.allowAll();
    link(ids[0]);
    const editor = await mount({}, { getToken: () => tokenFor('editor') });
    expect(reader.texts('notice').join()).to.contain('You cannot add');
    expect([editor.texts('notice'), editor.tags, reader.tags]).to.eql([[], ['Zinc'], []]);
  });

  it('read no metadata again for a renewed token of the same user', async () => {
    const { mount } = scene();
    await mount({}, { getToken: () => tokenFor('user', 1) });
    sim.requests.length = 0;
    await mount({}, { getToken: () => tokenFor('user', 2) });
    expect(sim.requests.filter(({ url }) => url.includes('Metadata'))).to.eql([]);
  });
});
