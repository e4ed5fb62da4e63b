import { expect } from '@open-wc/testing';
import { mount, useLookups } from '../lookup/harness.js';
import { GARDEN, packed } from '../simulator/solution/exports.js';

describe('<poly-lookup> on a loaded solution', () => {
  const { sim } = useLookups();
  let bed;
  beforeEach(() => {
    sim.loadSolution(packed(GARDEN));
    bed = sim.insert('gar_bed', { gar_title: 'Mine' });
  });
  const field = (more = {}) =>
    mount({
      'org-url': sim.orgUrl,
      table: 'gar_bed',
      'record-id': bed,
      relationship: 'gar_Bed_Plant',
      ...more,
    });

  it('searches by the imported quick find view, and links a pick', async () => {
    const lookup = await field();
    await lookup.pick('Annual Plant');
    expect([lookup.tags, sim.linked('gar_Bed_Plant', bed).length, lookup.alerts]).to.eql([
      ['Annual Plant'],
      1,
      '',
    ]);
  });

  it('lists the rows of each imported view', async () => {
    for (const name of ['Find plants', 'Pick a plant', 'Dead & mine']) {
      const lookup = await field({ 'lookup-view': name });
      await lookup.open();
      expect([lookup.options.length > 0, lookup.alerts], name).to.eql([true, '']);
      lookup.element.remove();
    }
  });
});
