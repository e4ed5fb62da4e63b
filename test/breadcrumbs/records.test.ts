import { expect } from '@open-wc/testing';
import { useSimulator } from '../support/simulator.js';
import { mount } from './harness.js';

describe("breadcrumbs of a record's ancestors", () => {
  const simulator = useSimulator();
  let group: string, region: string, depot: string;
  const account = (name: string, parentaccountid?: string) =>
    simulator.insert('account', { name, parentaccountid });
  const show = (settings: object = {}) =>
    mount({ orgUrl: simulator.orgUrl, table: 'account', recordId: depot, ...settings });
  const queries = () => simulator.requests.filter(({ url }) => url.includes('fetchXml'));

  beforeEach(() => {
    group = account('Group');
    region = account('R&D <North>', group);
    depot = account('Depot', region);
  });

  it('reads a hierarchy in one query, and follows record-id', async () => {
    const crumbs = await show({ table: ' Account ', recordId: `{${depot.toUpperCase()}}` });
    expect([crumbs.trail, queries().length, crumbs.errors]).to.eql(['Group > R&D <North> > Depot', 1, []]);
    await crumbs.set({ showBack: true, maxItems: 5 });
    expect(queries()).to.have.length(1);
    await crumbs.set({ recordId: group });
    expect(crumbs.trail).to.equal('Group');
  });

  it('takes a GUID of zeros for a record that is not saved yet', async () => {
    const crumbs = await show({ recordId: '00000000-0000-0000-0000-000000000000' });
    expect([crumbs.trail, queries(), crumbs.errors]).to.eql(['', [], []]);
  });

  it("goes from a contact to its account and that account's parents", async () => {
    const manager = simulator.insert('contact', {
      firstname: 'Ana',
      lastname: 'Silva',
      parentcustomerid: depot,
    });
    const recordId = simulator.insert('contact', {
      firstname: 'Bo',
      lastname: 'Lind',
      parentcustomerid: manager,
    });
    const lists = [
      'parentcustomerid, ParentAccountId',
      '["account.parentaccountid", "contact.parentcustomerid"]',
    ];
    for (const parentColumn of lists)
      expect((await show({ table: 'contact', recordId, parentColumn })).trail).to.equal(
        'Group > R&D <North> > Depot > Ana Silva > Bo Lind',
      );
    expect(queries()).to.have.length(6);
  });

  it('climbs a lookup that is not hierarchical, and stops at a loop', async () => {
    simulator.defineLookup({
      name: 'poly_topic_parent',
      table: 'poly_topic',
      column: 'poly_parentid',
      target: 'poly_topic',
    });
    const top = simulator.insert('poly_topic', { poly_name: 'Crafts' });
    const recordId = simulator.insert('poly_topic', { poly_parentid: top });
    const crumbs = await show({ table: 'poly_topic', recordId });
    expect([crumbs.trail, crumbs.alerts]).to.eql(['Crafts > Topic', []]);
    simulator.update('poly_topic', recordId, { poly_name: 'Clay' });
    simulator.update('poly_topic', top, { poly_parentid: recordId });
    await crumbs.element.refresh();
    expect([crumbs.trail, crumbs.alerts]).to.eql(['Crafts > Clay', ['The parents of Clay form a loop.']]);
  });

  it('reaches the top of 120 levels', async () => {
    for (let level = 3; level < 120; level++) depot = account(`Level ${level}`, depot);
    const crumbs = await show();
    expect([crumbs.element.trail.length, crumbs.texts('crumb')[0], crumbs.errors]).to.eql([120, 'Group', []]);
  });

  it('goes level by level when the hierarchy query is refused', async () => {
    simulator.addFault({ match: 'eq-or-above', status: 400, times: Infinity });
    const crumbs = await show();
    expect([crumbs.element.trail.length, queries().length, crumbs.errors]).to.eql([3, 4, []]);
  });

  it('opens a record through the host, unless the page takes over', async () => {
    const opened: unknown[] = [];
    const hostOverride = { openRecord: async (...request: unknown[]) => void opened.push(request) };
    const crumbs = await show({ hostOverride, showBack: true });
    expect(crumbs.part('crumb')).to.have.attribute(
      'href',
      `${simulator.orgUrl}/main.aspx?pagetype=entityrecord&etn=account&id=${group}`,
    );
    await crumbs.click('crumb', 'Group');
    await crumbs.click('back');
    await crumbs.click('current');
    crumbs.box.addEventListener('poly-navigate', (event) => event.preventDefault());
    await crumbs.click('crumb', 'Group');
    expect(opened).to.eql([group, region].map((id) => [{ table: 'account', id }, 'inline']));
  });

  it('says so when the host cannot open a record', async () => {
    const crumbs = await show({ hostOverride: { openRecord: () => Promise.reject(new Error('Offline')) } });
    await crumbs.click('crumb', 'Group');
    expect(crumbs.alerts).to.eql(['Something went wrong: Offline']);
  });

  it("waits for the form's record to be saved, and reads again after each save", async () => {
    const listeners = new Set<() => void>();
    const watchRecord = (listener: () => void) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    };
    const form = { table: 'account', recordId: undefined as string | undefined, watchRecord };
    const crumbs = await show({ recordId: undefined, hostOverride: { form } });
    const save = () => {
      for (const listener of listeners) listener();
      return crumbs.element.whenSettled();
    };
    expect([crumbs.trail, crumbs.alerts, simulator.requests]).to.eql(['', [], []]);
    form.recordId = depot;
    await save();
    expect(crumbs.trail).to.equal('Group > R&D <North> > Depot');
    simulator.update('account', depot, { parentaccountid: group });
    await save();
    expect(crumbs.trail).to.equal('Group > Depot');
    crumbs.element.remove();
    expect(listeners.size).to.equal(0);
  });

  it('lists child records a page at a time', async () => {
    for (let number = 160; number > 100; number--) account(`Bay ${number}`, depot);
    const crumbs = await show({ showChildren: true });
    expect(crumbs.texts('child')).to.have.length(50);
    await crumbs.click('show-more');
    expect(crumbs.texts('child')).to.eql(Array.from({ length: 60 }, (_, index) => `Bay ${101 + index}`));
    expect([crumbs.parts('show-more'), crumbs.focused]).to.eql([[], 'Bay 151']);
  });

  it('keeps a history of records', async () => {
    const crumbs = await show({ mode: 'history' });
    await crumbs.set({ recordId: group });
    expect(crumbs.trail).to.equal('Depot > Group');
    await crumbs.set({ recordId: depot });
    expect(crumbs.trail).to.equal('Depot');
  });

  it('does not wait for, or show, the answer for an earlier record', async () => {
    const crumbs = await show({ recordId: region });
    const release = simulator.addFault({ match: depot, hang: true });
    crumbs.element.recordId = depot;
    await crumbs.until(() => queries().length === 2);
    expect(crumbs.trail).to.equal('');
    await crumbs.set({ recordId: group });
    release();
    expect([crumbs.trail, crumbs.errors]).to.eql(['Group', []]);
  });

  it('stops below a record that the user may not read', async () => {
    simulator.denyRow('account', region, 'Read');
    const crumbs = await show();
    expect([crumbs.trail, crumbs.alerts]).to.eql([
      'Depot',
      ['You do not have access to the record above Depot.'],
    ]);
  });

  it('keeps the part that it could read, and finishes on Retry', async () => {
    const recordId = simulator.insert('contact', { lastname: 'Lind', parentcustomerid: group });
    const mend = simulator.addFault({
      match: '/accounts',
      status: 400,
      message: 'Plug-in failed',
      times: Infinity,
    });
    const crumbs = await show({ table: 'contact', recordId, parentColumn: ['parentcustomerid'] });
    expect([crumbs.trail, crumbs.alerts]).to.eql(['Lind', ['The server refused it: Plug-in failed']]);
    mend();
    await crumbs.click('notice-action');
    expect([crumbs.trail, crumbs.alerts, crumbs.focused]).to.eql(['Group > Lind', [], 'Lind']);
  });

  const mistakes: [object, RegExp][] = [
    [{ table: 'acount' }, /table has the value “acount”.*account/],
    [{ table: '' }, /table is missing/],
    [{ recordId: '17' }, /record-id has the value “17”/],
    [{ recordId: '00000000-0000-4000-8000-000000000001' }, /does not exist/],
    [{ parentColumn: 'name' }, /parent-column has the value “name”.*parentaccountid/],
    [{ table: 'contact', parentColumn: 'parentcustomerid, parentacount' }, /“parentacount”.*parentaccountid/],
    [{ table: 'poly_course' }, /parent-column is missing.*poly_topicid/],
  ];
  for (const [settings, cause] of mistakes)
    it(`names the mistake in ${JSON.stringify(settings)}`, async () => {
      const crumbs = await show(settings);
      expect(crumbs.alerts.join()).to.match(cause);
      expect(crumbs.errors).to.have.length(1);
    });
});
