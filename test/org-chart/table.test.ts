import { expect } from '@open-wc/testing';
import { mount } from './harness.js';
import { sketchOf, useUnits } from './units.js';

describe('a Dataverse table', () => {
  const { simulator, ids, add, lookup, define, show, takeRequests } = useUnits();
  const users = (properties = {}) => mount({ table: 'SystemUser', orgUrl: simulator.orgUrl, ...properties });
  const everything = { layout: 'outline', initialDepth: 99 };

  it('shows users with their titles, photos and counts, in two requests a level', async () => {
    const chart = await users({ layout: 'outline', initialDepth: 3 });
    const [chief] = simulator.rows('systemuser', { parentsystemuserid: null });
    const reports = simulator.rows('systemuser', { parentsystemuserid: chief.systemuserid });
    expect(chart.labelOf(chief.systemuserid)).to.equal(
      `${chief.fullname} ${chief.title} ${reports.length} direct reports`,
    );
    expect(chart.find('[part=avatar] img').src).to.contain(`${simulator.orgUrl}/Image/download.aspx`);
    expect(takeRequests()).to.equal(6);
    expect(chart.alert).to.equal('');
  });

  it('reads the photos themselves when a token is needed', async () => {
    simulator.token = 'secret';
    const chart = await users({ getToken: () => 'secret' });
    expect(chart.find('[part=avatar] img').src).to.match(/^data:image/);
    takeRequests();
    await chart.set({ getToken: () => 'secret' });
    expect(takeRequests()).to.equal(0);
  });

  for (const hierarchical of [false, true]) {
    it(`starts at a record without other branches (hierarchical: ${hierarchical})`, async () => {
      define('A(B(C(D(E(E1) F(F1) G(G1(G2))) X) Y) Z)', hierarchical);
      const chart = await show({ focusId: `{${ids.D.toUpperCase()}}` });
      expect(sketchOf(chart)).to.equal('B(C(D(E(E1) F(F1) G(G1))))');
      expect(takeRequests()).to.equal(hierarchical ? 6 : 9);
      chart.find('[part=way-up]').click();
      await chart.settled();
      expect(sketchOf(chart)).to.equal('A(B(C(D(E(E1) F(F1) G(G1)))))');
      expect(chart.labelOf(ids.G1)).to.equal('G1 1 direct report');
      expect(takeRequests()).to.equal(0);
    });
  }

  it('starts at the form’s record, and opens records through the host', async () => {
    define('A(B(C))');
    const opened = [];
    const form = { table: 'poly_unit', recordId: ids.B };
    const chart = await show({ hostOverride: { form, openRecord: async (record) => opened.push(record) } });
    await chart.enter();
    await chart.press('Enter');
    chart.element.addEventListener('poly-open-record', (event) => event.preventDefault());
    chart.card(ids.C).querySelector('[part=open]').click();
    expect(opened).to.eql([{ table: 'poly_unit', id: ids.B }]);
    expect(chart.events['poly-open-record'][1]).to.include({ id: ids.C, table: 'poly_unit' });
  });

  it('pages 600 children among 56,000 units, in order and with none lost', async function () {
    this.timeout(180_000);
    define('Top(Narrow Wide)');
    const names = Array.from({ length: 600 }, (_, index) => `R&D ${String(index).padStart(3, '0')}`);
    for (const name of names.toReversed()) add(name, 'Wide');
    // More than Dataverse will count in one aggregate.
    for (let index = 0; index < 55_397; index++) add('Deep', names[599]);
    const chart = await show({ layout: 'outline' }, 'width: 600px; height: 30000px');
    expect(chart.labelOf(ids.Wide)).to.equal('Wide 600 direct reports');
    takeRequests();
    await chart.element.expand(ids.Wide);
    expect([chart.cards.length, takeRequests()]).to.eql([103, 2]);
    expect(chart.find('[part=more]').textContent.trim()).to.equal('Show 500 more');
    for (let page = 1; page < 6; page++) {
      chart.find('[part=more]').click();
      await chart.settled();
    }
    expect(chart.names.slice(3)).to.eql(names);
    expect(chart.find('[part=more]')).to.equal(null);
    expect(chart.labelOf(ids[names[599]])).to.contain('55,397 direct reports');
  });

  it('pages each parent of a level that came in one request', async () => {
    define('T(A(A1 A2 A3 A4 A5 A6) B(B1 B2 B3 B4) C(C1))');
    const chart = await show({ ...everything, pageSize: 3 });
    expect(sketchOf(chart)).to.equal('T(A(A1 A2 A3) B C(C1))');
    for (let turn = 0; turn < 9 && chart.find('[part=more]'); turn++) {
      chart.find('[part=more]').click();
      await chart.settled();
    }
    expect([sketchOf(chart), chart.alert]).to.eql(['T(A(A1 A2 A3 A4 A5 A6) B(B1 B2 B3 B4) C(C1))', '']);
  });

  it('puts the reports of an unreadable parent at the top, and counts only what can be read', async () => {
    define('A(B(C(D)) E)');
    simulator.denyRow('poly_unit', ids.B, 'Read');
    const chart = await show(everything);
    expect(sketchOf(chart)).to.equal('A(E) C(D)');
    expect(chart.element.problems).to.eql([{ kind: 'unknown-parent', ids: [ids.C] }]);
    await chart.set({ layout: 'focus', focusId: ids.D });
    await chart.element.refresh();
    expect(sketchOf(chart)).to.equal('C(D)');
    expect(chart.alert).to.contain(ids.C);
  });

  it('finds the loops that no top leads to', async () => {
    define('A(B(X)) C T(U)');
    simulator.update('poly_unit', ids.A, { poly_parentid: ids.B });
    simulator.update('poly_unit', ids.C, { poly_parentid: ids.C });
    const chart = await show(everything);
    expect(chart.names).to.have.members(['A', 'B', 'C', 'T', 'U', 'X']);
    expect(chart.element.problems.map(({ kind }) => kind)).to.eql(['loop']);
    expect(chart.element.problems[0].ids).to.have.members([ids.A, ids.B, ids.C]);
  });

  it('climbs a chain that is too long for the hierarchy operators', async () => {
    define('U0', true);
    for (let index = 1; index < 105; index++) add(`U${index}`, `U${index - 1}`);
    const chart = await show({ focusId: ids.U104 });
    expect([sketchOf(chart), chart.alert]).to.eql(['U102(U103(U104))', '']);
  });

  it('does not take a contact’s company for an unknown parent', async () => {
    const company = simulator.insert('account', { name: 'Firm' });
    const focusId = simulator.insert('contact', { lastname: 'Solo', parentcustomerid: company });
    const chart = await show({ table: 'contact', focusId });
    expect([chart.names, chart.alert]).to.eql([['Solo'], '']);
  });

  it('searches the whole table, with wildcards as plain text', async () => {
    define('A(B(C(D)))');
    add('100% <R&D>', 'D');
    add('1000 <R&D>', 'A');
    const chart = await show({ layout: 'outline' });
    add('Dune', 'D');
    expect(await chart.search('d')).to.eql(['D', 'Dune', '100% <R&D>', '1000 <R&D>']);
    await chart.press('Escape', 'Escape');
    expect(await chart.search('<r&d 100%')).to.eql(['100% <R&D>']);
    await chart.press('Enter');
    expect(sketchOf(chart)).to.equal('A(1000 <R&D> B(C(D(100% <R&D> Dune))))');
  });

  it('fills a title template and second lines from columns', async () => {
    define('A(B)');
    lookup('poly_advisorid');
    add('C', 'A', { poly_size: 1200, poly_advisorid: ids.B });
    const chart = await show({
      parentColumn: 'Poly_ParentId',
      dottedParentColumn: 'poly_advisorid',
      titleTemplate: '{{poly_size}} under {{poly_parentid}}, {{statecode}}',
    });
    expect(chart.labelOf(ids.C)).to.equal('C 1,200 under A, Active Also reports to B');
  });

  it('names a bad setting and the valid values', async () => {
    define('A');
    lookup('poly_advisorid');
    const chart = await show();
    expect(chart.alert).to.match(/parent-column is missing.*poly_parentid and poly_advisorid/);
    await chart.set({ parentColumn: 'poly_parentid', titleTemplate: '{{poly_sise}}' });
    expect(chart.alert).to.match(/title-template.*poly_sise.*poly_size/);
    await chart.set({ titleTemplate: '', focusId: 'seven' });
    expect([chart.names, chart.alert]).to.eql([['A'], 'Nothing in the chart has the id “seven”.']);
    await chart.set({ table: 'poly_topic' });
    expect(chart.alert).to.contain('poly_topic has no lookup to itself');
  });

  it('retries a level that failed, in one request', async () => {
    define('A(B(B1) C(C1))');
    const chart = await show({ layout: 'outline' });
    simulator.addFault({ status: 403 });
    await chart.element.expandAll();
    expect(chart.all('[part=retry]')).to.have.length(2);
    expect(chart.events['poly-error'].map(({ code }) => code)).to.eql(['forbidden']);
    takeRequests();
    chart.find('[part=notice-action]').click();
    await chart.settled();
    expect([sketchOf(chart), chart.alert, takeRequests()]).to.eql(['A(B(B1) C(C1))', '', 2]);
  });

  it('shows the table again after being taken off the page and put back', async () => {
    define('A(B)');
    const chart = await show();
    const parent = chart.element.parentElement;
    chart.element.remove();
    await chart.settled();
    parent.append(chart.element);
    await chart.settled();
    expect([sketchOf(chart), chart.alert]).to.eql(['A(B)', '']);
  });
});
